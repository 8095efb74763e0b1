// graft-prove and the AVATAR tutorial, through their command lines.

#include <sstream>
#include <string>
#include <vector>

#include "support/corpus.hpp"
#include "support/sandbox.hpp"

namespace graft::test {
namespace {

/// Satisfiable, but no strategy saturates it.
constexpr const char* endless = R"(
  cnf(a,axiom,~t(i(X,Y)) | ~t(X) | t(Y)).
  cnf(b,axiom,t(i(i(i(X,Y),Z),i(i(Z,X),i(U,X))))).
  cnf(c,axiom,~t(i(i(a,b),i(b,a)))).)";

std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

std::string status_of(const Sandbox& sandbox, const std::string& problem, const std::string& flags = "") {
  sandbox.write("x.p", problem);
  const Outcome outcome = sandbox.run("graft-prove x.p --time-limit 60 " + flags);
  REQUIRE_MESSAGE(outcome.code == 0, outcome.err);
  REQUIRE(outcome.out.starts_with("% SZS status "));
  return outcome.out.substr(13, outcome.out.find(" for x.p\n") - 13);
}

TEST_CASE("statuses follow TPTP's semantics") {
  const Sandbox sandbox;
  std::string many_objects = "fof(a,axiom,![X]: (X = \"o0\"";
  for (int object = 1; object < 150; ++object) many_objects += " | p(\"o" + std::to_string(object) + "\")";
  std::string constants = "c0";
  for (int number = 1; number < 40; ++number) constants += ",c" + std::to_string(number);
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "Satisfiable"},
      {"cnf(a,axiom,$false).", "Unsatisfiable"},
      {"fof(a,conjecture,$true).", "Theorem"},
      {"fof(a,axiom,p & ~p). fof(b,conjecture,q).", "Theorem"},
      {"fof(a,axiom,p). fof(b,negated_conjecture,~p).", "Unsatisfiable"},
      {"fof(a,axiom,p). fof(b,conjecture,p). fof(c,conjecture,q).", "CounterSatisfiable"},
      {"fof(a,lemma,p & q). fof(b,conjecture,p). fof(c,conjecture,q).", "Theorem"},
      {"cnf(a,axiom,p(a)). cnf(b,conjecture,p(X)).", "CounterSatisfiable"},
      {"fof(1,axiom,'p'('a b')). fof('the goal',conjecture,p('a b'),file('f',x),[i([1.5,$fot(X)]):b]).", "Theorem"},
      {"fof(a,conjecture,\"a\" != \"b\" & 1 != 2 & +7 = 007).", "Theorem"},
      {"fof(a,conjecture,\"a\" != a | '1' != 1).", "CounterSatisfiable"},
      {"fof(a,axiom,![X,Y]: X = Y). fof(b,axiom,p(\"a\") | p(\"b\")).", "Unsatisfiable"},
      {many_objects + ")). fof(b,conjecture,\"o3\" != \"o149\").", "Theorem"},
      {many_objects + ")). fof(b,conjecture,\"o3\" != c).", "CounterSatisfiable"},
      {"fof(a,axiom,$distinct(a,b,c)). fof(b,conjecture,a != c).", "Theorem"},
      {"fof(a,axiom,$distinct(" + constants + ")). fof(b,conjecture,c7 != c39).", "Theorem"},
      {"fof(a,axiom,$distinct(" + constants + ")). fof(b,conjecture,c7 != d).", "CounterSatisfiable"},
      {"fof(a,axiom,![X]: (p(X) => $distinct(X," + constants + "))). fof(b,conjecture,~p(c9)).", "Theorem"},
      {"fof(a,axiom,p | $distinct(" + constants + ")). fof(b,axiom,![X,Y]: X = Y).", "Satisfiable"},
      {"fof(a,axiom,$distinct(a,b)). fof(b,conjecture,$distinct(a,b,c)).", "CounterSatisfiable"},
      {"fof(a,axiom,![X]: (X = 1 | X = 2)). fof(b,axiom,p(1) & ~p(2)).", "Satisfiable"},
      {"fof(a,axiom,![X]: (X = a | X = b)). fof(b,axiom,p(1,2,3)).", "Unsatisfiable"},
      {"fof(a,axiom,![X,Y,Z]: (X = Y | X = Z | Y = Z)). fof(b,axiom,p(1,2,3)).", "Unsatisfiable"},
      {"fof(a,conjecture,1/2 = 2/4 & +0.50 = 5e-1 & -3/8 = -0.375 & 4/2 = 2 & -0.0 = 0/7).", "Theorem"},
      {"fof(a,conjecture,1/3 != 0.3333333333333333333333 & 1e999999999999 = 10.0E+999999999998).", "Theorem"},
      {"fof(a,conjecture,p(1/2) => p(-1/2)).", "CounterSatisfiable"},
      {"fof(a,axiom,[p,q] --> [r]). fof(b,axiom,([] --> [p & q])). fof(c,conjecture,r).", "Theorem"},
      {"# [a comment of E's]\nfof(a,conjecture,p # another\n => p).", "Theorem"},
      {"fof(a,axiom,p(a) & ~p(a,a) & p(p)).", "Satisfiable"},
      {"fof(a,conjecture,![X]: (p(X) => ?[X]: p(X))).", "Theorem"},
      {"fof(a,conjecture,(![X]: ?[Y]: r(X,Y)) => ?[Y]: ![X]: r(X,Y)).", "CounterSatisfiable"},
      {"fof(a,axiom,~p(sk1) & ?[X]: p(X)).", "Satisfiable"},
      {"cnf(a,axiom,p(X,Y) | p(Y,X)). cnf(b,axiom,(~p(X,Y) | ~(p(Y,X)))).", "Unsatisfiable"},
      {"cnf(a,axiom,f(X,Y) = a | f(Y,X) = a). cnf(b,axiom,f(X,Y) != a | f(Y,X) != a).", "Unsatisfiable"},
      {"\xEF\xBB\xBF/* \xC3\xA9 **/ fof(a,conjecture, % x\r\n '\xC3\xA9' => '\xC3\xA9').\r\n", "Theorem"}};
  for (const auto& entry : cases) {
    INFO(entry.first);
    CHECK(status_of(sandbox, entry.first) == entry.second);
  }
}

TEST_CASE("bad input is refused with its place and cause") {
  const Sandbox sandbox;
  const std::vector<std::pair<std::string, std::string>> cases{
      {"\nfof(a,axiom,p q).", "x.p:2: syntax error: expected ')', found 'q' (column 15)"},
      {"fof(a,axiom,p)", "found the end of the file"},
      {"fof(a,axiom,p & q | r).", "needs parentheses"},
      {"cnf(a,axiom,p & q).", "only binary connective"},
      {"fof(a,axiom,![X]: p(X) => q(X)).", "no quantifier binds the variable X"},
      {"fof(a,axiom,![X]: X).", "'=' or '!='"},
      {"fof(a,axiom,![X:$i]: p(X)).", "TFF"},
      {"tff(a,type,p: $o).", "x.p:1: tff is not supported"},
      {"thf(a,axiom,p @ a).", "THF"},
      {"fof(a,axiom,$less(1,2)).", "$less is not supported"},
      {"fof(a,axiom,p($sum(1,2))).", "$sum is not supported"},
      {"fof(a,conjectur,p).", "role 'conjectur'"},
      {"fof(a,axiom,'p).\n", "quote is not closed"},
      {"/* fof(a,axiom,p).", "never closed"},
      {"fof(a,axiom,p,[(]).", "expected ')'"},
      {"fof(a,axiom,\xC3\xA9).", "single quotes"},
      {"fof(a,axiom," + repeated("p", (1U << 20U) + 1) + ").", "longer than the limit"},
      {"fof(a,axiom," + repeated("(", 60'000), "deeper than the limit of 50000"},
      {"cnf(a,axiom," + repeated("f(", 60'000), "deeper than the limit of 50000"},
      {"include('gone.ax').", "x.p:1: cannot find the included file 'gone.ax'"},
      {"include('./x.p').", "cyclic include"}};
  for (const auto& entry : cases) {
    sandbox.write("x.p", entry.first);
    sandbox.refuses("graft-prove x.p", entry.second);
  }
  sandbox.refuses("graft-prove gone.p", "gone.p");
  sandbox.refuses("graft-prove x.p --avatar maybe", "--avatar takes on|off");
  sandbox.refuses("echo 'cnf(a,axiom,p).' | graft-prove - >/dev/full", "cannot write");
}

TEST_CASE("includes select, nest, and are looked for beside the file and then in the library") {
  const Sandbox sandbox;
  sandbox.run("mkdir -p 'the library/Axioms' problems");
  sandbox.write("the library/Axioms/a.ax", "fof(p,axiom,p). include('b.ax').");
  sandbox.write("the library/Axioms/b.ax", "fof(q,axiom,q). fof(r,axiom,r).");
  const auto prove = [&](const std::string& text) {
    sandbox.write("problems/x.p", text);
    const Outcome outcome = sandbox.run("TPTP='the library' graft-prove problems/x.p");
    return outcome.out + outcome.err;
  };
  CHECK(has(prove("include('Axioms/a.ax'). fof(g,conjecture,p & q & r)."), "Theorem"));
  CHECK(has(prove("include('Axioms/a.ax',[p,q]). fof(g,conjecture,p & q)."), "Theorem"));
  CHECK(has(prove("include('Axioms/a.ax',[p,q]). fof(g,conjecture,r)."), "CounterSatisfiable"));
  CHECK(has(prove("include('Axioms/a.ax',[s])."), "has no formula named s"));
  sandbox.refuses("TPTP='the library' graft-prove problems/x.p --stats-json 'the library/Axioms/b.ax'",
                  "will not write");
  sandbox.run("mkdir problems/Axioms; echo 'fof(s,axiom,s).' > problems/Axioms/a.ax");
  CHECK(has(prove("include('Axioms/a.ax'). fof(g,conjecture,s)."), "Theorem"));
  for (int level = 0; level < 20; ++level) {
    sandbox.write("problems/n" + std::to_string(level),
                  repeated("include(n" + std::to_string(level + 1) + ").", 2));
  }
  sandbox.write("problems/n20", "");
  CHECK(has(prove("include(n0)."), "limit of 10000 includes"));
}

TEST_CASE("deep and long input is proved") {
  const Sandbox sandbox;
  const std::size_t depth = 49'000;
  const std::string term = repeated("f(", depth) + "a" + repeated(")", depth);
  CHECK(status_of(sandbox, "cnf(a,axiom,p(" + term + ")). cnf(b,axiom,~p(f(X))).", "--proof") == "Unsatisfiable");
  CHECK(status_of(sandbox, "fof(a,conjecture," + repeated("~(p & ", 10'001) + "~p" + repeated(")", 10'001) +
                               ").") == "Theorem");
}

TEST_CASE("an empty included file gets a warning") {
  const Sandbox sandbox;
  sandbox.write("x.p", "include('a.ax'). fof(g,conjecture,p).");
  sandbox.write("a.ax", "");
  CHECK(has(sandbox.run("graft-prove x.p").err, "a.ax has no formula"));
  sandbox.write("a.ax", "fof(a,axiom,p).");
  CHECK(sandbox.run("graft-prove x.p").err.empty());
}

TEST_CASE("a wide clause and a wide $distinct cost clauses in proportion") {
  const Sandbox sandbox;
  const std::size_t width = 2000;
  std::string clause = "p(c)";
  std::string constants = "c";
  for (std::size_t number = 0; number < width; ++number) {
    clause += " | p(c" + std::to_string(number) + ")";
    constants += ",c" + std::to_string(number);
  }
  const auto generated = [&] { return json_number(sandbox.read("s.json"), "clauses_generated"); };
  const std::string wide = "cnf(a,axiom," + clause + "). cnf(b,axiom,~p(X)).";
  CHECK(status_of(sandbox, wide, "--avatar off --stats-json s.json") == "Unsatisfiable");
  CHECK(generated() < 10);
  CHECK(status_of(sandbox, "fof(a,axiom,$distinct(" + constants + ")). fof(g,conjecture,c1 != c2).",
                  "--stats-json s.json") == "Theorem");
  CHECK(generated() < 100 * width);
}

TEST_CASE("a wide disjunction of conjunctions keeps its meaning, in narrow clauses") {
  const Sandbox sandbox;
  std::string cases = "(p(c0) & q(c0))";
  std::string refuted;
  for (int number = 1; number <= 256; ++number) {
    const std::string both = "(p(c" + std::to_string(number) + ") & q(c" + std::to_string(number) + "))";
    cases += " | " + both;
    refuted += "fof(n" + std::to_string(number) + ",axiom,~" + both + ").";
  }
  const std::string axiom = "fof(a,axiom," + cases + ").";
  CHECK(status_of(sandbox, axiom + refuted) == "Satisfiable");
  CHECK(status_of(sandbox, axiom + refuted + "fof(g,conjecture,q(c0)).") == "Theorem");
  const std::string equivalence = "fof(a,axiom,r <=> (" + cases + ")). fof(b,axiom,p(c256)).";
  CHECK(status_of(sandbox, equivalence + "fof(g,conjecture,q(c256) => r).") == "Theorem");
  CHECK(status_of(sandbox, equivalence + "fof(g,conjecture,r => q(c256)).") == "CounterSatisfiable");

  sandbox.write("x.p", axiom + "fof(g,conjecture,?[X]: (p(X) & q(X))).");
  std::istringstream proof(sandbox.run("graft-prove --proof x.p").out);
  std::ptrdiff_t most_bars = 0;
  for (std::string line; std::getline(proof, line);) {
    if (has(line, "clausify")) most_bars = std::max(most_bars, std::count(line.begin(), line.end(), '|'));
  }
  CHECK(most_bars == 16);
}

TEST_CASE("a chain of disequations that would double a term at each step does not hold up a proof") {
  std::string chain = "cnf(a,axiom,p(X40)";
  for (int level = 0; level < 40; ++level) {
    const std::string variable = "X" + std::to_string(level);
    chain.append(" | X" + std::to_string(level + 1)).append(" != f(" + variable).append("," + variable).append(")");
  }
  CHECK(status_of(Sandbox(), chain + "). cnf(b,axiom,q). cnf(c,axiom,~q).", "--time-limit 100") == "Unsatisfiable");
}

TEST_CASE("the limits of time and memory hold") {
  const Sandbox sandbox;
  CHECK(status_of(sandbox, endless, "--time-limit 0.1 --stats-json s.json") == "Timeout");
  CHECK(json_number(sandbox.read("s.json"), "seconds") < 5);
  CHECK(status_of(sandbox, endless, "--memory-limit 1") == "MemoryOut");

  // One unification, whose occurs check is exponential.
  std::string left;
  std::string right;
  for (int level = 0; level < 80; ++level) {
    const std::string variable = "X" + std::to_string(level);
    left += "X" + std::to_string(level + 1) + ",";
    right.append("g(" + variable).append("," + variable).append("),");
  }
  const std::string blowup =
      "cnf(a,axiom,h(" + left + "a) != h(" + right + "a) | p(X80)). cnf(b,axiom,~p(X) | ~p(f(X))).";
  CHECK(status_of(sandbox, blowup, "--time-limit 0.1") == "Timeout");
}

TEST_CASE("a refutation shows its splits, the report counts them, and runs repeat") {
  const Sandbox sandbox;
  sandbox.write("x.p", "cnf(a,axiom,p(X) | q(Y)). cnf(b,axiom,~p(a) | ~p(b)). cnf(c,axiom,~q(f(X)) | ~q(g(X))).");
  const Outcome first = sandbox.run("graft-prove x.p --proof --stats-json s.json");
  for (const char* part :
       {"SZS output start CNFRefutation for x.p", "avatar_split", "avatar_component", "$false"}) {
    CHECK(has(first.out, part));
  }
  for (const char* key : {"activations", "deactivations", "clauses_withdrawn", "clauses_reinserted"}) {
    CHECK(json_number(sandbox.read("s.json"), key) > 0);
  }
  CHECK(sandbox.run("graft-prove x.p --proof").out == first.out);
  CHECK(has(sandbox.run("graft-prove x.p --proof | graft-prove -").out, "Unsatisfiable for stdin"));
  CHECK(!has(sandbox.run("graft-prove x.p --proof --avatar off").out, "avatar"));
}

CORPUS_TEST_CASE("a sample of the corpus gets no wrong status, and most of it gets the right one") {
  const Sandbox sandbox;
  const std::vector<std::string> rows = corpus_rows("tptp");
  std::size_t tried = 0;
  std::size_t solved = 0;
  for (std::size_t row = 0; row < rows.size(); row += 12, ++tried) {
    std::string file;
    std::string expected;
    std::istringstream(rows[row]) >> file >> expected;
    const Outcome outcome = sandbox.run("graft-prove --time-limit 0.5 '" GRAFT_CORPUS "/tptp/" + file + "'");
    const bool right = has(outcome.out, "status " + expected + " ");
    CHECK_MESSAGE((right || has(outcome.out, "status Timeout ")), file);
    solved += right ? 1 : 0;
  }
  // Half of the sample takes a few milliseconds, so this holds on a loaded machine and under sanitizers too.
  CHECK(2 * solved >= tried);
}

}  // namespace
}  // namespace graft::test

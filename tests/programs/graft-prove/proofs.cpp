// TSTP proofs, as a checker that shares no code with the prover judges them.

#include "judge.hpp"

namespace graft::test {
namespace {

const std::string problems = "'" GRAFT_SOURCE_DIR "/tests/programs/graft-prove/problems'/";

/// The proof of a problem, once the checker has accepted it.
std::string checked_proof(const Sandbox& sandbox, const std::string& file) {
  const Outcome proved = sandbox.run("graft-prove --proof --time-limit 60 " + file + " | tee proof");
  const Outcome checked = sandbox.run(check_tstp + " proof");
  INFO(file, "\n", proved.out, proved.err, checked.err);
  CHECK(proved.out.starts_with("% SZS status Theorem"));
  CHECK(checked.code == 0);
  return proved.out;
}

TEST_CASE("the clausification is spelled out in steps whose statuses hold") {
  const Sandbox sandbox;
  if (!has_e(sandbox)) return;
  for (const char* name :
       {"back_quote.p", "esa_step_false.p", "question_role.p", "rationals.p", "two_conjectures.p"}) {
    CHECK(occurrences(checked_proof(sandbox, problems + name), ", negated_conjecture, ") == 1);
  }
  const std::string skolem = checked_proof(sandbox, problems + "skolem_undeclared.p");
  CHECK(occurrences(skolem, "status(esa)") == 1);
  CHECK(has(skolem, "new_symbols(skolem,[sk1])"));
  const std::string objects = checked_proof(sandbox, problems + "bit_predicates.p");
  CHECK(occurrences(objects, "introduced(") == 1);
  CHECK(has(objects, "\"o4\" != \"o3\", introduced("));

  std::string constants = "c0";
  for (int number = 1; number < 33; ++number) constants += ",c" + std::to_string(number);
  for (const std::string& text : std::vector<std::string>{
           "fof(a,assumption,p(a)). cnf(b,axiom,~p(a) | q(X)). cnf(g,conjecture,q(Y)).",
           "fof(g,conjecture,(?[X]: ![Y]: ?[Z]: r(X,Y,Z)) => ![Y]: ?[X,Z]: r(X,Y,Z)).",
           "fof(g,conjecture,((p <=> q) <=> (r <=> ?[X]: s(X))) <=> ((r <=> q) <=> (p <=> ?[X]: s(X)))).",
           "fof(a,axiom,![X]: (X = 1 | X = 2.5)). fof(g,conjecture,~p(\"third\")).",
           "fof(a,axiom,$distinct(" + constants + ")). fof(g,conjecture,c1 != c2)."}) {
    sandbox.write("x.p", text);
    checked_proof(sandbox, "x.p");
  }
}

TEST_CASE("congruence closure refutes ground components without the search, and its steps hold") {
  const Sandbox sandbox;
  if (!has_e(sandbox)) return;
  sandbox.write("x.p",
                R"(fof(a,axiom,(a = b | a = c) & (b = d | q) & (c = d | q) & (p(f(a)) | q) & (~q | r) & (~q | ~r)).
                          fof(g,conjecture,p(f(d)) & ~q).)");
  CHECK(has(checked_proof(sandbox, "x.p --congruence on --stats-json report"), "avatar_congruence"));
  CHECK(json_number(sandbox.read("report"), "clauses_given") == 0);
  CHECK_FALSE(has(checked_proof(sandbox, "x.p --congruence off --stats-json report"), "avatar_congruence"));
  CHECK(json_number(sandbox.read("report"), "clauses_given") > 0);
}

TEST_CASE("the checker refuses a spoilt proof") {
  const Sandbox sandbox;
  if (!has_e(sandbox)) return;
  sandbox.write("x.p", "fof(a,axiom,![X]: ?[Y]: r(X,Y)). fof(g,conjecture,?[Y]: r(c,Y)).");
  checked_proof(sandbox, "x.p");
  for (const auto& [edit, fault] :
       std::vector<std::pair<std::string, std::string>>{{"s/sk1(X0)/sk1/g", "lacks an argument"},
                                                        {"s/sk1(X0)/c/g; s/sk1/c/", "not new"},
                                                        {"s/status(cth)/status(thm)/", "it is circular"},
                                                        {"s/conjecture, ?/axiom, ?/", "its file does not have it"},
                                                        {"/^cnf/s/~r(c,/r(c,/", "E does not prove it"},
                                                        {"/false/d", "does not end in $false"}}) {
    const std::string spoil = "sed '" + edit + "' proof >spoilt; ";
    sandbox.refuses(spoil + check_tstp + " spoilt", fault);
  }
}

TEST_CASE("bad input gets its SZS status beside the message") {
  const Sandbox sandbox;
  const auto status = [&](const std::string& command) {
    const Outcome outcome = sandbox.run(command);
    CHECK(outcome.code == 1);
    CHECK(outcome.err.starts_with("graft-prove: "));
    return outcome.out;
  };
  CHECK(status("graft-prove " + problems + "szs_syntax_error.p") ==
        "% SZS status SyntaxError for szs_syntax_error.p\n");
  CHECK(status("graft-prove gone.p") == "% SZS status InputError for gone.p\n");
  for (const auto& [text, expected] :
       std::vector<std::pair<std::string, std::string>>{{"fof(a,axiom,p(1/00)).", "SyntaxError"},
                                                        {"fof(a,axiom,p(1/2e3)).", "SyntaxError"},
                                                        {"fof(a,axiom,p(`a)).", "SyntaxError"},
                                                        {"fof(a,axiom,p(X)).", "InputError"},
                                                        {"fof(a,axion,p).", "InputError"},
                                                        {"include(gone).", "InputError"},
                                                        {"tff(a,type,p: $o).", "Inappropriate"},
                                                        {"fof(a,fi_domain,p).", "Inappropriate"},
                                                        {"fof(a,axiom,$less(1,2)).", "Inappropriate"},
                                                        {"fof(a,axiom,p & # [X]: q(X) &\n r).", "Inappropriate"},
                                                        {"include(x,*,space).", "Inappropriate"}}) {
    sandbox.write("x.p", text);
    CHECK(status("graft-prove <x.p") == "% SZS status " + expected + " for stdin\n");
  }
}

}  // namespace
}  // namespace graft::test

// Scripts as tools send them.

#include <doctest/doctest.h>

#include "checks.hpp"

namespace graft::smt::test {
namespace {

/// The responses, with each error cut down to that word.
std::string outline(const std::string& script) {
  std::string output = run(script);
  for (std::size_t at = 0; (at = output.find("(error ", at)) != std::string::npos;) {
    output.replace(at, output.find('\n', at) - at, "error");
  }
  return output;
}

std::string diagnostics_of(const std::string& commands) {
  std::string lines;
  Script script({}, {.print_diagnostic = [&](const std::string& line) { lines += line; }});
  script.run(commands);
  return lines;
}

TEST_CASE("any logic is accepted") {
  for (const std::string logic : {"ALL", "QF_LIA", "QF_AUFLIRA", "UFNIA", "QF_ABV"}) {
    CHECK(run("(set-logic " + logic + ")(declare-const x Int)(assert (< 3 x 5))(check-sat)(get-value (x))") ==
          "sat\n((x 4))\n");
  }
  CHECK(run("(declare-const n Int)(declare-const r Real)(assert (< (to_real n) r))(check-sat)") == "sat\n");
}

TEST_CASE("a command that cannot have changed the assertions spoils nothing") {
  const std::string start = lra + "(assert (= x 2))(check-sat)";
  const auto response_to = [&](const std::string& command, const std::string& response) {
    CAPTURE(command);
    CHECK(outline(start + command + "(get-value (x))(check-sat)") == "sat\n" + response + "\n((x 2.0))\nsat\n");
  };
  response_to("(eval (+ x 1) :completion true)", "3.0");
  for (const char* command :
       {"(get-proof)", "(simplify (+ x 0))", "(check-sat-using (then simplify smt))",
        "(declare-datatypes ((L 0)) (((nil) (cons (hd Int) (tl L)))))", "(define-fun-rec g ((n Int)) Int (g n))"}) {
    response_to(command, "unsupported");
  }
  for (const char* command : {"(frobnicate 1)", "(chek-sat)", "(check-sat-assuming (typo))", "(pop 3)",
                              "(check-sat-assuming ((< (* y y) 0)))", "(declare-const x Real)", "(get-value (w))",
                              "(set-logic QF_LIA)"}) {
    response_to(command, "error");
  }
}

TEST_CASE("a datatype is refused where it is used") {
  const std::string start = idl + "(declare-datatype Color ((red) (green)))(declare-const c Color)";
  CHECK(run(start + "(declare-const red Int)(assert (< red x))(check-sat)") == "unsupported\nsat\n");
  CHECK(has(run(start + "(assert (= c red))"), "'c' cannot be used: the command 'declare-datatype'"));
}

TEST_CASE("a lost pop or push never leads to a wrong answer") {
  for (const char* fault :
       {"(check-sat (pop 1))", "(pop one)", "(ppo 1)", "(get-proof (pop 1))", "(reset-assertions 1)"}) {
    CAPTURE(fault);
    CHECK(outline(uf + "(push 1)(assert p)" + fault +
                  "(check-sat)(assert (not p))(check-sat)(get-info :reason-unknown)"
                  "(reset-assertions)(assert false)(check-sat)") ==
          "error\nsat\nunknown\n(:reason-unknown incomplete)\nunsat\n");
  }
  CHECK(outline(uf + "(psuh 1)(assert false)(check-sat)(pop 1)(check-sat)") == "error\nunsat\nerror\nunknown\n");
  CHECK(outline(uf + "(push 1)(assert false)(push x)(pop 1)(check-sat)") == "error\nunknown\n");
}

TEST_CASE("there is a model after unknown") {
  std::string script = "(set-option :reproducible-resource-limit 1)(set-logic QF_IDL)";
  std::string all;
  for (int i = 0; i < 9; ++i) {
    const std::string name = "h" + std::to_string(i);
    script.append("(declare-const " + name + " Int)").append("(assert (<= 1 " + name + " 8))");
    all += ' ' + name;
  }
  const std::string output = run(script + "(assert (distinct" + all + "))(check-sat)(get-value (h0))(get-model)");
  CHECK(output.starts_with("unknown\n((h0 "));
  CHECK_FALSE(has(output, "error"));
}

TEST_CASE("options start as the standard says") {
  CHECK(run("(get-option :produce-models)(get-option :produce-assignments)(get-option :produce-unsat-assumptions)"
            "(get-option :produce-unsat-cores)(get-option :diagnostic-output-channel)") ==
        "false\nfalse\nfalse\nfalse\n\"stderr\"\n");
}

TEST_CASE("what is printed reads back") {
  std::string declarations =
      "(declare-sort |a sort| 0)(declare-fun f (|a sort| Real) |a sort|)(declare-const e |a sort|)";
  for (const std::string name : {"assert", "push", "NUMERAL", "let", "-5", "1st", "", "a;b"}) {
    declarations += "(declare-const |" + name + "| Bool)";
  }
  const std::string claim = "(and |assert| (not |let|) |-5| || (distinct e (f e (- 0.5)) (f e 2.0)))";
  const std::string output = run(declarations + "(assert " + claim + ")(check-sat)(get-model)");
  for (const std::string name : {"assert", "push", "NUMERAL", "let", "-5"})
    CHECK(has(output, "(define-fun |" + name + "| ()"));
  REQUIRE(output.starts_with("sat\n(\n"));
  check_valid("(declare-sort |a sort| 0)" + output.substr(5, output.size() - 7), claim);
}

TEST_CASE("get-value evaluates any well-sorted term") {
  CHECK(run("(declare-sort Room 0)(declare-const a Room)(declare-fun lit (Room) Bool)(assert (lit a))(check-sat)"
            "(get-value (a (lit (as @s1_0 Room)) (= @s1_0 @s1_1)))") ==
        "sat\n((a (as @s1_0 Room))\n ((lit (as @s1_0 Room)) true)\n ((= @s1_0 @s1_1) false))\n");
  CHECK(run(idl +
            "(assert (= x 3))(assert (= y (- 7)))(check-sat)(get-value ((* x y) (div y x) (/ x y) (mod x 0)))") ==
        "sat\n(((* x y) (- 21))\n ((div y x) (- 3))\n ((/ x y) (- (/ 3.0 7.0)))\n ((mod x 0) 3))\n");
}

TEST_CASE("a contradicted status gets a warning") {
  CHECK(has(diagnostics_of("(set-info :status sat)(assert false)(check-sat)"), "warning: the answer is unsat"));
  CHECK(diagnostics_of("(set-info :status sat)(check-sat)(assert false)(check-sat)").empty());
  CHECK(diagnostics_of("(set-info :status unknown)(check-sat)").empty());
}

TEST_CASE("diagnostics go to their channel") {
  const std::string faults = "(get-model)(set-info :status unsat)(check-sat)";
  const auto to = [](const std::string& channel) {
    return "(set-option :diagnostic-output-channel \"" + channel + "\")";
  };
  CHECK(graft::test::occurrences(diagnostics_of(faults), "<string>:1:") == 2);
  CHECK(diagnostics_of(to("stdout") + faults).empty());
  CHECK(diagnostics_of(to("/dev/null") + faults).empty());
  CHECK(outline(to("stdout") + '\n' + faults) ==
        "error\n; 2:37: warning: the answer is sat, but ':status' says unsat\nsat\n");
  CHECK(run(to("notes.txt")) == "unsupported\n");
}

TEST_CASE("reset-assertions keeps the options, the logic and global declarations") {
  CHECK(run("(set-option :global-declarations true)" + lra +
            "(assert (< x x))(check-sat)(reset-assertions)"
            "(assert (= x 1))(check-sat)(get-value (x 2))") == "unsat\nsat\n((x 1.0)\n (2 2.0))\n");
  CHECK(run("(set-option :produce-assertions true)" + lra +
            "(assert (< x x))(push 2)(reset-assertions)"
            "(declare-const x Bool)(assert x)(check-sat)(get-assertions)(get-value (2))(get-info "
            ":assertion-stack-levels)") == "sat\n(x)\n((2 2.0))\n(:assertion-stack-levels 0)\n");
}

}  // namespace
}  // namespace graft::smt::test

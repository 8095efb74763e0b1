#include <doctest/doctest.h>

#include <sstream>

#include "checks.hpp"
#include "generator.hpp"
#include "judge.hpp"
#include "support/modes.hpp"

namespace graft::smt::test {
namespace {

/// The lines of `get-objectives` after a check that must answer `sat`.
std::string optima(const std::string& script) {
  const std::string output = run(script + "(check-sat)(get-objectives)");
  const std::string start = "sat\n(objectives\n";
  REQUIRE_MESSAGE(output.starts_with(start), output);
  return output.substr(start.size(), output.size() - start.size() - 2);
}

TEST_CASE("optima are written as z3 writes them") {
  CHECK(optima(idl + "(assert (< 0 x 10))(maximize (+ x  1))") == " ((+ x 1) 10)\n");
  CHECK(optima(lra + "(assert (<= (- 2.5) x 2))(assert (<= (- 2) y))(minimize x)(minimize y)") ==
        " (x (- (/ 5.0 2.0)))\n (y (- 2))\n");
  CHECK(optima(lra + "(assert (< 1 x))(assert (< 0 y))(minimize x)(minimize y)") ==
        " (x (+ 1.0 epsilon))\n (y epsilon)\n");
  CHECK(optima(lra + "(assert (< x 2.5))(maximize x)") == " (x (+ (/ 5.0 2.0) (* (- 1.0) epsilon)))\n");
  CHECK(optima(idl + "(maximize x)(minimize y)") == " (x oo)\n (y (* (- 1) oo))\n");
  CHECK(run(idl + "(get-objectives)(minimize x)(assert false)(check-sat)(get-objectives)") ==
        "(objectives\n)\nunsat\n(objectives\n (x (interval (* (- 1) oo) oo))\n)\n");
}

TEST_CASE("soft constraints are grouped and weighed") {
  CHECK(optima(uf + "(assert-soft p :weight 2 :id a)(assert-soft (not p) :id a :weight 1.5)(assert-soft q)"
                    "(assert-soft (not q) :weight -3)(assert-soft false :id a)") ==
        " (a (/ 5.0 2.0))\n ( (- 3))\n");
  CHECK(optima(uf + "(assert-soft p :id first)(assert-soft (not p) :weight 9 :id second)") ==
        " (first 0)\n (second 9)\n");
  check_refused(idl + "(assert-soft p :weight x)", "a weight must be a number");
  check_refused(idl + "(assert-soft p :cost 1)", "':weight' or ':id'");
  check_refused(idl + "(minimize p)", "an objective must have sort 'Int' or 'Real'");
}

TEST_CASE("no optimum is claimed after an objective or a priority was refused") {
  for (const char* lost : {"(minimize (* x y))", "(assert-soft (< (div 1 x) 0))", "(assert-soft p :weight x)",
                           "(maximise x)", "(minimize p)", "(minimize x :signed)"}) {
    CAPTURE(std::string(lost));
    CHECK(run(idl + "(push 1)" + lost + "(check-sat)(pop 1)(check-sat)").ends_with(")\nunknown\nsat\n"));
  }
  const std::string two = idl + "(assert (<= 2 x 9))(minimize x)(maximize x)";
  CHECK(run(two + "(set-option :opt.priority pareto)(check-sat)(get-info :reason-unknown)"
                  "(set-option :opt.priority lex)(check-sat)") ==
        "unsupported\nunknown\n(:reason-unknown incomplete)\nsat\n");
  CHECK(run(two + "(set-option :opt.priority box box)(check-sat)").ends_with(")\nunknown\n"));
}

TEST_CASE("in a box each objective stands alone, and the model is that of the first") {
  CHECK(run(idl + "(set-option :opt.priority box)(assert (<= 2 x 9))(minimize x :id least)(maximize x)(check-sat)"
                  "(get-objectives)(get-value (x))") == "sat\n(objectives\n (least 2)\n (x 9)\n)\n((x 2))\n");
}

TEST_CASE("later objectives yield to one that has no best model") {
  const std::string start = lra + "(declare-const p Bool)";
  const std::string below_ten = " (x (+ 10.0 (* (- 1.0) epsilon)))\n";
  const std::string parked =
      start + "(assert (ite p (= x 9.999) (< 5 x 10)))(maximize x)(maximize (ite p 1 0) :id p)";
  CHECK(optima(parked) == below_ten + " (p 0)\n");
  CHECK(run(parked + "(check-sat)(get-value (p))") == "sat\n((p false))\n");
  CHECK(optima(start + "(assert (=> p (< x 1000)))(maximize x)(assert-soft p :id p)") == " (x oo)\n (p 1)\n");
  CHECK(optima(start + "(assert (< x 10))(assert (<= (+ x y) 12))(maximize x)(maximize y)") ==
        below_ten + " (y (+ 2.0 epsilon))\n");
  CHECK(optima(idl + "(assert (<= x (* 3 y)))(maximize x)(minimize y)") == " (x oo)\n (y oo)\n");
  CHECK(optima(start + "(minimize (ite p z 0) :id a)(minimize y)(maximize (ite p y 0) :id c)") ==
        " (a (* (- 1) oo))\n (y (* (- 1) oo))\n (c (* (- 1) oo))\n");
}

TEST_CASE("a Real under an Int does not climb one step at a time") {
  const std::string start =
      "(set-option :reproducible-resource-limit 500)" + lra + "(declare-const n Int)(declare-const p Bool)";
  CHECK(optima(start + "(assert (< z n 1000000000))(maximize z)") == " (z (+ 999999999.0 (* (- 1.0) epsilon)))\n");
  CHECK(optima(start + "(assert (<= x 3))(assert (< z (/ n 1000000)))(maximize (ite p x z) :id o)") == " (o oo)\n");
}

TEST_CASE("objectives have scopes, and leave the assertions as they are") {
  const std::string start = idl + "(assert (<= 0 x y 9))(assert-soft (> x 3) :id g)";
  CHECK(optima(
            start +
            "(push 1)(assert-soft (< x 2) :id g :weight -2)(assert-soft p :id h)(maximize x)(pop 1)(minimize y)") ==
        " (g 0)\n (y 4)\n");
  CHECK(run(start + "(minimize y)(check-sat)(get-value (x y))(check-sat-assuming ((> x 6)))(get-value (y))"
                    "(check-sat-assuming ((> x 9)))(get-unsat-assumptions)") ==
        "sat\n((x 4)\n (y 4))\nsat\n((y 7))\nunsat\n((> x 9))\n");
  CHECK(optima(start + "(reset-assertions)").empty());
}

struct Objective {
  std::string command;
  std::string term;
  bool maximizes;
};

Objective random_objective(Generator& generator, const std::string& group) {
  if (generator.pick(3) != 0) {
    const bool maximizes = generator.pick(2) == 0;
    const std::string term = generator.term(2);
    return {write_list({maximizes ? "maximize" : "minimize", term}), term, maximizes};
  }
  std::string commands;
  std::vector<std::string> costs{"+"};
  for (int i = 0; i < 6; ++i) {
    const std::string formula = generator.formula(1);
    const std::string weight = i == 5 ? "(- 2)" : std::to_string(1 + generator.pick(4));
    commands += write_list({"assert-soft", formula, ":weight", weight, ":id", group});
    costs.push_back(write_list({"ite", formula, "0", weight}));
  }
  return {commands, write_list(costs), false};
}

/// Has z3 confirm one reported value by plain checks, so that its optimiser need not be trusted. Returns what later
/// objectives may take for granted.
std::string confirm(Judge& judge, const std::string& known, const Objective& objective, const std::string& value,
                    const std::string& origin) {
  const auto claim = [&](const char* relation, const std::string& bound) {
    return "(assert " +
           write_list({relation, objective.maximizes ? bound : objective.term,
                       objective.maximizes ? objective.term : bound}) +
           ')';
  };
  // Later objectives are judged much nearer to a limit than they are themselves.
  const auto far = [&](std::size_t zeros, bool is_good) {
    return write_list({is_good == objective.maximizes ? "+" : "-", "0", "1" + repeat("0", zeros)});
  };
  const auto with_epsilon = [&](const std::string& epsilon) {
    return "(let ((epsilon " + epsilon + ")) " + value + ')';
  };
  if (has(value, "oo")) {
    const bool is_good = (value == "oo") == objective.maximizes;
    judge.expect(is_good ? "sat" : "unsat", known + claim("<", far(20, is_good)), origin);
    return claim("<", far(40, true));
  }
  if (has(value, "epsilon")) {
    const bool is_short = has(value, "(* (- 1.0) epsilon)") == objective.maximizes;
    judge.expect(is_short ? "unsat" : "sat", known + claim(is_short ? "<=" : "<", with_epsilon("0.0")), origin);
    judge.expect(is_short ? "sat" : "unsat", known + claim("<=", with_epsilon("0.000001")), origin);
    return claim("<=", with_epsilon("0.000000000000001"));
  }
  judge.expect("unsat", known + claim("<", value), origin);
  judge.expect("sat", known + claim("<=", value), origin);
  return claim("<=", value);
}

void optimize_at_random(const Logic& logic, std::uint64_t seed, Judge& judge) {
  Generator generator(logic, seed);
  std::string problem = generator.declarations() + generator.definitions();
  for (int i = 0; i < 5; ++i) {
    if (seed % 4 != 0 || i > 1) problem += "(assert (<= (- 6) x" + std::to_string(i) + " 6))";
    if (i < 3) problem += "(assert " + generator.formula(2) + ')';
  }
  const std::vector<Objective> objectives{random_objective(generator, "g0"), random_objective(generator, "g1")};
  const std::string script = "(set-logic " + logic.name + ')' + problem + objectives[0].command +
                             objectives[1].command + "(check-sat)(get-objectives)";
  for (const Settings& settings : all_settings()) {
    const std::string origin = script + graft::test::describe(settings.options);
    INFO(origin);
    std::istringstream lines(run_bounded(script, settings));
    std::string line;
    std::getline(lines, line);
    REQUIRE_MESSAGE((line == "sat" || line == "unsat"), line);
    judge.expect(line, problem, origin);
    if (line == "unsat") continue;
    std::getline(lines, line);
    std::string known = problem;
    for (const Objective& objective : objectives) {
      REQUIRE(std::getline(lines, line));
      const std::size_t name = objective.command.starts_with("(assert-soft") ? 2 : objective.term.size();
      known += confirm(judge, known, objective, unwrap(line.substr(1)).substr(name + 1), origin);
    }
  }
}

TEST_CASE("the best model of soft constraints may give an atom a sign that no formula uses") {
  const std::string script =
      "(set-logic QF_IDL)(declare-const x0 Int)(declare-fun p0 () Bool)(declare-const x1 Int)(declare-fun p1 ()"
      " Bool)(declare-const x2 Int)(declare-fun p2 () Bool)(declare-const x3 Int)(declare-fun p3 () Bool)(decla"
      "re-const x4 Int)(declare-fun p4 () Bool)(define-fun other ((x0 Int) (b Bool)) Int (ite (xor b p0) x0 x1)"
      ")(assert (<= (- 6) x0 6))(assert (ite (ite (distinct (- x3 3) (- 3)) (>= x1 x2 x1) (> (- x0 x1) (- 1))) "
      "p2 (and (>= x4 x1 x0) (> x3 x0 x3) p0)))(assert (<= (- 6) x1 6))(assert (= x4 (+ (+ x0 1) 2)))(assert (<"
      "= (- 6) x2 6))(assert (= (not (<= (- x1 x4) 4)) (not (> (- x2 x4) 2))))(assert (<= (- 6) x3 6))(assert ("
      "<= (- 6) x4 6))(assert-soft (and (distinct 4 x4) p0 p3) :weight 4 :id g0)(assert-soft (or (= x2 x2 x1) p"
      "4) :weight 2 :id g0)(assert-soft (not (< 1 x2)) :weight 4 :id g0)(assert-soft (> (other x0 (< x3 x3)) x4"
      ") :weight 2 :id g0)(assert-soft (ite (< (- x3 3) 3) (>= x3 x2) p2) :weight 2 :id g0)(assert-soft p0 :wei"
      "ght (- 2) :id g0)(minimize x1)(check-sat)(get-objectives)";
  for (const Settings& settings : all_settings()) CHECK(run_bounded(script, settings).starts_with("sat\n"));
}

TEST_CASE("z3 confirms the optima of random scripts" * doctest::skip(!has_z3())) {
  for (const Logic& logic : all_logics()) {
    if (logic.sort == "U") continue;
    SUBCASE(logic.name.c_str()) {
      Judge judge;
      for (std::uint64_t seed = 0; seed < number_of_scripts(6); ++seed) optimize_at_random(logic, seed, judge);
      judge.check();
    }
  }
}

}  // namespace
}  // namespace graft::smt::test

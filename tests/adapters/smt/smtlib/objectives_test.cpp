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
  CHECK(run(idl + "(minimize (* x y))(assert-soft (< (div 1 x) 0))(check-sat)(get-objectives)")
            .ends_with("nonlinear\")\nsat\n(objectives\n)\n"));
  check_refused(idl + "(minimize p)", "an objective must have sort 'Int' or 'Real'");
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
  if (has(value, "oo")) {
    const std::string far = "1" + repeat("0", 40);
    judge.expect("sat", known + claim("<", objective.maximizes ? far : "(- " + far + ')'), origin);
    return "";
  }
  if (has(value, "epsilon")) {
    judge.expect("unsat", known + "(define-fun epsilon () Real 0.0)" + claim("<=", value), origin);
    judge.expect("sat", known + "(define-fun epsilon () Real 0.000001)" + claim("<=", value), origin);
    return "";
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

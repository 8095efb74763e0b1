// Random scripts in every mode. z3 confirms each answer by its evidence: a model with values, or a core.

#include <doctest/doctest.h>

#include <map>
#include <span>

#include "generator.hpp"
#include "judge.hpp"
#include "script.hpp"
#include "support/modes.hpp"

namespace graft::smt::test {
namespace {

struct Named {
  std::string name;  // empty if it has none
  std::string formula;
};

/// What was in force at one check, and the term whose value was asked for.
struct Check {
  std::vector<Named> formulas;
  std::string term;
};

struct RandomScript {
  std::string text;
  std::vector<Check> checks;
};

void add_check(RandomScript& script, Generator& generator, const std::vector<std::vector<Named>>& levels,
               bool assuming) {
  Check check{{}, generator.term(2)};
  for (const auto& level : levels) check.formulas.insert(check.formulas.end(), level.begin(), level.end());
  std::vector<std::string> assumptions;
  for (const std::string name : {"p0", "p2", "p3"}) {
    if (!assuming || generator.pick(3) == 0) continue;
    assumptions.push_back(generator.pick(2) == 0 ? name : "(not " + name + ')');
    check.formulas.push_back({name, assumptions.back()});
  }
  script.text += assuming ? "(check-sat-assuming " + write_list(assumptions) + ')' : "(check-sat)";
  script.text += "(echo \"#\")(get-model)(echo \"#\")(get-value (" + check.term + "))(echo \"#\")";
  script.text += "(get-unsat-core)(echo \"#\")\n";
  script.checks.push_back(check);
}

RandomScript make_script(const Logic& logic, std::uint64_t seed) {
  Generator generator(logic, seed);
  RandomScript script{"(set-option :produce-unsat-cores true)(set-logic " + logic.name + ')', {}};
  script.text +=
      (logic.sort == "U" ? "(declare-sort U 0)" : "") + generator.declarations() + generator.definitions();
  std::vector<std::vector<Named>> levels(1);
  const auto add = [&](const std::string& name, const std::string& formula) {
    levels.back().push_back({name, formula});
    script.text += "(assert " + (name.empty() ? formula : write_list({"!", formula, ":named", name})) + ")\n";
  };
  if (logic.name == "QF_UF" && seed % 3 == 0) {
    add("", generator.symmetric_formula());
    add_check(script, generator, levels, false);
  }
  for (int step = 0; step < 22; ++step) {
    const std::size_t choice = generator.pick(12);
    if (choice == 0) {
      levels.emplace_back();
      script.text += "(push 1)";
    } else if (choice <= 2 && levels.size() > 1) {
      levels.pop_back();
      script.text += "(pop 1)";
    } else if (choice == 3) {
      add_check(script, generator, levels, generator.pick(2) == 0);
    } else {
      const bool named = seed % 2 == 1 && generator.pick(2) == 0;
      add(named ? "a" + std::to_string(step) + '_' : "", generator.formula(static_cast<int>(generator.pick(4))));
    }
  }
  add_check(script, generator, levels, false);
  return script;
}

/// A script that is unsatisfiable if the four responses to a check are right.
std::string refutation(const Generator& generator, const Check& check, std::span<const std::string> responses) {
  std::vector<std::string> claims{"and", "true"};
  const bool sat = responses[0] == "sat";
  for (const auto& [name, formula] : check.formulas) {
    if (sat || responses[3].find(name) != std::string::npos) claims.push_back(formula);
  }
  if (!sat) return generator.declarations() + generator.definitions() + "(assert " + write_list(claims) + ')';
  claims.push_back("(= " + unwrap(unwrap(responses[2])) + ')');
  return unwrap(responses[1]) + generator.definitions() + "(assert (not " + write_list(claims) + "))";
}

void compare_with_z3(const Logic& logic) {
  const Generator generator(logic, 0);
  Judge judge;
  std::map<std::string, std::uint64_t> answers;
  const std::uint64_t scripts = number_of_scripts(12);
  for (std::uint64_t seed = 0; seed < scripts; ++seed) {
    const RandomScript script = make_script(logic, seed);
    for (const Settings& settings : all_settings()) {
      const std::string origin = script.text + graft::test::describe(settings.options);
      INFO(origin);
      const std::vector<std::string> responses = split_responses(run_bounded(script.text, settings));
      REQUIRE(responses.size() == 4 * script.checks.size());
      for (std::size_t i = 0; i < script.checks.size(); ++i) {
        REQUIRE_MESSAGE((responses[4 * i] == "sat" || responses[4 * i] == "unsat"), responses[4 * i]);
        ++answers[responses[4 * i]];
        judge.expect("unsat", refutation(generator, script.checks[i], std::span(responses).subspan(4 * i)), origin);
      }
    }
  }
  CHECK(answers["sat"] > scripts);
  CHECK(answers["unsat"] > scripts);
  judge.check();
}

TEST_CASE("z3 confirms the answers to random scripts" * doctest::skip(!has_z3())) {
  for (const Logic& logic : all_logics()) {
    SUBCASE(logic.name.c_str()) { compare_with_z3(logic); }
  }
}

}  // namespace
}  // namespace graft::smt::test

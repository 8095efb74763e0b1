// Random scripts in every mode. z3 confirms each answer by its evidence: a model with values, or a core.

#include <doctest/doctest.h>

#include <cstdlib>
#include <map>
#include <sstream>

#include "commands/printer.hpp"
#include "generator.hpp"
#include "script.hpp"
#include "support/modes.hpp"
#include "support/sandbox.hpp"

namespace graft::smt::test {
namespace {

constexpr std::size_t most_elements = 64;

struct Named {
  std::string name;  // empty if it has none
  std::string formula;
};

/// What was in force at one check, and the term whose value was asked for.
struct Check {
  std::vector<Named> formulas;
  std::string term;
};

struct Script {
  std::string text;
  std::vector<Check> checks;
};

void add_check(Script& script, Generator& generator, const std::vector<std::vector<Named>>& levels, bool assuming) {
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

Script make_script(const std::string& logic, std::uint64_t seed) {
  Generator generator(logic, seed);
  Script script{"(set-option :produce-unsat-cores true)(set-logic " + logic + ')', {}};
  script.text +=
      (logic == "QF_UF" ? "(declare-sort U 0)" : "") + generator.declarations() + generator.definitions();
  std::vector<std::vector<Named>> levels(1);
  const auto add = [&](const std::string& name, const std::string& formula) {
    levels.back().push_back({name, formula});
    script.text += "(assert " + (name.empty() ? formula : write_list({"!", formula, ":named", name})) + ")\n";
  };
  if (logic == "QF_UF" && seed % 3 == 0) {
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

std::vector<std::string> split_responses(const std::string& output) {
  const std::string separator = "\n\"#\"\n";
  std::vector<std::string> parts;
  for (std::size_t start = 0, end = 0; (end = output.find(separator, start)) != std::string::npos;) {
    parts.push_back(output.substr(start, end - start));
    start = end + separator.size();
  }
  return parts;
}

std::string unwrap(const std::string& list) { return list.substr(1, list.size() - 2); }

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

std::string elements_for_z3() {
  std::string text = "(declare-sort U 0)";
  std::vector<std::string> all{"distinct"};
  while (all.size() <= most_elements) {
    all.push_back("@s1_" + std::to_string(all.size() - 1));
    text += write_list({"declare-const", all.back(), "U"});
  }
  return text + write_list({"assert", write_list(all)});
}

std::vector<Settings> all_settings() {
  std::vector<Settings> all{{.behind_stack = true}};
  for (Options options : graft::test::all_modes()) {
    options.upkeep_interval = 3;
    all.push_back({options});
  }
  return all;
}

void compare_with_z3(const std::string& logic) {
  const char* wanted = std::getenv("GRAFT_SMT_SCRIPTS");
  const std::uint64_t scripts = wanted == nullptr ? 30 : std::stoull(wanted);
  const Generator generator(logic, 0);
  std::map<std::string, std::string> origins;  // by refutation
  std::map<std::string, std::uint64_t> answers;
  for (std::uint64_t seed = 0; seed < scripts; ++seed) {
    const Script script = make_script(logic, seed);
    for (const Settings& settings : all_settings()) {
      const std::string origin = script.text + graft::test::describe(settings.options);
      INFO(origin);
      const std::vector<std::string> responses = split_responses(run(script.text, settings));
      REQUIRE(responses.size() == 4 * script.checks.size());
      for (std::size_t i = 0; i < script.checks.size(); ++i) {
        REQUIRE_MESSAGE((responses[4 * i] == "sat" || responses[4 * i] == "unsat"), responses[4 * i]);
        ++answers[responses[4 * i]];
        origins.emplace(refutation(generator, script.checks[i], std::span(responses).subspan(4 * i)), origin);
      }
    }
  }
  CHECK(answers["sat"] > scripts);
  CHECK(answers["unsat"] > scripts);

  std::string batch = logic == "QF_UF" ? elements_for_z3() : "";
  for (const auto& entry : origins) batch += "(push 1)" + entry.first + "(check-sat)(pop 1)\n";
  const graft::test::Sandbox sandbox;
  sandbox.write("batch.smt2", batch);
  std::istringstream verdicts(sandbox.run("z3 batch.smt2").out);
  for (const auto& entry : origins) {
    std::string verdict;
    std::getline(verdicts, verdict);
    REQUIRE_MESSAGE(verdict == "unsat", (entry.first + "\nfrom\n" + entry.second));
  }
}

TEST_CASE("z3 confirms the answers to random scripts") {
  if (graft::test::Sandbox().run("command -v z3").code != 0) {
    MESSAGE("skipped: z3 is not installed");
    return;
  }
  for (const std::string logic : {"QF_UF", "QF_IDL", "QF_RDL", "QF_LRA"}) compare_with_z3(logic);
}

}  // namespace
}  // namespace graft::smt::test

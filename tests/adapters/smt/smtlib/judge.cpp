#include "judge.hpp"

#include <doctest/doctest.h>

#include <cstdlib>
#include <sstream>

#include "generator.hpp"
#include "script.hpp"
#include "support/modes.hpp"
#include "support/sandbox.hpp"

namespace graft::smt::test {

namespace {

std::string declare_elements() {
  constexpr std::size_t most_elements = 96;
  std::string text;
  std::vector<std::string> all{"distinct"};
  while (all.size() <= most_elements) {
    all.push_back("@s1_" + std::to_string(all.size() - 1));
    text += write_list({"declare-const", all.back(), "U"});
  }
  return text + write_list({"assert", write_list(all)});
}

}  // namespace

void Judge::expect(const std::string& verdict, const std::string& commands, const std::string& origin) {
  origins_.try_emplace({commands, verdict}, origin);
}

void Judge::check() const {
  std::string batch;
  bool has_elements = false;
  for (const auto& [claim, origin] : origins_) {
    batch += "(push 1)" + claim.first + "(check-sat)(pop 1)\n";
    has_elements = has_elements || graft::test::has(claim.first, "@s1_");
  }
  const graft::test::Sandbox sandbox;
  sandbox.write("batch.smt2", "(declare-sort U 0)" + (has_elements ? declare_elements() : "") + batch);
  std::istringstream verdicts(sandbox.run("z3 -t:2000 batch.smt2").out);
  std::size_t undecided = 0;
  for (const auto& entry : origins_) {
    std::string verdict;
    std::getline(verdicts, verdict);
    if (verdict == "unknown") {
      ++undecided;
    } else {
      REQUIRE_MESSAGE(verdict == entry.first.second, (entry.first.first + "\nfrom\n" + entry.second));
    }
  }
  CHECK(20 * undecided < origins_.size());
}

std::uint64_t number_of_scripts(std::uint64_t usual) {
  const char* wanted = std::getenv("GRAFT_SMT_SCRIPTS");
  return wanted == nullptr ? usual : std::stoull(wanted);
}

std::vector<Settings> all_settings() {
  std::vector<Settings> all{{.behind_stack = true}};
  for (Options options : graft::test::all_modes()) {
    options.upkeep_interval = 3;
    all.push_back({options});
  }
  return all;
}

std::string run_bounded(const std::string& script, const Settings& settings) {
  return run_input(TextInput::from_string(script), settings, {.seconds = 30});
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

}  // namespace graft::smt::test

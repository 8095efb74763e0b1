#include <algorithm>
#include <array>

#include "commands.hpp"
#include "support/output.hpp"

namespace graft::cli {
namespace {

struct Subcommand {
  const char* name;
  const char* description;
  Action (*declare)(CommandLine&);
};

constexpr auto subcommands = std::to_array<Subcommand>({
    {"solve", "Solve a DIMACS or 'p inccnf' file", declare_solve},
    {"compare", "Run several configurations over files, side by side", declare_compare},
    {"explain", "Draw one conflict and its repair", declare_explain},
    {"replay", "Repeat a recorded run", declare_replay},
});

int dispatch(int argc, const char* const* argv) {
  CommandLine program("graft", "A SAT solver with graph backtracking");
  std::vector<std::pair<CommandLine, Action>> declared;
  for (const Subcommand& subcommand : subcommands) {
    CommandLine command = program.subcommand(subcommand.name, subcommand.description);
    declared.emplace_back(command, subcommand.declare(command));
  }
  program.footer(
      "Without a subcommand it solves: 'graft FILE', 'graft FILE PROOF', 'graft < FILE'.\n"
      "'graft SUBCOMMAND --help' lists the options of a subcommand.");
  if (!program.parse(argc, argv)) return 0;
  return std::find_if(declared.begin(), declared.end(), [](const auto& entry) { return entry.first.chosen(); })
      ->second();
}

}  // namespace
}  // namespace graft::cli

int main(int argc, char** argv) {
  return graft::cli::guarded_main("graft", [&] { return graft::cli::dispatch(argc, argv); });
}

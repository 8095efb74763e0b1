#include <graft/replay.hpp>
#include <memory>

#include "commands.hpp"
#include "common.hpp"

namespace graft::cli {
namespace {

struct ReplayFlags {
  SharedFlags shared;
  std::string trace;
};

std::string describe_solve(const Replay::Solve& solve) {
  if (!solve.error.empty()) return "error: " + solve.error;
  return to_string(solve.result);
}

int replay_trace(const ReplayFlags& flags) {
  Run run(flags.shared, checked_inputs({flags.trace}));
  const Replay outcome = replay(run.open(flags.trace), [&run, polls = 0U]() mutable {
    return Run::interrupted() || (++polls % polls_per_clock_reading == 0 && run.out_of_time());
  });
  const std::string statistics = run.finish(Report(outcome.statistics), "");
  for (const Replay::Solve& solve : outcome.solves) {
    print("line " + std::to_string(solve.line) + ": " + describe_solve(solve) + "\n");
  }
  print(statistics);
  if (run.should_stop()) throw Error("the replay was stopped");
  if (!outcome.divergence.empty()) throw Error("the run differs from the trace: " + outcome.divergence);
  return 0;
}

}  // namespace

Action declare_replay(CommandLine& command) {
  const auto flags = std::make_shared<ReplayFlags>();
  command.argument("TRACE", flags->trace, "From 'graft solve --record' or Solver::record; - is standard input");
  add_time_limit_flag(command, flags->shared.time_limit, "Give up after this much wall-clock time");
  add_stats_flags(command, flags->shared);
  command.footer(
      "Prints the answer of each solve, with its line in the trace. The search options come from the trace.\n"
      "Exit code: 0 if the run went as recorded; 1 if it differed, was stopped, or the trace is malformed.");
  return [flags] { return replay_trace(*flags); };
}

}  // namespace graft::cli

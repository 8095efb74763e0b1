#include <algorithm>
#include <graft/replay.hpp>
#include <memory>

#include "commands.hpp"
#include "common.hpp"

namespace graft::cli {
namespace {

struct ReplayFlags {
  SharedFlags shared;
  std::string trace;
  bool exact = false;
};

std::string describe_solve(const Replay::Solve& solve) {
  if (!solve.error.empty()) return "error: " + solve.error;
  if (solve.check == Replay::Check::contradicted) return to_string(solve.result) + ", against the trace";
  return to_string(solve.result) + (solve.check == Replay::Check::open ? ", not checked" : "");
}

std::string difference(const Replay& outcome) { return "the run differs from the trace: " + outcome.divergence; }

/// Empty if the replay has succeeded.
std::string failure_of(const Replay& outcome, bool exact) {
  if (exact && !outcome.divergence.empty()) return difference(outcome);
  const auto is_wrong = [](const Replay::Solve& solve) { return solve.check == Replay::Check::contradicted; };
  return std::any_of(outcome.solves.begin(), outcome.solves.end(), is_wrong) ? "a verdict contradicts the trace"
                                                                             : "";
}

int replay_trace(const ReplayFlags& flags) {
  Run run(flags.shared, checked_inputs({flags.trace}));
  const Replay outcome = replay(run.open(flags.trace), [&run, polls = 0U]() mutable {
    return Run::interrupted() || (++polls % polls_per_clock_reading == 0 && run.out_of_time());
  });
  const std::string failure = run.should_stop() ? "the replay was stopped" : failure_of(outcome, flags.exact);
  if (!failure.empty()) run.fail();
  const std::string statistics = run.finish(Report(outcome.statistics), "");
  for (const Replay::Solve& solve : outcome.solves) {
    print("line " + std::to_string(solve.line) + ": " + describe_solve(solve) + "\n");
  }
  print(statistics);
  if (!outcome.divergence.empty() && !flags.exact) {
    print_warning("warning: " + difference(outcome) + "; went on with the recorded clauses, lemmas and reasons");
  }
  if (!failure.empty()) throw Error(failure);
  return 0;
}

}  // namespace

Action declare_replay(CommandLine& command) {
  const auto flags = std::make_shared<ReplayFlags>();
  command.argument("TRACE", flags->trace, "From 'graft solve --record' or Solver::record; - is standard input");
  command.flag("--exact", flags->exact, "Fail if the search differs from the recorded one in any way");
  add_time_limit_flag(command, flags->shared.time_limit, "Give up after this much wall-clock time");
  add_stats_flags(command, flags->shared);
  command.footer(
      "Prints the answer of each solve, with its line in the trace. The search options come from the trace.\n"
      "If the search diverges, the verdicts are checked against the recorded clauses, lemmas and reasons.\n"
      "Exit code: 1 if a verdict contradicts the trace, the run was stopped, or the trace is malformed; else 0.");
  return [flags] { return replay_trace(*flags); };
}

}  // namespace graft::cli

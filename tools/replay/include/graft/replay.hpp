#pragma once

#include <cstddef>
#include <functional>
#include <graft/solver.hpp>
#include <graft/text_input.hpp>
#include <string>
#include <vector>

namespace graft {

/// What became of a trace from `Solver::record` when it was run again.
struct Replay {
  /// One call of `Solver::solve` or `Solver::propagate`.
  struct Solve {
    std::size_t line = 0;             ///< Where the trace has it.
    Result result = Result::unknown;  ///< Its answer; for `propagate`, `sat` means that there was no conflict.
    std::string error;                ///< The message, if it ended in an exception.
  };

  std::vector<Solve> solves;  ///< In order, up to the divergence if there is one.
  Statistics statistics;      ///< Of the replaying solver, at the end.
  std::string divergence;     ///< Where and how the run first differed from the trace; empty if it did not.
};

/// Runs a trace on a new solver, with stand-ins that give the recorded answers in place of the propagators.
/// Throws `InputError` if the trace is malformed. `should_stop` is polled during solves, and ends the replay early.
[[nodiscard]] Replay replay(TextInput trace, const std::function<bool()>& should_stop = {});

}  // namespace graft

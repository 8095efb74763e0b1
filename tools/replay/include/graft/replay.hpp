#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <graft/solver.hpp>
#include <graft/text_input.hpp>
#include <string>
#include <vector>

namespace graft {

/// What became of a trace from `Solver::record` when it was run again.
struct Replay {
  /// How a solve's answer stands to the recorded one.
  enum class Check : std::uint8_t {
    repeated,      ///< The search went as recorded.
    confirmed,     ///< The search differed, but the recorded clauses, lemmas and reasons give the same verdict.
    contradicted,  ///< They give the opposite one. A solver, a theory or the trace is wrong.
    open           ///< No verdict was recorded, or the trace has too little to tell. The result is `unknown`.
  };

  /// One call of `Solver::solve` or `Solver::propagate`.
  struct Solve {
    std::size_t line = 0;             ///< Where the trace has it.
    Result result = Result::unknown;  ///< Its answer; for `propagate`, `sat` means that there was no conflict.
    std::string error;                ///< The message, if it ended in an exception.
    Check check = Check::open;        ///< What the answer is worth.
  };

  std::vector<Solve> solves;  ///< In order; all of them, unless the replay was stopped.
  Statistics statistics;      ///< Of the replaying solver, at the end.
  std::string divergence;     ///< Where and how the run first differed from the trace; empty if it did not.
};

/// Runs a trace on a new solver, with stand-ins that give the recorded answers in place of the propagators.
/// If the search diverges, as it does when the heuristics have changed, the verdicts are worked out from the
/// recorded clauses, lemmas and reasons.
///
/// Throws `InputError` if the trace is malformed. `should_stop` is polled during solves, and ends the replay early.
[[nodiscard]] Replay replay(TextInput trace, const std::function<bool()>& should_stop = {});

}  // namespace graft

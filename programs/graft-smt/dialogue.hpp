#pragma once

#include <graft/solver.hpp>
#include <string>

// In a dialogue, SIGINT ends the check at hand and not the run.

namespace graft::smt::dialogue {

/// Whether `path` is a dialogue: standard input, unless that is a regular file. If so, takes over SIGINT.
[[nodiscard]] bool begin(const std::string& path);
/// `limits` for a check that starts now, which the next SIGINT ends too.
[[nodiscard]] Limits interruptible(Limits limits);

}  // namespace graft::smt::dialogue

#pragma once

#include <graft/compare.hpp>
#include <string>

namespace graft::cli {

/// Runs graft-smt or graft-prove on `file`, without a shell, and reads its answers and its statistics report. The
/// program is looked for beside this one, and then on the `PATH`. The times are those of its whole run. Throws
/// `Error` if it fails.
[[nodiscard]] Measurement run_sibling(const std::string& file, const Options& options, const Limits& limits);

}  // namespace graft::cli

#pragma once

#include <string>

namespace graft::cli {

/// Runs Graphviz's `dot`, found on the `PATH`, and returns the picture in `format`. Throws `Error`.
[[nodiscard]] std::string render(const std::string& dot_source, const std::string& format);

}  // namespace graft::cli

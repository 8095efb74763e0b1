#pragma once

#include <string>
#include <string_view>

namespace graft::cli {

/// Makes any bytes safe as text within an HTML-like label.
[[nodiscard]] std::string label_text(std::string_view text);

/// Runs Graphviz's `dot`, found on the `PATH`, and returns the picture in `format`. Throws `Error`.
[[nodiscard]] std::string render(const std::string& dot_source, const std::string& format);

}  // namespace graft::cli

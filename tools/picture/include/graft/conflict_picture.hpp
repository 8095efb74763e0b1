#pragma once

#include <functional>
#include <graft/conflict.hpp>
#include <string>

namespace graft {

/// What a picture needs to know beyond the report.
struct PictureStyle {
  std::function<std::string(Lit)> name;  ///< Any text.
  std::function<double(Lit)> weight;     ///< The user's weight.
  std::size_t max_nodes = 24;            ///< The most literals to draw.
};

/// DOT source: the implication graph at the conflict, what the repair undid, what NCB would have undone, and a
/// table of the candidates.
[[nodiscard]] std::string draw_conflict(const ConflictReport& report, const PictureStyle& style);

}  // namespace graft

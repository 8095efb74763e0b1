#pragma once

#include <string>
#include <vector>

#include "measures.hpp"

// Plots as SVG, on logarithmic axes. Values that are not positive lie on the lower edge.

namespace graft::report {

/// The elements of a plot, without the `svg` element around them.
struct Figure {
  double width;
  double height;
  std::string body;
  std::string caption;
};

/// The CSS for those elements.
inline constexpr std::string_view plot_style = R"(svg { font-size: 12px; } svg text { fill: currentColor; }
svg circle { fill-opacity: .7; } svg polyline { fill: none; stroke-width: 1.5; pointer-events: none; }
.grid { stroke: #8884; } .diagonal { stroke: currentColor; stroke-dasharray: 4 4; opacity: .5; }
)";

/// The problems that plots show.
[[nodiscard]] std::vector<ProblemRuns> plotted_problems(const Comparison& comparison);

/// The colour of the configuration in this column.
[[nodiscard]] const char* colour(std::size_t column);

/// Per configuration, its solved problems in the order of their values.
[[nodiscard]] Figure cactus_plot(const Comparison& comparison, const std::vector<ProblemRuns>& problems,
                                 const Measure& measure);
/// One configuration against the baseline, with a point for each problem that both solved.
[[nodiscard]] Figure scatter_plot(const Comparison& comparison, const std::vector<ProblemRuns>& problems,
                                  const Measure& measure, std::size_t column);

}  // namespace graft::report

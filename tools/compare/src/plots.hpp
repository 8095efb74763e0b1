#pragma once

#include <string>
#include <vector>

#include "measures.hpp"

// Plots as inline SVG, on logarithmic axes. Values that are not positive lie on the lower edge.

namespace graft::report {

/// The colour of the configuration in this column.
[[nodiscard]] const char* colour(std::size_t column);

/// Per configuration, its solved problems in the order of their values.
[[nodiscard]] std::string cactus_plot(const Comparison& comparison, const std::vector<ProblemRuns>& problems,
                                      const Measure& measure);
/// One configuration against the baseline, with a point for each problem that both solved.
[[nodiscard]] std::string scatter_plot(const Comparison& comparison, const std::vector<ProblemRuns>& problems,
                                       const Measure& measure, std::size_t column);

}  // namespace graft::report

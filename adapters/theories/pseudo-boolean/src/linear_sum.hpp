#pragma once

#include <graft/pseudo_boolean.hpp>
#include <vector>

namespace graft::pb {

/// `offset + sum of terms`, with positive coefficients in descending order, and each variable once.
struct LinearSum {
  std::vector<PbTerm> terms;
  std::int64_t offset = 0;
};

/// Whether the magnitudes of the coefficients and of `bound` add up to at most `limit`.
[[nodiscard]] bool is_in_range(const std::vector<PbTerm>& sum, std::int64_t bound, std::int64_t limit);

/// `sign * sum` in that form, where `sign` is 1 or -1. The sum must be in range.
[[nodiscard]] LinearSum normalise(const std::vector<PbTerm>& sum, std::int64_t sign);

}  // namespace graft::pb

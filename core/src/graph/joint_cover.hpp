#pragma once

#include <unordered_map>
#include <vector>

#include "graph/candidates.hpp"

namespace graft::core {

/// Finds light candidates that together repair several conflicts (appendix B of the paper).
///
/// That is weighted set cover. It takes the candidate with the least weight per conflict repaired until all are,
/// then drops those that turned out to be needless. Weights are not negative, and overlaps between chunks are
/// ignored.
class JointCover {
 public:
  /// Conflicts are numbered in the order of these calls. Each needs at least one candidate.
  void add_conflict(const CandidateFinder& finder);

  /// For each conflict, the candidate that repairs it.
  [[nodiscard]] std::vector<const Candidate*> solve();

 private:
  struct Option {
    Candidate candidate;
    std::vector<std::size_t> conflicts;
  };

  [[nodiscard]] std::vector<std::size_t> choose_greedily(std::vector<std::size_t>& times_repaired) const;

  std::vector<Option> options_;
  /// From the first chunk of a candidate to its place in `options_`.
  std::unordered_map<Level, std::size_t> places_;
  std::size_t num_conflicts_ = 0;
};

}  // namespace graft::core

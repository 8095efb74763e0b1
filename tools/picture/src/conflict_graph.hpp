#pragma once

#include <cstddef>
#include <graft/conflict.hpp>
#include <vector>

namespace graft::picture {

/// The part of a conflict's implication graph that is worth drawing, on a grid with one row per level.
struct ConflictGraph {
  struct Node {
    const ConflictReport::Assigned* assigned = nullptr;
    std::size_t row = 0;
    std::size_t column = 0;
  };

  struct Edge {
    std::size_t from = 0;
    std::size_t to = 0;
    bool direct = true;  ///< If not, it leads from a decision through literals that are left out.
  };

  std::vector<Node> nodes;  ///< In the order of the trail.
  std::vector<Edge> edges;
  std::vector<std::size_t> levels;  ///< By row.
  std::size_t columns = 0;
  std::size_t unfixed = 0;  ///< The nodes that the whole graph has.
  /// The candidates that the repair used and the lightest few of the others, in the order of their decisions.
  std::vector<const ConflictReport::Candidate*> candidates;
};

/// Keeps the whole trail if it has at most `max_nodes` literals that are not fixed. Otherwise it keeps, while there
/// is room: the literal to flip, the undone decisions, the falsified clause, the decisions of `candidates`, and the
/// nearest premises. The result points into `report`.
[[nodiscard]] ConflictGraph cut_conflict_graph(const ConflictReport& report, std::size_t max_nodes);

}  // namespace graft::picture

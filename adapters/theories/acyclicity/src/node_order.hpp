#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "digraph.hpp"

namespace graft::acyclicity {

using digraph::NodeId;

/// A list of all nodes, in which two are compared in constant time and one is moved in amortised logarithmic time:
/// the order maintenance of Dietz and Sleator (STOC 1987).
///
/// The list is a ring with a head. Labels rise around it from that of the head, modulo 2^64.
class NodeOrder {
 public:
  using Rank = std::uint64_t;

  /// Appends the next node.
  NodeId add_node();
  /// Moves `nodes` right before or behind `anchor`, which is not among them. They end up in the order given.
  void move_before(NodeId anchor, std::span<const NodeId> nodes);
  void move_behind(NodeId anchor, std::span<const NodeId> nodes);

  [[nodiscard]] std::size_t size() const { return cells_.size() - 1; }
  /// Rises along the list. Any change of the list may change all ranks.
  [[nodiscard]] Rank rank(NodeId node) const { return cells_[cell_of(node)].label - cells_[head].label; }
  /// From first to last.
  [[nodiscard]] std::vector<NodeId> nodes() const;

 private:
  using CellId = std::uint32_t;
  static constexpr CellId head = 0;

  struct Cell {
    std::uint64_t label = 0;
    CellId previous = head;
    CellId next = head;
  };

  static CellId cell_of(NodeId node) { return node + 1; }
  void unlink(std::span<const NodeId> nodes);
  void link_behind(CellId anchor, std::span<const NodeId> nodes);
  void join(CellId first, CellId second);

  std::vector<Cell> cells_{1};
};

}  // namespace graft::acyclicity

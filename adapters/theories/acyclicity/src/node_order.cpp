#include "node_order.hpp"

#include <limits>

namespace graft::acyclicity {

NodeId NodeOrder::add_node() {
  const auto node = static_cast<NodeId>(size());
  cells_.emplace_back();
  link_behind(cells_[head].previous, {&node, 1});
  return node;
}

void NodeOrder::move_before(NodeId anchor, std::span<const NodeId> nodes) {
  unlink(nodes);
  link_behind(cells_[cell_of(anchor)].previous, nodes);
}

void NodeOrder::move_behind(NodeId anchor, std::span<const NodeId> nodes) {
  unlink(nodes);
  link_behind(cell_of(anchor), nodes);
}

std::vector<NodeId> NodeOrder::nodes() const {
  std::vector<NodeId> nodes;
  nodes.reserve(size());
  for (CellId cell = cells_[head].next; cell != head; cell = cells_[cell].next) nodes.push_back(cell - 1);
  return nodes;
}

void NodeOrder::unlink(std::span<const NodeId> nodes) {
  for (const NodeId node : nodes) join(cells_[cell_of(node)].previous, cells_[cell_of(node)].next);
}

// Spreads the labels evenly over the shortest stretch from `anchor` whose k gaps span more than k^2. The whole ring
// is always such a stretch.
void NodeOrder::link_behind(CellId anchor, std::span<const NodeId> nodes) {
  CellId end = cells_[anchor].next;
  CellId last = anchor;
  for (const NodeId node : nodes) {
    join(last, cell_of(node));
    last = cell_of(node);
  }
  join(last, end);

  std::uint64_t label = cells_[anchor].label;
  std::uint64_t gaps = nodes.size() + 1;
  for (; end != anchor && cells_[end].label - label <= gaps * gaps; end = cells_[end].next) ++gaps;
  const std::uint64_t span = end == anchor ? std::numeric_limits<std::uint64_t>::max() : cells_[end].label - label;
  const std::uint64_t step = span / gaps;
  for (CellId cell = cells_[anchor].next; cell != end; cell = cells_[cell].next) cells_[cell].label = label += step;
}

void NodeOrder::join(CellId first, CellId second) {
  cells_[first].next = second;
  cells_[second].previous = first;
}

}  // namespace graft::acyclicity

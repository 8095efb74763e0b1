#include "ordered_graph.hpp"

#include <algorithm>

namespace graft::acyclicity {

NodeId OrderedGraph::add_node() {
  const auto node = static_cast<NodeId>(ranks_.size());
  ranks_.push_back(node);
  graph_.ensure_nodes(ranks_.size());
  for (Search& search : searches_) search.labels.emplace_back();
  return node;
}

bool OrderedGraph::insert(EdgeId edge) {
  const std::uint32_t low = ranks_[to(edge)];
  const std::uint32_t high = ranks_[from(edge)];
  if (low <= high) {
    // Only nodes ranked between the two ends can lie on a cycle, or have to move.
    search(forward, to(edge), num_nodes(), low, high);
    if (reached(forward, from(edge))) return false;
    search(backward, from(edge), num_nodes(), low, high);
    reorder();
  }
  graph_.set(edge);
  return true;
}

std::span<const NodeId> OrderedGraph::explore(Direction direction, NodeId start, std::size_t count) {
  search(direction, start, count, 0, static_cast<std::uint32_t>(num_nodes()));
  return searches_[direction].found;
}

void OrderedGraph::path(Direction direction, NodeId node, std::vector<EdgeId>& edges) const {
  const Search& search = searches_[direction];
  while (node != search.found.front()) {
    edges.push_back(search.labels[node].via);
    node = graph_.tail(edges.back(), direction);
  }
}

// Breadth first, through the nodes whose ranks lie from `low` to `high`.
void OrderedGraph::search(Direction direction, NodeId start, std::size_t count, std::uint32_t low,
                          std::uint32_t high) {
  Search& search = searches_[direction];
  search.labels[start].round = ++search.round;
  search.found.assign(1, start);
  for (std::size_t next = 0; next < search.found.size(); ++next) {
    for (const auto& arc : graph_.arcs(search.found[next], direction)) {
      if (search.found.size() >= count) return;
      ++edge_visits_;
      const NodeId node = arc.head;
      if (reached(direction, node) || ranks_[node] < low || ranks_[node] > high) continue;
      search.labels[node] = {search.round, arc.edge};
      search.found.push_back(node);
    }
  }
}

// Deals the ranks of the nodes found out again: first to those before the new edge, then to those after it.
void OrderedGraph::reorder() {
  freed_ranks_.clear();
  for (Search& search : searches_) {
    std::sort(search.found.begin(), search.found.end(), [&](NodeId a, NodeId b) { return ranks_[a] < ranks_[b]; });
    for (const NodeId node : search.found) freed_ranks_.push_back(ranks_[node]);
  }
  std::sort(freed_ranks_.begin(), freed_ranks_.end());
  auto rank = freed_ranks_.begin();
  for (const Direction direction : {backward, forward}) {
    for (const NodeId node : searches_[direction].found) ranks_[node] = *rank++;
  }
}

}  // namespace graft::acyclicity

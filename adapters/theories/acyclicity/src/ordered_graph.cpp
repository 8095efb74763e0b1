#include "ordered_graph.hpp"

#include <algorithm>
#include <limits>

namespace graft::acyclicity {

NodeId OrderedGraph::add_node() {
  const NodeId node = order_.add_node();
  graph_.ensure_nodes(order_.size());
  for (Search& search : searches_) search.labels.emplace_back();
  return node;
}

bool OrderedGraph::insert(EdgeId edge) {
  if (rank(to(edge)) <= rank(from(edge)) && !reorder(from(edge), to(edge))) return false;
  graph_.set(edge);
  return true;
}

std::span<const NodeId> OrderedGraph::explore(Direction direction, NodeId start, std::size_t count) {
  Search& search = searches_[direction];
  search.start(start);
  while (!search.is_done() && search.found.size() < count) expand(direction, count, [](NodeId) { return true; });
  return search.found;
}

void OrderedGraph::path(Direction direction, NodeId node, std::vector<EdgeId>& edges) const {
  const Search& search = searches_[direction];
  while (node != search.found.front()) {
    edges.push_back(search.labels[node].via);
    node = graph_.tail(edges.back(), direction);
  }
}

// One step of a breadth-first search through the nodes that it `admits`, up to `count` in all.
template <class Admits>
void OrderedGraph::expand(Direction direction, std::size_t count, Admits admits) {
  Search& search = searches_[direction];
  for (const auto& arc : graph_.arcs(search.found[search.expanded++], direction)) {
    if (search.found.size() >= count) return;
    ++edge_visits_;
    if (reached(direction, arc.head) || !admits(arc.head)) continue;
    search.labels[arc.head] = {search.round, arc.edge};
    search.found.push_back(arc.head);
  }
}

// Puts `tail` before `head`, unless `head` leads to it. Only nodes ranked between the two can lie on such a path,
// or have to move. It is enough to move either the descendants of `head` or the ancestors of `tail`, so both
// searches run at the same pace and the first to end decides. Joining two paths thus costs only the shorter one.
bool OrderedGraph::reorder(NodeId tail, NodeId head) {
  const auto is_between = [this, low = rank(head), high = rank(tail)](NodeId node) {
    return low <= rank(node) && rank(node) <= high;
  };
  searches_[forward].start(head);
  searches_[backward].start(tail);
  std::array<std::size_t, 2> work{};
  const auto work_after_step = [&](Direction direction) {
    const Search& search = searches_[direction];
    return work[direction] + graph_.arcs(search.found[search.expanded], direction).size();
  };
  while (!reached(forward, tail)) {
    // A cycle is left to the forward search, which has to supply its path.
    const bool goes_back = !reached(backward, head) && work_after_step(backward) < work_after_step(forward);
    const Direction direction = goes_back ? backward : forward;
    work[direction] = work_after_step(direction);
    expand(direction, std::numeric_limits<std::size_t>::max(), is_between);
    if (!searches_[direction].is_done()) continue;

    std::vector<NodeId>& moving = searches_[direction].found;
    std::sort(moving.begin(), moving.end(), [&](NodeId a, NodeId b) { return rank(a) < rank(b); });
    if (goes_back) {
      order_.move_before(head, moving);
    } else {
      order_.move_behind(tail, moving);
    }
    return true;
  }
  return false;
}

}  // namespace graft::acyclicity

#include "spanning_forest.hpp"

#include <graft/detail/invariant.hpp>
#include <utility>

namespace graft::state {

/// A breadth-first walk of one tree that follows one edge in each step, so that two walks can race.
class SpanningForest::Walk {
 public:
  Walk(const SpanningForest& forest, Node start) : forest_(forest), found_{start}, entered_by_{no_edge} {}

  /// Returns false once the whole tree is found.
  bool step() {
    if (head_ == found_.size()) return false;
    const Node node = found_[head_];
    const std::vector<End>& tree = forest_.nodes_[node].tree;
    if (next_ == tree.size()) {
      ++head_;
      next_ = 0;
    } else if (const Edge edge = tree[next_++].edge; edge != entered_by_[head_]) {
      found_.push_back(forest_.across(edge, node));
      entered_by_.push_back(edge);
    }
    return true;
  }
  std::vector<Node> finish() {
    while (step()) {
    }
    return std::move(found_);
  }

 private:
  const SpanningForest& forest_;
  std::vector<Node> found_;
  std::vector<Edge> entered_by_;
  std::size_t head_ = 0;
  std::size_t next_ = 0;
};

SpanningForest::Node SpanningForest::new_node() {
  const auto node = static_cast<Node>(nodes_.size());
  nodes_.emplace_back().label = new_component({node, 1});
  return node;
}

std::uint32_t SpanningForest::new_component(Component component) {
  if (free_labels_.empty()) {
    components_.push_back(component);
    return static_cast<std::uint32_t>(components_.size() - 1);
  }
  const std::uint32_t label = free_labels_.back();
  free_labels_.pop_back();
  components_[label] = component;
  return label;
}

std::vector<SpanningForest::Node> SpanningForest::members(Node node) const { return Walk(*this, node).finish(); }

SpanningForest::Edge SpanningForest::insert(Node a, Node b) {
  if (free_edges_.empty()) {
    free_edges_.push_back(static_cast<Edge>(edges_.size()));
    edges_.emplace_back();
  }
  const Edge edge = free_edges_.back();
  free_edges_.pop_back();
  edges_[edge].ends = {a, b};
  if (size(a) > size(b)) std::swap(a, b);
  const std::uint32_t lesser = nodes_[a].label;
  const std::uint32_t greater = nodes_[b].label;
  if (lesser != greater) {
    for (const Node member : members(a)) nodes_[member].label = greater;
    components_[greater].size += components_[lesser].size;
    free_labels_.push_back(lesser);
    hang(a, edge);
  }
  attach(edge, lesser != greater);
  return edge;
}

bool SpanningForest::erase(Edge edge) {
  detach(edge);
  free_edges_.push_back(edge);
  if (!edges_[edge].in_tree) return false;
  const Ends ends = edges_[edge].ends;
  nodes_[nodes_[ends[0]].to_parent == edge ? ends[0] : ends[1]].to_parent = no_edge;

  // The tree is now in two. The walk that ends first has found the smaller part.
  std::array walks{Walk(*this, ends[0]), Walk(*this, ends[1])};
  std::size_t side = 0;
  while (walks[side].step()) side = 1 - side;
  const std::vector<Node> part = walks[side].finish();
  ++visit_;
  for (const Node member : part) nodes_[member].visit = visit_;

  // A spare that leaves the part can only end in the other one, and so joins the two again.
  for (const Node member : part) {
    for (const End end : nodes_[member].spares) {
      if (nodes_[across(end.edge, member)].visit == visit_) continue;
      detach(end.edge);
      hang(member, end.edge);
      attach(end.edge, true);
      return false;
    }
  }
  Component& rest = components_[nodes_[ends[0]].label];
  rest.size -= part.size();
  if (nodes_[rest.representative].visit == visit_) rest.representative = ends[1 - side];
  const std::uint32_t label = new_component({ends[side], part.size()});
  for (const Node member : part) nodes_[member].label = label;
  return true;
}

// Both nodes climb in turn. The first node that both have seen is their lowest common ancestor, and neither has
// climbed further than the path is long.
std::vector<SpanningForest::Edge> SpanningForest::path(Node a, Node b) {
  GRAFT_ASSERT(nodes_[a].label == nodes_[b].label);
  ++visit_;
  Ends at{a, b};
  nodes_[a].visit = visit_;
  std::size_t side = 1;
  while (std::exchange(nodes_[at[side]].visit, visit_) != visit_) {
    if (nodes_[at[1 - side]].to_parent != no_edge) side = 1 - side;
    at[side] = across(nodes_[at[side]].to_parent, at[side]);
  }
  std::vector<Edge> edges;
  for (Node node : {a, b}) {
    for (; node != at[side]; node = across(edges.back(), node)) edges.push_back(nodes_[node].to_parent);
  }
  return edges;
}

SpanningForest::Node SpanningForest::across(Edge edge, Node node) const {
  const Ends& ends = edges_[edge].ends;
  return ends[0] == node ? ends[1] : ends[0];
}

/// Makes `node` the root of its tree, by turning the edges above it, and hangs the tree from `edge`.
void SpanningForest::hang(Node node, Edge edge) {
  while ((edge = std::exchange(nodes_[node].to_parent, edge)) != no_edge) node = across(edge, node);
}

std::vector<SpanningForest::End>& SpanningForest::list(Edge edge, std::uint32_t side) {
  NodeData& node = nodes_[edges_[edge].ends[side]];
  return edges_[edge].in_tree ? node.tree : node.spares;
}

void SpanningForest::attach(Edge edge, bool in_tree) {
  edges_[edge].in_tree = in_tree;
  for (const std::uint32_t side : {0U, 1U}) {
    edges_[edge].positions[side] = static_cast<std::uint32_t>(list(edge, side).size());
    list(edge, side).push_back({edge, side});
  }
}

void SpanningForest::detach(Edge edge) {
  for (const std::uint32_t side : {0U, 1U}) {
    std::vector<End>& ends = list(edge, side);
    const std::uint32_t position = edges_[edge].positions[side];
    const End moved = ends[position] = ends.back();
    edges_[moved.edge].positions[moved.side] = position;
    ends.pop_back();
  }
}

}  // namespace graft::state

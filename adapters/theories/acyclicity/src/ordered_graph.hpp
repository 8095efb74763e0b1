#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "digraph.hpp"
#include "node_order.hpp"

namespace graft::acyclicity {

using digraph::backward;
using digraph::Direction;
using digraph::EdgeId;
using digraph::forward;

/// An acyclic digraph with a topological order, repaired by a two-way search after Haeupler et al. (TALG 2012).
class OrderedGraph {
 public:
  NodeId add_node();
  /// Names the next edge. It is absent until it is inserted.
  EdgeId declare_edge(NodeId from, NodeId to) { return graph_.declare_edge(from, to); }

  [[nodiscard]] std::size_t num_nodes() const { return order_.size(); }
  [[nodiscard]] const NodeOrder& order() const { return order_; }
  [[nodiscard]] NodeOrder::Rank rank(NodeId node) const { return order_.rank(node); }
  [[nodiscard]] NodeId from(EdgeId edge) const { return graph_.tail(edge, forward); }
  [[nodiscard]] NodeId to(EdgeId edge) const { return graph_.tail(edge, backward); }

  /// Inserts an edge, unless it closes a cycle: `path(forward, from(edge))` is then a shortest rest of one.
  bool insert(EdgeId edge);
  void remove(EdgeId edge) { graph_.remove(edge); }

  /// Up to `count` nodes that `start` leads to, or that lead to it, nearest first.
  std::span<const NodeId> explore(Direction direction, NodeId start, std::size_t count);
  /// Whether the last search in `direction` came to `node`.
  [[nodiscard]] bool reached(Direction direction, NodeId node) const {
    return searches_[direction].labels[node].round == searches_[direction].round;
  }
  /// Appends the edges that it took.
  void path(Direction direction, NodeId node, std::vector<EdgeId>& edges) const;

  [[nodiscard]] std::uint64_t edge_visits() const { return edge_visits_; }

 private:
  struct Label {
    std::uint64_t round = 0;
    EdgeId via = 0;
  };
  struct Search {
    void start(NodeId node) {
      labels[node].round = ++round;
      found.assign(1, node);
      expanded = 0;
    }
    [[nodiscard]] bool is_done() const { return expanded == found.size(); }

    std::vector<Label> labels;
    std::vector<NodeId> found;
    std::size_t expanded = 0;  // Of `found`.
    std::uint64_t round = 0;
  };

  template <class Admits>
  void expand(Direction direction, std::size_t count, Admits admits);
  bool reorder(NodeId tail, NodeId head);

  digraph::Digraph<> graph_;
  NodeOrder order_;
  std::array<Search, 2> searches_;
  std::uint64_t edge_visits_ = 0;
};

}  // namespace graft::acyclicity

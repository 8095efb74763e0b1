#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "digraph.hpp"

namespace graft::acyclicity {

using digraph::backward;
using digraph::Direction;
using digraph::EdgeId;
using digraph::forward;
using digraph::NodeId;

/// An acyclic digraph with a topological order, repaired locally after Pearce and Kelly (JEA 2006).
class OrderedGraph {
 public:
  NodeId add_node();
  /// Names the next edge. It is absent until it is inserted.
  EdgeId declare_edge(NodeId from, NodeId to) { return graph_.declare_edge(from, to); }

  [[nodiscard]] std::size_t num_nodes() const { return ranks_.size(); }
  /// The node's place in the order.
  [[nodiscard]] std::uint32_t rank(NodeId node) const { return ranks_[node]; }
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
    std::vector<Label> labels;
    std::vector<NodeId> found;
    std::uint64_t round = 0;
  };

  void search(Direction direction, NodeId start, std::size_t count, std::uint32_t low, std::uint32_t high);
  void reorder();

  digraph::Digraph<> graph_;
  std::vector<std::uint32_t> ranks_;
  std::array<Search, 2> searches_;
  std::vector<std::uint32_t> freed_ranks_;
  std::uint64_t edge_visits_ = 0;
};

}  // namespace graft::acyclicity

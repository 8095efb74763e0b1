#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace graft::acyclicity {

using NodeId = std::uint32_t;
using EdgeId = std::uint32_t;

enum Direction : std::uint8_t { forward, backward };

/// An acyclic digraph with a topological order, repaired locally after Pearce and Kelly (JEA 2006).
class OrderedGraph {
 public:
  NodeId add_node();
  /// Names the next edge. It is absent until it is inserted.
  EdgeId declare_edge(NodeId from, NodeId to);

  [[nodiscard]] std::size_t num_nodes() const { return ranks_.size(); }
  /// The node's place in the order.
  [[nodiscard]] std::uint32_t rank(NodeId node) const { return ranks_[node]; }
  [[nodiscard]] NodeId from(EdgeId edge) const { return edges_[edge].ends[forward]; }
  [[nodiscard]] NodeId to(EdgeId edge) const { return edges_[edge].ends[backward]; }

  /// Inserts an edge, unless it closes a cycle: `path(forward, from(edge))` is then a shortest rest of one.
  bool insert(EdgeId edge);
  void remove(EdgeId edge);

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
  static constexpr std::uint32_t absent = std::numeric_limits<std::uint32_t>::max();

  struct Edge {
    std::array<NodeId, 2> ends;
    std::array<std::uint32_t, 2> positions{absent, absent};
  };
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

  std::vector<Edge> edges_;
  std::array<std::vector<std::vector<EdgeId>>, 2> incident_;
  std::vector<std::uint32_t> ranks_;
  std::array<Search, 2> searches_;
  std::vector<std::uint32_t> freed_ranks_;
  std::uint64_t edge_visits_ = 0;
};

}  // namespace graft::acyclicity

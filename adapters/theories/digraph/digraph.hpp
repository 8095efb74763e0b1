#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <graft/detail/invariant.hpp>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace graft::digraph {

using NodeId = std::uint32_t;
using EdgeId = std::uint32_t;

enum Direction : std::uint8_t { forward, backward };

struct Unweighted {};

/// Adjacency lists in both directions, over edges that are declared once and then come and go in any order, each
/// in constant time. An edge knows its place in both lists, and the last arc of a list fills the gap of one that
/// goes.
template <class Weight = Unweighted>
class Digraph {
 public:
  /// An edge as a walk sees it. It holds all that a search needs, which saves a cache miss for each.
  struct Arc {
    [[no_unique_address]] Weight weight;
    NodeId head;
    EdgeId edge;
  };

  void ensure_nodes(std::size_t count) {
    for (auto& lists : arcs_) lists.resize(count);
  }
  /// Names the next edge, which is absent at first.
  EdgeId declare_edge(NodeId from, NodeId to) {
    edges_.push_back({{from, to}});
    return static_cast<EdgeId>(edges_.size() - 1);
  }

  [[nodiscard]] std::size_t num_edges() const { return edges_.size(); }
  /// The node at which a walk in `direction` enters the edge.
  [[nodiscard]] NodeId tail(EdgeId edge, Direction direction) const { return edges_[edge].ends[direction]; }
  /// The present edges by which a walk in `direction` can leave `node`.
  [[nodiscard]] std::span<const Arc> arcs(NodeId node, Direction direction) const { return arcs_[direction][node]; }
  /// Needs a present edge.
  [[nodiscard]] const Arc& arc(EdgeId edge, Direction direction) const {
    return arcs(tail(edge, direction), direction)[edges_[edge].positions[direction]];
  }

  /// Makes an edge present, or changes its weight.
  void set(EdgeId id, const Weight& weight = {}) {
    Edge& edge = edges_[id];
    for (const Direction direction : {forward, backward}) {
      std::vector<Arc>& list = arcs_[direction][edge.ends[direction]];
      if (edge.positions[direction] == absent) {
        edge.positions[direction] = static_cast<std::uint32_t>(list.size());
        list.push_back({weight, edge.ends[1 - direction], id});
      } else {
        list[edge.positions[direction]].weight = weight;
      }
    }
  }
  void remove(EdgeId id) {
    Edge& edge = edges_[id];
    GRAFT_ASSERT(edge.positions[forward] != absent);
    for (const Direction direction : {forward, backward}) {
      std::vector<Arc>& list = arcs_[direction][edge.ends[direction]];
      edges_[list.back().edge].positions[direction] = edge.positions[direction];
      std::swap(list[edge.positions[direction]], list.back());
      list.pop_back();
      edge.positions[direction] = absent;
    }
  }

 private:
  static constexpr std::uint32_t absent = std::numeric_limits<std::uint32_t>::max();

  struct Edge {
    std::array<NodeId, 2> ends;
    std::array<std::uint32_t, 2> positions{absent, absent};
  };

  std::vector<Edge> edges_;
  std::array<std::vector<std::vector<Arc>>, 2> arcs_;
};

}  // namespace graft::digraph

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace graft::state {

/// The components of an undirected graph whose edges come and go in any order, after Even and Shiloach.
///
/// Invariant: the tree edges span each component, and each of its nodes has the component's label. Every other edge
/// is a spare, with both ends in one component. A change relabels only the smaller side.
class SpanningForest {
 public:
  using Node = std::uint32_t;
  using Edge = std::uint32_t;
  using Ends = std::array<Node, 2>;

  Node new_node();
  Edge insert(Node a, Node b);
  /// Returns whether a component has split.
  bool erase(Edge edge);

  [[nodiscard]] std::size_t num_nodes() const { return nodes_.size(); }
  [[nodiscard]] Node representative(Node node) const { return components_[nodes_[node].label].representative; }
  [[nodiscard]] std::size_t size(Node node) const { return components_[nodes_[node].label].size; }
  [[nodiscard]] std::vector<Node> members(Node node) const;
  /// The tree edges between two nodes of one component.
  [[nodiscard]] std::vector<Edge> path(Node a, Node b);

 private:
  static constexpr Edge no_edge = std::numeric_limits<Edge>::max();

  /// One end of an edge. A loop has both of its ends in one list.
  struct End {
    Edge edge;
    std::uint32_t side;
  };
  struct NodeData {
    std::vector<End> tree;
    std::vector<End> spares;
    Edge to_parent = no_edge;
    std::uint32_t label = 0;
    std::uint64_t visit = 0;
  };
  struct EdgeData {
    Ends ends{};
    std::array<std::uint32_t, 2> positions{};  // In the lists of its ends.
    bool in_tree = false;
  };
  struct Component {
    Node representative;
    std::size_t size;
  };
  class Walk;

  [[nodiscard]] Node across(Edge edge, Node node) const;
  std::vector<End>& list(Edge edge, std::uint32_t side);
  void attach(Edge edge, bool in_tree);
  void detach(Edge edge);
  void hang(Node node, Edge edge);
  std::uint32_t new_component(Component component);

  std::vector<NodeData> nodes_;
  std::vector<EdgeData> edges_;
  std::vector<Component> components_;
  std::vector<Edge> free_edges_;
  std::vector<std::uint32_t> free_labels_;
  std::uint64_t visit_ = 0;
};

}  // namespace graft::state

#pragma once

#include <graft/detail/invariant.hpp>
#include <vector>

#include "node.hpp"

namespace graft::euf {

/// Rooted trees whose edges are made and cut in constant time. Each node carries a `Data`.
template <class Data>
class RootedForest {
 public:
  enum class Place : std::uint8_t { first, last };

  /// New nodes are roots.
  void grow(std::size_t size) {
    if (size > links_.size()) links_.resize(size);
  }

  [[nodiscard]] std::size_t size() const { return links_.size(); }
  [[nodiscard]] Data& operator[](Node node) { return links_[node].data; }
  [[nodiscard]] const Data& operator[](Node node) const { return links_[node].data; }
  [[nodiscard]] Node parent(Node node) const { return links_[node].parent; }
  [[nodiscard]] Node first_child(Node node) const { return links_[node].first_child; }
  [[nodiscard]] Node next_sibling(Node node) const { return links_[node].next; }

  /// The successor of `node` in a preorder walk of the subtree of `top`, or `no_node`.
  [[nodiscard]] Node next_below(Node top, Node node) const {
    if (first_child(node) != no_node) return first_child(node);
    while (node != top && next_sibling(node) == no_node) node = parent(node);
    return node == top ? no_node : next_sibling(node);
  }

  /// Makes the root `node` a child of `target`, which is in another tree.
  void link(Node node, Node target, Place place) {
    GRAFT_ASSERT(parent(node) == no_node && node != target);
    Links& links = links_[node];
    Node& first = links_[target].first_child;
    links.parent = target;
    links.next = no_node;
    links.previous = first == no_node ? node : std::exchange(links_[first].previous, node);
    if (first == no_node || place == Place::first) {
      links.next = std::exchange(first, node);
    } else {
      links_[links.previous].next = node;
    }
  }

  /// Removes the edge above `node`.
  void cut(Node node) {
    GRAFT_ASSERT(parent(node) != no_node);
    Links& links = links_[node];
    Node& first = links_[links.parent].first_child;
    links_[links.next == no_node ? first : links.next].previous = links.previous;
    (first == node ? first : links_[links.previous].next) = links.next;
    links.parent = no_node;
  }

 private:
  struct Links {
    Node parent = no_node;
    Node first_child = no_node;
    Node next = no_node;
    Node previous = no_node;  // Of a first child, the last one.
    Data data;
  };

  std::vector<Links> links_;
};

}  // namespace graft::euf

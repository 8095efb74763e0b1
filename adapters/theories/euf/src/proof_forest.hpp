#pragma once

#include <graft/literal.hpp>
#include <vector>

#include "node.hpp"

namespace graft::euf {

/// The reason of an edge between two applications with equal arguments.
inline constexpr Lit by_congruence{};

/// A spanning tree of each class. An edge is stored at its lower end, with the reason why its ends are equal.
/// The path between two nodes explains their equality, and stays the same until one of its edges is cut.
class ProofForest {
 public:
  Node add_node() {
    classes_.push_back(static_cast<Node>(links_.size()));
    links_.emplace_back();
    return classes_.back();
  }

  [[nodiscard]] std::size_t size() const { return classes_.size(); }
  [[nodiscard]] Node class_of(Node node) const { return classes_[node]; }
  [[nodiscard]] Node parent(Node node) const { return links_[node].parent; }
  [[nodiscard]] Lit reason(Node node) const { return links_[node].reason; }
  [[nodiscard]] std::uint32_t depth(Node node) const { return links_[node].depth; }
  [[nodiscard]] Node first_child(Node node) const { return links_[node].first_child; }
  [[nodiscard]] Node next_sibling(Node node) const { return links_[node].next; }

  /// Hangs the whole tree of `node` below `target`. `relabel(node)` must follow.
  void graft(Node node, Node target, Lit reason) {
    while (node != no_node) {
      const Links old = links_[node];
      if (old.parent != no_node) cut(node);
      attach(node, target, reason);
      target = std::exchange(node, old.parent);
      reason = old.reason;
    }
  }

  /// Removes the edge above `node`. `relabel(node)` must follow.
  void cut(Node node) {
    Links& links = links_[node];
    (links.previous == no_node ? links_[links.parent].first_child : links_[links.previous].next) = links.next;
    if (links.next != no_node) links_[links.next].previous = links.previous;
    links.parent = no_node;
  }

  /// Brings the classes and depths from `top` downwards up to date, and appends those nodes to `moved`.
  void relabel(Node top, std::vector<Node>& moved) {
    const Node above = parent(top);
    const Node root = above == no_node ? top : classes_[above];
    links_[top].depth = above == no_node ? 0 : depth(above) + 1;
    moved.push_back(top);
    for (std::size_t next = moved.size() - 1; next < moved.size(); ++next) {
      const Node node = moved[next];
      classes_[node] = root;
      for (Node child = first_child(node); child != no_node; child = next_sibling(child)) {
        links_[child].depth = depth(node) + 1;
        moved.push_back(child);
      }
    }
  }

 private:
  struct Links {
    Node parent = no_node;
    Lit reason;
    std::uint32_t depth = 0;
    Node first_child = no_node;
    Node next = no_node;
    Node previous = no_node;
  };

  void attach(Node node, Node target, Lit reason) {
    Links& links = links_[node];
    links.parent = target;
    links.reason = reason;
    links.previous = no_node;
    links.next = std::exchange(links_[target].first_child, node);
    if (links.next != no_node) links_[links.next].previous = node;
  }

  std::vector<Node> classes_;  // apart from the links, as it is read far more often
  std::vector<Links> links_;
};

}  // namespace graft::euf

#pragma once

#include <graft/literal.hpp>
#include <vector>

#include "rooted_forest.hpp"

namespace graft::euf {

/// The reason of an edge between two applications with equal arguments.
inline constexpr Lit by_congruence{};

/// Two nodes and the reason why they are equal.
struct Equation {
  Node left = no_node;
  Node right = no_node;
  Lit reason;
};

/// The classes, each with a spanning tree: the proof forest of Nieuwenhuis and Oliveras (RTA 2005). An edge is
/// stored at its lower end, with the reason why its ends are equal. The path between two nodes explains their
/// equality, and stays the same until one of its edges is cut.
///
/// Each node holds the id of its class, so there is no union-find to undo. A node *moves* when that id changes. Its
/// *load* estimates the work that this causes: 1, plus its parent applications and its atoms. Of the two parts of a
/// merge or a split, the one with less load moves. The id is not tied to the root, so that either part can keep it.
class ProofForest {
 public:
  /// A value stays the root of its class, and is never merged with another.
  Node add_node(bool is_value);
  void add_load(Node node) {
    ++loads_[node];
    ++classes_[class_of(node)].load;
  }

  [[nodiscard]] std::size_t size() const { return class_of_.size(); }
  [[nodiscard]] ClassId class_of(Node node) const { return class_of_[node]; }
  [[nodiscard]] Node root(ClassId id) const { return classes_[id].root; }
  [[nodiscard]] std::uint32_t load(ClassId id) const { return classes_[id].load; }
  [[nodiscard]] bool has_value(ClassId id) const { return classes_[id].has_value; }
  /// Whether the class is that of `true_node` or `false_node`. These two never move.
  [[nodiscard]] static bool is_truth_value(ClassId id) { return id <= false_node; }
  /// The members of a class are its root and those that follow from it by this call, up to `no_node`.
  [[nodiscard]] Node next_member(ClassId id, Node member) const { return trees_.next_below(root(id), member); }

  [[nodiscard]] Node parent(Node node) const { return trees_.parent(node); }
  [[nodiscard]] Lit reason(Node node) const { return trees_[node].reason; }
  /// The children by congruence come before all others.
  [[nodiscard]] Node first_child(Node node) const { return trees_.first_child(node); }
  [[nodiscard]] Node next_sibling(Node node) const { return trees_.next_sibling(node); }
  /// For two nodes of one class: whether `node` is nearer to the root.
  [[nodiscard]] bool is_higher(Node node, Node other) const {
    return static_cast<std::int32_t>(trees_[node].depth - trees_[other].depth) < 0;
  }

  /// Adds an edge between two classes that do not both have a value. Appends the nodes that move. A class that
  /// gains a value moves whatever its load, since all its atoms have to be looked at again.
  void merge(Equation equation, std::vector<Node>& moved);
  /// Removes the edge above `node`. Appends the nodes that move.
  void split(Node node, std::vector<Node>& moved);

 private:
  struct Edge {
    Lit reason;
    // One more than the parent's, modulo 2^32. A root may have any depth, so a split changes none.
    std::uint32_t depth = 0;
  };
  struct Class {
    Node root;
    std::uint32_t load;
    bool has_value;
  };

  void link_rerooted(Node node, Node target, Lit reason);
  [[nodiscard]] Node lighter_tree(Node first, Node second, std::uint32_t total_load) const;

  std::vector<ClassId> class_of_;  // Apart from the trees, as it is read far more often.
  std::vector<std::uint32_t> loads_;
  RootedForest<Edge> trees_;
  std::vector<Class> classes_;
  std::vector<ClassId> unused_ids_;
};

}  // namespace graft::euf

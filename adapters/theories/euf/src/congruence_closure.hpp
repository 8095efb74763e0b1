#pragma once

#include <graft/euf.hpp>
#include <optional>
#include <span>
#include <vector>

#include "proof_forest.hpp"

namespace graft::euf {

/// Two nodes and the reason why they are equal.
struct Equation {
  Node left = no_node;
  Node right = no_node;
  Lit reason;
};

/// Classes of terms, with unions that can be taken back in any order.
///
/// Every application is in a chained hash table under its signature: its function and the classes of its
/// arguments. Those of one signature are neighbours in their chain. The invariant: of two such neighbours in
/// different classes, one is a suspect. Merges and splits both keep it, so work that a conflict left undone needs
/// no care.
class CongruenceClosure {
 public:
  explicit CongruenceClosure(Euf::Statistics& statistics) : statistics_(statistics) {}

  /// A value is always the root of its class, and is never merged with another.
  Node add_constant(bool is_value);
  Node add_application(std::uint32_t function, std::span<const Node> arguments);
  /// Notes that moving `node` has become dearer by one step.
  void add_load(Node node);

  [[nodiscard]] const ProofForest& forest() const { return forest_; }
  [[nodiscard]] Node class_of(Node node) const { return forest_.class_of(node); }
  [[nodiscard]] bool is_value(Node node) const { return is_value_[node] != 0; }
  [[nodiscard]] std::uint32_t class_load(Node root) const { return loads_[root].of_class; }
  [[nodiscard]] std::span<const Node> arguments(Node node) const {
    return {arguments_.data() + entries_[node].first_argument, entries_[node].arity};
  }

  /// Two congruent applications in different classes, if there are any.
  std::optional<Equation> next_congruence();
  /// Unites two different classes that do not both have a value. Returns the nodes that changed class.
  std::span<const Node> merge(Equation equation);
  /// Removes the edge of this equation if it has one. `split` must come before any other call but this one.
  void retract(const Equation& equation);
  /// Splits the classes that lost an edge, and removes the congruences that rested on them. Returns the nodes that
  /// changed class, perhaps with repeats.
  std::span<const Node> split();

 private:
  struct Entry {
    std::uint32_t function = 0;
    std::uint32_t first_argument = 0;
    std::uint32_t arity = 0;
    std::uint32_t hash = 0;
    Node next = no_node;
    Node previous = no_node;
    bool listed = false;
    bool suspect = false;
  };
  struct Load {
    std::uint32_t own = 1;
    std::uint32_t of_class = 1;  // kept up at roots only
  };

  [[nodiscard]] bool equal_arguments(Node left, Node right) const;
  [[nodiscard]] bool congruent(Node node, Node other) const;
  [[nodiscard]] bool must_merge(Node node, Node neighbour) const;
  Node& bucket(std::uint32_t hash) { return buckets_[hash & (buckets_.size() - 1)]; }
  void suspect(Node node);
  void insert(Node node);
  void erase(Node node);
  void grow_table();
  void rehash_users(std::span<const Node> nodes);
  void cut(Node node);
  void cut_broken_congruences(Node node);

  Euf::Statistics& statistics_;
  ProofForest forest_;
  std::vector<Entry> entries_;
  std::vector<Node> arguments_;
  std::vector<std::vector<Node>> users_;  // the applications that have the node as an argument
  std::vector<std::uint8_t> is_value_;
  std::vector<Load> loads_;
  std::vector<Node> buckets_;
  std::vector<Node> suspects_;
  std::vector<Node> cut_off_;
  std::vector<Node> moved_;
  std::vector<Node> rehashed_;
};

}  // namespace graft::euf

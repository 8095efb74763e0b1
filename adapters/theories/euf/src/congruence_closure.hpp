#pragma once

#include <graft/euf.hpp>
#include <optional>
#include <span>
#include <vector>

#include "proof_forest.hpp"
#include "watcher.hpp"

namespace graft::euf {

/// Congruence closure whose equations can be retracted in any order.
///
/// An application's *signature* is its function and the classes of its arguments. Between calls, these hold:
///
/// 1. Sound. An edge of the proof forest is an equation that has not been retracted, or joins two applications
///    whose arguments are connected by paths of older edges.
/// 2. Filed. Every application is in a chained hash table under its signature, and those of one signature are
///    neighbours in their chain. (A closure with a stack files only one of them, and trusts the stack to bring the
///    others back.)
/// 3. Complete but for pending work. Of two such neighbours in different classes, one is pending.
///
/// None of them mentions the order of calls, so pending work that a conflict left undone needs no care.
/// congruence_closure.cpp argues, above `finish_retracting`, that a retraction keeps them.
class CongruenceClosure {
 public:
  explicit CongruenceClosure(Euf::Statistics& statistics) : statistics_(statistics) {}

  Node add_constant(bool is_value);
  Node add_application(std::uint32_t function, std::span<const Node> arguments);
  void add_load(Node node) { forest_.add_load(node); }
  void add_watcher(Watcher& watcher) { watchers_.push_back(&watcher); }
  void remove_watcher(Watcher& watcher) { std::erase(watchers_, &watcher); }

  [[nodiscard]] const ProofForest& forest() const { return forest_; }
  [[nodiscard]] ClassId class_of(Node node) const { return forest_.class_of(node); }
  [[nodiscard]] std::span<const Node> arguments(Node node) const {
    return {arguments_.data() + entries_[node].first_argument, entries_[node].arity};
  }

  /// Two congruent applications in different classes, if there are any.
  std::optional<Equation> next_congruence();
  /// Unites two different classes that do not both have a value. Returns the nodes that moved.
  std::span<const Node> merge(const Equation& equation);
  /// Removes the edge of this equation, if it has one. `finish_retracting` must come before any other call but
  /// this.
  void retract(const Equation& equation);
  /// Removes the congruences that rested on retracted equations. Returns the nodes that moved, each once.
  std::span<const Node> finish_retracting();

 private:
  struct Entry {
    std::uint32_t function = 0;
    std::uint32_t first_argument = 0;
    std::uint32_t arity = 0;
    std::uint32_t hash = 0;
    Node next = no_node;
    Node previous = no_node;
    std::uint8_t followers = 0;  // Applications filed right behind it, since it was filed.
    bool is_filed = false;
    bool is_pending = false;
    bool has_moved = false;  // Within `finish_retracting`.
  };

  [[nodiscard]] bool equal_arguments(Node left, Node right) const;
  [[nodiscard]] bool congruent(Node node, Node other) const;
  [[nodiscard]] bool must_merge(Node node, Node neighbour) const;
  Node& bucket(std::uint32_t hash) { return buckets_[hash & (buckets_.size() - 1)]; }
  void make_pending(Node node);
  void insert(Node node);
  void erase(Node node);
  void grow_table();
  void rehash_parents(std::span<const Node> nodes);
  void split(Node node);
  void split_broken_congruences(Node node);
  void report_moves();

  Euf::Statistics& statistics_;
  ProofForest forest_;
  std::vector<Entry> entries_;
  std::vector<Node> arguments_;
  std::vector<std::vector<Node>> use_lists_;  // By node: the applications that have it as an argument.
  std::vector<Node> buckets_;
  std::vector<Node> pending_;
  std::size_t pending_done_ = 0;  // First in, first out: that gives shorter explanations.
  std::vector<Node> split_off_;   // Moved by a split; their parents are still filed under old signatures.
  std::vector<Node> moved_;
  std::vector<Node> rehashed_;
  std::vector<Watcher*> watchers_;
};

}  // namespace graft::euf

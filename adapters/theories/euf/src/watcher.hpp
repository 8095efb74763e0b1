#pragma once

#include <graft/euf.hpp>
#include <span>
#include <vector>

#include "proof_forest.hpp"
#include "term_numbers.hpp"

namespace graft::euf {

/// What stands behind an `Euf::Watch`. It only notes which nodes move, and works out the net change when it is
/// asked.
///
/// The equalities that it has reported are the edges of a forest of its own. After `take_changes`, each class with
/// watched members has exactly one tree in it, whose root is that class's entry in `roots_`.
class Watcher {
 public:
  Watcher(const ProofForest& forest, const TermNumbers& numbers) : forest_(forest), numbers_(numbers) {}

  void add(Node node);
  void note_moves(std::span<const Node> nodes);
  /// The class has kept its id, but has another root.
  void note_new_root(ClassId id);

  std::span<const Euf::Watch::Change> take_changes();
  std::span<const Euf::Term> take_moved();

 private:
  struct State {
    ClassId reported_class = no_node;  // At the last `take_changes`.
    Node reported_root = no_node;      // At the last `take_moved`.
    bool is_watched = false;
    bool awaits_changes = false;
    bool awaits_moved = false;
  };

  [[nodiscard]] bool is_watched(Node node) const { return node < trees_.size() && trees_[node].is_watched; }
  void note_move(Node node);
  void cut_if_broken(Node child);
  void join_class(Node node);
  void report_root(Node node);

  const ProofForest& forest_;
  const TermNumbers& numbers_;
  RootedForest<State> trees_;
  std::vector<Node> roots_;  // By class. An entry is checked when it is read.
  std::vector<Node> awaiting_changes_;
  std::vector<Node> awaiting_moved_;
  std::vector<Node> loose_roots_;
  std::vector<ClassId> rerooted_;
  std::vector<bool> is_rerooted_;
  std::vector<Euf::Watch::Change> changes_;
  std::vector<Euf::Term> moved_;
};

}  // namespace graft::euf

#pragma once

#include <graft/context.hpp>
#include <vector>

#include "disequality_cache.hpp"
#include "explainer.hpp"

namespace graft::euf {

/// Keeps the classes in step with the atoms' values, and finds conflicts and implied atoms.
///
/// A backtrack does not edit the queues. Each entry is checked against the present state when its turn comes, and
/// is skipped if it no longer applies. An entry that raises a conflict stays, as the repair may undo another
/// premise.
class Reasoner {
 public:
  explicit Reasoner(Euf::Statistics& statistics) : statistics_(statistics), closure_(statistics) {}

  Node add_constant(bool is_value);
  Node add_application(std::uint32_t function, std::span<const Node> arguments);
  void add_atom(Atom atom);
  void add_watcher(Watcher& watcher) { closure_.add_watcher(watcher); }
  void remove_watcher(Watcher& watcher) { closure_.remove_watcher(watcher); }

  [[nodiscard]] const ProofForest& forest() const { return closure_.forest(); }
  [[nodiscard]] const Atoms& atoms() const { return atoms_; }

  void assign(LitSpan literals);
  void retract(LitSpan literals);
  void propagate(PropagationContext& context);
  [[nodiscard]] Lit choose_sign(Lit proposed) const;
  std::vector<NodePair> take_proposals() { return explainer_.take_proposals(); }

  /// Why two nodes of one class are equal.
  LitSpan explain_equal(Node left, Node right);
  /// Why two nodes differ, if their classes have two values or a false equality between them.
  std::optional<LitSpan> explain_distinct(Node left, Node right);

 private:
  [[nodiscard]] ClassId class_of(Node node) const { return closure_.class_of(node); }
  [[nodiscard]] bool both_values(ClassId left, ClassId right) const {
    return forest().has_value(left) && forest().has_value(right);
  }
  void enqueue(AtomId id);
  void add_candidate(AtomId id);
  void retry_lost_implications();

  // These three return false at a conflict, which is then in `explainer_`.
  bool close();
  bool merge(const Equation& equation);
  bool check_disequalities();

  void revisit_after_merge(Node node);
  template <class Visit>
  void for_atoms_between(ClassId left, ClassId right, Visit visit) const;
  void propagate_disequality(AtomId id);
  void imply_candidates(PropagationContext& context);
  bool imply(AtomId id, bool holds, PropagationContext& context);
  bool start_explaining_distinct(Node left, Node right);

  Euf::Statistics& statistics_;
  CongruenceClosure closure_;
  Atoms atoms_;
  DisequalityCache disequalities_{atoms_, closure_};
  Explainer explainer_{closure_, atoms_};

  std::vector<AtomId> to_merge_;
  std::size_t merged_ = 0;  // How many of `to_merge_` are done. Older equalities go first, and so become the edges.
  std::vector<AtomId> to_check_;           // False equalities whose sides may be in one class.
  std::vector<AtomId> new_disequalities_;  // False equalities that are the first between their classes.
  std::vector<AtomId> candidates_;         // Unassigned atoms that may be implied.
  std::vector<AtomId> implied_;            // By the last `propagate`.
};

}  // namespace graft::euf

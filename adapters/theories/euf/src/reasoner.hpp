#pragma once

#include <graft/context.hpp>
#include <vector>

#include "explainer.hpp"
#include "separations.hpp"

namespace graft::euf {

/// Keeps the classes in step with the atoms' values, and finds conflicts and implied atoms.
///
/// Its queues hold hints, not facts: each entry is checked against the present state when its turn comes, and
/// leaves only once it is settled. So it does not matter which of them a backtrack has outdated.
class Reasoner {
 public:
  explicit Reasoner(Euf::Statistics& statistics) : statistics_(statistics), closure_(statistics) {}

  Node add_constant(bool is_value);
  Node add_application(std::uint32_t function, std::span<const Node> arguments);
  void add_atom(const Atom& atom);

  [[nodiscard]] const CongruenceClosure& closure() const { return closure_; }
  [[nodiscard]] const Atoms& atoms() const { return atoms_; }

  void assign(LitSpan literals);
  void retract(LitSpan literals);
  void propagate(PropagationContext& context);
  [[nodiscard]] Lit choose_sign(Lit proposed) const;
  std::vector<NodePair> take_proposals() { return explainer_.take_proposals(); }

 private:
  [[nodiscard]] Node class_of(Node node) const { return closure_.class_of(node); }
  [[nodiscard]] bool both_values(Node left, Node right) const {
    return closure_.is_value(left) && closure_.is_value(right);
  }
  void enqueue(AtomId id);
  void nominate(AtomId id);
  void forget_unheard_implications();

  // These three return false at a conflict, which is then in `explainer_`.
  bool close();
  bool merge(const Equation& equation);
  bool check_disequalities();

  void revisit_after_merge(Node node);
  void separate(AtomId id);
  bool imply(const Atom& atom, PropagationContext& context);
  bool explain_difference(Node left, Node right);

  Euf::Statistics& statistics_;
  CongruenceClosure closure_;
  Atoms atoms_;
  Separations separations_{atoms_, closure_};
  Explainer explainer_{closure_, atoms_};

  std::vector<AtomId> to_merge_;
  std::size_t merged_ = 0;  // the settled start of `to_merge_`; older equalities go first, and so explain more
  std::vector<AtomId> to_check_;
  std::vector<AtomId> to_separate_;
  std::vector<AtomId> candidates_;
  std::vector<AtomId> implied_;
  std::vector<Node> members_;
};

}  // namespace graft::euf

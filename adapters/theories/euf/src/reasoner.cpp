#include "reasoner.hpp"

namespace graft::euf {

namespace {

// A new disequality looks for parallel atoms only in a class of at most this load.
constexpr std::uint32_t most_searched_load = 2000;

}  // namespace

Node Reasoner::add_constant(bool is_value) {
  atoms_.add_node();
  return closure_.add_constant(is_value);
}

Node Reasoner::add_application(std::uint32_t function, std::span<const Node> arguments) {
  atoms_.add_node();
  return closure_.add_application(function, arguments);
}

void Reasoner::add_atom(const Atom& atom) {
  const AtomId id = atoms_.add(atom);
  separations_.grow();
  closure_.add_load(atom.left);
  closure_.add_load(atom.right);
  enqueue(id);
}

void Reasoner::assign(LitSpan literals) {
  statistics_.assertions += literals.size();
  for (const Lit lit : literals) {
    for (AtomId id = atoms_.first_of(lit.var()); id != no_atom; id = atoms_[id].next_of_variable) {
      atoms_[id].value = atoms_[id].lit == lit ? Value::is_true : Value::is_false;
      enqueue(id);
    }
  }
}

void Reasoner::retract(LitSpan literals) {
  statistics_.retractions += literals.size();
  for (const Lit lit : literals) {
    for (AtomId id = atoms_.first_of(lit.var()); id != no_atom; id = atoms_[id].next_of_variable) {
      if (atoms_[id].merges()) closure_.retract(atoms_[id].equation());
      atoms_[id].value = Value::unassigned;
      nominate(id);  // what implies it may have stayed
    }
  }
  // An equality that was redundant may now join the parts again.
  for (const Node node : closure_.split()) {
    const Node root = class_of(node);
    for (const auto [id, other] : atoms_.at(node)) {
      const Atom& atom = atoms_[id];
      if (atom.merges()) {
        if (class_of(other) != root) to_merge_.push_back(id);
      } else if (atom.value == Value::is_false) {
        separations_.record(root, class_of(other), id);
      }
    }
  }
}

void Reasoner::propagate(PropagationContext& context) {
  forget_unheard_implications();
  if (!check_disequalities() || !close()) {
    ++statistics_.conflicts;
    return context.conflict(explainer_.finish_conflict());
  }
  for (const AtomId id : to_separate_) separate(id);
  to_separate_.clear();
  for (const AtomId id : candidates_) {
    Atom& atom = atoms_[id];
    atom.is_candidate = false;
    if (atom.value == Value::unassigned && imply(atom, context)) implied_.push_back(id);
  }
  candidates_.clear();
}

Lit Reasoner::choose_sign(Lit proposed) const {
  const AtomId id = atoms_.first_of(proposed.var());
  if (id == no_atom) return proposed;
  const Atom& atom = atoms_[id];
  const Node left = class_of(atom.left);
  const Node right = class_of(atom.right);
  if (left == right) return atom.lit;
  return both_values(left, right) ? ~atom.lit : proposed;
}

void Reasoner::enqueue(AtomId id) {
  const Atom& atom = atoms_[id];
  if (atom.merges()) return to_merge_.push_back(id);
  if (atom.value == Value::unassigned) return nominate(id);
  const Node left = class_of(atom.left);
  const Node right = class_of(atom.right);
  if (left == right) return to_check_.push_back(id);
  if (!both_values(left, right) && separations_.record(left, right, id)) to_separate_.push_back(id);
}

void Reasoner::nominate(AtomId id) {
  if (!std::exchange(atoms_[id].is_candidate, true)) candidates_.push_back(id);
}

// A conflict can keep an implied literal from ever being announced.
void Reasoner::forget_unheard_implications() {
  for (const AtomId id : implied_) {
    if (atoms_[id].value == Value::unassigned) nominate(id);
  }
  implied_.clear();
}

bool Reasoner::close() {
  while (true) {
    if (const auto congruence = closure_.next_congruence()) {
      if (!merge(*congruence)) return false;
    } else if (merged_ < to_merge_.size()) {
      const Atom& atom = atoms_[to_merge_[merged_]];
      if (atom.merges() && !merge(atom.equation())) return false;
      ++merged_;
    } else {
      to_merge_.clear();
      merged_ = 0;
      return true;
    }
  }
}

bool Reasoner::merge(const Equation& equation) {
  const Node left = class_of(equation.left);
  const Node right = class_of(equation.right);
  if (left == right) return true;
  if (both_values(left, right)) {
    explainer_.clear();
    explainer_.add_reason(equation);
    explainer_.add_equal(equation.left, left);
    explainer_.add_equal(equation.right, right);
    return false;
  }
  for (const Node node : closure_.merge(equation)) revisit_after_merge(node);
  return check_disequalities();
}

bool Reasoner::check_disequalities() {
  for (; !to_check_.empty(); to_check_.pop_back()) {
    const Atom& atom = atoms_[to_check_.back()];
    if (atom.value != Value::is_false || class_of(atom.left) != class_of(atom.right)) continue;
    explainer_.clear();
    explainer_.add_literal(~atom.lit);
    explainer_.add_equal(atom.left, atom.right);
    return false;
  }
  return true;
}

void Reasoner::revisit_after_merge(Node node) {
  for (const Incidence incidence : atoms_.at(node)) {
    if (!atoms_[incidence.atom].merges()) enqueue(incidence.atom);
  }
}

// Nominates the atoms between the two classes that a false atom has set apart.
void Reasoner::separate(AtomId id) {
  if (atoms_[id].value != Value::is_false) return;
  Node near = class_of(atoms_[id].left);
  Node far = class_of(atoms_[id].right);
  if (closure_.class_load(near) > closure_.class_load(far)) std::swap(near, far);
  if (closure_.class_load(near) > most_searched_load) return;
  const ProofForest& forest = closure_.forest();
  for (members_.assign(1, near); !members_.empty();) {
    const Node node = members_.back();
    members_.pop_back();
    for (const auto [parallel, other] : atoms_.at(node)) {
      if (class_of(other) == far && atoms_[parallel].value == Value::unassigned) nominate(parallel);
    }
    for (Node child = forest.first_child(node); child != no_node; child = forest.next_sibling(child)) {
      members_.push_back(child);
    }
  }
}

bool Reasoner::imply(const Atom& atom, PropagationContext& context) {
  const Node root = class_of(atom.left);
  const bool holds = root == class_of(atom.right);
  if (holds) {
    explainer_.clear();
    explainer_.add_equal(atom.left, atom.right);
  } else if (!explain_difference(atom.left, atom.right)) {
    return false;
  }
  const std::optional<LitSpan> premises = explainer_.finish();
  if (!premises) return false;
  ++statistics_.implications;
  context.imply(holds ? atom.lit : ~atom.lit, *premises);
  return true;
}

bool Reasoner::explain_difference(Node left, Node right) {
  Node left_witness = class_of(left);
  Node right_witness = class_of(right);
  if (both_values(left_witness, right_witness)) {
    explainer_.clear();
  } else {
    const AtomId id = separations_.find(left_witness, right_witness);
    if (id == no_atom) return false;
    const Atom& witness = atoms_[id];
    const bool aligned = class_of(witness.left) == left_witness;
    left_witness = aligned ? witness.left : witness.right;
    right_witness = aligned ? witness.right : witness.left;
    explainer_.clear();
    explainer_.add_literal(~witness.lit);
  }
  explainer_.add_equal(left, left_witness);
  explainer_.add_equal(right, right_witness);
  return true;
}

}  // namespace graft::euf

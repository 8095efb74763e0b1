#include "reasoner.hpp"

#include <algorithm>

namespace graft::euf {

namespace {

// A new disequality looks for parallel atoms only in a class of at most this load.
constexpr std::uint32_t most_searched_load = 2000;
// An implication with a longer explanation costs more than it saves. Its negation is still refuted.
constexpr std::size_t most_steps_of_implication = 100;

}  // namespace

Node Reasoner::add_constant(bool is_value) {
  atoms_.add_node();
  return closure_.add_constant(is_value);
}

Node Reasoner::add_application(std::uint32_t function, std::span<const Node> arguments) {
  atoms_.add_node();
  return closure_.add_application(function, arguments);
}

void Reasoner::add_atom(Atom atom) {
  const auto is_value = [&](Node node) {
    return forest().has_value(class_of(node)) && forest().parent(node) == no_node;
  };
  if (!atom.is_predicate) {
    if (is_value(atom.left)) std::swap(atom.left, atom.right);
    atom.gives_value = is_value(atom.right);
  }
  const AtomId id = atoms_.add(atom);
  disequalities_.grow();
  closure_.add_load(atom.left);
  closure_.add_load(atom.right);
  enqueue(id);
}

void Reasoner::assign(LitSpan literals) {
  statistics_.assertions += literals.size();
  for (const Lit lit : literals) {
    for (AtomId id = atoms_.first_of(lit.var()); id != no_atom; id = atoms_[id].next_of_variable) {
      atoms_[id].value = atoms_[id].lit == lit ? Value::is_true : Value::is_false;
      if (atoms_[id].lit == lit) atoms_.note_true(id);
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
      add_candidate(id);  // Its premises may have stayed.
    }
  }
  // A true equality that had no edge may now join two parts again.
  for (const Node node : closure_.finish_retracting()) {
    const ClassId own = class_of(node);
    for (const auto [id, other] : atoms_.at(node)) {
      const Atom& atom = atoms_[id];
      if (atom.merges()) {
        if (class_of(other) != own) to_merge_.push_back(id);
      } else if (atom.value == Value::is_false) {
        disequalities_.record(own, class_of(other), id);
      }
    }
  }
}

void Reasoner::propagate(PropagationContext& context) {
  retry_lost_implications();
  if (!check_disequalities() || !close()) {
    ++statistics_.conflicts;
    return context.conflict(explainer_.finish_conflict());
  }
  for (const AtomId id : new_disequalities_) propagate_disequality(id);
  new_disequalities_.clear();
  imply_candidates(context);
}

// Equalities go first, so that the disequalities can cite them.
void Reasoner::imply_candidates(PropagationContext& context) {
  std::size_t kept = 0;
  for (const AtomId id : candidates_) {
    Atom& atom = atoms_[id];
    atom.is_candidate = false;
    if (atom.value != Value::unassigned) continue;
    if (class_of(atom.left) != class_of(atom.right)) {
      candidates_[kept++] = id;
      continue;
    }
    explainer_.clear();
    explainer_.add_equal(atom.left, atom.right);
    imply(id, true, context);
  }
  Node given_up = no_node;
  for (const AtomId id : std::span(candidates_).first(kept)) {
    const Atom& atom = atoms_[id];
    // The atoms that deny a node the other values come in a row, and would all be too costly for the same reason.
    if (atom.gives_value && atom.left == given_up) continue;
    if (!start_explaining_distinct(atom.left, atom.right) || imply(id, false, context)) continue;
    if (atom.gives_value && forest().has_value(class_of(atom.left))) given_up = atom.left;
  }
  candidates_.clear();
  for (const AtomId id : implied_) atoms_[id].is_promised = false;
}

Lit Reasoner::choose_sign(Lit proposed) const {
  const AtomId id = atoms_.first_of(proposed.var());
  if (id == no_atom) return proposed;
  const Atom& atom = atoms_[id];
  const ClassId left = class_of(atom.left);
  const ClassId right = class_of(atom.right);
  if (left == right) return atom.lit;
  return both_values(left, right) ? ~atom.lit : proposed;
}

void Reasoner::enqueue(AtomId id) {
  const Atom& atom = atoms_[id];
  if (atom.merges()) return to_merge_.push_back(id);
  if (atom.value == Value::unassigned) return add_candidate(id);
  const ClassId left = class_of(atom.left);
  const ClassId right = class_of(atom.right);
  if (left == right) return to_check_.push_back(id);
  if (!both_values(left, right) && disequalities_.record(left, right, id)) new_disequalities_.push_back(id);
}

void Reasoner::add_candidate(AtomId id) {
  if (!std::exchange(atoms_[id].is_candidate, true)) candidates_.push_back(id);
}

// A conflict can keep an implied literal from ever being announced.
void Reasoner::retry_lost_implications() {
  for (const AtomId id : implied_) {
    if (atoms_[id].value == Value::unassigned) add_candidate(id);
  }
  implied_.clear();
}

bool Reasoner::close() {
  while (true) {
    // Asserted equalities go first: as edges they explain in one step.
    if (merged_ < to_merge_.size()) {
      const Atom& atom = atoms_[to_merge_[merged_]];
      if (atom.merges() && !merge(atom.equation())) return false;
      ++merged_;
    } else if (const auto congruence = closure_.next_congruence()) {
      if (!merge(*congruence)) return false;
    } else {
      to_merge_.clear();
      merged_ = 0;
      return true;
    }
  }
}

bool Reasoner::merge(const Equation& equation) {
  const ClassId left = class_of(equation.left);
  const ClassId right = class_of(equation.right);
  if (left == right) return true;
  if (both_values(left, right)) {
    explainer_.clear();
    explainer_.add_reason(equation);
    explainer_.add_equal(equation.left, forest().root(left));
    explainer_.add_equal(equation.right, forest().root(right));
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

// Takes time in proportion to the load of the lighter class.
template <class Visit>
void Reasoner::for_atoms_between(ClassId left, ClassId right, Visit visit) const {
  if (forest().load(left) > forest().load(right)) std::swap(left, right);
  for (Node node = forest().root(left); node != no_node; node = forest().next_member(left, node)) {
    for (const auto [id, other] : atoms_.at(node)) {
      if (class_of(other) == right) visit(id);
    }
  }
}

// A false equality makes all equalities between the same two classes false.
void Reasoner::propagate_disequality(AtomId id) {
  if (atoms_[id].value != Value::is_false) return;
  const ClassId left = class_of(atoms_[id].left);
  const ClassId right = class_of(atoms_[id].right);
  if (std::min(forest().load(left), forest().load(right)) > most_searched_load) return;
  for_atoms_between(left, right, [&](AtomId parallel) {
    if (atoms_[parallel].value == Value::unassigned) add_candidate(parallel);
  });
}

LitSpan Reasoner::explain_equal(Node left, Node right) {
  explainer_.clear();
  explainer_.add_equal(left, right);
  return explainer_.finish().value_or(LitSpan());
}

std::optional<LitSpan> Reasoner::explain_distinct(Node left, Node right) {
  const ClassId left_class = class_of(left);
  const ClassId right_class = class_of(right);
  if (left_class == right_class) return std::nullopt;
  if (start_explaining_distinct(left, right)) return explainer_.finish();
  // The cache may have lost the entry.
  for_atoms_between(left_class, right_class, [&](AtomId id) {
    if (atoms_[id].value == Value::is_false) disequalities_.record(left_class, right_class, id);
  });
  return start_explaining_distinct(left, right) ? explainer_.finish() : std::nullopt;
}

// Finishes the explanation that has been started. Returns false if that is too costly.
bool Reasoner::imply(AtomId id, bool holds, PropagationContext& context) {
  const std::optional<LitSpan> premises = explainer_.finish(most_steps_of_implication);
  if (!premises) return false;
  ++statistics_.implications;
  context.imply(holds ? atoms_[id].lit : ~atoms_[id].lit, *premises);
  implied_.push_back(id);
  atoms_[id].is_promised = holds;
  if (holds) atoms_.note_true(id);
  return true;
}

bool Reasoner::start_explaining_distinct(Node left, Node right) {
  const ClassId left_class = class_of(left);
  const ClassId right_class = class_of(right);
  Node left_witness = forest().root(left_class);
  Node right_witness = forest().root(right_class);
  if (both_values(left_class, right_class)) {
    explainer_.clear();
  } else {
    const AtomId id = disequalities_.find(left_class, right_class);
    if (id == no_atom) return false;
    const Atom& witness = atoms_[id];
    const bool aligned = class_of(witness.left) == left_class;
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

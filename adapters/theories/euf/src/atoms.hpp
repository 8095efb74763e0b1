#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "congruence_closure.hpp"

namespace graft::euf {

using AtomId = std::uint32_t;
inline constexpr AtomId no_atom = no_node;

/// `lit` says that `left = right`. For a predicate `right` is `true_node`, and `~lit` says that `left` is false.
struct Atom {
  Node left = no_node;
  Node right = no_node;
  Lit lit;
  AtomId next_of_variable = no_atom;
  Value value = Value::unassigned;  ///< Of `lit`, as announced.
  bool is_predicate = false;
  bool gives_value = false;   ///< Whether it is an equality whose `right` is a value.
  bool is_promised = false;   ///< Whether the running `propagate` has implied `lit`.
  bool is_candidate = false;  ///< Whether it waits to be looked at for an implication.

  /// Whether the announced value makes two nodes equal.
  [[nodiscard]] bool merges() const { return is_predicate ? value != Value::unassigned : value == Value::is_true; }
  /// Which, if it does.
  [[nodiscard]] Equation equation() const {
    return value == Value::is_true ? Equation{left, right, lit} : Equation{left, false_node, ~lit};
  }
};

/// An atom as seen from one of its sides.
struct Incidence {
  AtomId atom;
  Node other;
};

/// The atoms, by variable, by node and by pair of nodes.
class Atoms {
 public:
  AtomId add(Atom atom) {
    const auto id = static_cast<AtomId>(atoms_.size());
    const std::uint32_t var = atom.lit.var().index();
    if (var >= first_of_variable_.size()) first_of_variable_.resize(var + 1, no_atom);
    atom.next_of_variable = std::exchange(first_of_variable_[var], id);
    if (atom.next_of_variable != no_atom) {
      const Atom& older = atoms_[atom.next_of_variable];
      atom.value = older.lit == atom.lit ? older.value : static_cast<Value>(-static_cast<int>(older.value));
    }
    atoms_.push_back(atom);
    incidences_[atom.left].push_back({id, atom.right});
    if (!atom.is_predicate) {
      incidences_[atom.right].push_back({id, atom.left});
      equalities_.emplace(pair_key(atom.left, atom.right), id);
    }
    return id;
  }
  void add_node() {
    incidences_.emplace_back();
    value_atoms_.push_back(no_atom);
  }
  /// Notes that an atom is true, or has been implied.
  void note_true(AtomId id) {
    if (atoms_[id].gives_value) value_atoms_[atoms_[id].left] = id;
  }
  /// A true or implied atom that equates `node` with `value`, if the latest one noted for the node is that.
  [[nodiscard]] const Atom* value_atom(Node node, Node value) const {
    if (value_atoms_[node] == no_atom) return nullptr;
    const Atom& atom = atoms_[value_atoms_[node]];
    return atom.right == value && (atom.value == Value::is_true || atom.is_promised) ? &atom : nullptr;
  }

  [[nodiscard]] std::size_t size() const { return atoms_.size(); }
  [[nodiscard]] Atom& operator[](AtomId id) { return atoms_[id]; }
  [[nodiscard]] const Atom& operator[](AtomId id) const { return atoms_[id]; }
  [[nodiscard]] AtomId first_of(Var var) const {
    return var.index() < first_of_variable_.size() ? first_of_variable_[var.index()] : no_atom;
  }
  /// A predicate is not listed at `true_node`, which never moves.
  [[nodiscard]] std::span<const Incidence> at(Node node) const { return incidences_[node]; }
  [[nodiscard]] AtomId equality(Node left, Node right) const {
    const auto found = equalities_.find(pair_key(left, right));
    return found == equalities_.end() ? no_atom : found->second;
  }

 private:
  std::vector<Atom> atoms_;
  std::vector<AtomId> first_of_variable_;
  std::vector<std::vector<Incidence>> incidences_;
  std::vector<AtomId> value_atoms_;  // By node.
  std::unordered_map<std::uint64_t, AtomId> equalities_;
};

}  // namespace graft::euf

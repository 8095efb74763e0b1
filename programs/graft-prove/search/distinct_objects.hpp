#pragma once

#include <cstdint>
#include <vector>

#include "search/clause.hpp"

namespace graft::prover {

/// The axioms `i != j` for all pairs of distinct objects and numbers, each made only when an inference needs it.
///
/// Objects are the smallest terms of every ordering. So superposition into an axiom can only come from an equation
/// whose sides are objects or variables: `Simplifier` cuts the first kind, and `Calculus` instantiates the second.
/// No equation of the candidate model then has an object as its greater side, so objects are never superposed on.
class DistinctObjects {
 public:
  DistinctObjects(const Signature& signature, TermBank& terms, ClauseStore& store);

  [[nodiscard]] const std::vector<const Term*>& all() const { return objects_; }
  [[nodiscard]] bool contains(const Term* term) const {
    return !objects_.empty() && !term->is_variable() &&
           signature_[term->symbol()].kind == SymbolKind::distinct_constant;
  }
  /// Whether the atom equates two objects. In a normalised clause they differ, so it is false.
  [[nodiscard]] bool decides(const Term* atom) const {
    return atom->is_equation() && contains(atom->arg(0)) && contains(atom->arg(1));
  }
  /// The axiom that refutes such an atom, with a reference that the caller must release.
  [[nodiscard]] Clause& axiom(const Term* atom) const { return store_.create(Rule::distinctness, {{atom, false}}); }

 private:
  const Signature& signature_;
  ClauseStore& store_;
  std::vector<const Term*> objects_;
};

inline DistinctObjects::DistinctObjects(const Signature& signature, TermBank& terms, ClauseStore& store)
    : signature_(signature), store_(store) {
  for (std::uint32_t symbol = 0; symbol < signature.size(); ++symbol) {
    if (signature[Symbol{symbol}].kind == SymbolKind::distinct_constant)
      objects_.push_back(terms.make(Symbol{symbol}, {}));
  }
}

}  // namespace graft::prover

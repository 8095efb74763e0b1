#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "logic/term.hpp"

namespace graft::prover {

/// An atom or its negation.
struct Literal {
  const Term* atom = nullptr;
  bool positive = true;

  [[nodiscard]] bool is_equation() const { return atom->is_equation(); }
  /// The terms that stand for the literal in indexes: the sides of an equation, or else the atom.
  [[nodiscard]] std::span<const Term* const> roots() const {
    return is_equation() ? atom->args() : std::span(&atom, 1);
  }

  friend bool operator==(const Literal&, const Literal&) = default;
};

using Literals = std::vector<Literal>;

/// Sorts the literals, and drops repeats and `t != t`. Returns false if the clause is a tautology.
bool normalize(Literals& literals);

/// Numbers the variables from 0, in order of first occurrence.
void rename_variables(TermBank& terms, Literals& literals);

/// Which literals `X != t` may be resolved away in place.
enum class Disequations : std::uint8_t {
  of_variables,  ///< Those where `t` is a variable. The old clause is then redundant.
  all            ///< This keeps the meaning, but is complete only before the search.
};

/// Turns `X != t | C` into `C` with `t` for `X`, for one or more such literals where `X` does not occur in `t`.
/// Returns false if there is none.
bool resolve_disequations(TermBank& terms, Literals& literals, Disequations which);

}  // namespace graft::prover

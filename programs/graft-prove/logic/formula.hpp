#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "logic/term.hpp"

namespace graft::prover {

/// Variable numbers in ascending order.
using Variables = std::vector<std::uint32_t>;

enum class Connective : std::uint8_t { atom, negation, conjunction, disjunction, equivalence, forall, exists };

/// A first-order formula. True is the empty conjunction and false the empty disjunction; neither is ever a part.
struct Formula {
  Connective connective = Connective::atom;
  const Term* atom = nullptr;
  std::vector<const Formula*> parts{};
  Variables bound{};
  Variables free{};

  [[nodiscard]] bool is_junction() const {
    return connective == Connective::conjunction || connective == Connective::disjunction;
  }
  [[nodiscard]] bool is_constant() const { return is_junction() && parts.empty(); }
};

/// Swaps and with or, and the two quantifiers.
[[nodiscard]] Connective dual(Connective connective);

/// Makes and owns formulas, and simplifies truth constants away as it goes.
class FormulaBank {
 public:
  explicit FormulaBank(TermBank& terms) : terms_(terms) {}

  const Formula* constant(bool value);
  const Formula* atom(const Term* atom);
  const Formula* negation(const Formula* formula);
  /// A conjunction or disjunction.
  const Formula* junction(Connective connective, std::vector<const Formula*> parts);
  const Formula* implication(const Formula* premise, const Formula* conclusion);
  const Formula* equivalence(const Formula* left, const Formula* right);
  const Formula* quantified(Connective quantifier, const Variables& variables, const Formula* body);

 private:
  const Formula* compound(Connective connective, std::vector<const Formula*> parts, Variables bound = {});

  TermBank& terms_;
  std::deque<Formula> formulas_;
};

/// The variables of these terms.
Variables variables_of(TermBank& terms, std::span<const Term* const> roots);
/// The variables with these numbers.
std::vector<const Term*> variable_terms(TermBank& terms, const Variables& variables);

}  // namespace graft::prover

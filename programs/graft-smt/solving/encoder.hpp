#pragma once

#include <deque>
#include <optional>

#include "solving/patience.hpp"
#include "solving/theories.hpp"
#include "terms/rewriter.hpp"

namespace graft::smt {

/// Turns simplified formulas into clauses and theory atoms.
///
/// A connective that has a variable is defined in both directions: one would do, but the search then takes more
/// conflicts. A theory learns which signs of an atom are used, and need not enforce the other.
class Encoder final : private BindingHost {
 public:
  Encoder(Terms& terms, Solver& solver, Patience& patience, const Logic& logic, bool behind_stack);

  /// Adds clauses for `formula`, which hold whenever `selector` does.
  void require(Term formula, std::optional<Lit> selector);
  /// A literal that implies `formula`.
  Lit assumption(Term formula);

  /// The literal of a Boolean constant, if it has one.
  [[nodiscard]] std::optional<Lit> known_literal(Term constant) const;
  [[nodiscard]] const Theories& theories() const { return theories_; }

 private:
  using Clause = boost::container::small_vector<Lit, 4>;

  /// Says that `formula` must hold unless one of `excuses` does.
  struct Task {
    Clause excuses;
    Term formula;
  };
  struct Code {
    std::optional<Lit> lit;
    std::array<bool, 2> implies{};  // whether `lit` implies the term, and `~lit` its negation
  };

  Lit literal(Term formula) override;
  void define_ite(Term ite) override { ites_.push_back(ite); }

  [[nodiscard]] bool is_connective(Term formula) const;
  [[nodiscard]] bool may_inline(Term formula, const Clause& excuses) const;
  Lit implying(Term formula);
  void add(Clause excuses, Term formula);
  void expand(const Task& task);
  void expand_disjunction(Clause clause, TermSpan negated_parts);
  void expand_branches(const Clause& excuses, Term condition, Term then, Term otherwise);
  Term meaning_of_distinct(Term formula);
  Term meaning_of_ite(Term ite, Term branch, std::size_t depth);
  void finish();

  Terms& terms_;
  Solver& solver_;
  Patience& patience_;
  Rewriter rewriter_;
  Theories theories_;
  TermTable<Code> codes_;
  std::deque<Task> tasks_;
  std::vector<Term> ites_;
};

}  // namespace graft::smt

#pragma once

#include <deque>
#include <graft/solver.hpp>
#include <optional>
#include <unordered_map>

#include "terms/traversal.hpp"

namespace graft::smt {

class Engine;

/// Turns simplified formulas into clauses and theory atoms: the Tseitin transformation, without recursion.
///
/// A connective that has a variable is defined in both directions: one would do, but the search then takes more
/// conflicts. A theory learns which signs of an atom are used, and need not enforce the other.
class Encoder {
 public:
  explicit Encoder(Engine& engine);

  /// Adds clauses for `formula`, which hold whenever `premises` do, and finishes.
  void require(TermId formula, LitSpan premises = {});
  /// A literal that implies `formula`, to assume. A connective is defined in that direction only.
  Lit assumption(TermId formula);
  /// A literal that implies `formula`. Its clauses follow in `finish`.
  Lit implying(TermId formula);
  /// Likewise, one that is equivalent to `formula`.
  Lit literal(TermId formula);
  /// A solver treats this term as a constant. If its operator has an axiom, that follows in `finish`.
  void define(TermId leaf);
  /// Adds all clauses that are due.
  void finish();

  /// The literal that implies `formula`, if it has one.
  [[nodiscard]] std::optional<Lit> known_literal(TermId formula) const;
  /// Whether `formula`, or else one of its disjuncts, has a literal that is true.
  [[nodiscard]] bool is_satisfied_clause(TermId formula, const View& view) const;
  /// The truth value of a Boolean constant or a watched formula in the model; false if it has no literal.
  [[nodiscard]] bool model_value(TermId formula) const;
  /// A formula that has this literal.
  [[nodiscard]] std::optional<TermId> formula_of(Lit lit) const;

 private:
  using Clause = boost::container::small_vector<Lit, 4>;

  /// Says that `formula` must hold unless one of `guards` does.
  struct Task {
    Clause guards;
    TermId formula;
  };
  struct Code {
    std::optional<Lit> lit;
    std::array<bool, 2> implies{};  // whether `lit` implies the term, and `~lit` its negation
  };

  [[nodiscard]] bool is_connective(TermId formula) const;
  [[nodiscard]] bool may_inline(TermId formula, const Clause& guards) const;
  void add(Clause guards, TermId formula);
  bool exchange_terms();
  void expand(const Task& task);
  void expand_disjunction(Clause clause, IdSpan negated_parts);
  void expand_branches(const Clause& guards, TermId condition, TermId then, TermId otherwise);

  TermStore& terms_;
  Solver& solver_;
  Engine& engine_;
  TermTable<Code> codes_;
  std::vector<std::optional<TermId>> formulas_;  // by variable
  std::unordered_map<TermId, Lit> assumptions_;
  std::deque<Task> tasks_;
  TermSet defined_;
  std::vector<TermId> undefined_;
};

}  // namespace graft::smt

#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "cut.hpp"

namespace graft::arithmetic {

/// Solves the current equalities over the integers, after Griggio (JSAT 2012). An equality is a term whose two
/// bounds meet. An object serves one final check, so there is nothing to undo.
///
/// Each equality is solved for one unknown. If no integer unknown has the factor 1 or -1, steps of Euclid's
/// algorithm first replace unknowns by new ones, each an integer form in the old ones. Those steps can be reversed
/// over the integers, so the unknowns that stay free run through exactly the solutions of the equalities.
class Diophantine {
 public:
  using Unknown = std::uint32_t;

  Diophantine(const BoundTable& bounds, Valuation& values) : bounds_(bounds), values_(values) {}

  /// Solves the equalities that bounded terms link to `var`. Returns a conflict if they have no solution.
  [[nodiscard]] std::optional<Cut> solve_around(Term var);
  /// The solutions may leave a term only every g-th integer. Returns the bounds that this tightens beyond the
  /// current values.
  [[nodiscard]] std::vector<Cut> tighten_bounds();

  /// A term as a sum of the unknowns that are free, less a constant.
  [[nodiscard]] Sum in_unknowns(Term term) { return reduced(term).sum; }
  /// An unknown as a sum of structural variables.
  [[nodiscard]] const Sum& definition(Unknown unknown) const { return entries_[unknown].definition; }
  [[nodiscard]] bool is_integer(Unknown unknown) const { return entries_[unknown].is_integer; }

 private:
  /// `sum + fixed`, which equals some term whatever the values are.
  struct Form {
    Sum sum;    // Over unknowns.
    Sum fixed;  // Over terms whose bounds meet.
  };
  struct Entry {
    bool is_integer = true;
    Sum definition{};
    std::optional<Form> solution{};
    std::size_t solved_at = 0;  // A solution has only unknowns that were solved later, if at all.
  };

  [[nodiscard]] Form reduced(Term term);
  void substitute(Form& form, std::size_t position);
  [[nodiscard]] std::optional<Cut> solve(Form equation);
  void solve_for(Form equation, std::size_t position);
  void take_euclid_step(Form& equation, std::size_t position);
  [[nodiscard]] std::optional<Rational> stride(const Form& form) const;
  [[nodiscard]] std::vector<Lit> explain(const Form& form, const Rational& step) const;
  [[nodiscard]] Rational constant(const Form& form) const;
  [[nodiscard]] bool is_spent() const;

  const BoundTable& bounds_;
  Valuation& values_;
  std::unordered_map<Term, Unknown> unknowns_;
  std::vector<Entry> entries_;
  std::vector<Term> inequalities_;  // The other bounded terms nearby.
  std::size_t num_solved_ = 0;
  std::uint64_t work_ = 0;  // Summands handled. Past a limit, the remaining terms are left out.
};

}  // namespace graft::arithmetic

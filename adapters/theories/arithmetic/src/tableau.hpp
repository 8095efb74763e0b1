#pragma once

#include <cstdint>
#include <graft/rational.hpp>
#include <span>
#include <vector>

#include "sum.hpp"

namespace graft::arithmetic {

/// Expresses each structural variable (one that the user made) by the nonbasic variables. A nonbasic one is
/// expressed by itself.
///
/// Slack variables have no rows. They far outnumber the others, and the row of one is needed only when it breaks
/// a bound: `combine` then builds it from the definition, which spares every pivot the upkeep of them all.
/// Rows hold integers over one denominator, so that rewriting them takes few greatest common divisors.
class Tableau {
 public:
  struct Entry {
    Rational factor;
    Term var = 0;
    std::uint32_t column_position = 0;
  };
  /// `(sum of entries) / denominator`, with a positive denominator and no factor 0.
  struct Row {
    Rational denominator = 1;
    std::vector<Entry> entries;
  };
  /// Where a nonbasic variable occurs.
  struct Cell {
    Term row;
    std::uint32_t position;
  };

  /// Adds the next variable: a nonbasic structural one, or a basic slack.
  void add_var(bool is_slack);

  [[nodiscard]] const Row& row(Term var) const { return rows_[var]; }
  [[nodiscard]] std::span<const Cell> column(Term var) const { return columns_[var]; }

  /// The row of a sum of structural variables with integer factors. Valid until the next `combine` or `pivot`.
  const Row& combine(std::span<const Summand> sum);
  /// Makes `leaving`, whose row was the last one combined, nonbasic in place of the entry at `position`.
  void pivot(Term leaving, std::size_t position);

 private:
  void substitute(Term row, std::uint32_t position);
  void append(Term row, Term var, Rational factor);
  void erase(Term row, std::uint32_t position);

  std::vector<Row> rows_;
  std::vector<std::vector<Cell>> columns_;
  Row combined_;
  std::vector<std::uint32_t> places_;  // By variable: 1 + its position in `combined_` during a call, else 0.
  std::vector<std::uint8_t> merged_;   // By position in `combined_`.
};

}  // namespace graft::arithmetic

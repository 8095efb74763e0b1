#include "tableau.hpp"

namespace graft::arithmetic {
namespace {

void cancel_common_factor(Tableau::Row& row) {
  Rational common = row.denominator;
  for (const Tableau::Entry& entry : row.entries) {
    if (common == 1) return;
    common = gcd(common, entry.factor);
  }
  if (common == 1) return;
  row.denominator /= common;
  for (Tableau::Entry& entry : row.entries) entry.factor /= common;
}

}  // namespace

void Tableau::add_var(bool is_slack) {
  const auto var = static_cast<Term>(rows_.size());
  rows_.emplace_back();
  columns_.emplace_back();
  places_.push_back(0);
  if (!is_slack) append(var, var, 1);
}

const Tableau::Row& Tableau::combine(std::span<const Summand> sum) {
  Rational& denominator = combined_.denominator;
  denominator = 1;
  for (const Summand& summand : sum) {
    const Rational& own = rows_[summand.var].denominator;
    if (own != 1) denominator *= own / gcd(own, denominator);
  }
  std::vector<Entry>& entries = combined_.entries;
  entries.clear();
  for (const Summand& summand : sum) {
    const Row& row = rows_[summand.var];
    const Rational factor =
        denominator == row.denominator ? summand.factor : summand.factor * (denominator / row.denominator);
    for (const Entry& entry : row.entries) {
      std::uint32_t& place = places_[entry.var];
      if (place == 0) {
        entries.push_back({factor * entry.factor, entry.var});
        place = static_cast<std::uint32_t>(entries.size());
      } else {
        entries[place - 1].factor.add_product(factor, entry.factor);
      }
    }
  }
  for (const Entry& entry : entries) places_[entry.var] = 0;
  std::erase_if(entries, [](const Entry& entry) { return entry.factor.is_zero(); });
  cancel_common_factor(combined_);
  return combined_;
}

void Tableau::pivot(Term leaving, std::size_t position) {
  // Solve `d * leaving = a * entering + rest` for the entering variable.
  Entry& pivot = combined_.entries[position];
  const Term entering = std::exchange(pivot.var, leaving);
  std::swap(pivot.factor, combined_.denominator);
  pivot.factor = -pivot.factor;
  if (combined_.denominator.sign() < 0) {
    combined_.denominator = -combined_.denominator;
  } else {
    for (Entry& entry : combined_.entries) entry.factor = -std::move(entry.factor);
  }

  std::uint32_t place = 0;
  for (const Entry& entry : combined_.entries) places_[entry.var] = ++place;
  merged_.assign(combined_.entries.size(), 0);
  while (!columns_[entering].empty()) substitute(columns_[entering].back().row, columns_[entering].back().position);
  for (const Entry& entry : combined_.entries) places_[entry.var] = 0;
}

// Replaces one entry by `combined_`.
void Tableau::substitute(Term row, std::uint32_t position) {
  Row& target = rows_[row];
  Rational factor = std::move(target.entries[position].factor);
  erase(row, position);
  if (combined_.denominator != 1) {
    const Rational common = gcd(factor, combined_.denominator);
    factor /= common;
    if (const Rational stretch = combined_.denominator / common; stretch != 1) {
      target.denominator *= stretch;
      for (Entry& entry : target.entries) entry.factor *= stretch;
    }
  }
  // Backwards, because erasing moves the last entry.
  for (auto i = static_cast<std::uint32_t>(target.entries.size()); i-- > 0;) {
    Entry& entry = target.entries[i];
    const std::uint32_t place = places_[entry.var];
    if (place == 0) continue;
    merged_[place - 1] = 1;
    entry.factor.add_product(factor, combined_.entries[place - 1].factor);
    if (entry.factor.is_zero()) erase(row, i);
  }
  for (std::size_t i = 0; i < merged_.size(); ++i) {
    const Entry& entry = combined_.entries[i];
    if (std::exchange(merged_[i], 0) == 0) append(row, entry.var, factor * entry.factor);
  }
  cancel_common_factor(target);
}

void Tableau::append(Term row, Term var, Rational factor) {
  std::vector<Entry>& entries = rows_[row].entries;
  columns_[var].push_back({row, static_cast<std::uint32_t>(entries.size())});
  entries.push_back({std::move(factor), var, static_cast<std::uint32_t>(columns_[var].size() - 1)});
}

void Tableau::erase(Term row, std::uint32_t position) {
  std::vector<Entry>& entries = rows_[row].entries;
  Entry& gone = entries[position];
  std::vector<Cell>& column = columns_[gone.var];
  const Cell moved = column.back();
  column[gone.column_position] = moved;
  rows_[moved.row].entries[moved.position].column_position = gone.column_position;
  column.pop_back();
  if (position + 1 != entries.size()) {
    gone = std::move(entries.back());
    columns_[gone.var][gone.column_position].position = position;
  }
  entries.pop_back();
}

}  // namespace graft::arithmetic

#include "truth_table.hpp"

#include <algorithm>

namespace graft::conformance {

TruthTable::TruthTable(const Subject& subject) : subject_(subject) {
  for (const Lit atom : subject.atoms) {
    if (!is_atom(atom)) variables_.push_back(atom.var());
  }
  answers_.resize(std::size_t{1} << variables_.size());
}

std::optional<std::vector<Lit>> TruthTable::solution(LitSpan literals) {
  Row ones = 0;
  Row zeros = 0;
  for (const LitSpan part : {literals, LitSpan(fixed_)}) {
    for (const Lit lit : part) (lit.positive() ? ones : zeros) |= bit(lit);
  }
  if ((ones & zeros) != 0) return std::nullopt;

  const Row free = static_cast<Row>(answers_.size() - 1) & ~(ones | zeros);
  Row chosen = free;
  for (; !holds(ones | chosen); chosen = (chosen - 1) & free) {
    if (chosen == 0) return std::nullopt;
  }
  std::vector<Lit> found;
  for (const Var var : variables_) found.emplace_back(var, ((ones | chosen) & bit(var)) != 0);
  return found;
}

TruthTable::Row TruthTable::bit(Lit lit) const {
  const auto place = std::find(variables_.begin(), variables_.end(), lit.var());
  return place == variables_.end() ? 0 : Row{1} << static_cast<Row>(place - variables_.begin());
}

bool TruthTable::holds(Row row) {
  if (!answers_[row]) {
    std::vector<bool> values;
    for (const Lit atom : subject_.atoms) values.push_back(((row & bit(atom)) != 0) == atom.positive());
    answers_[row] = subject_.holds(values);
  }
  return *answers_[row];
}

}  // namespace graft::conformance

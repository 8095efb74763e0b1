#include "reasons.hpp"

#include <graft/errors.hpp>
#include <utility>

namespace graft::ipasir {

void Reasons::fetch(Lit lit, std::vector<int>& reason) {
  if (lit.index() < is_owed_.size()) is_owed_[lit.index()] = false;
  reason.clear();
  while (const int next = client_.cb_add_reason_clause_lit(lit.to_dimacs())) reason.push_back(next);
}

LitSpan Reasons::premises(Lit lit, const View& view, bool was_deferred) {
  if (auto saved = saved_.extract(lit)) {
    reason_ = std::move(saved.mapped());
  } else {
    fetch(lit, reason_);
  }
  if (std::erase(reason_, lit.to_dimacs()) == 0)
    throw ContractError(bridge_name, lit, "a reason clause must contain the propagated literal");
  literals_.assign(1, lit);
  for (const int number : reason_) {
    const Lit other = literals_.emplace_back(Lit::from_dimacs(number));
    if (other.var().index() >= view.num_vars() || !view.is_false(other))
      throw ContractError(bridge_name, other, "the other literals of a reason clause must be false");
  }
  if (!client_.are_reasons_forgettable) {
    permanent.add(literals_);
  } else if (was_deferred) {
    forgettable.add(literals_);
  }
  for (Lit& other : literals_) other = ~other;
  return LitSpan(literals_).subspan(1);
}

void Reasons::defer(Lit lit, std::size_t client_level, std::uint32_t solver_level) {
  if (lit.index() >= is_owed_.size()) is_owed_.resize(lit.index() + std::size_t{1});
  is_owed_[lit.index()] = true;
  if (!saved_.empty()) saved_.erase(lit);
  debts_.push_back({lit, solver_level, client_level});
}

void Reasons::save_above(std::size_t client_level) {
  for (; !debts_.empty() && debts_.back().client_level > client_level; debts_.pop_back()) {
    const Lit lit = debts_.back().lit;
    if (is_owed_[lit.index()]) fetch(lit, saved_[lit]);
  }
}

}  // namespace graft::ipasir

#include "numbering.hpp"

#include <algorithm>

namespace graft::cli {

void Numbering::admit(const DimacsQuery& query, std::uint32_t num_vars) {
  constexpr std::uint64_t spare_variables = 100'000;
  literals_seen_ += query.literals.size() + query.assumptions.size();
  if (is_identity() && num_vars <= literals_seen_ + spare_variables) {
    unchanged_ = std::max(unchanged_, num_vars);
    return;
  }
  std::vector<Var> newcomers;
  for (const auto* literals : {&query.literals, &query.assumptions}) {
    for (const Lit literal : *literals) {
      if (!to_solver(literal)) newcomers.push_back(literal.var());
    }
  }
  // The order of the variables is a hint to the search, and is kept.
  std::sort(newcomers.begin(), newcomers.end());
  for (const Var var : newcomers) {
    if (is_identity() && var.index() <= unchanged_) {
      unchanged_ = var.index() + 1;
    } else if (solver_vars_.emplace(var, Var(size())).second) {
      renamed_.push_back(var);
    }
  }
}

std::optional<Lit> Numbering::to_solver(Lit in_file) const {
  if (in_file.var().index() < unchanged_) return in_file;
  const auto found = solver_vars_.find(in_file.var());
  if (found == solver_vars_.end()) return std::nullopt;
  return Lit(found->second, in_file.positive());
}

Lit Numbering::to_file(Lit in_solver) const {
  const std::uint32_t index = in_solver.var().index();
  return index < unchanged_ ? in_solver : Lit(renamed_[index - unchanged_], in_solver.positive());
}

}  // namespace graft::cli

#include "base/assignment.hpp"

#include <algorithm>

namespace graft::core {

std::vector<Lit> Assignment::in_order() const {
  std::vector<Lit> literals;
  for (std::uint32_t i = 0; i < num_vars(); ++i) {
    if (is_assigned(Var(i))) literals.push_back(true_literal(Var(i)));
  }
  std::sort(literals.begin(), literals.end(), [&](Lit a, Lit b) { return stamp(a) < stamp(b); });
  return literals;
}

}  // namespace graft::core

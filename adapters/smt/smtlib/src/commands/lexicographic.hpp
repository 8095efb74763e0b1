#pragma once

#include <span>
#include <vector>

#include "commands/budget.hpp"
#include "commands/goal.hpp"

namespace graft::smt::smtlib {

/// Optimises each goal among the best models of those before it, and leaves a model that suits them all.
///
/// A goal whose optimum is only approached, or unbounded, has no best model. The later ones then get the values
/// that they tend to as it nears its limit.
[[nodiscard]] Outcome optimize_in_order(Context& context, std::span<Goal* const> goals,
                                        std::vector<Term> assumptions, const Budget& budget);

}  // namespace graft::smt::smtlib

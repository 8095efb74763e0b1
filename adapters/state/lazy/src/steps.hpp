#pragma once

#include <algorithm>
#include <graft/context.hpp>
#include <set>
#include <vector>

namespace graft::lazy {

/// What checks have concluded from literals that the engine still holds.
///
/// The solver keeps an implication while its premises are true. But a premise can go and come back between two
/// checks, and the engine then hears nothing, and has no cause to speak again.
class Steps {
 public:
  /// `conclusion` is empty for a conflict.
  void add(std::optional<Lit> conclusion, LitSpan premises) {
    steps_.insert({conclusion, {premises.begin(), premises.end()}});
  }

  /// Drops those with a premise that is not `is_held`, if they have piled up or `always`.
  template <class IsHeld>
  void prune(bool always, IsHeld is_held) {
    if (!always && steps_.size() < prune_at_) return;
    std::erase_if(steps_, [&](const Step& step) { return !std::ranges::all_of(step.premises, is_held); });
    prune_at_ = 2 * steps_.size() + 16;
  }

  /// Raises those that the assignment breaks, and returns whether there were any.
  bool raise_broken(PropagationContext& context) const {
    bool any = false;
    for (const auto& [conclusion, premises] : steps_) {
      if (conclusion && context.is_true(*conclusion)) continue;
      if (!std::ranges::all_of(premises, [&](Lit premise) { return context.is_true(premise); })) continue;
      conclusion ? context.imply(*conclusion, premises) : context.conflict(premises);
      any = true;
    }
    return any;
  }

 private:
  struct Step {
    std::optional<Lit> conclusion;
    std::vector<Lit> premises;

    friend auto operator<=>(const Step&, const Step&) = default;
  };

  std::set<Step> steps_;
  std::size_t prune_at_ = 0;
};

}  // namespace graft::lazy

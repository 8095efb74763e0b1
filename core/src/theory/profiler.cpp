#include "theory/profiler.hpp"

#include <utility>

namespace graft::core {

void Profiler::note_undone(LitSpan literals) {
  totals_.retractions += literals.size();
  if (!profiling_.weights) return;
  for (const Lit lit : literals) totals_.weighted_retractions += weights_.covers(lit) ? weights_[lit].last : 1;
}

void Profiler::note_weight_changed(Lit lit) {
  if (weights_.covers(lit) && std::exchange(weights_[lit].is_current, false) && profiling_.weights)
    outdated_.push_back(lit);
}

void Profiler::weigh(const std::function<std::optional<double>(Lit)>& ask) {
  const auto weight_of = [&](Lit lit) {
    weights_.grow(lit.var().index() + std::size_t{1});
    if (!weights_[lit].is_current) {
      if (const std::optional<double> answer = ask(lit)) weights_[lit] = {*answer, true};
    }
    return weights_[lit].last;
  };
  for (const Lit lit : std::exchange(outdated_, {})) weight_of(lit);
  for (; !unweighed_.empty(); unweighed_.pop_back()) totals_.weighted_assignments += weight_of(unweighed_.back());
}

}  // namespace graft::core

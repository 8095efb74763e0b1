#include "base/theory_reasons.hpp"

#include <graft/errors.hpp>
#include <utility>

namespace graft::core {

Reason TheoryReasons::append(LitSpan clause, std::uint32_t explainer) {
  if (cells_.size() + header_cells + clause.size() > Reason::max_offset) {
    throw Error("the premises of the theories' implications exceed the limit of 4 GiB");
  }
  const Reason reason = Reason::theory(static_cast<std::uint32_t>(cells_.size()));
  cells_.push_back(Lit::from_index(static_cast<std::uint32_t>(clause.size())));
  cells_.push_back(Lit::from_index(explainer));
  cells_.insert(cells_.end(), clause.begin(), clause.end());
  return reason;
}

template <class Visit>
void TheoryReasons::for_each_in_use(const Assignment& assignment, Visit visit) const {
  for (std::uint32_t offset = 0; offset < cells_.size(); offset += header_cells + cells_[offset].index()) {
    const Reason reason = Reason::theory(offset);
    const Lit implied = clause(reason).front();
    if (assignment.rests_on(implied, reason)) visit(implied, reason);
  }
}

std::vector<Lit> TheoryReasons::deferred_by(PropagatorId propagator, const Assignment& assignment) const {
  std::vector<Lit> literals;
  for_each_in_use(assignment, [&](Lit lit, Reason reason) {
    if (explainer(reason) == propagator) literals.push_back(lit);
  });
  return literals;
}

void TheoryReasons::compact(Assignment& assignment) {
  TheoryReasons kept;
  kept.cells_.reserve(cells_.size());
  // Entries only move down, so a new offset is never mistaken for that of a later, dead entry.
  for_each_in_use(assignment, [&](Lit lit, Reason reason) {
    assignment.move_reason(lit, kept.append(clause(reason), static_cast<std::uint32_t>(explainer(reason))));
  });
  cells_ = std::move(kept.cells_);
  collect_at_ = 4 * cells_.size() + 256;
}

}  // namespace graft::core

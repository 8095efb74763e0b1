#pragma once

#include <vector>

#include "base/assignment.hpp"

namespace graft::core {

/// The reasons of literals that propagators implied. They are not watched, and last only as long as the literal.
///
/// An entry is its size, the propagator that can explain it if it is deferred (or else `explained`), and the clause
/// with the implied literal first.
class TheoryReasons {
 public:
  Reason add(LitSpan clause) { return append(clause, explained); }
  Reason add_deferred(Lit lit, PropagatorId explainer) {
    return append({lit}, static_cast<std::uint32_t>(explainer));
  }

  [[nodiscard]] LitSpan clause(Reason reason) const {
    return {cells_.data() + reason.offset() + header_cells, cells_[reason.offset()].index()};
  }
  [[nodiscard]] bool is_deferred(Reason reason) const {
    return reason.kind() == Reason::Kind::theory && cells_[reason.offset() + 1].index() != explained;
  }
  [[nodiscard]] PropagatorId explainer(Reason reason) const {
    return PropagatorId{cells_[reason.offset() + 1].index()};
  }

  /// The true literals that `propagator` has implied and not yet explained.
  [[nodiscard]] std::vector<Lit> deferred_by(PropagatorId propagator, const Assignment& assignment) const;

  /// Drops the entries that are no longer the reason of a literal, once that is worth a pass over all of them.
  void collect_garbage(Assignment& assignment) {
    if (cells_.size() > collect_at_) compact(assignment);
  }

 private:
  static constexpr std::uint32_t header_cells = 2;
  static constexpr std::uint32_t explained = ~0U;

  Reason append(LitSpan clause, std::uint32_t explainer);
  void compact(Assignment& assignment);
  template <class Visit>
  void for_each_in_use(const Assignment& assignment, Visit visit) const;

  std::vector<Lit> cells_;
  std::size_t collect_at_ = 0;
};

}  // namespace graft::core

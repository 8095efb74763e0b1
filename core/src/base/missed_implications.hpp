#pragma once

#include "base/reason.hpp"
#include "base/tables.hpp"

namespace graft::core {

/// For some true literals, a second clause that implies them: at a lower level in the stack modes, or from other
/// chunks for a decision under lazy merging. The table stays empty in runs that never need it.
class MissedImplications {
 public:
  [[nodiscard]] Reason of(Lit lit) const { return reasons_.covers(lit.var()) ? reasons_[lit.var()] : Reason(); }

  void remember(Lit lit, Reason reason) {
    reasons_.grow(lit.var().index() + std::size_t{1});
    reasons_[lit.var()] = reason;
  }

  void forget(Lit lit) {
    if (reasons_.covers(lit.var())) reasons_[lit.var()] = Reason();
  }

 private:
  VarTable<Reason> reasons_;
};

}  // namespace graft::core

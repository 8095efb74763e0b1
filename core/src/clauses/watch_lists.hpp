#pragma once

#include <algorithm>

#include "base/reason.hpp"
#include "base/slim_vector.hpp"
#include "base/tables.hpp"

namespace graft::core {

/// While the blocker is true, the clause need not be looked at.
struct Watch {
  Lit blocker;
  ClauseRef ref;
};

/// The clauses in which one literal is watched. A binary clause is just its other literal, its own blocker.
///
/// Once the literal is false and propagated, every blocker here is true.
struct WatchList {
  SlimVector<Lit> binaries;
  SlimVector<Watch> clauses;
};

class WatchLists : public LitTable<WatchList> {
 public:
  void watch_binary(Lit first, Lit second) {
    (*this)[first].binaries.push_back(second);
    (*this)[second].binaries.push_back(first);
  }

  void watch(ClauseRef ref, Lit first, Lit second) {
    (*this)[first].clauses.push_back({second, ref});
    (*this)[second].clauses.push_back({first, ref});
  }

  void unwatch(ClauseRef ref, Lit first, Lit second) {
    for (const Lit lit : {first, second})
      (*this)[lit].clauses.erase_if([&](Watch entry) { return entry.ref == ref; });
  }
};

}  // namespace graft::core

#pragma once

#include <cstdint>
#include <vector>

#include "search/clause.hpp"
#include "search/strategy.hpp"

namespace graft::prover {

/// The clauses that wait to be given. Each is in several queues, which take turns. The queue by age makes the
/// choice fair. A clause leaves all of them by leaving `Place::passive`.
class PassiveSet {
 public:
  explicit PassiveSet(const QueueShares& shares);

  void insert(Clause& clause);
  /// The next clause, which the caller must move elsewhere; null if there is none.
  Clause* pop();

 private:
  struct Entry {
    std::uint64_t priority;  // The lowest comes first.
    ClauseRef ref;

    [[nodiscard]] bool waiting() const { return ref.current() && ref.clause->place == Place::passive; }
    friend bool operator<(const Entry& left, const Entry& right) { return left.priority > right.priority; }
  };
  struct Queue {
    std::uint32_t (*evaluate)(const Clause&);
    std::vector<Entry> heap;
  };

  std::vector<Queue> queues_;
  std::vector<std::size_t> turns_;
  std::size_t turn_ = 0;
};

}  // namespace graft::prover

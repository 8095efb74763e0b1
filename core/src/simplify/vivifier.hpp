#pragma once

#include <functional>
#include <vector>

#include "repair/analysis.hpp"
#include "trail/clause_inserter.hpp"

namespace graft::core {

/// Shortens the best learned clauses of a long solve. It makes a clause's literals false one by one. Once that
/// propagates to a conflict or to another of them, the literals that were needed for it are a clause too.
///
/// Its decisions are probes: all are undone again before a theory is told anything.
class Vivifier {
 public:
  Vivifier(State& state, ClauseDatabase& database, ClauseInserter& inserter, Trail& trail, Analysis& analysis)
      : state_(state), database_(database), inserter_(inserter), trail_(trail), analysis_(analysis) {}

  [[nodiscard]] bool due() const;
  /// Undoes all decisions, and works until its share of the propagations is spent or `should_stop`. No conflict may
  /// be waiting, and one that it leaves has no chunk.
  void undo_all_and_vivify(const std::function<bool()>& should_stop);

 private:
  struct Candidate {
    ClauseRef ref;
    std::vector<Lit> literals;
  };

  [[nodiscard]] std::vector<Candidate> schedule();
  void vivify(const Candidate& candidate);
  [[nodiscard]] std::vector<Lit> needed_literals(LitSpan literals);
  [[nodiscard]] std::vector<Lit> literals_behind(LitSpan falsified);
  void replace(ClauseRef ref, LitSpan shorter);
  [[nodiscard]] bool propagate_or_undo_all();

  State& state_;
  ClauseDatabase& database_;
  ClauseInserter& inserter_;
  Trail& trail_;
  Analysis& analysis_;
  std::uint64_t runs_ = 0;
  /// The counters at the end of the last run.
  std::uint64_t conflicts_ = 0;
  std::uint64_t propagations_ = 0;
};

}  // namespace graft::core

#pragma once

#include <optional>
#include <vector>

#include "player.hpp"

namespace graft::replaying {

/// Gives and checks the verdicts of a trace whose search cannot be repeated. A new solver gets the recorded calls,
/// and what the callbacks answered as clauses: lemmas, conflicts, implications and reasons. Each solve runs once
/// the clauses up to its end are in.
///
/// Those clauses are all that the recorded search knew of the theories, so they refute what it refuted. And they
/// are valid, so a model that the theories accepted satisfies them.
class Recheck {
 public:
  /// `trace` is at its first call. `first` is the attempt to repeat the search.
  Recheck(TraceReader& trace, const Options& options, const std::function<bool()>& should_stop, Attempt first);

  Replay run();

 private:
  struct Query {
    bool only_propagate;
    std::vector<Lit> assumptions;
  };

  void run_solve();
  void take_line();
  bool take_answer();
  void add_reason(std::optional<Lit> consequence, std::vector<Lit> premises);
  void add_lemma(const std::vector<Lit>& clause);
  [[nodiscard]] Replay::Check judge(const Query& query, Result recorded, Result found) const;

  TraceReader& trace_;
  Limits limits_;
  Player player_;  // It makes the calls, and answers no callback.
  Attempt first_;
  Replay replay_;
  bool in_sync_ = false;                   // Whether the last callback is `notify_sync`.
  std::vector<std::vector<Lit>> of_sync_;  // Clauses that a monitor added there, perhaps after the model was found.
  bool lacks_reasons_ = false;             // Whether a reason could not be used, so that too few clauses may be in.
  bool may_overstate_ = false;             // Whether a clause is in that the recorded solver need not have kept.
};

}  // namespace graft::replaying

#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "theory/subscription.hpp"

namespace graft::core {

/// All attached propagators, in the order of attachment, and the rounds in which they are asked.
///
/// A round ends as soon as a callback has given the search something to do; the next one starts from the first
/// propagator again.
class Theories {
 public:
  /// `import_inbox` lets the inbox take effect, and returns whether that gave the search something to do.
  Theories(SolverAccess solver, LiteralWeights& weights, std::function<void(Var)> on_observe,
           std::function<bool()> import_inbox)
      : solver_(solver), events_{weights, std::move(on_observe)}, import_inbox_(std::move(import_inbox)) {}

  void attach(Propagator& propagator);
  void detach(Propagator& propagator);

  [[nodiscard]] PropagatorStatistics statistics(const Propagator& propagator) const {
    return subscription_of(propagator).statistics();
  }
  [[nodiscard]] std::vector<PropagatorStatistics> statistics() const;
  void set_profiling(Profiling profiling) { events_.profiling = profiling; }

  void grow(std::size_t variables);
  void journal_cleared();
  /// During a solve, and after one that found a model.
  void allow_model_queries(bool allowed);
  /// Forgets the propagators that have left, and undoes the literals that only they could have explained.
  void undo_and_remove_detached();

  /// Lets the effects of the last callback take place. Returns whether the search has something new to do.
  [[nodiscard]] bool has_news();
  // Each of these four returns whether the search has something new to do. All but the first need a round of
  // `propagate` that had nothing.
  [[nodiscard]] bool propagate();
  [[nodiscard]] bool add_clauses();
  [[nodiscard]] bool check_model();
  /// Sets `decision` if a theory wants an unassigned literal decided.
  [[nodiscard]] bool decide(std::optional<Lit>& decision);

  [[nodiscard]] Lit choose_sign(Lit proposed);
  void notify_sync(SyncPoint point);

  [[nodiscard]] std::optional<double> weight(Lit lit);
  /// Replaces the deferred reason of a true literal.
  void explain(Lit lit);
  /// For an implication that has not taken effect. Empty if the propagator has left.
  [[nodiscard]] LitSpan explain_at_once(PropagatorId id, Lit lit);

 private:
  /// Calls `visit` until it returns true. A callback may attach propagators meanwhile.
  template <class Visit>
  bool any_subscription(Visit visit);
  /// Like `has_news`, after a hook in which the theory works through what it has heard.
  [[nodiscard]] bool has_news_from(Subscription& subscription);
  void explain_before_undo(LitSpan going);
  /// Throws `ContractError` if there is none.
  [[nodiscard]] Subscription& subscription_of(const Propagator& propagator) const;
  [[nodiscard]] Subscription* find(PropagatorId id) const;

  SolverAccess solver_;
  SubscriptionEvents events_;
  std::function<bool()> import_inbox_;
  std::vector<std::unique_ptr<Subscription>> subscriptions_;
  std::uint32_t attachments_ = 0;
};

}  // namespace graft::core

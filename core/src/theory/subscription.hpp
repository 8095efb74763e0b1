#pragma once

#include <functional>
#include <graft/detail/attachment.hpp>
#include <optional>

#include "base/literal_weights.hpp"
#include "theory/contexts.hpp"
#include "theory/profiler.hpp"

namespace graft::core {

class Subscription;

/// What subscriptions tell the rest of the solver.
struct SubscriptionEvents {
  LiteralWeights& weights;
  std::function<void(Var)> on_observe;
  /// A propagator came or went, or has a value to hear of that the current round may already have passed over.
  bool round_is_stale = false;
  /// The one whose hook is running.
  const Subscription* running = nullptr;
  Profiling profiling{};
};

/// One attached propagator: makes every call to it, and checks its answers. It outlives the attachment until the
/// search has dealt with the departure, and does nothing in the meantime.
class Subscription final : public detail::Attachment {
 public:
  Subscription(Propagator& propagator, PropagatorId id, SolverAccess solver, SubscriptionEvents& events);
  ~Subscription();

  [[nodiscard]] PropagatorId id() const { return caller_.id; }
  [[nodiscard]] bool is_of(const Propagator& propagator) const { return propagator_ == &propagator; }
  [[nodiscard]] bool is_attached() const { return propagator_ != nullptr; }
  [[nodiscard]] bool is_theory() const { return is_attached() && role_ == Role::theory; }
  [[nodiscard]] bool is_monitor() const { return is_attached() && role_ == Role::monitor; }
  [[nodiscard]] bool observes(Lit lit) const { return caller_.mirror.observes(lit); }
  [[nodiscard]] bool observes_either_sign(Lit lit) const { return observes(lit) || observes(~lit); }
  [[nodiscard]] const Caller& caller() const { return caller_; }
  [[nodiscard]] const PropagatorStatistics& statistics() const { return profiler_.totals(); }

  void grow(std::size_t variables);
  void journal_cleared();

  void allow_model_queries(bool allowed) {
    if (is_attached()) set_may_have_model(*propagator_, allowed);
  }

  /// Before a theory is notified: makes up for what undos have taken from it. Returns whether that has given the
  /// search something to do.
  [[nodiscard]] bool restore();
  /// The effects of its last hook have taken place. If they left a conflict, it may have dropped what it had not
  /// processed.
  void note_effects() {
    caller_.implications.mark();
    if (!caller_.solver.state.conflicts.empty()) caller_.mirror.replay_fresh();
  }
  /// The theory has had its say on all that it has heard.
  void note_rest();
  /// Whether it may owe premises that an undo has to ask for.
  [[nodiscard]] bool has_deferred() const { return caller_.uses_chunks && !caller_.promises.implies_again; }
  /// Those of the literals about to be undone whose deferred premises may stay.
  [[nodiscard]] std::vector<Lit> to_explain_before_undo(LitSpan going);

  /// Brings the propagator's mirror up to date.
  void notify();
  void notify_sync(SyncPoint point);
  void propagate();
  void add_clause();
  [[nodiscard]] bool check_model();
  [[nodiscard]] std::optional<Lit> decide();
  [[nodiscard]] std::vector<Lit> take_undo_requests() { return deciding_.take_undo_requests(); }
  [[nodiscard]] Lit choose_sign(Lit proposed);
  [[nodiscard]] double weight(Lit lit);
  /// The reason as a clause with `lit` first.
  [[nodiscard]] LitSpan explain(Lit lit, ExplainingContext::Stage stage);

  void observe(Var var) override;
  void observe_literal(Lit literal) override;
  void unobserve(Var var) override;
  void weight_changed(Lit literal) override;
  void request_propagation() override;
  void promise(Promises promises) override;
  [[nodiscard]] const Propagator* early_reader() const override;
  void abandon() noexcept override;
  [[nodiscard]] const View& view() const override { return searching_; }

  /// Drops the weights that a departed propagator gave.
  void withdraw_weights();

 private:
  class Running;

  template <class Answer, class Callback>
  Answer ask(Hook hook, const Answer& usual, Callback callback);
  template <class Callback>
  void tell(Hook hook, Callback callback);
  void restore_deferrals();
  [[nodiscard]] bool undo_replayed_chunks();
  void note_subscription(Var var);
  void profile_weights();
  [[nodiscard]] double require_finite(Lit lit, double weight) const;
  void invalidate_weights(Var var);
  [[nodiscard]] Recorder& recorder() const { return caller_.solver.state.recorder; }

  Propagator* propagator_;
  Role role_;
  Caller caller_;
  SubscriptionEvents& events_;
  Mirror& mirror_ = caller_.mirror;
  Profiler profiler_{caller_.name, events_.profiling};
  ChunkSet undone_chunks_;
  SearchContext searching_{caller_};
  DecidingContext deciding_{caller_};
  ExplainingContext explaining_{caller_};
};

}  // namespace graft::core

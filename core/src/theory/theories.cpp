#include "theory/theories.hpp"

namespace graft::core {

template <class Visit>
bool Theories::any_subscription(Visit visit) {
  for (std::size_t i = 0; i < subscriptions_.size(); ++i) {  // NOLINT(modernize-loop-convert): it may grow.
    if (visit(*subscriptions_[i])) return true;
  }
  return false;
}

void Theories::attach(Propagator& propagator) {
  subscriptions_.push_back(
      std::make_unique<Subscription>(propagator, PropagatorId{attachments_}, solver_, events_));
  ++attachments_;
}

void Theories::detach(Propagator& propagator) { subscription_of(propagator).abandon(); }

std::vector<PropagatorStatistics> Theories::statistics() const {
  std::vector<PropagatorStatistics> all;
  for (const auto& subscription : subscriptions_) {
    if (subscription->is_attached()) all.push_back(subscription->statistics());
  }
  return all;
}

Subscription& Theories::subscription_of(const Propagator& propagator) const {
  for (const auto& subscription : subscriptions_) {
    if (subscription->is_of(propagator)) return *subscription;
  }
  throw ContractError(propagator.name(), std::nullopt, "it is not attached to this solver");
}

Subscription* Theories::find(PropagatorId id) const {
  for (const auto& subscription : subscriptions_) {
    if (subscription->id() == id) return subscription.get();
  }
  return nullptr;
}

void Theories::grow(std::size_t variables) {
  for (const auto& subscription : subscriptions_) subscription->grow(variables);
}

void Theories::journal_cleared() {
  for (const auto& subscription : subscriptions_) subscription->journal_cleared();
}

void Theories::allow_model_queries(bool allowed) {
  for (const auto& subscription : subscriptions_) subscription->allow_model_queries(allowed);
}

void Theories::undo_and_remove_detached() {
  State& state = solver_.state;
  // An undo asks for weights, and in that callback another propagator may leave.
  while (true) {
    const auto departed = std::find_if(subscriptions_.begin(), subscriptions_.end(),
                                       [](const auto& subscription) { return !subscription->is_attached(); });
    if (departed == subscriptions_.end()) return;
    Subscription* const subscription = departed->get();
    subscription->withdraw_weights();
    for (const Lit lit : state.theory_reasons.deferred_by(subscription->id(), state.assignment)) {
      if (state.assignment.is_true(lit)) solver_.trail.undo_latest_chunk(lit);
    }
    std::erase_if(subscriptions_, [&](const auto& other) { return other.get() == subscription; });
  }
}

bool Theories::has_news() {
  const bool has_effects = !solver_.inbox.empty() || solver_.inbox.num_vars() > solver_.state.assignment.num_vars();
  if ((has_effects && import_inbox_()) || events_.round_is_stale) return true;
  if (!solver_.budget.stop_requested()) return false;
  solver_.state.recorder.note_stop();
  return true;
}

bool Theories::has_news_from(Subscription& subscription) {
  State& state = solver_.state;
  if (subscription.has_deferred() && !state.before_undo)
    state.before_undo = [this](LitSpan going) { explain_before_undo(going); };
  const bool news = has_news();
  subscription.note_effects();
  return news;
}

void Theories::explain_before_undo(LitSpan going) {
  any_subscription([&](Subscription& subscription) {
    if (!subscription.has_deferred()) return false;
    for (const Lit lit : subscription.to_explain_before_undo(going)) {
      if (subscription.is_attached()) explain(lit);
    }
    return false;
  });
}

bool Theories::propagate() {
  events_.round_is_stale = false;
  // Monitors come first. Behind a theory they would miss every round that it cuts short, and count too little.
  const auto tell_monitor = [&](Subscription& subscription) {
    if (!subscription.is_monitor()) return false;
    subscription.notify();
    return has_news();
  };
  const auto ask_theory = [&](Subscription& subscription) {
    if (!subscription.is_theory()) return false;
    if (subscription.restore()) return true;
    subscription.notify();
    subscription.propagate();
    return has_news_from(subscription);
  };
  return any_subscription(tell_monitor) || any_subscription(ask_theory);
}

bool Theories::add_clauses() {
  return any_subscription([&](Subscription& subscription) {
    if (!subscription.is_theory()) return has_news();
    subscription.add_clause();
    if (has_news_from(subscription)) return true;
    subscription.note_rest();
    return events_.round_is_stale;
  });
}

bool Theories::check_model() {
  return any_subscription([&](Subscription& subscription) {
    const bool accepted = !subscription.is_theory() || subscription.check_model();
    if (has_news_from(subscription)) return true;
    if (accepted) return false;
    subscription.caller().refuse(std::nullopt,
                                 "check_model rejected the model, but gave no conflict, falsified clause "
                                 "or new variable to go on with");
  });
}

bool Theories::decide(std::optional<Lit>& decision) {
  const Assignment& assignment = solver_.state.assignment;
  bool news = false;
  any_subscription([&](Subscription& subscription) {
    if (!subscription.is_theory()) return false;
    decision = subscription.decide();
    const Stamp stamp = assignment.next_stamp();
    const std::size_t fixed = assignment.fixed().size();
    news = has_news();
    const std::vector<Lit> undos = subscription.take_undo_requests();
    for (const Lit lit : undos) {
      if (assignment.is_decision(lit)) solver_.trail.undo_latest_chunk(lit);
    }
    if (decision && assignment.is_assigned(*decision)) {
      ++solver_.state.stats.ignored_decisions;
      decision.reset();
    }
    // A new variable or subscription does not stand in the way of the decision that it was made for.
    const bool moved = !undos.empty() || stamp != assignment.next_stamp() || fixed != assignment.fixed().size() ||
                       !solver_.state.conflicts.empty();
    news = moved || (news && !decision);
    return news || decision;
  });
  return news;
}

Lit Theories::choose_sign(Lit proposed) {
  any_subscription([&](Subscription& subscription) {
    if (subscription.is_theory() && subscription.observes_either_sign(proposed))
      proposed = subscription.choose_sign(proposed);
    return events_.round_is_stale;
  });
  return proposed;
}

void Theories::notify_sync(SyncPoint point) {
  any_subscription([&](Subscription& subscription) {
    if (!subscription.is_monitor()) return false;
    subscription.notify();
    subscription.notify_sync(point);
    return false;
  });
}

std::optional<double> Theories::weight(Lit lit) {
  std::optional<double> sum;
  any_subscription([&](Subscription& subscription) {
    if (subscription.is_theory() && subscription.observes(lit)) sum = sum.value_or(0) + subscription.weight(lit);
    return false;
  });
  return sum;
}

void Theories::explain(Lit lit) {
  State& state = solver_.state;
  const LitSpan clause = find(state.theory_reasons.explainer(state.assignment.reason(lit)))
                             ->explain(lit, ExplainingContext::Stage::assigned);
  state.proof.lemma(clause);
  state.assignment.move_reason(lit, state.theory_reasons.add(clause));
}

LitSpan Theories::explain_at_once(PropagatorId id, Lit lit) {
  Subscription* const subscription = find(id);
  return subscription != nullptr && subscription->is_attached()
             ? subscription->explain(lit, ExplainingContext::Stage::arriving)
             : LitSpan();
}

}  // namespace graft::core

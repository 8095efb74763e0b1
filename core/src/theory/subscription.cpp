#include "theory/subscription.hpp"

#include <cmath>

namespace graft::core {

Subscription::Subscription(Propagator& propagator, PropagatorId id, SolverAccess solver, SubscriptionEvents& events)
    : propagator_(&propagator),
      role_(role_of(propagator)),
      caller_{solver, id, propagator.name(), Mirror(solver.state.assignment, notifications_of(propagator))},
      events_(events) {
  if (propagator.attached()) caller_.refuse(std::nullopt, "it is already attached to a solver");
  if (is_used_up(propagator)) caller_.refuse(std::nullopt, "its state is that of an earlier attachment");
  for (const Lit lit : observed_while_detached(propagator)) caller_.require_known(lit);
  recorder().line("attach", id, notifications_of(propagator) == Notifications::exact ? "exact" : "net",
                  role_ == Role::theory ? "theory" : "monitor", caller_.name);
  mirror_.grow(solver.state.assignment.num_vars());
  caller_.may_defer = may_defer(propagator);
  Subscription::promise(role_ == Role::theory ? promises_of(propagator) : Promises{true, true});
  const std::vector<Lit> observed = std::exchange(observed_while_detached(propagator), {});
  for (auto lit = observed.begin(); lit != observed.end(); ++lit) {
    if (lit + 1 != observed.end() && lit[1] == ~*lit) {
      Subscription::observe((++lit)->var());
    } else {
      Subscription::observe_literal(*lit);
    }
  }
  tie(propagator, this);
  allow_model_queries(solver.budget.is_solving());
  events_.round_is_stale = true;
}

Subscription::~Subscription() {
  if (is_attached()) tie(*propagator_, nullptr);
}

void Subscription::abandon() noexcept {
  try {
    recorder().line("detach", id());
  } catch (...) {  // The trace's stream has failed, which its next flush reports.
  }
  tie(*std::exchange(propagator_, nullptr), nullptr);
  events_.round_is_stale = true;
}

void Subscription::grow(std::size_t variables) {
  mirror_.grow(variables);
  searching_.refresh();
  deciding_.refresh();
  explaining_.refresh();
}

void Subscription::journal_cleared() {
  mirror_.journal_cleared();
  caller_.implications.journal_cleared();
  caller_.deferrals.journal_cleared();
}

void Subscription::observe(Var var) {
  caller_.require_known(var);
  const bool is_new = mirror_.observe(var);
  if (!mirror_.observe(~var) && !is_new) return;
  recorder().line("observe", id(), Lit(var));
  note_subscription(var);
}

void Subscription::observe_literal(Lit literal) {
  caller_.require_known(literal);
  if (!mirror_.observe(literal)) return;
  recorder().line("observe-literal", id(), literal);
  note_subscription(literal.var());
}

void Subscription::note_subscription(Var var) {
  invalidate_weights(var);
  events_.on_observe(var);
  events_.round_is_stale = events_.round_is_stale || mirror_.has_late_subscriptions();
}

void Subscription::unobserve(Var var) {
  caller_.require_known(var);
  if (!observes_either_sign(var)) return;
  recorder().line("unobserve", id(), Lit(var));
  mirror_.unobserve(var);
  caller_.checks.note({var, ~var});
  invalidate_weights(var);
}

void Subscription::weight_changed(Lit literal) {
  caller_.require_known(literal);
  if (role_ != Role::theory || !observes(literal)) return;
  recorder().line("reweigh", id(), literal);
  events_.weights.invalidate(literal);
  profiler_.note_weight_changed(literal);
}

void Subscription::request_propagation() {
  if (!caller_.solver.budget.is_solving() || events_.round_is_stale) return;
  recorder().line("request", id());
  events_.round_is_stale = true;
}

void Subscription::promise(Promises promises) {
  if (role_ == Role::theory && (promises.implies_again || promises.keeps_batch))
    recorder().line("promise", id(), promises.implies_again, promises.keeps_batch);
  caller_.promises = {caller_.promises.implies_again || promises.implies_again,
                      caller_.promises.keeps_batch || promises.keeps_batch};
}

const Propagator* Subscription::early_reader() const {
  const Subscription* const reader = events_.running;
  if (reader == nullptr || reader == this) return nullptr;
  switch (reader->caller_.hook) {
    case Hook::weight:
    case Hook::explain:
      return reader->propagator_;
    case Hook::notify_backtrack:
    case Hook::notify_assignment:
    case Hook::notify_fixed:
    case Hook::propagate:
      return std::pair(reader->role_ == Role::theory, reader->id()) < std::pair(role_ == Role::theory, id())
                 ? reader->propagator_
                 : nullptr;
    default:  // The other hooks follow a round in which nobody had news.
      return nullptr;
  }
}

void Subscription::invalidate_weights(Var var) {
  if (role_ != Role::theory) return;
  for (const Lit lit : {Lit(var), ~var}) {
    events_.weights.invalidate(lit);
    profiler_.note_weight_changed(lit);
  }
}

void Subscription::withdraw_weights() {
  for (std::uint32_t i = 0; i < mirror_.num_vars(); ++i) {
    if (observes_either_sign(Var(i))) invalidate_weights(Var(i));
  }
}

/// Marks a hook as running until the end of the scope.
class Subscription::Running {
 public:
  Running(Subscription& subscription, Hook hook) : subscription_(subscription) {
    subscription.caller_.hook = hook;
    subscription.events_.running = &subscription;
  }
  ~Running() {
    subscription_.caller_.hook = Hook::none;
    subscription_.events_.running = nullptr;
  }
  Running(const Running&) = delete;
  Running& operator=(const Running&) = delete;

 private:
  Subscription& subscription_;
};

template <class Answer, class Callback>
Answer Subscription::ask(Hook hook, const Answer& usual, Callback callback) {
  if (!is_attached()) return usual;
  const Running running(*this, hook);
  const Profiler::Call call(profiler_);
  return recorder().callback(name_of(hook), id(), usual, callback);
}

template <class Callback>
void Subscription::tell(Hook hook, Callback callback) {
  ask(hook, false, [&] {
    callback();
    return false;
  });
}

bool Subscription::restore() {
  if (!caller_.promises.implies_again) restore_deferrals();
  // An undo must wait for the inbox, where `explain` may have left a clause.
  if (!caller_.solver.inbox.empty()) return true;
  if (mirror_.has_replay() && caller_.uses_chunks && undo_replayed_chunks()) return true;
  if (!caller_.promises.implies_again) caller_.implications.restore();
  return !caller_.solver.inbox.empty();
}

/// Where the premises cannot be had any more, the theory has to hear the triggers again.
/// That is possible only until it is told that they are fixed, so those it hears again now, with no decision.
void Subscription::restore_deferrals() {
  if (caller_.deferrals.has_had_unused()) mirror_.replay_newly_fixed();
  for (const StandingDeferrals::Unused& lost : caller_.deferrals.take_lost()) {
    if (!is_attached()) return;
    if (!lost.is_intact || explain(lost.lit, ExplainingContext::Stage::lost).empty())
      mirror_.replay(*lost.triggers);
  }
}

/// A theory that files state under chunks would file a replayed literal twice, unless one of its chunks really
/// goes.
bool Subscription::undo_replayed_chunks() {
  const Assignment& assignment = caller_.solver.state.assignment;
  Trail& trail = caller_.solver.trail;
  const std::size_t chunks_before = assignment.journal().undone_chunks.size();
  for (const Lit lit : mirror_.survivors_to_replay()) {
    if (!assignment.is_true(lit)) continue;
    if (assignment.level(lit) != 0) {
      trail.undo_latest_chunk(lit);
    } else if (trail.num_chunks() > 0) {
      trail.undo_all();
    }
  }
  return assignment.journal().undone_chunks.size() > chunks_before;
}

std::vector<Lit> Subscription::to_explain_before_undo(LitSpan going) {
  const State& state = caller_.solver.state;
  std::vector<Lit> deferred;
  std::ranges::copy_if(going, std::back_inserter(deferred), [&](Lit lit) {
    const Reason reason = state.assignment.reason(lit);
    return state.theory_reasons.is_deferred(reason) && state.theory_reasons.explainer(reason) == id();
  });
  // With net notifications, a trigger that goes may come back unheard.
  if (!mirror_.is_net() && !deferred.empty()) caller_.deferrals.keep_outlived(deferred, going);
  return deferred;
}

void Subscription::note_rest() {
  if (caller_.deferrals.has_had_unused()) mirror_.replay_newly_fixed();
  if (mirror_.has_replay() || mirror_.end_burst()) events_.round_is_stale = true;
}

void Subscription::notify() {
  if (mirror_.has_undone()) {
    const LitSpan undone = mirror_.take_undone(undone_chunks_);
    caller_.checks.note(undone);
    profiler_.note_undone(undone);
    tell(Hook::notify_backtrack, [&] { propagator_->notify_backtrack(undone_chunks_, undone); });
  }
  do {
    if (const LitSpan assigned = mirror_.take_assigned(); !assigned.empty()) {
      // Without a decision, any conflict is the last.
      if (!(caller_.promises.implies_again && caller_.promises.keeps_batch) &&
          caller_.solver.trail.num_chunks() > 0)
        mirror_.add_to_burst(assigned, !caller_.promises.keeps_batch);
      caller_.checks.note(assigned);
      profiler_.note_assigned(assigned);
      tell(Hook::notify_assignment, [&] { propagator_->notify_assignment(assigned); });
    }
    if (const LitSpan fixed = mirror_.take_fixed(); !fixed.empty()) {
      tell(Hook::notify_fixed, [&] { propagator_->notify_fixed(fixed); });
    }
  } while (mirror_.has_late_subscriptions());
  if (role_ == Role::monitor && profiler_.needs_weights()) profiler_.weigh([](Lit) { return 1.0; });
}

/// These calls bypass the recorder, so that profiling leaves a trace as it is.
void Subscription::profile_weights() {
  profiler_.weigh([&](Lit lit) -> std::optional<double> {
    if (!is_attached() || !observes(lit) || !caller_.solver.state.assignment.is_true(lit)) return std::nullopt;
    const Running running(*this, Hook::weight);
    return require_finite(lit, propagator_->weight(lit));
  });
}

void Subscription::notify_sync(SyncPoint point) {
  tell(Hook::notify_sync, [&] { propagator_->notify_sync(point); });
}

void Subscription::propagate() {
  tell(Hook::propagate, [&] { propagator_->propagate(searching_); });
  if (profiler_.needs_weights()) profile_weights();
}

void Subscription::add_clause() {
  tell(Hook::add_clause, [&] { propagator_->add_clause(searching_); });
}

bool Subscription::check_model() {
  const auto end_check = [&](bool accepted) {
    caller_.checks.end_check(!accepted && !caller_.promises.keeps_batch);
  };
  try {
    const bool accepted = ask(Hook::check_model, true, [&] { return propagator_->check_model(searching_); });
    end_check(accepted && caller_.solver.inbox.empty());
    return accepted;
  } catch (...) {
    end_check(false);
    throw;
  }
}

std::optional<Lit> Subscription::decide() {
  const auto lit = ask(Hook::decide, std::optional<Lit>(), [&] { return propagator_->decide(deciding_); });
  if (lit && !caller_.solver.inbox.knows(*lit))
    caller_.refuse(*lit, "decide must return a literal whose variable exists");
  return lit;
}

Lit Subscription::choose_sign(Lit proposed) {
  const Lit lit = ask(Hook::choose_sign, proposed, [&] { return propagator_->choose_sign(proposed); });
  if (lit.var() != proposed.var())
    caller_.refuse(lit, "choose_sign must return " + to_string(proposed) + " or its negation");
  return lit;
}

double Subscription::weight(Lit lit) {
  return require_finite(lit, ask(Hook::weight, 1.0, [&] { return propagator_->weight(lit); }));
}

double Subscription::require_finite(Lit lit, double weight) const {
  if (!std::isfinite(weight)) caller_.refuse(lit, "a weight must be a finite number");
  return weight;
}

LitSpan Subscription::explain(Lit lit, ExplainingContext::Stage stage) {
  if (!is_attached())
    caller_.refuse(lit,
                   "a propagator must not be detached in the middle of an analysis that needs its explanations");
  explaining_.ask_about(lit, stage);
  tell(Hook::explain, [&] { propagator_->explain(lit, explaining_); });
  const LitSpan clause = explaining_.answer();
  if (!caller_.promises.implies_again && !clause.empty()) {
    std::vector<Lit> premises(clause.begin() + 1, clause.end());
    for (Lit& premise : premises) premise = ~premise;
    caller_.implications.add_due(lit, premises);
  }
  return clause;
}

}  // namespace graft::core

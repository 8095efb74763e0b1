#include "mock_theory.hpp"

#include <utility>

namespace graft::fuzz {
namespace {

Clause without_repeats(Clause clause) {
  std::sort(clause.begin(), clause.end());
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  return clause;
}

Clause negations(const Clause& clause, std::optional<Lit> except = {}) {
  Clause negated;
  for (const Lit lit : clause) {
    if (lit != except) negated.push_back(~lit);
  }
  return negated;
}

bool is_violated(ClauseStatus status) { return status == ClauseStatus::falsified || status == ClauseStatus::empty; }

}  // namespace

ClauseStatus expected_status(Clause clause, const View& assignment) {
  clause = without_repeats(std::move(clause));
  if (clause.empty()) return ClauseStatus::empty;
  std::size_t unassigned = 0;
  bool satisfied = false;
  for (const Lit lit : clause) {
    if (contains(clause, ~lit)) return ClauseStatus::tautology;
    satisfied = satisfied || assignment.is_true(lit);
    unassigned += assignment.is_assigned(lit) ? 0U : 1U;
  }
  if (satisfied) return ClauseStatus::satisfied;
  if (unassigned == 0) return ClauseStatus::falsified;
  return unassigned == 1 ? ClauseStatus::unit : ClauseStatus::open;
}

MockTheory::MockTheory(Session& session, std::string name)
    : Mirror(session, std::move(name), session.random.percent(70) ? Notifications::exact : Notifications::net,
             Role::theory),
      forgetfulness_(session.random.pick({0U, 50U, 100U})),
      decisiveness_(session.random.pick({0U, 0U, 30U, 100U})) {
  if (session.random.percent(50)) only_style_ = random_style();
  const Promises promises = {session.random.percent(50), session.random.percent(50)};
  promise(promises);
  expects_replays_ = !promises.implies_again || !promises.keeps_batch;
}

MockTheory::Style MockTheory::random_style() {
  return session_.random.pick(
      {Style::implication, Style::deferred, Style::deferred, Style::conflict, Style::lemma, Style::final_check});
}

void MockTheory::hide(const Clause& clause) {
  session_.note(name(), "hides", clause);
  hidden_.push_back({without_repeats(clause), only_style_ ? *only_style_ : random_style()});
}

void MockTheory::reweigh(Lit lit) {
  session_.note(name(), "weight_changed", {lit});
  weights_.erase(lit);
  weight_changed(lit);
}

void MockTheory::check_accepted(const std::function<bool(Lit)>& is_true) const {
  for (const Hidden& hidden : hidden_) {
    require(std::any_of(hidden.clause.begin(), hidden.clause.end(), is_true),
            "the model falsifies a theory's clause:", hidden.clause);
  }
}

void MockTheory::tell(Hidden& hidden) {
  if (!std::exchange(hidden.told, true)) session_.told.push_back(test::to_ints(hidden.clause));
}

void MockTheory::propagate(PropagationContext& context) {
  const Callback callback(*this, "propagate");
  check_mirror(context);
  if (!meddle()) return;
  std::vector<Lit> implied;
  for (Hidden& hidden : hidden_) {
    if (hidden.style <= Style::conflict && !hidden.binding) enforce(hidden, context, implied);
  }
  if (session_.throws && session_.prank(1)) {
    session_.note(name(), "stop");
    session_.stop_pending = true;
    context.stop();
  }
  session_.maybe_throw();
}

// `implied` holds this callback's implications so far, which may serve as premises.
void MockTheory::enforce(Hidden& hidden, PropagationContext& context, std::vector<Lit>& implied) {
  std::optional<Lit> target;
  bool chained = false;
  for (const Lit lit : hidden.clause) {
    if (context.is_false(lit)) continue;
    if (hidden.style == Style::implication && contains(implied, ~lit)) {
      chained = true;
    } else if (std::exchange(target, lit)) {
      return;
    }
  }
  if (target && hidden.style == Style::conflict) return;
  if (target && context.is_true(*target) && !session_.prank(3)) return;
  if (!target && hidden.style != Style::conflict && !hidden.clause.empty()) {
    target = hidden.clause[session_.random.below(hidden.clause.size())];
  }
  if (target && contains(hidden.clause, ~*target)) return;

  tell(hidden);
  const Clause premises = negations(hidden.clause, target);
  if (!target) {
    session_.note(name(), "conflict", premises);
    context.conflict(premises);
    return;
  }
  session_.note(name(), "imply", {*target});
  if (hidden.style == Style::deferred && !chained && !context.is_true(*target) && !contains(implied, *target)) {
    defer(*target, premises, context);
  } else {
    session_.note(name(), "  because", premises);
    context.imply(*target, premises);
  }
  implied.push_back(*target);
}

void MockTheory::defer(Lit lit, const Clause& premises, PropagationContext& context) {
  Clause bound = premises;
  while (session_.random.percent(35)) {
    const Lit extra = session_.literal(context.num_vars());
    if (context.is_true(extra)) bound.push_back(extra);
  }
  session_.note(name(), "  deferred within the chunks of", bound);
  deferred_[lit] = premises;
  context.imply_deferred(lit, context.chunks(bound));
}

void MockTheory::explain(Lit literal, ExplanationContext& context) {
  const Callback callback(*this, "explain", {literal});
  require(deferred_.contains(literal), "asked to explain a literal that was never deferred:", {literal});
  ++session_.tally.explanations;
  meddle(/*in_repair=*/true);
  session_.maybe_throw();
  session_.note(name(), "  because", deferred_[literal]);
  context.because(deferred_[literal]);
}

void MockTheory::hand_over(Hidden& hidden, LemmaContext& context) {
  tell(hidden);
  Clause clause = hidden.clause;
  if (!clause.empty() && session_.random.percent(10)) clause.push_back(clause.front());
  const bool forgettable = session_.random.percent(forgetfulness_);
  session_.note(name(), forgettable ? "forgettable lemma" : "permanent lemma", clause);
  const ClauseStatus expected = expected_status(clause, context);
  require(context.add_clause(clause, forgettable ? Lifetime::forgettable : Lifetime::permanent) == expected,
          "wrong status for the lemma", clause);
  if (!forgettable) handed_over_.push_back(static_cast<std::size_t>(&hidden - hidden_.data()));
}

// From here on the theory leaves its permanent lemmas to the solver. Those of a hook that throws do not count.
void MockTheory::finish_hook() {
  const std::vector<std::size_t> permanent = std::exchange(handed_over_, {});
  session_.maybe_throw();
  for (const std::size_t position : permanent) {
    hidden_[position].binding = true;
    session_.binding.push_back(hidden_[position].clause);
  }
}

void MockTheory::add_clause(LemmaContext& context) {
  const Callback callback(*this, "add_clause");
  check_mirror(context);
  if (!meddle()) return;
  for (Hidden& hidden : hidden_) {
    if (hidden.style != Style::lemma || hidden.binding) continue;
    const ClauseStatus status = expected_status(hidden.clause, context);
    if (is_violated(status) || (status == ClauseStatus::unit && session_.random.percent(50))) {
      hand_over(hidden, context);
    }
  }
  if (!hidden_.empty() && session_.prank(10)) hand_over(hidden_[session_.random.below(hidden_.size())], context);
  finish_hook();
}

bool MockTheory::check_model(LemmaContext& context) {
  const Callback callback(*this, "check_model");
  check_mirror(context);
  for (std::uint32_t index = 0; index < context.num_vars(); ++index) {
    require(context.is_assigned(Var(index)), "the final check saw an unassigned variable:", {Var(index)});
  }
  if (!meddle()) return true;
  bool accepted = true;
  std::vector<Lit> implied;
  for (Hidden& hidden : hidden_) {
    if (hidden.binding || !is_violated(expected_status(hidden.clause, context))) continue;
    if (hidden.style <= Style::conflict || session_.random.percent(20)) {
      enforce(hidden, context, implied);
    } else {
      hand_over(hidden, context);
    }
    accepted = false;
    if (session_.random.percent(50)) break;
  }
  if (session_.prank(5)) {
    const Var fresh = context.new_var();
    session_.note(name(), "new_var", {fresh});
    if (session_.random.percent(50)) subscribe(fresh);
    accepted = false;
  }
  finish_hook();
  return accepted;
}

double MockTheory::weight(Lit literal) {
  const Callback callback(*this, "weight", {literal});
  require(observes(literal.var()), "asked for the weight of an unobserved literal:", {literal});
  meddle(/*in_repair=*/true);
  session_.maybe_throw();
  const auto [entry, fresh] = weights_.try_emplace(literal);
  if (fresh) entry->second = session_.random_weight();
  return entry->second;
}

Lit MockTheory::choose_sign(Lit proposed) {
  const Callback callback(*this, "choose_sign", {proposed});
  require(observes(proposed.var()) && !view().is_assigned(proposed), "asked for the sign of", {proposed});
  check_mirror(view());
  meddle();
  session_.maybe_throw();
  return session_.random.percent(decisiveness_) ? ~proposed : proposed;
}

std::optional<Lit> MockTheory::decide(DecisionContext& context) {
  const Callback callback(*this, "decide");
  check_mirror(context);
  if (!meddle()) return std::nullopt;
  const Lit lit = session_.literal(context.num_vars());
  if (context.is_true(lit) && context.is_decision(lit) && session_.prank(40)) {
    session_.note(name(), "undo", {lit});
    context.undo(lit);
  }
  session_.maybe_throw();
  if (!session_.random.percent(decisiveness_)) return std::nullopt;
  session_.note(name(), "chooses", {lit});
  return lit;
}

}  // namespace graft::fuzz

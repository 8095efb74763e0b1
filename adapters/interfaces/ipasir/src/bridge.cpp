#include "bridge.hpp"

#include <algorithm>
#include <utility>

namespace graft::ipasir {
namespace {

// Beyond these a client is repeating itself, and would do so for ever.
constexpr std::size_t most_true_propagations = 1'000'000;
constexpr std::size_t most_idle_rejections = 1'000;

}  // namespace

Bridge::Bridge(ExternalPropagator& client, Variables& variables, std::function<bool()> should_stop)
    : StackFacade("IPASIR-UP"),
      client_(client),
      variables_(variables),
      should_stop_(std::move(should_stop)),
      lazy_(client.is_lazy) {}

void Bridge::follow(Var var) {
  if (!lazy_) observe(var);
}

void Bridge::add_observed(Var var) {
  if (is_observed(var)) return;
  if (var.index() >= observed_.size()) observed_.resize(var.index() + 1);
  observed_[var.index()] = true;
  if (lazy_) return observe(var);
  const auto level = shadow_stack().level(var);
  if (!level) return;
  if (*level == 0) owed_roots_.push_back(var);
  const std::size_t below = *level == 0 ? 0 : *level - 1;
  rewind_to_ = std::min(below, rewind_to_.value_or(below));
}

void Bridge::remove_observed(Var var) {
  if (is_observed(var)) observed_[var.index()] = false;
  std::erase(owed_roots_, var);
}

void Bridge::reset_observed() {
  observed_.clear();
  owed_roots_.clear();
}

bool Bridge::is_decision(Var var) const { return view().is_decision(var) || view().is_decision(~var); }

void Bridge::force_backtrack(std::size_t levels_kept) {
  forced_level_ = std::min(levels_kept, forced_level_.value_or(levels_kept));
}

void Bridge::begin_solve(LitSpan assumptions) {
  assumption_levels_.clear();
  first_free_level_ = 1;
  for (const Lit lit : assumptions) assumption_levels_.emplace(lit, first_free_level_++);
  // A decision that became fixed still has its level.
  rewind_to_ = 0;
  postponed_decision_.reset();
}

// Clients count on one level per assumption, so one that was true already gets an empty level.
void Bridge::push() {
  if (lazy_) return;
  announce_owed_roots();
  const auto assumed = assumption_levels_.find(shadow_stack().opener(shadow_stack().depth()).value_or(Lit()));
  const std::size_t wanted = assumed != assumption_levels_.end() ? assumed->second : first_free_level_;
  const std::size_t below = client_levels_.back();
  client_levels_.push_back(std::max(wanted, below + 1));
  for (std::size_t level = below; level < client_levels_.back(); ++level) client_.notify_new_decision_level();
}

void Bridge::assign(LitSpan literals) {
  if (lazy_) return;
  batch_.clear();
  for (const Lit lit : literals) {
    if (is_observed(lit.var())) batch_.push_back(variables_.number(lit));
  }
  if (!batch_.empty()) client_.notify_assignment(batch_);
}

void Bridge::pop(std::size_t levels_kept) {
  if (lazy_) return;
  client_levels_.resize(levels_kept + 1);
  client_.notify_backtrack(client_levels_.back());
}

void Bridge::announce_owed_roots() {
  while (client_levels_.size() == 1 && !owed_roots_.empty()) {
    std::vector<Lit> roots;
    for (const Var var : std::exchange(owed_roots_, {})) roots.emplace_back(var, view().is_true(var));
    assign(roots);
  }
}

/// Announces the assigned variables that the client has begun to observe, each on the level that it belongs to.
void Bridge::catch_up() {
  while (rewind_to_) {
    rewind(*std::exchange(rewind_to_, std::nullopt));
    announce_owed_roots();
  }
}

void Bridge::propagate(PropagationContext& context) {
  if (lazy_) return;
  for (std::size_t polls = 0;; ++polls) {
    catch_up();
    const int number = client_.cb_propagate();
    if (number == 0) return;
    // One new literal at a time: the client hears its consequences before the next poll.
    if (!context.is_true(variables_.literal(number))) return imply(number, context);
    if (polls > most_true_propagations + variables_.count()) {
      refuse(number, "cb_propagate must not return true literals for ever");
    }
  }
}

// The reason is fetched at once: the literal's chunks come from it, and clients drop their reasons at a pop.
void Bridge::imply(int number, PropagationContext& context) {
  std::vector<int> reason;
  while (const int next = client_.cb_add_reason_clause_lit(number)) reason.push_back(next);
  if (std::erase(reason, number) == 0) refuse(number, "a reason clause must contain the propagated literal");
  literals_.clear();
  for (const int other : reason) {
    literals_.push_back(~variables_.literal(other));
    if (!context.is_true(literals_.back())) refuse(other, "the other literals of a reason clause must be false");
  }
  const Lit lit = variables_.literal(number);
  context.imply(lit, literals_);
  if (client_.are_reasons_forgettable) return;
  std::vector<Lit>& clause = kept_reasons_.emplace_back(1, lit);
  for (const Lit premise : literals_) clause.push_back(~premise);
}

void Bridge::add_clause(LemmaContext& context) {
  if (lazy_) return;
  for (const std::vector<Lit>& reason : std::exchange(kept_reasons_, {})) context.add_clause(reason);
  catch_up();
  poll_clauses(context);
}

// Polling ends at the first clause that changes the assignment, so that the client hears of that first.
Bridge::Polled Bridge::poll_clauses(LemmaContext& context) {
  Polled polled = Polled::nothing;
  for (bool forgettable = false; client_.cb_has_external_clause(forgettable); forgettable = false) {
    literals_.clear();
    while (const int number = client_.cb_add_external_clause_lit()) literals_.push_back(variables_.literal(number));
    const ClauseStatus status =
        context.add_clause(literals_, forgettable ? Lifetime::forgettable : Lifetime::permanent);
    if (status == ClauseStatus::unit || status == ClauseStatus::falsified || status == ClauseStatus::empty) {
      return Polled::progress;
    }
    if (should_stop_()) {
      context.stop();
      return Polled::progress;
    }
    polled = Polled::idle_clauses;
  }
  return polled;
}

bool Bridge::check_model(LemmaContext& context) {
  const std::size_t variables = variables_.count();
  for (std::size_t checks = 0; checks < most_idle_rejections; ++checks) {
    catch_up();
    if (variables_.count() > variables) return false;
    std::vector<int> model;
    for (std::uint32_t index = 0; index < observed_.size(); ++index) {
      if (observed_[index]) model.push_back(variables_.number(Lit(Var(index), context.is_true(Var(index)))));
    }
    const bool accepted = client_.cb_check_found_model(model);
    const Polled polled = accepted && lazy_ ? Polled::nothing : poll_clauses(context);
    if (polled == Polled::progress || variables_.count() > variables) return false;
    if (static_cast<std::size_t>(std::count(observed_.begin(), observed_.end(), true)) > model.size()) continue;
    if (accepted) return true;
    if (polled == Polled::nothing) break;
  }
  refuse(std::nullopt, "a rejected model needs a clause that it falsifies, or a new variable");
}

std::optional<Lit> Bridge::decide(DecisionContext& context) {
  if (lazy_) return std::nullopt;
  if (postponed_decision_) return std::exchange(postponed_decision_, std::nullopt);
  catch_up();
  forced_level_.reset();
  const int number = client_.cb_decide();
  const std::optional<Lit> choice = number == 0 ? std::nullopt : variables_.find(number);
  if (number != 0 && !choice) refuse(number, "cb_decide must return a known variable");

  // The solver ignores the answer of a hook that undoes, so the choice waits for the next call.
  for (std::size_t level = shadow_stack().depth(); forced_level_ && client_levels_[level] > *forced_level_;
       --level) {
    const auto decision = shadow_stack().opener(level);
    if (!decision || !context.is_decision(*decision)) continue;
    context.undo(*decision);
    postponed_decision_ = choice;
  }
  return choice;
}

void Bridge::refuse(std::optional<int> number, const char* rule) const {
  throw ContractError(name(), number ? std::optional(Lit::from_dimacs(*number)) : std::nullopt, rule);
}

}  // namespace graft::ipasir

#include "bridge.hpp"

#include <algorithm>
#include <utility>

namespace graft::ipasir {
namespace {

// Beyond these a client is repeating itself, and would do so for ever.
constexpr std::size_t most_true_propagations = 1'000'000;
constexpr std::size_t most_idle_rejections = 1'000;

bool is_stack_mode(Backtracking mode) { return mode != Backtracking::graph && mode != Backtracking::automatic; }

}  // namespace

Bridge::Bridge(ExternalPropagator& client, BridgeHost host)
    : Propagator(bridge_name),
      client_(client),
      host_(std::move(host)),
      counters_(host_.solver.statistics()),
      lazy_(client.is_lazy),
      counts_levels_(is_stack_mode(host_.solver.options().backtrack)),
      decisions_counted_(counters_.decisions) {
  promise({.keeps_batch = true});  // See `unsettled_level_`.
}

void Bridge::refuse(std::optional<Lit> lit, const char* rule) const { throw ContractError(name(), lit, rule); }

void Bridge::follow(Var var) {
  if (var.index() >= vars_.size()) vars_.resize(var.index() + std::size_t{1});
  VarState& state = vars_[var.index()];
  if (std::exchange(state.followed, true)) return;
  state.late = is_solving_ && view().is_assigned(var);
  observe(var);
}

void Bridge::on_variable(Var var) {
  if (!lazy_ && !counts_levels_) follow(var);
}

void Bridge::add_observed(Var var) {
  follow(var);
  if (std::exchange(vars_[var.index()].observed, true)) return;
  ++observations_;
  if (stack_.level(var)) newly_observed_.push_back(var);
}

void Bridge::remove_observed(Var var) {
  if (is_observed(var)) vars_[var.index()].observed = false;
  std::erase(newly_observed_, var);
}

std::vector<Var> Bridge::observed() const {
  std::vector<Var> all;
  for (std::uint32_t index = 0; index < vars_.size(); ++index) {
    if (vars_[index].observed) all.emplace_back(index);
  }
  return all;
}

/// After `force_backtrack`, the solver still has decisions that the client has popped.
bool Bridge::is_decision(Var var) const {
  const Lit lit(var, view().is_true(var));
  return view().is_decision(lit) && (!is_deciding_ || !is_observed(var) || stack_.shows(lit));
}

void Bridge::begin_solve() {
  // It would take its empty stack for the assignment.
  if (lazy_ && !client_.is_lazy)
    refuse(std::nullopt, "is_lazy must not be cleared while the propagator is connected");
  stack_.rewind(0);
  postponed_choice_.reset();
  decisions_to_undo_.clear();
  idle_rejections_ = 0;
  is_solving_ = true;
}

void Bridge::set_assumptions(LitSpan assumptions) {
  if (lazy_) return;
  for (const Lit lit : assumptions) follow(lit.var());
  stack_.set_assumptions(assumptions);
}

std::uint32_t Bridge::solver_level(Lit lit) const {
  const std::optional<Chunk> chunk = view().latest_chunk(lit);
  return chunk ? index(*chunk) + 1 : 0;
}

/// Keeps `solver_depth_` up to date. The hooks run between any two decisions, so at most one was made since the
/// last call, and before any undo. A marker for a decision that never came is dropped.
void Bridge::count_decision() {
  const bool was_made = std::exchange(decisions_counted_, counters_.decisions) != counters_.decisions;
  if (was_made) ++solver_depth_;
  if (std::exchange(awaits_decision_, false) && !was_made) stack_.backtrack({}, solver_depth_);
}

void Bridge::notify_backtrack(const ChunkSet& chunks, LitSpan literals) {
  idle_rejections_ = 0;
  if (lazy_) return;
  count_decision();
  if (counts_levels_ && !chunks.empty()) solver_depth_ = std::min(solver_depth_, index(*chunks.begin()));
  reasons_.forget_above(solver_depth_);
  stack_.backtrack(literals, solver_depth_);
  if (unsettled_level_ && stack_.pop_is_due()) stack_.rewind(*unsettled_level_ - 1);
}

void Bridge::notify_assignment(LitSpan literals) {
  if (lazy_) return;
  count_decision();
  for (const Lit lit : literals) {
    if (std::exchange(vars_[lit.var().index()].late, false)) {
      stack_.insert_late(lit, solver_level(lit), view());
    } else {
      stack_.append(lit);
    }
  }
}

void Bridge::pop() {
  reasons_.save_above(stack_.depth());
  client_.notify_backtrack(stack_.depth());
}

/// The client must hear of the variable on the level that has it, so that level is popped and replayed. Level 0
/// cannot be popped, so a literal there is announced separately.
void Bridge::show_newly_observed() {
  const Var var = newly_observed_.back();
  newly_observed_.pop_back();
  const std::optional<std::size_t> level = stack_.level(var);
  if (!level) return;
  if (*level > 0) return stack_.rewind(*level - 1);
  stack_.rewind(0);
  if (stack_.take_pop()) pop();
  client_.notify_assignment({Lit(var, stack_.shows(var)).to_dimacs()});
}

/// Returns whether the client is up to date. If not, an assumption is missing, which the solver decides next.
bool Bridge::catch_up() {
  const View& assignment = view();
  const auto show = [&](Lit lit) {
    if (vars_[lit.var().index()].observed) numbers_.push_back(lit.to_dimacs());
  };
  while (true) {
    while (!newly_observed_.empty()) show_newly_observed();
    if (stack_.take_pop()) {
      pop();
      continue;
    }
    host_.fixed.flush([](Lit) { return false; });
    if (!newly_observed_.empty()) continue;
    numbers_.clear();
    const ClientStack::Step step = stack_.advance(assignment, show);
    if (step == ClientStack::Step::none) return !stack_.is_behind();
    if (step == ClientStack::Step::push) client_.notify_new_decision_level();
    if (numbers_.empty()) continue;
    if (stack_.depth() > 0) unsettled_level_ = std::min(unsettled_level_.value_or(stack_.depth()), stack_.depth());
    client_.notify_assignment(numbers_);
  }
}

void Bridge::propagate(PropagationContext& context) {
  if (lazy_) return;
  count_decision();
  for (std::size_t polls = 0; is_solving_; ++polls) {
    const std::uint64_t observations = observations_;
    if (!catch_up()) return;
    // The solver has yet to announce a variable that the client has just observed.
    if (observations != observations_) return request_propagation();
    const int number = client_.cb_propagate();
    if (number == 0) return;
    // One new literal at a time: the client hears its consequences before the next poll.
    const Lit lit = host_.literal(number);
    if (!context.is_true(lit)) return imply(lit, context);
    if (spans_levels() && !context.is_fixed(lit)) imply(lit, context);
    if (observations != observations_) return request_propagation();
    if (polls > most_true_propagations + context.num_vars())
      refuse(lit, "cb_propagate must not return true literals for ever");
  }
}

/// A deferred literal goes on the top level, so that it is undone when the client pops, together with what prompted
/// it. Under graph backtracking it would have to rest on every chunk.
void Bridge::imply(Lit lit, PropagationContext& context) {
  if (!counts_levels_ || !host_.defers_reasons || spans_levels())
    return context.imply(lit, reasons_.premises(lit, context, false));
  top_level_.clear();
  if (solver_depth_ > 0) top_level_.insert(Chunk{solver_depth_ - 1});
  reasons_.defer(lit, stack_.depth(), solver_depth_);
  context.imply_deferred(lit, top_level_);
}

/// The solver may also ask just before it undoes the literal. Between solves and after `force_backtrack` the client
/// has dropped its reason by then, so the premises are all that it could have known.
void Bridge::explain(Lit literal, ExplanationContext& context) {
  if (is_solving_ && reasons_.has(literal)) return context.because(reasons_.premises(literal, context, true));
  std::vector<Lit> known;
  for (const ClientStack::Entry& entry : stack_.entries()) {
    if (entry.is_marker() || !context.is_true(entry.lit)) continue;
    if (context.is_fixed(entry.lit) || context.stamp(entry.lit) < context.stamp(literal))
      known.push_back(entry.lit);
  }
  context.because(known);
}

/// A reason that an analysis has needed is likely to be needed again. As a clause it propagates without the client,
/// and takes part in minimisation.
void Bridge::add_fetched_reasons(LemmaContext& context) {
  reasons_.permanent.for_each([&](LitSpan reason) {
    context.add_clause(reason);
    host_.permanent_lemmas.add(reason);
  });
  reasons_.permanent.clear();
  reasons_.forgettable.for_each([&](LitSpan reason) { context.add_clause(reason, Lifetime::forgettable); });
  reasons_.forgettable.clear();
}

void Bridge::add_clause(LemmaContext& context) {
  if (!is_solving_ && stops_at_rest_) context.stop();
  if (!is_solving_ || lazy_) return;
  add_fetched_reasons(context);
  if (!catch_up() || poll_clauses(context) == Polled::progress) return;
  unsettled_level_.reset();
  // The solver skips an assumption that is true already, but clients count on a level for it, and a round on that.
  if (!newly_observed_.empty()) return request_propagation();
  if (!stack_.open_assumption_level(context)) return;
  request_propagation();
  client_.notify_new_decision_level();
}

/// Polling ends at the first clause that changes the assignment, so that the client hears of that first.
Bridge::Polled Bridge::poll_clauses(LemmaContext& context) {
  Polled polled = Polled::nothing;
  for (bool forgettable = false; client_.cb_has_external_clause(forgettable); forgettable = false) {
    literals_.clear();
    while (const int number = client_.cb_add_external_clause_lit()) literals_.push_back(host_.literal(number));
    const ClauseStatus status =
        context.add_clause(literals_, forgettable ? Lifetime::forgettable : Lifetime::permanent);
    if (!forgettable && status != ClauseStatus::tautology) host_.permanent_lemmas.add(literals_);
    if (status == ClauseStatus::unit || status == ClauseStatus::falsified || status == ClauseStatus::empty) {
      return Polled::progress;
    }
    if (host_.should_stop()) {
      context.stop();
      return Polled::progress;
    }
    polled = Polled::idle_clauses;
  }
  return polled;
}

bool Bridge::check_model(LemmaContext& context) {
  const std::size_t variables = context.num_vars();
  const std::uint64_t observations = observations_;
  std::vector<int> model;
  for (const Var var : observed()) model.push_back(Lit(var, context.is_true(var)).to_dimacs());
  const bool accepted = client_.cb_check_found_model(model);
  const Polled polled = accepted ? Polled::nothing : poll_clauses(context);
  if (polled != Polled::progress && context.num_vars() == variables && observations_ == observations) {
    if (accepted) return true;
    if (polled == Polled::nothing || ++idle_rejections_ >= most_idle_rejections)
      refuse(std::nullopt, "a rejected model needs a clause that it falsifies, or a new variable");
  }
  request_propagation();
  return false;
}

/// The decision may be of a variable that the bridge does not follow, so all are searched.
std::optional<Lit> Bridge::first_decision_from(std::uint32_t level) const {
  std::optional<Lit> first;
  for (std::uint32_t index = 0; index < view().num_vars(); ++index) {
    const Lit lit(Var(index), view().is_true(Var(index)));
    const bool is_earlier = view().is_decision(lit) && (!first || view().stamp(lit) < view().stamp(*first));
    if (is_earlier && solver_level(lit) >= level) first = lit;
  }
  return first;
}

void Bridge::force_backtrack(std::size_t levels_kept) {
  if (!is_deciding_ || levels_kept >= stack_.depth()) return;
  for (const ClientStack::Entry& entry : stack_.above(levels_kept)) {
    const std::optional<Lit> lit = entry.is_marker() ? first_decision_from(entry.solver_level) : entry.lit;
    if (!lit || !view().is_decision(*lit)) continue;
    decisions_to_undo_.push_back(*lit);
    if (!counts_levels_) continue;
    reasons_.forget_above(solver_level(*lit) - 1);
    break;
  }
  stack_.rewind(levels_kept);
  stack_.take_pop();
  pop();
}

std::optional<Lit> Bridge::ask_for_decision() {
  if (postponed_choice_) return *std::exchange(postponed_choice_, std::nullopt);
  is_deciding_ = true;
  const int number = client_.cb_decide();
  is_deciding_ = false;
  if (number == 0) return std::nullopt;
  const Lit lit = Lit::from_dimacs(number);
  if (lit.var().index() >= view().num_vars()) refuse(lit, "cb_decide must return a known variable");
  return lit;
}

std::optional<Lit> Bridge::decide(DecisionContext& context) {
  if (lazy_) return std::nullopt;
  const std::optional<Lit> choice = ask_for_decision();
  if (!decisions_to_undo_.empty()) {
    for (const Lit decision : std::exchange(decisions_to_undo_, {})) context.undo(decision);
    if (stack_.has_all_assumption_levels()) postponed_choice_.emplace(choice);
    return std::nullopt;
  }
  if (counts_levels_) {
    // The client hears of the level now, as a conflict may undo it before the next notification.
    stack_.append_marker(solver_depth_ + 1);
    awaits_decision_ = true;
    catch_up();
  }
  return choice;
}

}  // namespace graft::ipasir

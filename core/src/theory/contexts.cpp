#include "theory/contexts.hpp"

#include <array>

namespace graft::core {

std::string_view name_of(Hook hook) {
  static constexpr auto names = std::to_array<std::string_view>(
      {"none", "notify_backtrack", "notify_assignment", "notify_fixed", "notify_sync", "propagate", "add_clause",
       "check_model", "decide", "choose_sign", "weight", "explain"});
  return names[static_cast<std::size_t>(hook)];
}

void Caller::require_assigned(Lit lit, const char* what) const {
  require_known(lit);
  if (solver.inbox.value(lit) == Value::unassigned)
    refuse(lit, std::string("only an assigned literal has ") + what);
}

void Caller::check_premise(Lit premise, std::optional<Lit> implied) const {
  if (implied == premise) refuse(premise, "a literal cannot be its own premise");
  const Value value = solver.inbox.value(premise);
  if (value == Value::is_true || (hook != Hook::explain && solver.inbox.is_pending(premise))) [[likely]]
    return;
  const char* const fault = !solver.inbox.knows(premise) ? "does not exist"
                            : value == Value::is_false   ? "is false"
                                                         : "is unassigned";
  refuse(implied.value_or(premise), "a premise must be true, but premise " + to_string(premise) + " " + fault);
}

ChunkSet Caller::chunks(LitSpan literals) {
  for (const Lit lit : literals) require_assigned(lit, "chunks");
  solver.state.recorder.line("chunks", id, literals);
  uses_chunks = true;
  ChunkSet all = solver.trail.chunks(literals);
  for (const Lit lit : literals) {
    const std::optional<Chunk> shown = solver.state.assignment.level(lit) == 0 ? latest_chunk(lit) : std::nullopt;
    if (shown) all.insert(*shown);
  }
  return all;
}

/// A fixed literal that the mirror hides is shown in the top chunk.
std::optional<Chunk> Caller::latest_chunk(Lit lit) const {
  require_assigned(lit, "chunks");
  const Assignment& assignment = solver.state.assignment;
  if (assignment.level(lit) != 0) return solver.trail.latest_chunk(lit);
  if (!mirror.hides_that_fixed(assignment.true_literal(lit.var())) || solver.trail.num_chunks() == 0)
    return std::nullopt;
  return solver.trail.top_chunk();
}

void SearchContext::require_propagating(std::optional<Lit> lit) const {
  const Hook hook = caller().hook;
  if (hook != Hook::propagate && hook != Hook::add_clause && hook != Hook::check_model) {
    caller().refuse(lit, "a context is valid only during the callback that it was passed to");
  }
}

void SearchContext::require_adding() const {
  require_propagating(std::nullopt);
  if (caller().hook == Hook::propagate) {
    caller().refuse(std::nullopt, "a context adds clauses and variables only in add_clause and check_model");
  }
}

void SearchContext::imply(Lit lit, LitSpan premises) {
  require_propagating(lit);
  recorder().line("imply", lit, premises);
  const bool known = is_true(lit);
  for (const Lit premise : premises) caller().require_premise(premise, lit);
  Inbox& inbox = caller().solver.inbox;
  const auto is_for_good = [&](Lit one) { return is_true(one) && assignment().is_fixed(one); };
  const bool fixes = std::all_of(premises.begin(), premises.end(), is_for_good);
  if (fixes ? !is_for_good(lit) : !known && !inbox.is_pending(lit)) inbox.add_implication(lit, premises);
  if (!fixes && !caller().promises.implies_again) caller().implications.add(lit, premises);
}

void SearchContext::imply_deferred(Lit lit, const ChunkSet& bound) {
  require_propagating(lit);
  if (!caller().may_defer)
    caller().refuse(lit, "this kind of theory cannot explain later, so give the premises with imply");
  recorder().line("defer", lit, bound);
  const bool known = is_true(lit);
  Inbox& inbox = caller().solver.inbox;
  const bool is_new = !inbox.is_latest_bound(bound);
  const auto is_live = [&](Chunk chunk) { return caller().solver.trail.is_live(chunk); };
  const auto undone = is_new ? std::find_if_not(bound.begin(), bound.end(), is_live) : bound.end();
  if (undone != bound.end()) {
    caller().refuse(
        lit, "a bound must not hold a chunk that has been undone, as " + std::to_string(index(*undone)) + " has");
  }
  caller().uses_chunks = true;
  const bool is_unused = (known || inbox.is_pending(lit)) && !bound.empty();
  if (!caller().promises.implies_again && !bound.empty()) {
    if (!is_unused) {
      caller().deferrals.add_used(lit, caller().mirror.burst());
    } else if (!is_fixed(lit)) {
      caller().deferrals.add_unused(lit, bound, caller().mirror.burst());
    }
  }
  if (is_unused) return;
  if (is_new) inbox.add_bound(bound);
  inbox.add_deferred(lit, caller().id);
}

void SearchContext::conflict(LitSpan premises) {
  require_propagating(std::nullopt);
  recorder().line("conflict", premises);
  for (const Lit premise : premises) caller().require_premise(premise, std::nullopt);
  caller().solver.inbox.add_conflict(premises);
}

bool SearchContext::should_stop() {
  require_propagating(std::nullopt);
  if (!caller().solver.budget.should_stop(true)) return false;
  stop();
  return true;
}

ClauseStatus SearchContext::add_clause(LitSpan clause, Lifetime lifetime) {
  require_adding();
  recorder().line("lemma", lifetime == Lifetime::permanent ? "permanent" : "forgettable", clause);
  for (const Lit lit : clause) caller().require_known(lit);
  return caller().solver.inbox.add_lemma(clause, lifetime);
}

Var SearchContext::new_var() {
  require_adding();
  Inbox& inbox = caller().solver.inbox;
  inbox.ensure_vars(inbox.num_vars() + 1);
  return Var(static_cast<std::uint32_t>(inbox.num_vars() - 1));
}

ModelChanges SearchContext::changes() {
  if (caller().hook != Hook::check_model)
    caller().refuse(std::nullopt, "changes can be asked for only in check_model");
  return caller().checks.changes();
}

void DecidingContext::undo(Lit decision) {
  if (caller().hook != Hook::decide) caller().refuse(decision, "a decision can only be undone during decide");
  recorder().line("undo", decision);
  if (!is_decision(decision)) caller().refuse(decision, "only a true decision can be undone");
  requests_.push_back(decision);
}

void ExplainingContext::ask_about(Lit lit, Stage stage) {
  lit_ = lit;
  stage_ = stage;
  clause_.clear();
}

void ExplainingContext::because(LitSpan premises) {
  if (caller().hook != Hook::explain) caller().refuse(lit_, "premises can only be given during explain");
  recorder().line("reason", lit_, premises);
  const auto is_open = [&](Lit premise) { return !is_true(premise); };
  if (stage_ == Stage::lost && std::any_of(premises.begin(), premises.end(), is_open)) return;
  for (const Lit premise : premises) {
    caller().require_premise(premise, lit_);
    if (stage_ != Stage::assigned || assignment().is_fixed(premise)) continue;
    if (assignment().stamp(premise) > assignment().stamp(lit_)) {
      caller().refuse(lit_, "a premise must be assigned before its consequence, but premise " + to_string(premise) +
                                " came later");
    }
  }
  if (const auto outside =
          stage_ == Stage::assigned ? caller().solver.trail.outside_bound(lit_, premises) : std::nullopt) {
    caller().refuse(
        lit_, "the bound must include the chunks of every premise, but it misses those of " + to_string(*outside));
  }
  clause_ = {lit_};
  for (const Lit premise : premises) clause_.push_back(~premise);
}

LitSpan ExplainingContext::answer() const {
  if (clause_.empty() && stage_ != Stage::lost)
    caller().refuse(lit_, "explain must give the premises of a deferred implication, through because()");
  return clause_;
}

}  // namespace graft::core

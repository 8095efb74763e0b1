#include "search/search.hpp"

#include "repair/conflict_snapshot.hpp"

namespace graft::core {

Result Search::run(Goal goal, LitSpan assumptions, Budget& budget) {
  begin(goal, assumptions, budget);
  std::optional<Result> result;
  while (!result) {
    result = step();
    state_.proof.rethrow_failure();
  }
  end(*result);
  return *result;
}

std::optional<Result> Search::step() {
  if (engine_.inserter.refuted()) return Result::unsat;
  if (engine_.budget->exhausted()) return Result::unknown;
  take_in_news();
  if (engine_.inserter.refuted()) return Result::unsat;

  if (state_.conflicts.empty()) trail_.propagate();
  if (!state_.conflicts.empty()) {
    if (!engine_.budget->allows_conflict()) return Result::unknown;
    repair_conflicts();
    return std::nullopt;
  }
  if (maintain() || look_ahead() || engine_.theories.propagate() || engine_.theories.add_clauses())
    return std::nullopt;

  reopen_undone();
  if (const auto assumption = state_.assumptions.next_unmet(state_.assignment)) return assume(*assumption);
  if (goal_ == Goal::consequences) return Result::sat;
  if (state_.assignment.num_assigned() + engine_.simplifier.num_eliminated() == state_.assignment.num_vars()) {
    return complete_model();
  }
  choose_and_decide();
  return std::nullopt;
}

void Search::begin(Goal goal, LitSpan assumptions, Budget& budget) {
  engine_.budget = &budget;
  goal_ = goal;
  engine_.grow();
  state_.assumptions.replace(assumptions);
  for (const Lit lit : assumptions) engine_.simplifier.freeze(lit.var());
  failed_.clear();  // Only now, as `assumptions` may be these.
  state_.conflicts_before_solve = state_.stats.conflicts;
  engine_.epochs.begin_solve();
  engine_.restarts.begin_solve();
  if (goal == Goal::model || engine_.inserter.refuted()) return;

  engine_.simplifier.retire();
  take_in_news();
  trail_.undo_all();
  engine_.inserter.revisit_conflicts();
}

void Search::end(Result result) {
  engine_.syncs.sync();
  if (result == Result::sat && goal_ == Goal::model) {
    // Work that is left over would make the first incremental update cost as much as the formula is large.
    engine_.order.clear();
    clear_journal();
  }
  engine_.theories.notify_sync(SyncPoint::end_of_solve);
  if (result == Result::sat && goal_ == Goal::model) engine_.syncs.save_model();
}

void Search::take_in_news() {
  engine_.absorb();
  engine_.theories.remove_departed();
  // A theory's request or departure may have undone a literal of a waiting conflict.
  if (!state_.conflicts.empty()) engine_.inserter.revisit_conflicts();
}

void Search::repair_conflicts() {
  const auto has_no_chunk = [&](const Conflict& conflict) { return state_.level(conflict.literals) == 0; };
  if (std::any_of(state_.conflicts.begin(), state_.conflicts.end(), has_no_chunk)) {
    ++state_.stats.conflicts;
    return engine_.inserter.refute();
  }
  if (inspector_ && state_.stats.conflicts + 1 >= first_inspected_) return repair_and_report();
  repair(nullptr);
}

void Search::repair(ConflictReport* report) {
  engine_.repairer->repair(report);
  ++state_.stats.conflicts;
  engine_.restarts.note_conflict();
}

void Search::repair_and_report() {
  ConflictReport report =
      ConflictSnapshot(state_, trail_, engine_.analysis, state_.conflicts.front().literals).report();
  const Journal& journal = state_.assignment.journal();
  const Journal::Position before = journal.end();
  repair(&report);

  report.number = state_.stats.conflicts;
  report.undone.assign(journal.undone.data() + before.undone, journal.undone.data() + journal.undone.size());
  for (const Chunk chunk : std::span(journal.undone_chunks).subspan(before.undone_chunks))
    report.undone_chunks.insert(chunk);
  // A copy, as the inspector may replace itself.
  const auto inspector = inspector_;
  state_.recorder.callback("inspect", {}, false, [&] {
    if (inspector) inspector(report);
    return false;
  });
}

void Search::inspect(std::uint64_t first, std::function<void(const ConflictReport&)> inspector) {
  first_inspected_ = first;
  inspector_ = std::move(inspector);
}

/// Runs while the theories have not yet heard of the latest assignments. Returns whether it undid or assigned any.
bool Search::maintain() {
  state_.theory_reasons.tidy(state_.assignment);
  if (engine_.database.reduction_due()) engine_.database.reduce();
  if (trail_.must_undo_all()) {
    trail_.undo_all();
    return true;
  }
  return goal_ == Goal::model && (simplify_if_due() || restart_if_due());
}

bool Search::simplify_if_due() {
  if (!engine_.inbox.empty()) return false;
  const auto should_stop = [&] { return engine_.budget->exhausted(); };
  if (engine_.simplifier.due()) {
    engine_.simplifier.run(should_stop);
  } else if (engine_.vivifier.due()) {
    engine_.vivifier.run(should_stop);
  } else {
    return false;
  }
  return true;
}

bool Search::restart_if_due() {
  if (engine_.epochs.advance()) {
    start_afresh();
  } else if (engine_.restarts.due()) {
    restart();
  } else {
    return false;
  }
  engine_.restarts.restarted();
  ++state_.stats.restarts;
  return true;
}

/// Returns whether it found and repaired a conflict.
bool Search::look_ahead() {
  if (goal_ != Goal::model || !engine_.lookahead.due() || engine_.conflict_weight) return false;
  if (!engine_.budget->allows_conflict()) return false;
  reopen_undone();
  if (!engine_.lookahead.find_failed_literal()) return false;
  repair_conflicts();
  return true;
}

/// Activities and phases can hold a search in a hopeless corner of a satisfiable formula, which restarts return to.
void Search::start_afresh() {
  trail_.restart([](Lit) { return false; });
  engine_.phases.forget_saved();
  engine_.order.forget_activities();
}

void Search::restart() {
  reopen_undone();
  // Decisions that would be made again before the next one may as well stay.
  if (const std::optional<Var> next = most_active_variable()) {
    const double threshold = engine_.order.activity(*next);
    trail_.restart([&](Lit decision) { return engine_.order.activity(decision.var()) > threshold; });
  }
}

std::optional<Result> Search::assume(Lit assumption) {
  if (!state_.assignment.is_false(assumption)) {
    decide(assumption);
  } else if (!trail_.release(~assumption)) {
    failed_ = engine_.analysis.decisions_behind({assumption});
    failed_.push_back(assumption);
    return Result::unsat;
  }
  return std::nullopt;
}

std::optional<Result> Search::complete_model() {
  const bool had_eliminated = engine_.simplifier.num_eliminated() > 0;
  engine_.simplifier.retire();
  if (had_eliminated) return std::nullopt;
  // Settling asks for weights, and no theory may be called after the final check.
  trail_.settle();
  if (engine_.theories.has_news() || engine_.theories.check_model()) return std::nullopt;
  return Result::sat;
}

void Search::choose_and_decide() {
  std::optional<Lit> wish;
  if (engine_.theories.decide(wish)) return;
  if (wish) {
    engine_.simplifier.freeze(wish->var());
    if (!engine_.simplifier.is_eliminated(wish->var())) decide(*wish);
    return;
  }
  const Var var = *most_active_variable();
  const Lit lit = engine_.phases.literal(var);
  decide(engine_.phases.is_forced(var) ? lit : engine_.theories.choose_sign(lit));
}

void Search::decide(Lit lit) {
  engine_.theories.notify_sync(SyncPoint::decision);
  engine_.syncs.sync();
  clear_journal();
  trail_.decide(lit);
  ++state_.stats.decisions;
}

std::optional<Var> Search::most_active_variable() {
  return engine_.order.best(
      [&](Var var) { return !state_.assignment.is_assigned(var) && !engine_.simplifier.is_eliminated(var); });
}

/// Waiting until a choice is due spares the heap the variables that propagation has assigned again.
void Search::reopen_undone() {
  const LitSpan undone = LitSpan(state_.assignment.journal().undone).subspan(reopened_);
  for (const Lit lit : undone) {
    if (!state_.assignment.is_assigned(lit)) engine_.order.insert(lit.var());
  }
  state_.assumptions.reopen(undone);
  reopened_ += undone.size();
}

void Search::clear_journal() {
  state_.assignment.clear_journal();
  engine_.syncs.journal_cleared();
  engine_.lookahead.journal_cleared();
  engine_.theories.journal_cleared();
  reopened_ = 0;
}

}  // namespace graft::core

#include "search/search.hpp"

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
  if (root_.propagate()) return std::nullopt;
  if (upkeep_.tidy() || (goal_ == Goal::model && upkeep_.improve())) return std::nullopt;
  if (look_ahead() || engine_.theories.propagate() || engine_.theories.add_clauses()) return std::nullopt;

  engine_.open.catch_up();
  if (const auto assumption = state_.assumptions.next_unmet(state_.assignment)) return assume(*assumption);
  if (goal_ == Goal::consequences) return Result::sat;
  if (engine_.open.empty()) return complete_model();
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
  upkeep_.begin_solve();
  if (state_.on_trial) undo_all();  // An exception has cut the trial short.
  if (engine_.inserter.refuted()) return;
  if (goal == Goal::model) return undo_decisions_against_phases();

  engine_.simplifier.retire();
  take_in_news();
  undo_all();
}

void Search::undo_decisions_against_phases() {
  const Assignment& assignment = state_.assignment;
  engine_.phases.apply_if_requested([&](Lit phase) {
    const bool exists = phase.var().index() < assignment.num_vars();
    if (exists && assignment.is_decision(~phase) && !state_.assumptions.contains(~phase))
      trail_.undo_latest_chunk(~phase);
  });
}

void Search::undo_all() {
  trail_.undo_all();
  state_.on_trial = false;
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
  inspection_.observe([&](ConflictReport* report) {
    engine_.repairer->repair(report);
    state_.on_trial = false;
    ++state_.stats.conflicts;
    upkeep_.note_conflict();
  });
}

/// Returns whether it found and repaired a conflict.
bool Search::look_ahead() {
  if (goal_ != Goal::model || !engine_.lookahead.due() || !engine_.budget->allows_conflict()) return false;
  // A conflict weight stands in place of those that lookahead goes by.
  if (engine_.conflict_weight && state_.options.backtrack == Backtracking::graph) return false;
  if (!engine_.lookahead.find_failed_literal()) return false;
  repair_conflicts();
  return true;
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
  const Var var = *engine_.open.most_active();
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

void Search::clear_journal() {
  state_.assignment.clear_journal();
  engine_.syncs.journal_cleared();
  engine_.lookahead.journal_cleared();
  engine_.theories.journal_cleared();
  engine_.open.journal_cleared();
}

}  // namespace graft::core

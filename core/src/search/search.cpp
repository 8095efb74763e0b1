#include "search/search.hpp"

#include <algorithm>

namespace graft::core {

Result Search::run(Goal goal, LitSpan assumptions) {
  begin(goal, assumptions);
  std::optional<Result> result;
  while (!result) {
    result = step();
    state_.proof.rethrow_failure();
  }
  end(*result);
  return *result;
}

/// Does the first thing that there is to do. So each line may rely on all above it having nothing: the theories,
/// for one, hear only of assignments that are propagated, have no conflict, and are not about to be restarted.
std::optional<Result> Search::step() {
  if (parts_.inserter.refuted()) return Result::unsat;
  if (parts_.budget.exhausted()) return Result::unknown;
  import_and_undo_detached();
  if (parts_.inserter.refuted()) return Result::unsat;

  if (state_.conflicts.empty()) trail_.propagate();
  if (!state_.conflicts.empty()) return repair();
  if (parts_.root.propagate()) return std::nullopt;

  reduce();
  if (simplify() || (goal_ == Goal::model && parts_.restarter.restart_if_due())) return std::nullopt;
  if (restart_and_probe() || look_ahead()) return state_.conflicts.empty() ? std::nullopt : repair();
  if (parts_.theories.propagate() || parts_.theories.add_clauses()) return std::nullopt;

  parts_.open.catch_up();
  if (const auto assumption = state_.assumptions.next_unmet(state_.assignment)) return assume(*assumption);
  if (goal_ == Goal::consequences) return Result::sat;
  if (parts_.open.empty()) return check_model();
  decide();
  return std::nullopt;
}

void Search::begin(Goal goal, LitSpan assumptions) {
  goal_ = goal;
  parts_.importer.import_variables();
  parts_.open.assume(assumptions);
  for (const Lit lit : assumptions) parts_.simplifier.freeze(lit.var());
  failed_.clear();  // Only now, as `assumptions` may be these.
  state_.epochs.begin_solve(state_.assignment.num_vars() - state_.assignment.fixed().size());
  parts_.restarter.begin_solve();
  parts_.prober.begin_solve();
  parts_.repairer.begin_solve();
  if (trail_.is_probing()) undo_all();  // An exception has left a probe behind.
  if (parts_.inserter.refuted()) return;
  const bool starts_afresh = goal == Goal::consequences;
  if (!starts_afresh && !parts_.phases.must_be_applied()) return;

  // The inbox goes before any undo, as a deferred implication that waits there names live chunks.
  if (starts_afresh) parts_.simplifier.disable();
  import_and_undo_detached();
  if (starts_afresh) return undo_all();
  undo_decisions_against_phases();
}

void Search::end(Result result) {
  const bool has_model = result == Result::sat && goal_ == Goal::model;
  parts_.syncs.sync();
  if (has_model) {
    // Work that is left over would make the first incremental update cost as much as the formula is large.
    parts_.open.clear();
    // Only once: a client whose later solves replace the whole trail would pay each time for nothing.
    if (!std::exchange(has_answered_sat_, true)) parts_.repairer.prepare_for_edits();
    clear_journal();
  }
  parts_.theories.notify_sync(SyncPoint::end_of_solve);
  if (has_model) parts_.syncs.save_model();
}

void Search::import_and_undo_detached() {
  parts_.importer.import_all();
  parts_.theories.undo_and_remove_detached();
  // That, or a theory's request in `decide`, may have undone a literal of a waiting conflict.
  if (!state_.conflicts.empty()) parts_.inserter.revisit_conflicts();
}

std::optional<Result> Search::repair() {
  if (!parts_.budget.allows_conflict()) return Result::unknown;
  const auto has_no_chunk = [&](const Conflict& conflict) { return state_.level(conflict.literals) == 0; };
  if (std::any_of(state_.conflicts.begin(), state_.conflicts.end(), has_no_chunk)) {
    ++state_.stats.conflicts;
    parts_.inserter.refute();
    return Result::unsat;
  }
  parts_.inspection.observe([&](ConflictReport* report) {
    parts_.repairer.repair(report);
    trail_.end_probing();
    ++state_.stats.conflicts;
    parts_.restarter.note_conflict();
  });
  // Each repair may lead straight to the next conflict, and then the loop would never get as far as probing.
  if (parts_.prober.due() && may_probe() && !parts_.importer.has_effects()) undo_all();
  return std::nullopt;
}

/// Deletes clauses, reasons and chunk ids, and leaves the assignment as it is.
void Search::reduce() {
  state_.theory_reasons.collect_garbage(state_.assignment);
  trail_.tidy();
  if (parts_.database.satisfied_due()) parts_.database.delete_satisfied();
  if (parts_.database.reduction_due()) parts_.database.reduce();
}

/// Inprocessing. Each technique starts by undoing all decisions.
bool Search::simplify() {
  if (goal_ != Goal::model || parts_.importer.has_effects()) return false;
  const auto should_stop = [&] { return parts_.budget.exhausted(); };
  if (parts_.simplifier.due()) {
    parts_.simplifier.undo_all_and_eliminate(should_stop);
  } else if (parts_.vivifier.due()) {
    parts_.vivifier.undo_all_and_vivify(should_stop);
  } else {
    return false;
  }
  return true;
}

/// A probe must not outlast the solve, so its conflict has to be within the limit.
bool Search::may_probe() const { return goal_ == Goal::model && parts_.budget.allows_conflict(); }

bool Search::restart_and_probe() {
  if (!parts_.prober.due() || !may_probe() || parts_.importer.has_effects()) return false;
  parts_.prober.undo_all_and_probe();
  return true;
}

bool Search::look_ahead() {
  return may_probe() && parts_.lookahead.due() && parts_.lookahead.find_failed_literal();
}

/// Decides an assumption. If it is false, undoes a decision behind that, or else has the failed assumptions.
std::optional<Result> Search::assume(Lit assumption) {
  if (!state_.assignment.is_false(assumption)) {
    sync_before_decision();
    trail_.decide(assumption);
  } else if (!parts_.repairer.undo_to_free(~assumption)) {
    failed_ = parts_.analysis.decisions_behind({assumption});
    failed_.push_back(assumption);
    return Result::unsat;
  }
  return std::nullopt;
}

/// All variables of the search are assigned. The eliminated ones come back first, and then the theories judge.
std::optional<Result> Search::check_model() {
  const bool had_eliminated = parts_.simplifier.num_eliminated() > 0;
  parts_.simplifier.disable();
  if (had_eliminated) return std::nullopt;
  parts_.repairer.note_model();
  if (parts_.theories.has_news() || parts_.theories.check_model()) return std::nullopt;
  return Result::sat;
}

/// A theory's choice if there is one, or else the most active variable in its phase.
void Search::decide() {
  std::optional<Lit> chosen;
  if (parts_.theories.decide(chosen)) return;
  if (chosen) {
    parts_.simplifier.freeze(chosen->var());
    if (!parts_.simplifier.is_eliminated(chosen->var())) sync_and_decide(*chosen);
    return;
  }
  const Var var = *parts_.open.most_active();
  const Lit lit = parts_.phases.literal(var);
  sync_and_decide(parts_.phases.is_forced(var) ? lit : parts_.theories.choose_sign(lit));
}

void Search::sync_and_decide(Lit lit) {
  sync_before_decision();
  trail_.decide(lit);
}

void Search::sync_before_decision() {
  GRAFT_ASSERT(state_.conflicts.empty() && !trail_.is_probing());
  parts_.theories.notify_sync(SyncPoint::decision);
  parts_.syncs.sync();
  clear_journal();
  ++state_.stats.decisions;
}

void Search::undo_decisions_against_phases() {
  const Assignment& assignment = state_.assignment;
  parts_.phases.apply([&](Lit phase) {
    const bool exists = phase.var().index() < assignment.num_vars();
    if (exists && assignment.is_decision(~phase) && !state_.assumptions.contains(~phase))
      trail_.undo_latest_chunk(~phase);
  });
}

void Search::undo_all() {
  trail_.undo_all();
  trail_.end_probing();
  parts_.inserter.revisit_conflicts();
}

/// Every reader of the journal must have caught up.
void Search::clear_journal() {
  state_.assignment.clear_journal();
  parts_.syncs.journal_cleared();
  parts_.lookahead.journal_cleared();
  parts_.theories.journal_cleared();
  parts_.open.journal_cleared();
}

}  // namespace graft::core

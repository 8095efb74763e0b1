#include "search/automatic_repairer.hpp"

#include <algorithm>

namespace graft::core {
namespace {

// Measured against the time of one propagation.
constexpr double edges_per_propagation = 16;
constexpr double propagations_per_conflict = 12;

/// From this mean weight on, what theories lose outweighs the search.
constexpr double heavy = 4;
constexpr double many_slips = 0.4;
/// On a longer trail, chunks can lose themselves in conflicts that are cheap and lead nowhere.
constexpr std::size_t long_trail = 20'000;
/// Linking a trail of fewer variables costs next to nothing.
constexpr std::size_t few_variables = 1000;
/// In levels. NCB tends to need fewer conflicts, but no jump is worth undoing this much.
constexpr Level longest_jump = 1000;

}  // namespace

double AutomaticRepairer::work() {
  const Statistics& stats = state_.stats;
  undone_weight_ += weights_.mean() *
                    static_cast<double>(stats.unassignments - std::exchange(unassignments_, stats.unassignments));
  return undone_weight_ + static_cast<double>(stats.repropagations) +
         static_cast<double>(trail_.dependants().steps() + stats.trail_visits) / edges_per_propagation +
         propagations_per_conflict * static_cast<double>(stats.conflicts);
}

/// No edit may ever come. So linking waits for one if the trail is too short for anyone to notice, or if theories
/// have built it: there, linking can cost as much as the solve, while it is little beside importing clauses.
void AutomaticRepairer::prepare_for_edits() {
  if (state_.assignment.num_assigned() >= long_trail && !state_.is_theory_driven()) graph_.prepare_for_edits();
}

void AutomaticRepairer::repair(ConflictReport* report) {
  note_slip();
  const Ventures::Plan next = plan();
  trail_.act_as_stack(!next.by_chunks);
  next.by_chunks ? graph_.repair(report) : repair_as_stack(report, next.retreat);
}

/// A stack would put the assumptions below all free decisions. Chunks leave those in place, where they may get in
/// the way.
bool AutomaticRepairer::undo_to_free(Lit lit) {
  const Level assumed = trail_.kept_prefix([&](Lit decision) { return state_.assumptions.contains(decision); });
  if (state_.assignment.level(lit) <= assumed) return false;
  const double stake = std::max(trail_.size_above(assumed) * weights_.mean(), 2 * state_.schedule.least_stake);
  if (by_conflict_ || ventures_.plan(work(), stake, assumed + 1, state_.assignment.num_assigned()).by_chunks)
    return graph_.undo_to_free(lit);
  const double before = work();
  trail_.backtrack(assumed);
  ventures_.note_stack_work(work() - before);
  return true;
}

void AutomaticRepairer::note_slip() {
  const Assignment& assignment = state_.assignment;
  const Conflict& conflict = state_.conflicts.front();
  const Level top = state_.level(conflict.literals);
  const auto is_at_top = [&](Lit lit) { return assignment.level(lit) == top; };
  is_slip_ =
      conflict.follow_up == Conflict::FollowUp::insert && std::ranges::count_if(conflict.literals, is_at_top) == 1;
  // A rejected model says nothing about the search that led to it.
  const bool counts = is_slip_ && assignment.num_assigned() < assignment.num_vars();
  slips_ += ((counts ? 1 : 0) - slips_) / 128;
}

Ventures::Plan AutomaticRepairer::plan() {
  if (by_conflict_ || weights_.any_is_negative() || trials_want_chunks()) {
    ventures_.abandon();
    return {.by_chunks = true};
  }
  Level level = trail_.table().depth();
  for (const Conflict& conflict : state_.conflicts) level = std::min(level, state_.level(conflict.literals));
  // The conflict's own level has to be propagated anew in any case, but its weight may be spared.
  const double stake = trail_.size_above(level - 1) * (weights_.mean() - 1) + trail_.size_above(level);
  Ventures::Plan next = ventures_.plan(work(), stake, level, state_.assignment.num_assigned());
  next.by_chunks = next.by_chunks || (!next.retreat && is_opening_by_chunks());
  return next;
}

bool AutomaticRepairer::is_opening_by_chunks() {
  if (state_.epochs.conflicts_in_solve() >= state_.schedule.opening_by_chunks) return false;
  const Conflict& conflict = state_.conflicts.front();
  if (state_.assignment.num_vars() < few_variables || (conflict.is_new && follows_model_)) return true;
  return weights_.has_seen_heavy() ||
         std::ranges::any_of(conflict.literals, [&](Lit lit) { return weights_.of(~lit) != 1; });
}

bool AutomaticRepairer::trials_want_chunks() {
  const Schedule& schedule = state_.schedule;
  const bool is_heavy = weights_.mean() > heavy;
  const bool is_long = state_.assignment.num_assigned() - state_.assignment.fixed().size() >= long_trail;
  const std::uint64_t conflicts = state_.epochs.conflicts_in_solve();
  const bool is_due = is_heavy || state_.is_theory_driven()
                          ? (is_heavy || slips_ > many_slips) && !is_long && conflicts >= schedule.opening_by_chunks
                          : conflicts >= schedule.trial * (is_long ? 32 : 3);
  // Chunks tend to need more conflicts, so without weights to spare they must be clearly cheaper.
  if (is_due) return trials_.wants_chunks(work(), is_heavy ? 1 : 0.9);
  trials_.interrupt();
  return false;
}

void AutomaticRepairer::repair_as_stack(ConflictReport* report, std::optional<Level> retreat) {
  graph_.note_other_repair();
  const double before = work();
  // After a slip nothing is learned, so a jump would only lead to the same decisions again.
  // And where theories do much of the reasoning, a jump makes them do it again.
  const Statistics& stats = state_.stats;
  const bool theories_are_busy = 2 * (stats.theory_implications + stats.theory_lemmas) > stats.conflicts;
  stack_.set_longest_jump(is_slip_ || theories_are_busy ? 0 : longest_jump);
  stack_.repair_down_to(retreat.value_or(trail_.table().depth()), report);
  ventures_.note_stack_work(work() - before);
  ++state_.stats.fallback_conflicts;
  state_.stats.chronological_conflicts += stack_.has_jumped() ? 0 : 1;
}

}  // namespace graft::core

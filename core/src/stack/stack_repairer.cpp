#include "stack/stack_repairer.hpp"

#include <utility>

namespace graft::core {

void StackRepairer::repair_down_to(Level floor, ConflictReport* report) {
  learner_.begin_repair();
  // Undoing the lowest conflict undoes a literal of each of the others too.
  const std::vector<Conflict>& conflicts = state_.conflicts;
  Level lowest = state_.level(conflicts.front().literals);
  for (const Conflict& conflict : conflicts) lowest = std::min(lowest, state_.level(conflict.literals));
  Level target = std::min(lowest, floor);
  bool is_first = true;
  for (const Conflict& conflict : conflicts) {
    if (state_.level(conflict.literals) != lowest) continue;
    const Level level = analyse(conflict, report);
    // Several conflicts often give the same clause. The first is kept even if it was learned before: it may have
    // been deleted since, and without it the search would come back to where it is.
    const bool is_repeat = conflicts.size() > 1 && analysis_.changed() && !learner_.is_new();
    if (!std::exchange(is_first, false) && is_repeat) continue;
    learner_.accept(conflict);
    target = std::min(target, level);
  }
  trail_.backtrack(target);
  learner_.finish_repair();
}

bool StackRepairer::undo_to_free(Lit lit) {
  const Level assumed = trail_.kept_prefix([&](Lit decision) { return state_.assumptions.contains(decision); });
  if (state_.assignment.level(lit) <= assumed) return false;
  // Going all the way back puts the assumptions below every free decision, where no later call undoes them.
  trail_.backtrack(assumed);
  return true;
}

Level StackRepairer::analyse(const Conflict& conflict, ConflictReport* report) {
  const Assignment& assignment = state_.assignment;
  analysis_.start(conflict.literals);
  Level level = state_.level(conflict.literals);
  while (level != 0) {
    analysis_.resolve_to_uip([&](Lit lit) { return assignment.level(lit) == level; });
    // If the UIP would be implied again at once, the conflict is really at a lower level.
    const Lit uip = analysis_.clause().front();
    const Reason missed = state_.missed.of(uip);
    if (!missed.exists()) break;
    analysis_.resolve_away([&](Lit lit) { return lit == uip; }, missed);
    level = state_.level(analysis_.clause());
  }

  const LitSpan learned = analysis_.clause();
  if (report != nullptr) {
    if (level != 0) report->analysed.insert(trail_.latest_chunk(learned.front()));
    report->learned.emplace_back(learned.begin(), learned.end());
  }
  if (level == 0) return 0;
  const Level asserting = state_.level(learned.subspan(1));
  has_jumped_ = level - asserting <= longest_jump_;
  return has_jumped_ ? asserting : level - 1;
}

}  // namespace graft::core

#include "graph/graph_repairer.hpp"

#include <algorithm>

#include "graph/joint_cover.hpp"

namespace graft::core {

void GraphRepairer::repair(ConflictReport* report) {
  report_ = report;
  learner_.begin_repair();
  to_undo_.clear();
  const Conflict& first = state_.conflicts.front();
  pricer_.sample_weights();
  pricer_.prepare(first.literals);
  if (report_ != nullptr) report_candidates();
  if (trail_.is_probing() || (state_.epochs.current() == Epoch::focused && !pricer_.is_general())) {
    plan_latest(first);
  } else if (state_.conflicts.size() == 1 || pricer_.is_general() || !plan_joint()) {
    plan_single(first);
  }

  std::sort(to_undo_.begin(), to_undo_.end());
  to_undo_.erase(std::unique(to_undo_.begin(), to_undo_.end()), to_undo_.end());
  GRAFT_ASSERT(!to_undo_.empty());
  trail_.undo(to_undo_);
  learner_.finish_repair();
}

bool GraphRepairer::undo_to_free(Lit lit) {
  if (state_.assignment.level(lit) == 0 || trail_.is_assumed(finder_.latest_chunk({~lit}))) return false;
  pricer_.prepare({});
  finder_.collect({~lit}, CandidateFinder::Need::lightest);
  trail_.undo(finder_.lightest_of_all().chunks().first(1));
  return true;
}

/// Learns from the lightest chunk that gives a clause, or from the latest if that clause is not new. With best
/// chunk and progress, it then undoes the lightest of all.
void GraphRepairer::plan_single(const Conflict& conflict) {
  const bool best_chunk = state_.options.best_chunk;
  finder_.collect(conflict.literals, CandidateFinder::Need::eligible);
  const Candidate* source =
      conflict.is_new && !best_chunk ? &finder_.lightest_of_all() : &finder_.lightest_eligible();
  analyse(conflict, *source);
  bool progress = learner_.is_new() || conflict.is_new;
  if (!progress && source->chain != finder_.latest().chain) {
    source = &finder_.latest();
    analyse(conflict, *source);
    progress = learner_.is_new();
  }
  accept(conflict, *source);

  const Candidate& lightest = progress && best_chunk ? finder_.lightest_of_all() : *source;
  plan_undo(
      (!source->price.is_complete || lightest.price.weight < source->price.weight ? lightest : *source).chunks());
  // Without progress, termination rests on the flipped literal, so nothing at or below its level may go.
  const Level floor = progress || pricer_.gains().empty() ? 0 : state_.level(analysis_.clause().subspan(1));
  for (const Level level : pricer_.gains()) {
    if (level > floor) to_undo_.push_back(level);
  }
}

void GraphRepairer::plan_latest(const Conflict& conflict) {
  if (report_ != nullptr) report_->latest_was_forced = true;
  const Candidate latest = {{finder_.latest_chunk(conflict.literals)}};
  analyse(conflict, latest);
  accept(conflict, latest);
  plan_undo(latest.chunks());
}

bool GraphRepairer::plan_joint() {
  JointCover cover;
  for (const Conflict& conflict : state_.conflicts) {
    finder_.collect(conflict.literals, CandidateFinder::Need::close);
    cover.add_conflict(finder_);
  }
  const std::vector<const Candidate*> repairs = cover.solve();
  bool progress = false;
  for (std::size_t i = 0; i < repairs.size(); ++i) {
    const Conflict& conflict = state_.conflicts[i];
    analyse(conflict, *repairs[i]);
    if (!learner_.is_new() && !conflict.is_new) continue;
    accept(conflict, *repairs[i]);
    progress = true;
  }
  if (!progress) return false;
  for (const Candidate* candidate : repairs) plan_undo(candidate->chunks());
  return true;
}

void GraphRepairer::analyse(const Conflict& conflict, const Candidate& candidate) {
  analysis_.start(conflict.literals);
  const Assignment& assignment = state_.assignment;
  for (const Level level : candidate.chunks()) {
    // What depends on the latest decision of a clause has its level, so that chunk need not be walked.
    const bool is_latest = level == state_.level(analysis_.clause());
    if (!is_latest) trail_.walk({&level, 1});
    const auto is_undone = [&](Lit lit) {
      return is_latest ? assignment.level(lit) == level
                       : assignment.level(lit) != 0 && trail_.dependants().is_in_cone(lit);
    };
    // Where chunks are over-approximated, resolution can end before it reaches a missed implication.
    if (std::ranges::none_of(analysis_.clause(), is_undone)) return;
    if (level == candidate.chain.back()) {
      analysis_.resolve_to_uip(is_undone);
    } else {
      analysis_.resolve_away(is_undone, state_.missed.of(trail_.table().decision(level)));
    }
  }
}

void GraphRepairer::accept(const Conflict& conflict, const Candidate& candidate) {
  learner_.accept(conflict);
  if (report_ == nullptr) return;
  for (const Level level : candidate.chunks()) report_->analysed.insert(trail_.table().chunk(level));
  report_->learned.emplace_back(analysis_.clause().begin(), analysis_.clause().end());
}

void GraphRepairer::report_candidates() {
  finder_.collect(state_.conflicts.front().literals, CandidateFinder::Need::all);
  for (const Candidate& candidate : finder_.all()) {
    ChunkSet chunks;
    for (const auto levels : {candidate.chunks(), pricer_.gains()}) {
      for (const Level level : levels) chunks.insert(trail_.table().chunk(level));
    }
    report_->candidates.push_back({chunks, candidate.price.weight, candidate.standing});
  }
  std::ranges::stable_sort(report_->candidates, std::ranges::lexicographical_compare,
                           &ConflictReport::Candidate::chunks);
}

}  // namespace graft::core

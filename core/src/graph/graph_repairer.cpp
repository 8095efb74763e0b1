#include "graph/graph_repairer.hpp"

#include <algorithm>

#include "graph/joint_cover.hpp"

namespace graft::core {

void GraphRepairer::repair(ConflictReport* report) {
  report_ = report;
  learner_.begin_repair();
  doomed_.clear();
  const Conflict& first = state_.conflicts.front();
  scale_.prepare(first.literals);
  if (report_ != nullptr) report_candidates();
  if (state_.on_trial || (state_.pace == Pace::focused && !scale_.is_general())) {
    plan_latest(first);
  } else if (state_.conflicts.size() == 1 || scale_.is_general() || !plan_joint()) {
    plan_single(first);
  }

  std::sort(doomed_.begin(), doomed_.end());
  doomed_.erase(std::unique(doomed_.begin(), doomed_.end()), doomed_.end());
  // A summary goes by itself only if all decisions behind it have become fixed.
  // Propagation would bring it straight back, so the conflict must imply its literal before that.
  if (std::any_of(doomed_.begin(), doomed_.end(), [&](Chunk chunk) { return trail_.table().is_summary(chunk); })) {
    for (Conflict& conflict : state_.conflicts) {
      if (conflict.aftercare == Conflict::Aftercare::none) conflict.aftercare = Conflict::Aftercare::rewatch;
    }
  }
  trail_.undo(doomed_);
  learner_.finish_repair();
}

void GraphRepairer::plan_single(const Conflict& conflict) {
  const bool best_chunk = state_.options.best_chunk;
  finder_.survey(conflict.literals);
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
  doom((lightest.weight < source->weight ? lightest : *source).chunks());
  // Without progress, termination rests on the flipped literal, so nothing at or below its level may go.
  const Level floor = progress || scale_.gains().empty() ? 0 : state_.level(analysis_.clause().subspan(1));
  for (const Chunk chunk : scale_.gains()) {
    if (trail_.table().level(chunk) > floor) doomed_.push_back(chunk);
  }
}

void GraphRepairer::plan_latest(const Conflict& conflict) {
  if (report_ != nullptr) report_->latest_was_forced = true;
  finder_.survey(conflict.literals);
  analyse(conflict, finder_.latest());
  accept(conflict, finder_.latest());
  doom(finder_.latest().chunks());
}

bool GraphRepairer::plan_joint() {
  JointCover cover;
  for (const Conflict& conflict : state_.conflicts) {
    finder_.survey(conflict.literals);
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
  for (const Candidate* candidate : repairs) doom(candidate->chunks());
  return true;
}

void GraphRepairer::analyse(const Conflict& conflict, const Candidate& candidate) {
  analysis_.start(conflict.literals);
  if (trail_.table().feeds_summary(candidate.chain[0])) return analyse_through_summaries(candidate.chain[0]);
  for (const Chunk chunk : candidate.chunks()) {
    const auto is_doomed = [&](Lit lit) { return trail_.is_in(lit, chunk); };
    const LitSpan clause = analysis_.clause();
    // Where chunks are over-approximated, resolution can end before it reaches a missed implication.
    if (std::none_of(clause.begin(), clause.end(), is_doomed)) return;
    if (chunk == candidate.chain.back()) {
      analysis_.resolve_to_uip(is_doomed);
    } else {
      analysis_.resolve_away(is_doomed, state_.missed.of(trail_.table().decision(chunk)));
    }
  }
}

void GraphRepairer::analyse_through_summaries(Chunk chunk) {
  std::vector<Chunk> chunks = {chunk};
  trail_.table().add_dependants(chunks);
  going_.grow(trail_.table().capacity());
  going_.clear();
  for (const Chunk one : chunks) going_.add(one);
  analysis_.resolve_to_uip([&](Lit lit) { return trail_.sets().intersects(trail_.sets()[lit], going_); });
}

void GraphRepairer::accept(const Conflict& conflict, const Candidate& candidate) {
  learner_.accept(conflict);
  if (report_ == nullptr) return;
  for (const Chunk chunk : candidate.chunks()) report_->analysed.insert(chunk);
  report_->learned.emplace_back(analysis_.clause().begin(), analysis_.clause().end());
}

void GraphRepairer::report_candidates() {
  finder_.survey(state_.conflicts.front().literals);
  for (const Candidate& candidate : finder_.all()) {
    ChunkSet chunks({candidate.chain.begin(), candidate.chain.end()});
    for (const Chunk chunk : scale_.gains()) chunks.insert(chunk);
    const bool unweighed = candidate.standing == Standing::subsumed;
    report_->candidates.push_back(
        {chunks, unweighed ? scale_.weight(candidate.chunks()) : candidate.weight, candidate.standing});
  }
}

}  // namespace graft::core

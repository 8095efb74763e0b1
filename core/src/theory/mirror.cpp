#include "theory/mirror.hpp"

#include <algorithm>

namespace graft::core {

bool Mirror::observe(Lit lit) {
  if (observes(lit)) return false;
  grow(lit.var().index() + std::size_t{1});
  told_[lit] = Told::nothing;
  if (lit.var().index() < assignment_.num_vars() && assignment_.is_true(lit)) late_.push_back(lit);
  return true;
}

void Mirror::unobserve(Var var) {
  if (told_.covers(var)) told_[var] = told_[~var] = Told::unobserved;
}

Lit* Mirror::batch_for(std::size_t most) {
  if (batch_.size() < most) batch_.resize(2 * most);
  return batch_.data();
}

LitSpan Mirror::take_undone(ChunkSet& chunks) {
  const Journal& journal = assignment_.journal();
  chunks.clear();
  const auto undone_chunks = std::span(journal.undone_chunks).subspan(position_.undone_chunks);
  if (undone_chunks.size() > 16) {
    chunks = ChunkSet({undone_chunks.begin(), undone_chunks.end()});
  } else {
    for (const Chunk chunk : undone_chunks) chunks.insert(chunk);
  }

  // Whether a literal was told is hard to predict, so the loop has no branch on it.
  const LitSpan undone = LitSpan(journal.undone).subspan(position_.undone);
  Lit* const first = batch_for(undone.size() + replay_.size());
  Lit* last = first;
  for (const Lit lit : replay_) {
    if (told_[lit] < Told::to_replay) continue;
    told_[lit] = Told::nothing;
    late_.push_back(*last++ = lit);
  }
  replay_.clear();
  for (const Lit lit : undone) {
    const bool goes = (told_[lit] >= Told::assigned) && !(net_ && assignment_.is_true(lit));
    told_[lit] = goes ? Told::nothing : told_[lit];
    *last = lit;
    last += goes ? 1 : 0;
  }
  position_.undone = journal.undone.size();
  position_.undone_chunks = journal.undone_chunks.size();
  if (!burst_->empty()) thin_out_burst();
  return {first, last};
}

LitSpan Mirror::take_assigned() {
  const Journal& journal = assignment_.journal();
  const LitSpan assigned = LitSpan(journal.assigned).subspan(position_.assigned);
  Lit* const first = batch_for(assigned.size() + late_.size());
  Lit* last = first;
  Stamp stamp = journal.first_stamp + position_.assigned;
  for (const Lit lit : assigned) {
    const bool comes = assignment_.is_true(lit) && assignment_.stamp(lit) == stamp && told_[lit] == Told::nothing;
    told_[lit] = comes ? Told::assigned : told_[lit];
    *last = lit;
    last += comes ? 1 : 0;
    ++stamp;
  }
  position_.assigned = journal.assigned.size();
  if (late_.empty()) return {first, last};

  for (const Lit lit : late_) {
    if (!assignment_.is_true(lit) || told_[lit] != Told::nothing) continue;
    told_[lit] = Told::assigned;
    *last++ = lit;
    if (assignment_.is_fixed(lit)) late_fixed_.push_back(lit);
  }
  late_.clear();
  std::sort(first, last, [&](Lit a, Lit b) { return assignment_.stamp(a) < assignment_.stamp(b); });
  return {first, last};
}

LitSpan Mirror::take_fixed() {
  const LitSpan fixed = LitSpan(assignment_.fixed()).subspan(fixed_position_);
  if (fixed.empty() && late_fixed_.empty()) return {};
  Lit* const first = batch_for(fixed.size() + late_fixed_.size());
  Lit* last = first;
  for (const LitSpan literals : {LitSpan(late_fixed_), fixed}) {
    for (const Lit lit : literals) {
      if (told_[lit] != Told::assigned) continue;
      told_[lit] = Told::fixed;
      *last++ = lit;
    }
  }
  late_fixed_.clear();
  fixed_position_ = assignment_.fixed().size();
  return {first, last};
}

void Mirror::add_to_burst(LitSpan batch, bool may_be_dropped) {
  burst_->insert(burst_->end(), batch.begin(), batch.end());
  if (!may_be_dropped) return;
  for (const Lit lit : batch) told_[lit] = Told::fresh;
}

void Mirror::settle(Lit lit) {
  told_[lit] = Told::assigned;
  if (assignment_.is_fixed(lit)) late_fixed_.push_back(lit);
}

bool Mirror::settle_burst() {
  for (const Lit lit : *burst_) {
    if (told_[lit] == Told::fresh) settle(lit);
  }
  if (burst_.use_count() > 1) burst_ = std::make_shared<std::vector<Lit>>();
  burst_->clear();
  return !late_fixed_.empty();
}

/// After an undo. A fixed literal was shown in the top chunk, which may be gone, so it can be hidden no longer.
void Mirror::thin_out_burst() {
  if (burst_.use_count() > 1) burst_ = std::make_shared<std::vector<Lit>>(*burst_);
  std::erase_if(*burst_, [&](Lit lit) {
    if (told_[lit] == Told::fresh && assignment_.is_fixed(lit)) settle(lit);
    return !has_told(lit);
  });
}

void Mirror::mark_for_replay(Lit lit) {
  if (told_[lit] != Told::fresh && told_[lit] != Told::assigned) return;
  told_[lit] = Told::to_replay;
  replay_.push_back(lit);
}

void Mirror::replay_fresh() {
  for (const Lit lit : *burst_) {
    if (told_[lit] == Told::fresh) mark_for_replay(lit);
  }
}

void Mirror::replay(LitSpan literals) {
  for (const Lit lit : literals) mark_for_replay(lit);
}

void Mirror::replay_newly_fixed() {
  for (const LitSpan literals :
       {LitSpan(*burst_), LitSpan(std::span(assignment_.fixed()).subspan(fixed_position_))}) {
    for (const Lit lit : literals) {
      if (assignment_.is_fixed(lit)) mark_for_replay(lit);
    }
  }
}

std::vector<Lit> Mirror::survivors_to_replay() {
  for (const Lit lit : LitSpan(assignment_.journal().undone).subspan(position_.undone)) {
    if (told_[lit] == Told::to_replay) told_[lit] = Told::to_replay_and_undone;
  }
  std::vector<Lit> survivors = replay_;
  std::erase_if(survivors, [&](Lit lit) { return told_[lit] != Told::to_replay; });
  return survivors;
}

}  // namespace graft::core

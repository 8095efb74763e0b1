#include "theory/mirror.hpp"

#include <algorithm>

namespace graft::core {

bool Mirror::observe(Var var) {
  if (observes(var)) return false;
  grow(var.index() + std::size_t{1});
  told_[var] = told_[~var] = Told::nothing;
  if (var.index() < assignment_.num_vars() && assignment_.is_assigned(var)) late_.push_back(var);
  return true;
}

void Mirror::unobserve(Var var) {
  if (observes(var)) told_[var] = told_[~var] = Told::unobserved;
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
  Lit* const first = batch_for(undone.size());
  Lit* last = first;
  for (const Lit lit : undone) {
    const bool goes = (told_[lit] == Told::assigned) && !(net_ && assignment_.is_true(lit));
    told_[lit] = goes ? Told::nothing : told_[lit];
    *last = lit;
    last += goes ? 1 : 0;
  }
  position_.undone = journal.undone.size();
  position_.undone_chunks = journal.undone_chunks.size();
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

  for (const Var var : late_) {
    const Lit lit = assignment_.true_literal(var);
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

}  // namespace graft::core

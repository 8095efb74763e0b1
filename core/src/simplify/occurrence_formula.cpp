#include "simplify/occurrence_formula.hpp"

#include <algorithm>
#include <optional>

namespace graft::core {

OccurrenceFormula::OccurrenceFormula(std::size_t variables, ProofLog& proof) : proof_(proof) {
  occurrences_.grow(variables);
  counts_.grow(variables, 0);
  touched_.grow(variables, 1);
  marked_.grow(variables, 0);
}

void OccurrenceFormula::add(LitSpan clause) {
  const Id id{static_cast<std::uint32_t>(entries_.size())};
  entries_.push_back({literals_.size(), 0, static_cast<std::uint32_t>(clause.size()), false, false});
  literals_.insert(literals_.end(), clause.begin(), clause.end());
  for (const Lit lit : clause) {
    occurrences_[lit].push_back(id);
    ++counts_[lit];
  }
  changed(id);
}

void OccurrenceFormula::changed(Id id) {
  Entry& changed = entry(id);
  changed.signature = 0;
  for (const Lit lit : (*this)[id]) changed.signature |= 1ULL << (lit.var().index() % 64);
  refuted_ = refuted_ || changed.size == 0;
  if (!std::exchange(changed.queued, true)) queue_.push_back(id);
}

void OccurrenceFormula::remove(Id id) {
  entry(id).removed = true;
  for (const Lit lit : (*this)[id]) {
    --counts_[lit];
    touched_[lit.var()] = 1;
  }
}

std::span<const OccurrenceFormula::Id> OccurrenceFormula::occurrences(Lit lit) {
  SlimVector<Id>& list = occurrences_[lit];
  if (list.size() != counts_[lit]) list.erase_if([&](Id id) { return entry(id).removed; });
  return {list.begin(), list.size()};
}

void OccurrenceFormula::subsume(std::int64_t& steps) {
  while (!queue_.empty() && !refuted_) {
    const Id id = queue_.back();
    queue_.pop_back();
    entry(id).queued = false;
    if (!entry(id).removed && (steps > 0 || entry(id).size == 1)) subsume_with(id, steps);
  }
}

void OccurrenceFormula::subsume_with(Id id, std::int64_t& steps) {
  constexpr std::uint32_t max_occurrences = 500;
  const LitSpan clause = (*this)[id];
  const auto frequency = [&](Lit lit) { return counts_[lit] + counts_[~lit]; };
  const Lit rarest =
      *std::min_element(clause.begin(), clause.end(), [&](Lit a, Lit b) { return frequency(a) < frequency(b); });
  if (clause.size() > 1 && frequency(rarest) > max_occurrences) return;

  const std::uint64_t signature = entry(id).signature;
  const auto try_on = [&](Id other) {
    const Entry& candidate = entry(other);
    if ((signature & ~candidate.signature) != 0 || candidate.size < clause.size() || candidate.removed ||
        other == id)
      return;
    steps -= candidate.size;
    std::size_t same = 0;
    std::optional<Lit> opposite;
    for (const Lit lit : (*this)[other]) {
      same += marked_[lit];
      if (marked_[~lit] != 0) opposite = lit;
    }
    if (same == clause.size()) {
      proof_.deleted((*this)[other]);
      remove(other);
    } else if (same + 1 == clause.size() && opposite) {
      to_strengthen_.emplace_back(other, *opposite);
    }
  };

  steps -= frequency(rarest);
  for (const Lit lit : clause) marked_[lit] = 1;
  for (const Lit lit : {rarest, ~rarest}) {
    for (const Id other : occurrences_[lit]) try_on(other);
  }
  for (const Lit lit : clause) marked_[lit] = 0;
  for (const auto& [other, lit] : to_strengthen_) strengthen(other, lit);
  to_strengthen_.clear();
}

void OccurrenceFormula::strengthen(Id id, Lit lit) {
  Lit* const first = literals_.data() + entry(id).start;
  Lit* const last = first + entry(id).size--;
  std::iter_swap(std::find(first, last, lit), last - 1);
  proof_.derived({first, last - 1});
  proof_.deleted({first, last});
  SlimVector<Id>& list = occurrences_[lit];
  *std::find(list.begin(), list.end(), id) = *(list.end() - 1);
  list.truncate(list.end() - 1);
  --counts_[lit];
  touched_[lit.var()] = 1;
  changed(id);
}

}  // namespace graft::core

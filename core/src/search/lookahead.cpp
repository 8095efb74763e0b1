#include "search/lookahead.hpp"

#include <algorithm>

namespace graft::core {

bool Lookahead::find_failed_literal() {
  constexpr int most_probes = 32;
  // Without a floor, probing would never find out that it has begun to pay.
  constexpr double lowest_rate = 1.0 / 256;
  credit_ = std::min(credit_, 0.0) + weigh_news() * std::max(failure_rate_, lowest_rate);

  if (credit_ > 0) open_.catch_up();
  for (const Lit lit : safe_) is_safe_[lit] = 0;
  safe_.clear();
  for (int probes = 0; probes < most_probes && credit_ > 0; ++probes) {
    const std::optional<Lit> probe = next_probe();
    if (!probe) break;
    if (fails(*probe)) return true;
  }
  news_.clear();
  journal_position_ = state_.assignment.journal().assigned.size();
  return false;
}

/// The weight, beyond their propagation, of the literals that have become true since the last sync point.
double Lookahead::weigh_news() {
  const Assignment& assignment = state_.assignment;
  const Journal& journal = assignment.journal();
  for (; journal_position_ < journal.assigned.size(); ++journal_position_) {
    const Lit lit = journal.assigned[journal_position_];
    if (assignment.is_true(lit) && !syncs_.was_true(lit))
      news_.emplace_back(lit, journal.first_stamp + journal_position_);
  }
  std::erase_if(news_, [&](const auto& entry) {
    return !assignment.is_true(entry.first) || assignment.stamp(entry.first) != entry.second;
  });
  if (news_.empty()) return 0;
  double weight = 0;
  for (const auto& [lit, stamp] : news_) weight += std::max(weights_.of(lit) - 1, 0.0);
  return weight;
}

std::optional<Lit> Lookahead::next_probe() {
  is_safe_.grow(state_.assignment.num_vars(), 0);
  // A repair spares the chunk of an assumed literal, so that is never a probe.
  const auto is_settled = [&](Lit lit) { return is_safe_[lit] != 0 || state_.assumptions.contains(lit); };
  const std::optional<Var> next = open_.most_active([&](Var var) { return !is_settled(var) || !is_settled(~var); });
  if (!next) return std::nullopt;
  const Lit preferred = phases_.literal(*next);
  return is_settled(preferred) ? ~preferred : preferred;
}

bool Lookahead::fails(Lit probe) {
  constexpr double cost_of_undo = 8;
  const std::vector<Lit>& assigned = state_.assignment.journal().assigned;
  const std::size_t start = assigned.size();
  ++state_.stats.probes;
  trail_.probe(probe);
  trail_.propagate();
  const bool failed = !state_.conflicts.empty();
  failure_rate_ += ((failed ? 1 : 0) - failure_rate_) / 64;
  if (failed) return true;
  for (const Lit lit : LitSpan(assigned).subspan(start)) {
    if (std::exchange(is_safe_[lit], 1) == 0) safe_.push_back(lit);
  }
  credit_ -= cost_of_undo + static_cast<double>(assigned.size() - start);
  trail_.undo_latest_chunk(probe);
  trail_.end_probing();
  return false;
}

}  // namespace graft::core

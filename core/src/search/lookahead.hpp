#pragma once

#include <graft/conflict.hpp>
#include <optional>
#include <utility>
#include <vector>

#include "base/literal_weights.hpp"
#include "base/phases.hpp"
#include "search/open_variables.hpp"
#include "search/sync_tracker.hpp"
#include "trail/trail.hpp"

namespace graft::core {

/// Probes for a failed literal before the theories hear of heavy ones. Most assignments of a long search are a
/// few conflicts from being given up, and a literal that goes before it is announced costs its theory nothing.
///
/// A probe is no decision: it is undone at once, with or without a conflict. The unit of weight is one propagation,
/// and probes that find nothing may cost as much as probing is expected to save.
class Lookahead {
 public:
  Lookahead(State& state, Trail& trail, LiteralWeights& weights, const ConflictWeight& conflict_weight,
            OpenVariables& open, const Phases& phases, const SyncTracker& syncs, bool enabled)
      : state_(state),
        trail_(trail),
        weights_(weights),
        conflict_weight_(conflict_weight),
        open_(open),
        phases_(phases),
        syncs_(syncs),
        enabled_(enabled) {}

  [[nodiscard]] bool due() {
    // A conflict weight replaces the weights that lookahead goes by.
    if (!enabled_ || weights_.none_given() || conflict_weight_) return false;
    if (state_.epochs.conflicts_in_solve() < state_.schedule.first_probe) return false;
    // While all weighs 1, a look now and then is enough to notice when that changes.
    return weights_.has_seen_heavy() || light_rounds_++ % 64 == 0;
  }
  /// Needs an empty queue. Returns whether a probe failed. It is then still assigned, and the repair of its
  /// conflict undoes it.
  [[nodiscard]] bool find_failed_literal();
  void journal_cleared() { journal_position_ = 0; }

 private:
  [[nodiscard]] double weigh_news();
  [[nodiscard]] std::optional<Lit> next_probe();
  [[nodiscard]] bool fails(Lit probe);

  State& state_;
  Trail& trail_;
  LiteralWeights& weights_;
  const ConflictWeight& conflict_weight_;
  OpenVariables& open_;
  const Phases& phases_;
  const SyncTracker& syncs_;
  bool enabled_;
  std::uint64_t light_rounds_ = 0;

  /// What was assigned since the theories were last notified, with its stamps.
  std::vector<std::pair<Lit, Stamp>> news_;
  std::size_t journal_position_ = 0;
  /// A moving average of the share of probes that fail.
  double failure_rate_ = 0.25;
  /// In propagations. A probe may overdraw it, and later rounds then pay that back.
  double credit_ = 0;
  /// The literals that the probes of this round have assigned. None of them can fail.
  LitTable<std::uint8_t> is_safe_;
  std::vector<Lit> safe_;
};

}  // namespace graft::core

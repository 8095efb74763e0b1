#pragma once

#include <algorithm>
#include <bit>
#include <limits>
#include <vector>

#include "base/state.hpp"

namespace graft::core {

/// True literals in the order of propagation: those before `head` are done.
struct PropagationQueue {
  [[nodiscard]] LitSpan waiting() const { return LitSpan(literals).subspan(head); }

  std::vector<Lit> literals;
  std::size_t head = 0;
  /// The queue up to here has been propagated before.
  std::size_t requeued_end = 0;
};

/// Algorithm 3 of the paper, with blockers. `Policy` supplies what differs between the backtracking modes:
///
///   imply_binary(lit, falsified), imply(lit, ref, clause)   assign and queue a literal;
///   finds_missed_implications                               if set, also the next three:
///   may_block(blocker, falsified)                           whether a true literal is a valid blocker for this
///   watch; note_missed(lit, reason)                                the clause implies a literal that is already
///   true; after_literal()                                         a watch list is done, and may be changed again;
///   watches_latest                                          whether a false watch must have the highest level.
template <class Policy>
class UnitPropagation {
 public:
  UnitPropagation(State& state, PropagationQueue& queue, Policy policy)
      : state_(state), queue_(queue), policy_(policy), values_(state.assignment.values().data()) {}

  /// With immediate repair, the literal that finds a conflict stays in the queue.
  [[gnu::flatten]] void run() {
    const std::size_t start = queue_.head;
    while (queue_.head < std::min(queue_.literals.size(), stop_at_)) {
      const Lit falsified = ~queue_.literals[queue_.head];
      ++state_.stats.propagations;
      WatchList& list = state_.watches[falsified];
      state_.watches.add_ticks(list.size());
      __builtin_prefetch(list.watches().data());
      const Lit upcoming = queue_.literals[std::min(queue_.head + 1, queue_.literals.size() - 1)];
      __builtin_prefetch(state_.watches[~upcoming].watches().data());
      if (visit_binaries(falsified, list.binaries()) && visit_clauses(falsified, list)) ++queue_.head;
      if constexpr (Policy::finds_missed_implications) policy_.after_literal();
    }
    state_.stats.repropagations +=
        std::min(queue_.head, queue_.requeued_end) - std::min(start, queue_.requeued_end);
  }

 private:
  [[nodiscard]] Value value(Lit lit) const { return values_[lit.index()]; }

  [[nodiscard]] bool is_blocking(Lit blocker, Lit falsified) const {
    if (value(blocker) != Value::is_true) return false;
    if constexpr (Policy::finds_missed_implications) return policy_.may_block(blocker, falsified);
    return true;
  }

  /// Oldest first. Which of them are satisfied is hard to predict, so that is found out without a branch.
  bool visit_binaries(Lit falsified, LitSpan binaries) {
    while (!binaries.empty()) {
      const LitSpan batch = binaries.last(std::min<std::size_t>(binaries.size(), 64));
      binaries = binaries.first(binaries.size() - batch.size());
      std::uint64_t open = 0;
      for (const Lit other : batch) open = open << 1U | (is_blocking(other, falsified) ? 0U : 1U);
      for (; open != 0; open &= open - 1) {
        const Lit other = batch[batch.size() - 1 - static_cast<std::size_t>(std::countr_zero(open))];
        if (!visit_binary(falsified, other)) return false;
      }
    }
    return true;
  }

  bool visit_binary(Lit falsified, Lit other) {
    if (value(other) == Value::is_false) return report_conflict({other, falsified}, std::nullopt);
    if (value(other) == Value::unassigned) {
      policy_.imply_binary(other, falsified);
    } else if constexpr (Policy::finds_missed_implications) {
      if (!is_blocking(other, falsified)) policy_.note_missed(other, Reason::binary(falsified));
    }
    return true;
  }

  bool visit_clauses(Lit falsified, WatchList& list) {
    Watch* const first = list.watches().data();
    Watch* const last = first + list.watches().size();
    Watch* kept = first;
    bool go_on = true;
    for (Watch* next = first; next != last;) {
      const Watch watch = *kept++ = *next++;
      if (is_blocking(watch.blocker, falsified)) continue;

      const Clause clause = state_.arena[watch.ref];
      __builtin_prefetch(state_.arena[std::min(next, last - 1)->ref].begin());
      const Lit other = Lit::from_index(clause[0].index() ^ clause[1].index() ^ falsified.index());
      kept[-1].blocker = other;
      if (is_blocking(other, falsified)) continue;

      clause[0] = other;
      clause[1] = falsified;
      if (Lit* const replacement = find_replacement(clause)) {
        move_watch(watch.ref, clause, replacement);
        --kept;
      } else if (value(other) != Value::is_false) {
        kept -= imply_first(watch.ref, clause) ? 0 : 1;
      } else if (!report_conflict(clause.literals(), watch.ref)) {
        while (next != last) *kept++ = *next++;
        go_on = false;
      }
    }
    list.truncate_watches(kept);
    return go_on;
  }

  /// An unwatched literal that is not false.
  [[nodiscard]] Lit* find_replacement(Clause clause) const {
    Lit* const first = clause.begin() + 2;
    Lit* const middle = first + clause.search_start();
    Lit* const last = clause.end();
    Lit* found = middle;
    while (found != last && value(*found) == Value::is_false) ++found;
    if (found == last) {
      found = first;
      while (found != middle && value(*found) == Value::is_false) ++found;
      if (found == middle) return nullptr;
    }
    clause.set_search_start(static_cast<std::uint32_t>(found - first));
    return found;
  }

  void move_watch(ClauseRef ref, Clause clause, Lit* replacement) {
    std::swap(clause[1], *replacement);
    state_.watches[clause[1]].add({clause[0], ref});
  }

  /// All literals but the first are false. Returns whether the second watch stays where it is.
  bool imply_first(ClauseRef ref, Clause clause) {
    bool stays = true;
    if constexpr (Policy::watches_latest) {
      Lit* const latest = std::max_element(clause.begin() + 1, clause.end(), [&](Lit a, Lit b) {
        return state_.assignment.level(a) < state_.assignment.level(b);
      });
      stays = latest == clause.begin() + 1;
      if (!stays) move_watch(ref, clause, latest);
    }
    if constexpr (Policy::finds_missed_implications) {
      if (value(clause[0]) == Value::is_true) {
        policy_.note_missed(clause[0], Reason::clause(ref));
        return stays;
      }
    }
    policy_.imply(clause[0], ref, clause);
    return stays;
  }

  /// Returns whether propagation goes on (appendix B of the paper).
  [[gnu::noinline]] bool report_conflict(LitSpan clause, std::optional<ClauseRef> ref) {
    const Repair repair = state_.options.repair;
    std::vector<Conflict>& conflicts = state_.conflicts;
    if (repair == Repair::immediate) {
      conflicts.push_back({{clause.begin(), clause.end()}, Conflict::FollowUp::none, ref});
      stop_at_ = 0;
      return false;
    }
    if (repair == Repair::partial && conflicts.empty()) stop_at_ = position_after(clause);
    // A clause is found again from its other watch, with the two swapped.
    const bool known = std::any_of(conflicts.begin(), conflicts.end(), [&](const Conflict& conflict) {
      return conflict.ref == ref &&
             (ref || (conflict.literals[0] == clause[1] && conflict.literals[1] == clause[0]));
    });
    if (!known) conflicts.push_back({{clause.begin(), clause.end()}, Conflict::FollowUp::rewatch, ref});
    return true;
  }

  /// Where the queue has dealt with all literals of a falsified clause.
  [[nodiscard]] std::size_t position_after(LitSpan clause) const {
    std::size_t position = queue_.literals.size();
    while (std::find(clause.begin(), clause.end(), ~queue_.literals[position - 1]) == clause.end()) --position;
    return position;
  }

  State& state_;
  PropagationQueue& queue_;
  Policy policy_;
  const Value* values_;
  std::size_t stop_at_ = std::numeric_limits<std::size_t>::max();
};

}  // namespace graft::core

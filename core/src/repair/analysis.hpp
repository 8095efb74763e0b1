#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "base/state.hpp"

namespace graft::core {

/// Resolves a falsified clause against reasons (algorithm 1 of the paper), and minimises the result.
///
/// The same code serves every mode: a predicate says which literals are going to be undone. They are resolved
/// latest first, from a heap on stamps, so the trail is never scanned.
class Analysis {
 public:
  /// Replaces the deferred reason of a true literal with a full one. May throw, which abandons the analysis.
  using Explain = std::function<void(Lit)>;

  /// With `prefers_missed`, a literal is resolved through its missed lower implication, as LSCB needs.
  Analysis(State& state, bool prefers_missed, Explain explain)
      : state_(state), prefers_missed_(prefers_missed), explain_(std::move(explain)) {}

  void grow(std::size_t variables) { marks_.grow(variables, Mark::none); }

  /// Starts from a falsified clause.
  void start(LitSpan conflict) {
    clause_.assign(conflict.begin(), conflict.end());
    involved_.clear();
    used_.clear();
    changed_ = false;
  }

  /// Resolves until one literal that `is_undone` is left, and puts it first. There must be at least one.
  template <class IsUndone>
  void resolve_to_uip(IsUndone is_undone) {
    resolve(is_undone, 1, Reason());
    if (!state_.options.minimize) return;
    minimize();
    if (state_.epochs.current() == Epoch::focused) shrink();
  }

  /// Resolves all literals that are `is_undone` away, the earliest one through `missed_implication`.
  template <class IsUndone>
  void resolve_away(IsUndone is_undone, Reason missed_implication) {
    resolve(is_undone, 0, missed_implication);
  }

  /// Counts the literals up to `depth` implications behind the clause as involved too, unless there are very many.
  void involve_premises(unsigned depth);
  /// After that: whether the variable is in the clause, and not the one to flip.
  [[nodiscard]] bool stays_false(Var var) const { return marks_[var] == Mark::kept; }

  /// The current clause, without fixed literals.
  [[nodiscard]] LitSpan clause() const { return clause_; }
  /// Whether it says more than the clause that it started from.
  [[nodiscard]] bool changed() const { return changed_; }
  /// The variables and forgettable clauses met since `start`.
  [[nodiscard]] std::span<const Var> involved() const { return involved_; }
  [[nodiscard]] std::span<const ClauseRef> used() const { return used_; }

  /// The number of levels among false literals. Levels that collide in a small table count once.
  [[nodiscard]] std::uint32_t glue(LitSpan literals);

  /// The decisions that make these literals false.
  [[nodiscard]] std::vector<Lit> decisions_behind(LitSpan falsified);

 private:
  enum class Mark : std::uint8_t { none, redundant, needed, seen, kept };
  struct LevelNote {
    std::uint64_t round = 0;
    Stamp earliest = 0;
  };

  /// A premise has a lower stamp than its consequence, so a literal that is resolved never comes back. The decision
  /// of the undone chunk has the lowest stamp in it, so it is only reached as the last literal: there is a UIP.
  template <class IsUndone>
  [[gnu::flatten]] void resolve(IsUndone is_undone, std::size_t to_keep, Reason last_reason) {
    const Assignment& assignment = state_.assignment;
    const auto add = [&](Lit lit) {
      if (marks_[lit.var()] != Mark::none || assignment.level(lit) == 0) return;
      mark(lit, Mark::seen);
      involved_.push_back(lit.var());
      if (!is_undone(lit)) return clause_.push_back(lit);
      push_pending(lit);
    };
    clear_marks();
    pending_.clear();
    std::swap(input_, clause_);
    clause_.clear();
    for (const Lit lit : input_) add(lit);

    while (pending_.size() > to_keep) {
      state_.for_each_false_literal(reason_for(~pop_pending(), last_reason), add);
      changed_ = true;
    }
    if (pending_.empty()) return;
    clause_.push_back(pending_.front().second);
    std::swap(clause_.front(), clause_.back());
  }

  static constexpr auto by_stamp = [](const auto& a, const auto& b) { return a.first < b.first; };
  void push_pending(Lit lit) {
    pending_.emplace_back(state_.assignment.stamp(lit), lit);
    std::push_heap(pending_.begin(), pending_.end(), by_stamp);
  }
  Lit pop_pending() {
    std::pop_heap(pending_.begin(), pending_.end(), by_stamp);
    const Lit latest = pending_.back().second;
    pending_.pop_back();
    return latest;
  }

  Reason reason_for(Lit pivot, Reason of_decision);

  // minimization.cpp
  void minimize();
  void shrink();
  std::optional<Lit> uip_of_level(LitSpan literals);
  bool is_implied_by_clause(Lit lit, unsigned depth);
  LevelNote& note_on(Level level) { return levels_[level % levels_.size()]; }

  void mark(Lit lit, Mark mark) {
    marks_[lit.var()] = mark;
    marked_.push_back(lit.var());
  }
  void clear_marks() {
    for (const Var var : marked_) marks_[var] = Mark::none;
    marked_.clear();
  }

  State& state_;
  bool prefers_missed_;
  Explain explain_;
  std::vector<Lit> clause_;
  std::vector<Lit> input_;
  /// A heap of the literals that are left to resolve, latest on top.
  std::vector<std::pair<Stamp, Lit>> pending_;
  std::vector<std::pair<Level, Lit>> by_level_;
  std::vector<Var> involved_;
  std::vector<ClauseRef> used_;
  bool changed_ = false;

  VarTable<Mark> marks_;
  std::vector<Var> marked_;
  std::array<LevelNote, 1024> levels_{};
  std::uint64_t round_ = 0;
};

}  // namespace graft::core

#pragma once

#include <functional>
#include <graft/context.hpp>
#include <optional>
#include <vector>

#include "trail/clause_inserter.hpp"

namespace graft::core {

/// What arrives from outside waits here until the search can take it: variables, clauses and implications.
/// So nothing changes under a callback, and nothing is lost when one throws.
class Inbox {
 public:
  /// Gives the reason of a deferred implication as a clause with that literal first, or nothing if its propagator
  /// is gone.
  using Explain = std::function<LitSpan(PropagatorId, Lit)>;

  Inbox(State& state, Trail& trail, ClauseInserter& inserter, Explain explain)
      : state_(state), trail_(trail), inserter_(inserter), explain_(std::move(explain)) {}

  /// Counts the variables that the search does not have yet too.
  [[nodiscard]] std::size_t num_vars() const { return num_vars_; }
  [[nodiscard]] bool knows(Lit lit) const { return lit.var().index() < num_vars_; }
  void ensure_vars(std::size_t count);

  [[nodiscard]] Value value(Lit lit) const {
    return lit.var().index() < state_.assignment.num_vars() ? state_.assignment.value(lit) : Value::unassigned;
  }
  /// Whether an implication of `lit` is waiting.
  [[nodiscard]] bool is_pending(Lit lit) const { return pending_.covers(lit) && pending_[lit] != 0; }

  ClauseStatus add_input(LitSpan clause) { return add_clause(Kind::input, clause); }
  ClauseStatus add_lemma(LitSpan clause, Lifetime lifetime) {
    return add_clause(lifetime == Lifetime::permanent ? Kind::permanent_lemma : Kind::forgettable_lemma, clause);
  }
  void add_conflict(LitSpan premises);
  void add_implication(Lit lit, LitSpan premises);
  /// A wide constraint implies many literals within one wide bound. So a bound is kept once for a run of deferred
  /// implications: `add_deferred` uses the latest.
  void add_bound(const ChunkSet& bound) { bounds_.push_back({bound}); }
  [[nodiscard]] bool is_latest_bound(const ChunkSet& bound) const;
  void add_deferred(Lit lit, PropagatorId explainer);

  [[nodiscard]] bool empty() const { return effects_.empty(); }
  /// Then `apply` makes no callback, provided that there is no decision.
  [[nodiscard]] bool has_only_one_input() const { return effects_.size() == 1 && effects_[0].kind == Kind::input; }
  /// Every literal of the waiting effects.
  [[nodiscard]] LitSpan literals() const { return literals_; }
  /// Lets the waiting effects take place, in order. The search must have all variables.
  void apply();

 private:
  enum class Kind : std::uint8_t { input, permanent_lemma, forgettable_lemma, implication, deferred };
  struct Effect {
    Kind kind;
    /// Where its clause ends in `literals_`. An implied literal is first; a deferred one is alone.
    std::size_t end;
  };
  struct Bound {
    ChunkSet chunks;
    /// The literal that was assigned within it. The later ones are put beside that.
    std::optional<Lit> implied{};
  };
  struct Deferral {
    std::size_t bound;
    PropagatorId explainer;
  };

  ClauseStatus add_clause(Kind kind, LitSpan clause);
  /// Drops repeated literals from `clause_`. Returns false for a tautology.
  bool normalise();
  void mark_pending(Lit lit);
  void apply_lemma(Lifetime lifetime);
  void apply_implication();
  void apply_deferred(Deferral deferral);

  State& state_;
  Trail& trail_;
  ClauseInserter& inserter_;
  Explain explain_;

  std::size_t num_vars_ = 0;
  std::vector<Effect> effects_;
  std::vector<Lit> literals_;
  std::vector<Bound> bounds_;
  std::vector<Deferral> deferrals_;
  std::size_t effects_done_ = 0;
  std::size_t deferrals_done_ = 0;
  LitTable<std::uint8_t> pending_;

  std::vector<Lit> clause_;
  std::vector<Lit> current_;
  LitTable<std::uint8_t> in_clause_;
};

}  // namespace graft::core

#pragma once

#include <memory>

#include "search/mode.hpp"
#include "search/search.hpp"

namespace graft::core {

/// Owns the parts of one solver and wires them together. Each part gets references to just those that it works
/// with, and none sees the engine. `Solver` has checked and recorded every call that arrives here.
class Engine {
 public:
  explicit Engine(const Options& options);

  ClauseStatus add_clause(LitSpan clause);
  void set_weight(Lit lit, double weight);
  /// An empty function brings back that of `Options::heuristic`.
  void set_conflict_weight(ConflictWeight weight);
  void force_phase(Lit lit);
  [[nodiscard]] bool is_fixed(Lit lit) const {
    return inbox_.value(lit) == Value::is_true && state_.assignment.is_fixed(lit);
  }

  // The parts that the boundary of the library talks to.
  [[nodiscard]] State& state() { return state_; }
  [[nodiscard]] Budget& budget() { return budget_; }
  [[nodiscard]] Inbox& inbox() { return inbox_; }
  [[nodiscard]] Theories& theories() { return theories_; }
  /// With an entry for each variable, imported or not.
  [[nodiscard]] Phases& phases() {
    phases_.grow(inbox_.num_vars());
    return phases_;
  }
  [[nodiscard]] Inspection& inspection() { return inspection_; }
  [[nodiscard]] Search& search() { return search_; }
  [[nodiscard]] const SyncTracker& syncs() const { return syncs_; }

  // For checks of the invariants.
  [[nodiscard]] Trail& trail() { return trail_; }
  [[nodiscard]] bool is_refuted() const { return inserter_.refuted(); }

 private:
  void grow(std::size_t variables);

  const Mode mode_;
  State state_;
  Budget budget_{state_.stats, state_.recorder};
  LiteralWeights weights_{mode_.uses_literal_weights, [this](Lit lit) { return theories_.weight(lit); }};
  ConflictWeight conflict_weight_;
  std::unique_ptr<Trail> own_trail_ = mode_.make_trail(state_);
  Trail& trail_ = *own_trail_;
  ClauseDatabase database_{state_};
  ClauseInserter inserter_{state_, database_, trail_};
  RootPropagation root_{state_, trail_};

  Inbox inbox_{state_, trail_, inserter_,
               [this](PropagatorId id, Lit lit) { return theories_.explain_at_once(id, lit); }};
  Theories theories_{{state_, trail_, inbox_, budget_},
                     weights_,
                     [this](Var var) { simplifier_.freeze(var); },
                     [this] { return importer_.import_all(); }};

  VariableOrder order_{state_.options.seed};
  Phases phases_{state_.options.default_phase};
  SyncTracker syncs_{state_, phases_};
  Analysis analysis_{state_, mode_.prefers_missed_implications, [this](Lit lit) { theories_.explain(lit); }};
  Learner learner_{state_, trail_, analysis_, database_, inserter_, order_};
  std::unique_ptr<Repairer> repairer_ =
      mode_.make_repairer(state_, trail_, analysis_, learner_, weights_, conflict_weight_);
  Inspection inspection_{state_, trail_, analysis_};

  Simplifier simplifier_{state_, database_, inserter_, trail_, order_, phases_};
  Vivifier vivifier_{state_, database_, inserter_, trail_, analysis_};
  Prober prober_{state_, trail_, learner_.shape()};
  Importer importer_{state_, inbox_, simplifier_, inserter_, [this](std::size_t variables) { grow(variables); }};
  OpenVariables open_{state_, order_, simplifier_};
  Restarter restarter_{state_, trail_, open_, order_, phases_, learner_.shape()};
  Lookahead lookahead_{state_, trail_, weights_, conflict_weight_, open_, phases_, syncs_, mode_.looks_ahead};
  Search search_{state_,
                 trail_,
                 {budget_, importer_, inserter_, root_, *repairer_, inspection_, analysis_, database_, simplifier_,
                  vivifier_, prober_, restarter_, lookahead_, theories_, open_, phases_, syncs_}};
};

}  // namespace graft::core

#pragma once

#include <graft/solver.hpp>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "repair/repairer.hpp"
#include "search/importer.hpp"
#include "search/inspection.hpp"
#include "search/lookahead.hpp"
#include "search/restarter.hpp"
#include "simplify/prober.hpp"
#include "simplify/vivifier.hpp"
#include "theory/theories.hpp"
#include "trail/root_propagation.hpp"

namespace graft::core {

/// The CDCL loop (algorithm 4 of the paper). It only orders the steps; each part keeps its data between solves.
class Search {
 public:
  enum class Goal : std::uint8_t {
    model,        ///< Assign every variable.
    consequences  ///< Decide nothing but the assumptions; `Result::sat` means that they propagate without conflict.
  };

  /// What the loop calls.
  struct Parts {
    Budget& budget;
    Importer& importer;
    ClauseInserter& inserter;
    RootPropagation& root;
    Repairer& repairer;
    Inspection& inspection;
    Analysis& analysis;
    ClauseDatabase& database;
    Simplifier& simplifier;
    Vivifier& vivifier;
    Prober& prober;
    Restarter& restarter;
    Lookahead& lookahead;
    Theories& theories;
    OpenVariables& open;
    Phases& phases;
    SyncTracker& syncs;
  };

  Search(State& state, Trail& trail, const Parts& parts) : state_(state), trail_(trail), parts_(parts) {}

  /// `begin`, then `step` until it has a result, then `end`. The budget must have begun the solve.
  Result run(Goal goal, LitSpan assumptions);
  void begin(Goal goal, LitSpan assumptions);
  [[nodiscard]] std::optional<Result> step();
  void end(Result result);

  [[nodiscard]] LitSpan failed_assumptions() const { return failed_; }

 private:
  // The steps, in their order. One that returns true has changed the assignment or the clauses.
  void import_and_undo_detached();
  [[nodiscard]] std::optional<Result> repair();
  void reduce();
  [[nodiscard]] bool simplify();
  [[nodiscard]] bool restart_and_probe();
  [[nodiscard]] bool look_ahead();
  [[nodiscard]] std::optional<Result> assume(Lit assumption);
  [[nodiscard]] std::optional<Result> check_model();
  void decide();

  [[nodiscard]] bool may_probe() const;
  void undo_decisions_against_phases();
  void undo_all();
  void sync_before_decision();
  void sync_and_decide(Lit lit);
  void clear_journal();

  State& state_;
  Trail& trail_;
  Parts parts_;
  Goal goal_ = Goal::model;
  bool has_answered_sat_ = false;
  std::vector<Lit> failed_;
};

}  // namespace graft::core

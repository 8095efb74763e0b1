#pragma once

#include <graft/solver.hpp>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "search/engine.hpp"
#include "search/inspection.hpp"
#include "search/upkeep.hpp"
#include "trail/root_propagation.hpp"

namespace graft::core {

/// The CDCL loop (algorithm 4 of the paper). All that it works on is kept between solves.
class Search {
 public:
  enum class Goal : std::uint8_t {
    model,        ///< Assign every variable.
    consequences  ///< Decide nothing but the assumptions; `Result::sat` means that they propagate without conflict.
  };

  explicit Search(Engine& engine) : engine_(engine), state_(engine.state), trail_(*engine.trail) {}

  /// `begin`, then `step` until it has a result, then `end`.
  Result run(Goal goal, LitSpan assumptions, Budget& budget);
  void begin(Goal goal, LitSpan assumptions, Budget& budget);
  [[nodiscard]] std::optional<Result> step();
  void end(Result result);

  [[nodiscard]] LitSpan failed_assumptions() const { return failed_; }
  [[nodiscard]] Inspection& inspection() { return inspection_; }

 private:
  void undo_decisions_against_phases();
  void undo_all();
  void take_in_news();
  void repair_conflicts();
  [[nodiscard]] bool look_ahead();
  [[nodiscard]] std::optional<Result> assume(Lit assumption);
  [[nodiscard]] std::optional<Result> complete_model();
  void choose_and_decide();
  void decide(Lit lit);
  void clear_journal();

  Engine& engine_;
  State& state_;
  Trail& trail_;
  Goal goal_ = Goal::model;
  std::vector<Lit> failed_;
  RootPropagation root_{state_, trail_};
  Upkeep upkeep_{engine_};
  Inspection inspection_{state_, trail_, engine_.analysis};
};

}  // namespace graft::core

#pragma once

#include <functional>
#include <graft/solver.hpp>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "search/engine.hpp"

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
  void inspect(std::uint64_t first, std::function<void(const ConflictReport&)> inspector);

 private:
  void take_in_news();
  void repair_conflicts();
  void repair(ConflictReport* report);
  void repair_and_report();
  [[nodiscard]] bool maintain();
  [[nodiscard]] bool simplify_if_due();
  [[nodiscard]] bool restart_if_due();
  [[nodiscard]] bool look_ahead();
  void start_afresh();
  void restart();
  [[nodiscard]] std::optional<Result> assume(Lit assumption);
  [[nodiscard]] std::optional<Result> complete_model();
  void choose_and_decide();
  void decide(Lit lit);
  void reopen_undone();
  [[nodiscard]] std::optional<Var> most_active_variable();
  void clear_journal();

  Engine& engine_;
  State& state_;
  Trail& trail_;
  Goal goal_ = Goal::model;
  std::vector<Lit> failed_;
  /// How much of the journal's undone literals `reopen_undone` has seen.
  std::size_t reopened_ = 0;
  std::uint64_t first_inspected_ = 0;
  std::function<void(const ConflictReport&)> inspector_;
};

}  // namespace graft::core

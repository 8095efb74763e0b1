#pragma once

#include <graft/solver.hpp>
#include <memory>
#include <vector>

#include "judge.hpp"
#include "mock_theory.hpp"

namespace graft::fuzz {

/// Owns a solver with random options and its theories, and makes every call that changes the problem.
class Caller {
 public:
  Caller(Session& session, Judge& judge);

  [[nodiscard]] Solver& solver() { return solver_; }
  Lit literal() { return session_.literal(solver_.num_vars()); }

  /// Creates the variables, the theories and the first formula.
  void set_up();
  /// Legal both between solves and inside a callback.
  void random_call(bool may_detach);
  /// Adds a clause that the model, which has this many variables, falsifies.
  void contradict_model(std::size_t variables);
  /// Holds the model against the hidden clauses of the attached theories.
  void check_theories_accept() const;

 private:
  void note(std::string_view call, LitSpan literals = {}) const { session_.note("caller", call, literals); }
  void define_gate();
  Clause random_clause();
  void constrain(const Clause& clause);
  void attach(Mirror& mirror);
  void weigh(Lit lit);
  void choose_conflict_weight();
  void call_theory(MockTheory& theory, Lit lit, bool may_detach);

  Session& session_;
  Random& random_;
  Judge& judge_;
  std::unique_ptr<Mirror> monitor_;  // outlives the solver, while the theories go before it
  Solver solver_;
  std::vector<std::unique_ptr<MockTheory>> theories_;
  std::size_t width_ = 3;
  std::size_t odd_share_ = 0;
};

}  // namespace graft::fuzz

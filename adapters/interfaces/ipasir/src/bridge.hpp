#pragma once

#include <functional>
#include <graft/ipasir_up.hpp>
#include <graft/stack_facade.hpp>
#include <optional>
#include <unordered_map>
#include <vector>

#include "variables.hpp"

namespace graft::ipasir {

/// Runs an `ExternalPropagator` on the stack facade. The facade follows every variable, so that its levels are
/// the solver's decisions; the client hears only of those that it observes.
class Bridge : public StackFacade {
 public:
  Bridge(ExternalPropagator& client, Variables& variables, std::function<bool()> should_stop);

  [[nodiscard]] ExternalPropagator& client() const { return client_; }
  [[nodiscard]] bool is_lazy() const { return lazy_; }
  /// To be called for each variable of the solver.
  void follow(Var var);
  void add_observed(Var var);
  void remove_observed(Var var);
  void reset_observed();
  [[nodiscard]] bool is_decision(Var var) const;
  void force_backtrack(std::size_t levels_kept);
  /// To be called when only fixed literals are left.
  void begin_solve(LitSpan assumptions);

  void push() override;
  void assign(LitSpan literals) override;
  void pop(std::size_t levels_kept) override;
  void propagate(PropagationContext& context) override;
  void add_clause(LemmaContext& context) override;
  bool check_model(LemmaContext& context) override;
  std::optional<Lit> decide(DecisionContext& context) override;

 private:
  /// What polling for clauses led to.
  enum class Polled { nothing, idle_clauses, progress };

  [[nodiscard]] bool is_observed(Var var) const { return var.index() < observed_.size() && observed_[var.index()]; }
  void catch_up();
  void announce_owed_roots();
  void imply(int number, PropagationContext& context);
  Polled poll_clauses(LemmaContext& context);
  [[noreturn]] void refuse(std::optional<int> number, const char* rule) const;

  ExternalPropagator& client_;
  Variables& variables_;
  std::function<bool()> should_stop_;
  bool lazy_;
  std::vector<bool> observed_;
  /// For each level of the facade, from 0, the client's number for it.
  std::vector<std::size_t> client_levels_ = {0};
  std::unordered_map<Lit, std::size_t> assumption_levels_;
  std::size_t first_free_level_ = 1;
  /// The level to go back to, because the client began to observe a variable above it.
  std::optional<std::size_t> rewind_to_;
  /// Newly observed variables of level 0, which no replay reaches.
  std::vector<Var> owed_roots_;
  /// Reasons that the client expects to be kept. Only `add_clause` may hand them over.
  std::vector<std::vector<Lit>> kept_reasons_;
  std::optional<std::size_t> forced_level_;
  std::optional<Lit> postponed_decision_;
  std::vector<int> batch_;
  std::vector<Lit> literals_;
};

}  // namespace graft::ipasir

#pragma once

#include <functional>
#include <graft/ipasir_up.hpp>
#include <graft/solver.hpp>
#include <optional>
#include <vector>

#include "client_stack.hpp"
#include "listeners.hpp"
#include "reasons.hpp"

namespace graft::ipasir {

/// What a bridge needs of the solver that it serves.
struct BridgeHost {
  graft::Solver& solver;
  FixedRelay& fixed;
  ClauseList& permanent_lemmas;
  const bool& defers_reasons;
  std::function<Lit(int)> literal;  ///< Creates the variable if it is new.
  std::function<bool()> should_stop;
};

/// Runs an `ExternalPropagator`. The solver's notifications only change the `ClientStack`; the client hears of that
/// in `catch_up`, before it is asked anything.
///
/// In the stack modes it follows the observed variables and the assumptions, and counts levels: level `n` is chunk
/// `n - 1`. Under graph backtracking only the literals tell which decisions are left, so it follows all.
class Bridge : public Propagator {
 public:
  Bridge(ExternalPropagator& client, BridgeHost host);

  [[nodiscard]] ExternalPropagator& client() const { return client_; }
  /// Whether the client hears of assignments.
  [[nodiscard]] bool has_stack() const { return !lazy_; }
  /// Whether the client is known not to have `lit` on its stack.
  [[nodiscard]] bool has_popped(Lit lit) const { return !stack_.pop_is_due() && !stack_.shows(lit); }
  [[nodiscard]] const StackStatistics& statistics() const { return stack_.statistics(); }

  /// To be called for each variable of the solver.
  void on_variable(Var var);
  void add_observed(Var var);
  void remove_observed(Var var);
  [[nodiscard]] std::vector<Var> observed() const;
  [[nodiscard]] bool is_decision(Var var) const;
  void force_backtrack(std::size_t levels_kept);

  /// The client is called only from here until `end_solve`. One with a stack needs a trail without decisions.
  void begin_solve();
  /// To be called before each search of the solver.
  void set_assumptions(LitSpan assumptions);
  /// Whether a search outside a solve, in which the client is not called, ends before it decides or checks a model.
  void stop_at_rest(bool stop) { stops_at_rest_ = stop; }
  void end_solve() { is_solving_ = is_deciding_ = false; }

  void notify_assignment(LitSpan literals) override;
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) override;
  void propagate(PropagationContext& context) override;
  void explain(Lit literal, ExplanationContext& context) override;
  void add_clause(LemmaContext& context) override;
  bool check_model(LemmaContext& context) override;
  std::optional<Lit> decide(DecisionContext& context) override;

 private:
  struct VarState {
    bool followed = false;
    bool observed = false;
    bool late = false;  // It had a value when it began to be followed.
  };
  /// What polling for clauses led to.
  enum class Polled : std::uint8_t { nothing, idle_clauses, progress };

  [[nodiscard]] bool is_observed(Var var) const {
    return var.index() < vars_.size() && vars_[var.index()].observed;
  }
  [[nodiscard]] std::uint32_t solver_level(Lit lit) const;
  [[nodiscard]] std::optional<Lit> first_decision_from(std::uint32_t level) const;
  /// Whether the client may be answering to a literal below its top level, which a pop would leave in place.
  [[nodiscard]] bool spans_levels() const { return unsettled_level_ && *unsettled_level_ < stack_.depth(); }
  void follow(Var var);
  void count_decision();
  bool catch_up();
  void pop();
  void show_newly_observed();
  void imply(Lit lit, PropagationContext& context);
  void add_fetched_reasons(LemmaContext& context);
  Polled poll_clauses(LemmaContext& context);
  std::optional<Lit> ask_for_decision();
  [[noreturn]] void refuse(std::optional<Lit> lit, const char* rule) const;

  ExternalPropagator& client_;
  BridgeHost host_;
  const Statistics& counters_;
  bool lazy_;
  bool counts_levels_;
  std::vector<VarState> vars_;
  ClientStack stack_;
  Reasons reasons_{client_};

  bool is_solving_ = false;
  bool stops_at_rest_ = false;
  /// The lowest level with literals that the client has heard since it last had nothing to say. A client drops its
  /// queue at a pop, so that level is popped too.
  std::optional<std::size_t> unsettled_level_;
  std::uint32_t solver_depth_ = 0;
  std::uint64_t decisions_counted_;
  /// Whether the last marker is for a decision that the solver has yet to make.
  bool awaits_decision_ = false;
  /// Variables that the client has begun to observe while they were on the stack.
  std::vector<Var> newly_observed_;
  std::uint64_t observations_ = 0;
  std::size_t idle_rejections_ = 0;

  bool is_deciding_ = false;
  std::vector<Lit> decisions_to_undo_;
  /// What `cb_decide` answered after `force_backtrack`. The solver ignores the answer of a hook that undoes.
  std::optional<std::optional<Lit>> postponed_choice_;

  ChunkSet top_level_;
  std::vector<int> numbers_;
  std::vector<Lit> literals_;
};

}  // namespace graft::ipasir

#pragma once

#include <graft/ipasir_up.hpp>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "search.hpp"

namespace graft::ipasir {

/// How long the answer of a solve can be read.
enum class AnswerLifetime : std::uint8_t { until_next_solve, until_next_change };

/// The state machine behind IPASIR, IPASIR-UP and the drop-in: which calls are allowed, what is being added, and
/// what the last solve answered. The drop-in derives from it to tell its proof tracers of each step.
class Session {
 public:
  /// Without `options`, the session chooses the mode.
  Session(const std::optional<Options>& options, AnswerLifetime lifetime)
      : engine(options.value_or(Options{})), mode_is_chosen_(options.has_value()), lifetime_(lifetime) {}
  virtual ~Session() = default;
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  [[nodiscard]] const states::State& state() const { return state_; }
  /// The state that decides which answer can be read.
  [[nodiscard]] states::State answer_state() const {
    return lifetime_ == AnswerLifetime::until_next_change ? state_ : state_after_solve_;
  }
  /// Throws `UsageError` unless the state is one of `allowed`.
  void require(int allowed, const char* call) const;
  /// The same for `answer_state`.
  const Answer& require_answer(int allowed, const char* call) const;
  /// For a call that changes the formula or the next query.
  void begin_change(const char* call);

  [[nodiscard]] const Options& options() const { return engine.solver.options(); }
  void set_option(std::string_view name, std::string_view value);
  void set_options_from_environment();

  void add(int lit);
  void add_clause(std::span<const int> lits);
  void assume(int lit);
  void constrain(int lit);
  void reset_assumptions();
  void reset_constraint();
  void connect(ExternalPropagator& propagator);

  int run(const char* call, Answer (*search)(Engine&, const Query&));
  /// Propagates the unit clauses, which ends the last answer.
  void propagate_units();
  [[nodiscard]] const Answer& answer() const { return answer_; }
  [[nodiscard]] bool is_in_model(Lit lit) const;

  Engine engine;
  Query next_query;
  /// Whether a clause was added since the last solve or `propagate_units`.
  bool has_new_clauses = false;
  /// Whether it is too late for `set_option`.
  bool has_solved = false;
  std::unordered_map<Var, std::size_t> freezes;
  /// Holds the error message that a call has returned.
  std::string message;

 private:
  virtual void on_assumption(int /*lit*/) {}
  virtual void on_constraint(LitSpan /*clause*/) {}
  /// The assumptions that were given so far no longer hold.
  virtual void on_reset() {}
  virtual void before_search() {}
  virtual void after_search() {}

  void end_change() { state_ = open_clause_.empty() && open_constraint_.empty() ? states::STEADY : states::ADDING; }

  bool mode_is_chosen_;
  AnswerLifetime lifetime_;
  states::State state_ = states::CONFIGURING;
  states::State state_after_solve_ = states::STEADY;
  bool reset_is_due_ = false;
  std::vector<Lit> open_clause_;
  std::vector<Lit> ended_clause_;
  std::vector<Lit> open_constraint_;
  Answer answer_;
};

}  // namespace graft::ipasir

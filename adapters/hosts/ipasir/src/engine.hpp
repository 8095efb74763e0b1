#pragma once

#include <atomic>
#include <cstdint>
#include <graft/solver.hpp>
#include <list>
#include <optional>
#include <set>
#include <unordered_map>

#include "bridge.hpp"
#include "clause_list.hpp"
#include "listeners.hpp"

namespace graft::ipasir {

/// A `graft::Solver`, and all that it takes to replace it by one with other options: those are fixed at
/// construction, but the best mode depends on whether a propagator comes.
class Engine {
 public:
  explicit Engine(const Options& options) : solver(options) {}

  /// Throws `UsageError` for a number that is no literal.
  [[nodiscard]] std::optional<Lit> find(int number) const {
    const Lit lit = Lit::from_dimacs(number);
    return lit.var().index() < variables_ ? std::optional(lit) : std::nullopt;
  }
  /// Creates all variables up to that of `number`.
  Lit literal(int number) {
    const Lit lit = Lit::from_dimacs(number);
    if (lit.var().index() >= variables_) create_variables(lit.var().index() + 1);
    return lit;
  }
  void set_default_phase(bool value, bool forced);
  /// Without a value, the variable has the default again.
  void force_phase(Var var, std::optional<bool> value);

  /// The solver gets it at the next `load`, so that a change of mode does not load the formula twice.
  void add_clause(LitSpan clause);
  void load();
  /// The fixed literals, and then the input clauses and permanent lemmas, some of which those satisfy.
  [[nodiscard]] ClauseList clauses() const;
  [[nodiscard]] bool has_clauses() const { return !inputs_.empty(); }

  /// Keeps the clauses, the fixed literals, the phases and what is connected. A connected propagator must not have
  /// heard of any assignment yet.
  void replace_solver(const Options& options);
  void connect(ExternalPropagator* propagator);
  void disconnect_propagator();
  /// Null for none.
  void set_fixed_listener(FixedAssignmentListener* listener);
  void add_proof_listener(ProofListener& listener);
  bool remove_proof_listener(ProofListener& listener);
  /// Reports a proof step that the adapter has made, and not the solver.
  void tell_proof(void (ProofListener::*step)(LitSpan), LitSpan clause);
  /// Over all solvers so far.
  const Statistics& statistics();

  [[nodiscard]] bool should_stop() {
    if (terminator != nullptr && terminator->terminate()) stop_requested = true;
    return stop_requested;
  }

  graft::Solver solver;
  LearnerRelay learner_relay;
  FixedRelay fixed_relay;
  std::optional<Bridge> bridge;
  /// Observed while no propagator was connected, for the next one.
  std::set<Var> observed_early;
  Terminator* terminator = nullptr;
  std::atomic<bool> stop_requested = false;
  bool defers_reasons = false;
  bool refuted = false;
  /// The solver's count of decisions when it last had none on its trail.
  std::uint64_t decisions_at_root = 0;
  /// Steps from `tell_proof` that the next search deletes.
  ClauseList temporary_steps;

 private:
  void create_variables(std::uint32_t count);
  void set_up(Var var);
  void attach_fixed_relay();
  void drop_satisfied_inputs();

  std::uint32_t variables_ = 0;
  bool default_phase_ = false;
  bool default_is_forced_ = false;
  std::unordered_map<Var, bool> forced_phases_;
  ClauseList inputs_;
  ClauseList lemmas_;
  std::size_t loaded_ = 0;
  std::size_t next_pruning_ = 0;
  std::list<ProofRelay> proof_relays_;
  bool reloading_ = false;
  bool relays_learned_ = false;
  Statistics earlier_;
  Statistics totals_;
};

}  // namespace graft::ipasir

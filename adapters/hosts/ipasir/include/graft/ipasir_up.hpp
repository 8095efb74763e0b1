#pragma once

#include <graft/ipasir_base.hpp>
#include <graft/options.hpp>
#include <graft/proof.hpp>
#include <graft/shadow_stack.hpp>
#include <graft/statistics.hpp>
#include <string_view>
#include <vector>

// IPASIR-UP with the names and signatures of CaDiCaL 2.1 and later. A client includes this header and writes
// `namespace CaDiCaL = graft::ipasir;`. Misuse throws `graft::UsageError`. The callbacks and most calls are in
// ipasir_base.hpp. To relink a host without any edit, use the target graft::cadical.

namespace graft::ipasir {

/// A `graft::Solver` behind CaDiCaL's calls, with Graft's options, proofs and counters.
class Solver : public CommonSolverCalls {
 public:
  /// An empty solver with the default options.
  Solver();
  /// An empty solver, which keeps this mode when a propagator is connected.
  explicit Solver(const Options& options);

  /// Before the first variable, sets one of Graft's options to a number or to the position of a choice. Returns
  /// false, and does nothing, for any other option, such as CaDiCaL's own.
  bool set(const char* name, int value);
  /// Before the first solve, does what `graft::set_option` does.
  void set_option(std::string_view name, std::string_view value);
  /// Calls `set_option` for each word `name=value` of the environment variable `GRAFT_OPTIONS`.
  void set_options_from_environment();
  /// The options in force. The reference is valid until they change.
  [[nodiscard]] const Options& options() const;
  /// Whether a reason is fetched only when an analysis needs it, as CaDiCaL does; off at first. It has no effect
  /// under `graph` and `automatic`, or while there is a learner or a proof listener.
  void defer_reasons(bool defer);
  /// The sign that variables created from now on are first decided with, or always if it is `forced`. False at
  /// first.
  void default_phase(bool value, bool forced = false);

  /// Lets `fixed` know all that unit propagation derives. Returns false if the clauses are known to be
  /// unsatisfiable. It ends the last answer, keeps what is set for the next solve, and calls no propagator.
  bool propagate_units();
  /// After `UNSATISFIABLE`: sets of literals that cannot all hold. These are the failed assumptions, or if the
  /// constraint failed, each of its literals with the assumptions that refute it.
  [[nodiscard]] const std::vector<std::vector<int>>& cores() const;
  /// A formula that is equivalent to the added clauses and the permanent ones of propagators, with a unit for each
  /// fixed literal. Each clause is ended by 0.
  [[nodiscard]] std::vector<int> clauses() const;

  /// As `graft::Solver::add_proof_listener`. Variable `n` is `Var(n - 1)`. Not during a solve.
  void add_proof_listener(ProofListener& listener);
  /// Undoes `add_proof_listener`. Not during a solve.
  void remove_proof_listener(ProofListener& listener);

  /// Returns the counters, where CaDiCaL prints them.
  const Statistics& statistics() const;
  /// What the stack has cost the connected propagator. It counts assumptions too, and under `graph` and `automatic`
  /// all unobserved literals.
  [[nodiscard]] StackStatistics replay_statistics() const;
};

}  // namespace graft::ipasir

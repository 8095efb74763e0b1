#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <graft/conflict.hpp>
#include <graft/options.hpp>
#include <graft/proof.hpp>
#include <graft/propagator.hpp>
#include <graft/statistics.hpp>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace graft {

/// The answer of a solve.
enum class Result : std::uint8_t {
  unknown,  ///< A limit was reached, or the solve was stopped. The next solve goes on from there.
  sat,      ///< There is a model, and every propagator accepts it.
  unsat     ///< There is no model in which all assumptions hold.
};

/// `unknown`, `sat` or `unsat`.
[[nodiscard]] std::string to_string(Result result);

/// Budgets for one solve.
struct Limits {
  /// The most conflicts to repair.
  std::optional<std::uint64_t> conflicts{};
  /// The most wall-clock seconds.
  std::optional<double> seconds{};
  /// Polled before every step of the search, so keep it cheap; true stops the solve. It may read the statistics.
  std::function<bool()> should_stop{};
};

/// An incremental CDCL solver with graph backtracking. It keeps its assignment between solves, and a new
/// clause or assumption undoes only the chunks that must go.
///
/// Misuse throws `UsageError` and changes nothing. An exception from a callback passes through `solve`; the
/// solver stays usable, as after `Result::unknown`. After `std::bad_alloc` it can only be destroyed.
/// Solvers share no state, and only `stop` may be called from another thread. Callbacks may call anything but
/// `solve` and `propagate`.
class Solver {
 public:
  /// An empty solver.
  explicit Solver(const Options& options = {});
  /// Detaches all propagators.
  ~Solver();
  /// Takes over `other`, propagators included. `other` can then only be assigned to or destroyed.
  Solver(Solver&& other) noexcept;
  /// Like the move constructor.
  Solver& operator=(Solver&& other) noexcept;

  /// Creates a variable.
  Var new_var();
  /// Creates variables until there are at least `count`.
  void ensure_vars(std::size_t count);
  /// The number of variables.
  [[nodiscard]] std::size_t num_vars() const;

  /// Adds a clause for good, and tells how it stands under the kept assignment. Falsified clauses are repaired
  /// together in the next solve.
  ClauseStatus add_clause(LitSpan clause);

  /// Lets a propagator take part, until it is detached or destroyed. Theories are asked in the order of
  /// attachment, after the monitors. A newcomer first hears of all its observed variables that are assigned.
  void attach(Propagator& propagator);
  /// Ends all calls to a propagator, and its subscriptions. Its lemmas and what was learned from them stay.
  void detach(Propagator& propagator);
  /// For the constructor of a theory that is made for this solver. While it observes a variable and has never been
  /// attached, a solve throws `UsageError`, instead of answering without it.
  void expect(Propagator& propagator);

  /// States what losing `literal` costs, as `Propagator::weight` does. A literal weighs the sum of this and the
  /// answers of the theories that observe it, or 1 if there is neither.
  void set_weight(Lit literal, double weight);
  /// Weighs literals anew at each conflict, in place of all other weights. This takes time in proportion to the
  /// assignment, as do negative weights. An empty function turns it off.
  void set_conflict_weight(ConflictWeight weight);
  /// Makes `literal` the sign that its variable is next decided with. Later, it takes its last synced sign.
  void set_phase(Lit literal);
  /// Makes `literal` the sign of every decision on its variable, until `release_phase`.
  void force_phase(Lit literal);
  /// Undoes `force_phase`.
  void release_phase(Var var);
  /// Phases act only on new decisions, so a kept assignment ignores them. After this call, the next solve first
  /// undoes each decision that goes against a phase from `set_phase` or `force_phase`, unless it assumes it.
  /// Implied literals stay as long as their premises do.
  void apply_phases();

  /// Looks for a model in which all `assumptions` are true. They hold for this call only.
  Result solve(LitSpan assumptions = {}, const Limits& limits = {});
  /// Propagates `assumptions` through clauses and theories without any other decision. Returns all literals
  /// that are then true, or nothing if that refutes the assumptions (see `failed_assumptions`).
  /// Throws `Stopped` if it is stopped or reaches a limit first.
  std::optional<std::vector<Lit>> propagate(LitSpan assumptions, const Limits& limits = {});
  /// Ends the running solve, or else the next one, with `Result::unknown`. Safe in a signal handler.
  void stop() noexcept;
  /// How often `stop` has been called. A solve that already has its answer uses up a call, so work of several
  /// solves watches this count.
  [[nodiscard]] std::uint64_t stop_calls() const;

  /// Whether `literal` is true in the model. Valid from `Result::sat` until the next solve, for the variables
  /// that existed then.
  [[nodiscard]] bool value(Lit literal) const;
  /// The literals of the model that were not true in the model before it. Valid as long as `value`.
  [[nodiscard]] LitSpan changed_literals() const;
  /// Assumptions that suffice for the last `Result::unsat`; none if the clauses and theories alone do.
  [[nodiscard]] LitSpan failed_assumptions() const;
  /// Whether `literal` is known to be true in every model. After `Result::sat`, that includes all that unit
  /// propagation derives from the clauses and the other fixed literals.
  [[nodiscard]] bool is_fixed(Lit literal) const;

  /// The options given at construction.
  [[nodiscard]] const Options& options() const;
  /// The counters so far.
  [[nodiscard]] const Statistics& statistics() const;
  /// The counters of an attached propagator. They end with its attachment.
  [[nodiscard]] PropagatorStatistics statistics(const Propagator& propagator) const;
  /// The counters of all attached propagators, in the order of attachment.
  [[nodiscard]] std::vector<PropagatorStatistics> propagator_statistics() const;
  /// Says which costly fields of `PropagatorStatistics` are kept from now on, for all propagators.
  void set_profiling(Profiling profiling);

  /// Reports proof steps from now on; a whole proof needs this before the first clause. While there is a
  /// listener, deferred explanations are asked for at once. It must outlive the solver or be removed.
  void add_proof_listener(ProofListener& listener);
  /// Undoes `add_proof_listener`.
  void remove_proof_listener(ProofListener& listener);
  /// Reports each conflict from number `first` on, after its repair. An empty function turns it off.
  void inspect_conflicts(std::uint64_t first, std::function<void(const ConflictReport&)> inspector);
  /// Writes every call and every answer of a callback to `trace`, for `replay`. Must be the first call on the
  /// solver, and `trace` must outlive it.
  void record(std::ostream& trace);
  /// Sends a line about each epoch, deletion and simplification to `sink`. Silent by default.
  void set_log(std::function<void(std::string_view)> sink);

 private:
  class Impl;
  [[nodiscard]] Impl& impl() const;

  std::unique_ptr<Impl> impl_;
};

}  // namespace graft

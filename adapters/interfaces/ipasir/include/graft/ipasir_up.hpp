#pragma once

#include <cstddef>
#include <cstdint>
#include <graft/options.hpp>
#include <graft/proof.hpp>
#include <graft/shadow_stack.hpp>
#include <graft/statistics.hpp>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

// IPASIR-UP with the names and signatures of CaDiCaL 2.1 and later. A client includes this header and writes
// `namespace CaDiCaL = graft::ipasir;`. Literals are DIMACS numbers. Misuse throws `graft::UsageError`.
// To relink a host without any edit, use the target graft::cadical, which is built on this.

namespace graft::ipasir {

/// The answers of `Solver::solve`.
enum Status {
  UNKNOWN = 0,        ///< A limit was reached, or the solve was terminated.
  SATISFIABLE = 10,   ///< There is a model.
  UNSATISFIABLE = 20  ///< There is none in which the assumptions and the constraint hold.
};

/// A theory that sees the assignment as a stack.
class ExternalPropagator {
 public:
  virtual ~ExternalPropagator() = default;

  /// If true when connected, the propagator gets only the final check, and the polls after a rejection.
  bool is_lazy = false;
  /// Whether the solver may drop a fetched reason once the literal is undone. Set it, unless reasons are deferred.
  bool are_reasons_forgettable = false;

  /// These observed literals are true on the current level.
  virtual void notify_assignment(const std::vector<int>& lits) = 0;
  /// A decision follows.
  virtual void notify_new_decision_level() = 0;
  /// Only `new_level` levels remain. Literals from above that are still true are then announced again.
  virtual void notify_backtrack(std::size_t new_level) = 0;
  /// Whether the model, one literal per observed variable, is accepted. A rejection needs a clause against it.
  virtual bool cb_check_found_model(const std::vector<int>& model) = 0;
  /// The next decision, or 0.
  virtual int cb_decide() { return 0; }
  /// An implied literal, or 0. Its reason is asked for straight away, unless `Solver::defer_reasons` says
  /// otherwise.
  virtual int cb_propagate() { return 0; }
  /// The next literal of the reason clause, which includes `propagated_lit`, or 0 at its end.
  virtual int cb_add_reason_clause_lit(int /*propagated_lit*/) { return 0; }
  /// Whether a clause is waiting.
  virtual bool cb_has_external_clause(bool& is_forgettable) = 0;
  /// The next literal of that clause, or 0 at its end.
  virtual int cb_add_external_clause_lit() = 0;
};

/// Hears of literals that are true for good, observed or not.
class FixedAssignmentListener {
 public:
  virtual ~FixedAssignmentListener() = default;
  /// Called once for each, during a solve, and after the propagator has popped the opposite sign.
  virtual void notify_fixed_assignment(int lit) = 0;
};

/// Stops a solve.
class Terminator {
 public:
  virtual ~Terminator() = default;
  /// Polled during the search; true stops it.
  virtual bool terminate() = 0;
};

/// Hears of learned clauses.
class Learner {
 public:
  virtual ~Learner() = default;
  /// Whether a clause of this size is wanted.
  virtual bool learning(int size) = 0;
  /// Its literals, then 0.
  virtual void learn(int lit) = 0;
};

/// A `graft::Solver` behind CaDiCaL's calls. Variables need no declaring. What is connected must stay alive for
/// every solve until it is disconnected.
class Solver {
 public:
  /// An empty solver with the default options. Unless a mode is set, it changes from `automatic` to NCB
  /// when a propagator that is not lazy is connected, and then forgets its learned clauses.
  Solver();
  /// An empty solver, which keeps this mode.
  explicit Solver(const Options& options);
  ~Solver();
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  /// The name and version.
  static const char* signature();
  /// The version.
  static const char* version();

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
  /// Limits the "conflicts" or "decisions" of the next solve; negative is no limit. False for other names.
  /// The solve goes on up to its next decision, so propagation alone gives an answer under any limit.
  bool limit(const char* name, int value);

  /// The highest variable so far.
  [[nodiscard]] int vars() const;
  /// Creates the variables up to `max_var`.
  void resize(int max_var);
  /// The older name of `resize`.
  void reserve(int max_var) { resize(max_var); }
  /// Creates `count` variables and returns the highest.
  int declare_more_variables(int count);
  /// Creates a variable and returns it.
  int declare_one_more_variable() { return declare_more_variables(1); }

  /// Adds a literal to the current clause, or ends the clause with 0.
  void add(int lit);
  /// Adds a whole clause.
  void clause(const int* lits, std::size_t size);
  /// Adds a whole clause.
  void clause(const std::vector<int>& lits) { clause(lits.data(), lits.size()); }
  /// Adds the clause of the arguments.
  template <class... Ints>
  void clause(int first, Ints... rest) {
    clause(std::vector<int>{first, static_cast<int>(rest)...});
  }
  /// Adds the clauses of a DIMACS file, which may be compressed, creates its variables and counts them in `vars`.
  /// Returns null, or else a message, and then no clause was added. Unless `strict` is 0, a file that
  /// looks cut off is refused: one with fewer clauses than it declares, or without the last `0`.
  const char* read_dimacs(const char* path, int& vars, int strict = 1);
  /// The same for the content of a file, which messages call `name`.
  const char* read_dimacs_text(std::string bytes, const std::string& name, int& vars, int strict = 1);
  /// Assumes a literal in the next solve only.
  void assume(int lit);
  /// Like `add`, for one clause that holds in the next solve only.
  void constrain(int lit);
  /// Takes back the assumptions of the next solve.
  void reset_assumptions();
  /// Takes back its constraint.
  void reset_constraint();

  /// Returns a `Status`. An exception from a callback passes through.
  int solve();
  /// Like `solve`, but decides only the assumptions, and ignores the constraint. See `implied`.
  int propagate();
  /// Lets `fixed` know all that unit propagation derives. Returns false if the clauses are known to be
  /// unsatisfiable. It ends the last answer, keeps what is set for the next solve, and calls no propagator.
  bool propagate_units();
  /// Stops the running solve, or else the next one. May be called from another thread.
  void terminate();
  /// The answer of the last solve.
  [[nodiscard]] int status() const;
  /// After `SATISFIABLE`: `lit` if it is true, else `-lit`. A variable that was never seen is false.
  [[nodiscard]] int val(int lit) const;
  /// After `UNSATISFIABLE`: whether this assumption is among some that suffice for it.
  [[nodiscard]] bool failed(int lit) const;
  /// After `UNSATISFIABLE`: whether the clause of `constrain` was needed for it.
  [[nodiscard]] bool constraint_failed() const;
  /// After `UNSATISFIABLE`: sets of literals that cannot all hold. These are the failed assumptions, or if the
  /// constraint failed, each of its literals with the assumptions that refute it.
  [[nodiscard]] const std::vector<std::vector<int>>& cores() const;
  /// The literals that the last `propagate` found true; none after a `solve`.
  void implied(std::vector<int>& lits) const;
  /// 1 if `lit` is known to be true in every model, -1 if false, else 0.
  [[nodiscard]] int fixed(int lit) const;
  /// A formula that is equivalent to the added clauses and the permanent ones of propagators, with a unit for each
  /// fixed literal. Each clause is ended by 0.
  [[nodiscard]] std::vector<int> clauses() const;

  /// The sign that variables created from now on are first decided with, or always if it is `forced`. False at
  /// first.
  void default_phase(bool value, bool forced = false);
  /// Makes `lit` the sign of every decision on its variable, also of one that is kept from the last solve.
  void phase(int lit);
  /// Undoes `phase`.
  void unphase(int lit);
  /// Only counts: a variable that Graft eliminates comes back by itself.
  void freeze(int lit);
  /// Undoes one `freeze`.
  void melt(int lit);
  /// Whether there were more calls of `freeze` than of `melt`.
  [[nodiscard]] bool frozen(int lit) const;

  /// Replaces the propagator. Not during a solve.
  void connect_external_propagator(ExternalPropagator* propagator);
  /// Also ends all observation. Not during a solve.
  void disconnect_external_propagator();
  /// Subscribes the propagator to a variable, also during a solve. Does nothing if none is connected.
  void add_observed_var(int var);
  /// Ends one subscription.
  void remove_observed_var(int var);
  /// Ends all subscriptions.
  void reset_observed_vars();
  /// Whether the variable of `lit` is assigned by a decision or an assumption.
  [[nodiscard]] bool is_decision(int lit) const;
  /// Inside `cb_decide`, pops to `new_level` before it returns. Elsewhere it does nothing.
  void force_backtrack(std::size_t new_level);

  /// Replaces the listener, which then also hears of the literals fixed so far. Not during a solve.
  void connect_fixed_listener(FixedAssignmentListener* listener);
  /// Removes the listener. Not during a solve.
  void disconnect_fixed_listener();
  /// Replaces the terminator.
  void connect_terminator(Terminator* terminator);
  /// Removes the terminator.
  void disconnect_terminator() { connect_terminator(nullptr); }
  /// Replaces the learner.
  void connect_learner(Learner* learner);
  /// Removes the learner.
  void disconnect_learner() { connect_learner(nullptr); }
  /// As `graft::Solver::add_proof_listener`. Variable `n` is `Var(n - 1)`. Not during a solve.
  void add_proof_listener(ProofListener& listener);
  /// Undoes `add_proof_listener`. Not during a solve.
  void remove_proof_listener(ProofListener& listener);

  /// Returns the counters, where CaDiCaL prints them.
  const Statistics& statistics() const;
  /// What the stack has cost the connected propagator. It counts assumptions too, and under `graph` and `automatic`
  /// all unobserved literals.
  [[nodiscard]] StackStatistics replay_statistics() const;

 private:
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace graft::ipasir

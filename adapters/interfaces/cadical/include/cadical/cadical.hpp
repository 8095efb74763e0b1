#pragma once

// Graft behind the C++ interface of CaDiCaL 2.2. It needs C++17 only. Literals are DIMACS numbers.
//
// Where CaDiCaL aborts on misuse, this throws a `std::runtime_error` that names the cause. An exception from a
// callback passes through `solve`, and the solver stays usable. docs/cadical.md lists the differences.

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <vector>

// The version of CaDiCaL whose interface this is.
#define CADICAL_MAJOR 2
#define CADICAL_MINOR 2
#define CADICAL_PATCH 0

namespace CaDiCaL {  // NOLINT(readability-identifier-naming)

/// The answers of `Solver::solve`.
enum Status { SATISFIABLE = 10, UNSATISFIABLE = 20, UNKNOWN = 0 };

/// What a solver may be asked next, as bits.
enum State {
  INITIALIZING = 1,    ///< Never seen.
  CONFIGURING = 2,     ///< Nothing was added, assumed or solved yet.
  STEADY = 4,          ///< Ready to solve, with no answer to read.
  ADDING = 8,          ///< A clause or the constraint lacks its 0.
  SOLVING = 16,        ///< As seen by a callback.
  SATISFIED = 32,      ///< `val` is allowed.
  UNSATISFIED = 64,    ///< `failed` is allowed.
  DELETING = 128,      ///< Never seen.
  INCONCLUSIVE = 256,  ///< `implied` is allowed.

  READY = CONFIGURING | STEADY | SATISFIED | UNSATISFIED | INCONCLUSIVE,
  VALID = READY | ADDING,
  INVALID = INITIALIZING | DELETING
};

class Tracer;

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

/// Hears of literals that are true for good, observed or not.
class FixedAssignmentListener {
 public:
  virtual ~FixedAssignmentListener() = default;
  /// Called once for each, after the propagator has popped the opposite sign.
  virtual void notify_fixed_assignment(int lit) = 0;
};

/// A theory that sees the assignment as a stack (IPASIR-UP).
class ExternalPropagator {
 public:
  /// If true when connected, it gets only the final check, and the polls after a rejection.
  bool is_lazy = false;
  /// Whether the solver may drop a reason that it has fetched.
  bool are_reasons_forgettable = false;

  virtual ~ExternalPropagator() = default;

  /// These observed literals are true on the current level.
  virtual void notify_assignment(const std::vector<int>& lits) = 0;
  /// A decision or an assumption follows.
  virtual void notify_new_decision_level() = 0;
  /// Only `new_level` levels remain. Literals from above that are still true are then announced again.
  virtual void notify_backtrack(std::size_t new_level) = 0;
  /// Whether the model, one literal per observed variable, is accepted. A rejection needs a clause against it, or
  /// a newly observed variable.
  virtual bool cb_check_found_model(const std::vector<int>& model) = 0;
  /// The next decision. 0 or an assigned literal leaves it to the solver.
  virtual int cb_decide() { return 0; }
  /// An implied literal, or 0. Its reason may be asked for until its level is popped.
  virtual int cb_propagate() { return 0; }
  /// The next literal of the reason clause, which includes `propagated_lit`, or 0 at its end.
  virtual int cb_add_reason_clause_lit(int /*propagated_lit*/) { return 0; }
  /// Whether a clause is waiting.
  virtual bool cb_has_external_clause(bool& is_forgettable) = 0;
  /// The next literal of that clause, or 0 at its end.
  virtual int cb_add_external_clause_lit() = 0;
};

/// Is shown the formula.
class ClauseIterator {
 public:
  virtual ~ClauseIterator() = default;
  /// Returns whether to go on.
  virtual bool clause(const std::vector<int>& lits) = 0;
};

/// An incremental solver. Variables need no declaring. What is connected must stay alive for every solve until it
/// is disconnected. Only `terminate` may be called from another thread.
class Solver {
 public:
  /// An empty solver. It takes Graft's options from the environment variable `GRAFT_OPTIONS`.
  Solver();
  /// Closes the proof file.
  ~Solver();
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  /// Graft's name and version.
  static const char* signature();
  /// Graft's version.
  static const char* version();
  /// What may be called next.
  [[nodiscard]] const State& state() const;
  /// The `Status` that can be read: 0 after anything was added or assumed.
  [[nodiscard]] int status() const;

  // Options: CaDiCaL's, of which a few have an effect, and Graft's own.

  /// Sets an option; one of Graft's with named choices takes their position. Returns false for an unknown name, and
  /// for an option that would change the search after the first solve.
  bool set(const char* name, int value);
  /// Like `set`, for `--name`, `--no-name` or `--name=value`. A value is `true`, `false`, a number such as `2e3`,
  /// or a choice of one of Graft's options.
  bool set_long_option(const char* argument);
  /// The value of an option, or 0 for an unknown name.
  int get(const char* name);
  /// Takes "default", "plain", "sat" or "unsat". "plain" turns simplification off; the others change nothing.
  bool configure(const char* name);
  /// Accepted without effect.
  void optimize(int effort);
  /// Limits the "conflicts" or "decisions" of the next solve; negative is no limit. "preprocessing" and
  /// "localsearch" are accepted without effect.
  bool limit(const char* name, int value);
  /// Whether `set` knows the name.
  static bool is_valid_option(const char* name);
  /// Whether `set_long_option` understands the argument.
  static bool is_valid_long_option(const char* argument);
  /// Whether `configure` knows the name.
  static bool is_valid_configuration(const char* name);
  /// Whether `limit` knows the name.
  static bool is_valid_limit(const char* name);

  // The formula.

  /// The highest variable so far.
  [[nodiscard]] int vars() const;
  /// Creates the variables up to `max_var`.
  void resize(int max_var);
  /// The older name of `resize`.
  void reserve(int max_var) { resize(max_var); }
  /// Creates `count` variables and returns the highest.
  int declare_more_variables(int count);
  /// Creates a variable and returns it.
  int declare_one_more_variable();
  /// Adds a literal to the current clause, or ends the clause with 0.
  void add(int lit);
  /// Adds a whole clause.
  void clause(const int* lits, std::size_t size);
  void clause(const std::vector<int>& lits);
  void clause(int a);
  void clause(int a, int b);
  void clause(int a, int b, int c);
  void clause(int a, int b, int c, int d);
  void clause(int a, int b, int c, int d, int e);
  /// Adds a DIMACS file, which may be compressed, creates the variables of its header and counts them in `vars`.
  /// Returns null, or else a message, and then nothing was added. Unless `strict` is 0, a file that looks
  /// cut off is refused: one with fewer clauses than it declares, or without the last `0`.
  const char* read_dimacs(const char* path, int& vars, int strict = 1);
  /// The same for the rest of an open file, which messages call `name`.
  const char* read_dimacs(std::FILE* file, const char* name, int& vars, int strict = 1);
  /// Shows a unit for each fixed literal, and then the added clauses and the permanent ones of propagators, without
  /// what those units decide. A refuted formula is one empty clause. Returns false if the iterator ended it.
  bool traverse_clauses(ClauseIterator& iterator) const;
  /// Writes those clauses as plain DIMACS, for `min_max_var` variables at least. Returns null, or else a message.
  const char* write_dimacs(const char* path, int min_max_var = 0);
  /// Gives those clauses and the options to a solver that is `CONFIGURING`.
  void copy(Solver& other) const;
  /// The number of variables that occur in those clauses and are not fixed. It reads them all.
  [[nodiscard]] int active() const;
  /// The number of those clauses that are no units. It reads them all.
  [[nodiscard]] std::int64_t irredundant() const;

  // Solving.

  /// Assumes a literal in the next solve only.
  void assume(int lit);
  /// Like `add`, for one clause that holds in the next solve only.
  void constrain(int lit);
  /// Takes back the assumptions of the next solve.
  void reset_assumptions();
  /// Takes back its constraint.
  void reset_constraint();
  /// Returns a `Status`.
  int solve();
  /// Like `solve`, but decides only the assumptions, and ignores the constraint.
  int propagate();
  /// Like `solve`, but ends at the first decision. Graft eliminates variables only within a long solve.
  int simplify(int rounds = 3);
  /// Stops the running solve, or else the next one.
  void terminate();
  /// When `SATISFIED`: `lit` if it is true, else `-lit`. A variable that was never seen is false.
  int val(int lit, bool allow_unused = true);
  /// When `UNSATISFIED`: whether this assumption is among some that suffice for it.
  bool failed(int lit);
  /// When `UNSATISFIED`: whether the constraint was needed for it.
  bool constraint_failed();
  /// After `propagate` has returned 0 or 10: the literals that it found true.
  void implied(std::vector<int>& lits);
  /// 1 if `lit` is known to be true in every model, -1 if false, else 0. Outside a solve, it knows all that unit
  /// propagation derives.
  [[nodiscard]] int fixed(int lit) const;
  /// Whether the clauses are known to be unsatisfiable.
  bool inconsistent();

  /// Makes `lit` the sign of every decision on its variable. The default sign is true.
  void phase(int lit);
  /// Undoes `phase`.
  void unphase(int lit);
  /// Only counts: a variable that Graft eliminates comes back by itself.
  void freeze(int lit);
  /// Undoes one `freeze`.
  void melt(int lit);
  /// Whether there were more calls of `freeze` than of `melt`.
  [[nodiscard]] bool frozen(int lit) const;

  // Callbacks. Each `connect_` replaces what was connected.

  void connect_terminator(Terminator* terminator);
  void disconnect_terminator();
  void connect_learner(Learner* learner);
  void disconnect_learner();
  /// The listener also hears of the literals fixed so far. While there is one, no variable is eliminated.
  void connect_fixed_listener(FixedAssignmentListener* listener);
  void disconnect_fixed_listener();
  /// Unless a mode was set or the propagator is lazy, the solver changes to a stack mode.
  void connect_external_propagator(ExternalPropagator* propagator);
  /// Also ends all observation.
  void disconnect_external_propagator();
  /// Subscribes the propagator to a variable, also during a solve. Does nothing if none is connected.
  void add_observed_var(int var);
  /// Ends one subscription.
  void remove_observed_var(int var);
  /// Ends all subscriptions.
  void reset_observed_vars();
  /// Whether the variable of `lit` is assigned by a decision or an assumption.
  bool is_decision(int lit);
  /// Inside `cb_decide`, pops to `new_level` before it returns. Elsewhere it does nothing.
  void force_backtrack(std::size_t new_level);

  // Proofs. They must begin while the solver is `CONFIGURING`.

  /// Adds a tracer. Without `antecedents` it gets empty lists. With `finalize_clauses`, it is shown the clauses
  /// that are left after each solve.
  void connect_proof_tracer(Tracer* tracer, bool antecedents, bool finalize_clauses = false);
  /// Returns whether it was connected.
  bool disconnect_proof_tracer(Tracer* tracer);
  /// Does nothing more: tracers hear the conclusion at the end of each solve.
  void conclude();
  /// Writes DRAT, or LRAT with the option "lrat"; as text if "binary" is 0. Returns false if the file cannot be
  /// opened, or its name or the options ask for compression or another format.
  bool trace_proof(const char* path);
  /// The same into an open file, which stays the caller's.
  bool trace_proof(std::FILE* file, const char* name);
  /// Writes what is buffered, as the end of each solve does.
  void flush_proof_trace(bool print = false);
  /// Ends the proof.
  void close_proof_trace(bool print = false);

  // Reports. Nothing else prints, and these do not if "quiet" is set.

  /// One of Graft's counters, such as "conflicts", "decisions" or "propagations", or -1 for an unknown name.
  std::int64_t get_statistic_value(const char* name) const;
  /// What each printed line begins with; "c " at first.
  void prefix(const char* text);
  /// Prints the counters to standard output.
  void statistics();
  /// Prints the time spent solving.
  void resources();
  /// Prints Graft's options in force.
  void options();

 private:
  struct Impl;

  std::unique_ptr<Impl> impl_;
};

}  // namespace CaDiCaL

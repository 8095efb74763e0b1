#pragma once

// What `graft::ipasir::Solver` and the drop-in's `CaDiCaL::Solver` have in common: the callbacks and calls of
// CaDiCaL 2.2. Literals are DIMACS numbers. For the drop-in's sake, this header needs only C++17 and no other of
// Graft's.

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace graft::ipasir {

namespace states {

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

}  // namespace states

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
  /// Whether the solver may drop a reason that it has fetched. If not, each one is kept as a clause.
  bool are_reasons_forgettable = false;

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

/// Hears of literals that are true for good, observed or not.
class FixedAssignmentListener {
 public:
  virtual ~FixedAssignmentListener() = default;
  /// Called once for each, after the propagator has popped the opposite sign.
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

class Session;

/// The calls of both solvers. Variables need no declaring. What is connected must stay alive for every solve until
/// it is disconnected. Only `terminate` may be called from another thread.
class CommonSolverCalls {
 public:
  CommonSolverCalls(const CommonSolverCalls&) = delete;
  CommonSolverCalls& operator=(const CommonSolverCalls&) = delete;

  /// Graft's name and version.
  static const char* signature();
  /// Graft's version.
  static const char* version();

  // The formula.

  /// The highest variable so far.
  [[nodiscard]] int vars() const;
  /// Creates the variables up to `max_var`.
  void resize(int max_var);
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
  /// Adds a DIMACS file, which may be compressed, creates the variables of its header and counts them in `vars`.
  /// Returns null, or else a message, and then nothing was added. Unless `strict` is 0, a file that looks
  /// cut off is refused: one with fewer clauses than it declares, or without the last `0`.
  const char* read_dimacs(const char* path, int& vars, int strict = 1);
  /// The same for the content of a file, which messages call `name`.
  const char* read_dimacs_text(std::string bytes, const std::string& name, int& vars, int strict = 1);

  // Solving.

  /// Assumes a literal in the next solve only.
  void assume(int lit);
  /// Like `add`, for one clause that holds in the next solve only.
  void constrain(int lit);
  /// Takes back the assumptions of the next solve.
  void reset_assumptions();
  /// Takes back its constraint.
  void reset_constraint();
  /// Limits the "conflicts" or "decisions" of the next solve; negative is no limit. False for other names.
  /// The solve goes on up to its next decision, so propagation alone gives an answer under any limit.
  bool limit(const char* name, int value);
  /// Returns a `Status`. An exception from a callback passes through, and the solver stays usable.
  int solve();
  /// Like `solve`, but decides only the assumptions, and ignores the constraint. See `implied`.
  int propagate();
  /// Stops the running solve, or else the next one.
  void terminate();

  // The answer. In the drop-in, it ends as soon as anything is added or assumed.

  /// The `Status` that can be read.
  [[nodiscard]] int status() const;
  /// After `SATISFIABLE`: `lit` if it is true, else `-lit`. A variable that was never seen is false.
  int val(int lit, bool allow_unused = true) const;
  /// After `UNSATISFIABLE`: whether this assumption is among some that suffice for it.
  bool failed(int lit) const;
  /// After `UNSATISFIABLE`: whether the clause of `constrain` was needed for it.
  bool constraint_failed() const;
  /// The literals that the last `propagate` found true; none after a `solve`.
  void implied(std::vector<int>& lits) const;
  /// 1 if `lit` is known to be true in every model, -1 if false, else 0.
  [[nodiscard]] int fixed(int lit) const;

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

  // Callbacks. Each `connect_` replaces what was connected.

  /// Not during a solve. Unless a mode was set or the propagator is lazy, the solver changes from the mode
  /// `automatic` to NCB, and forgets its learned clauses.
  void connect_external_propagator(ExternalPropagator* propagator);
  /// Also ends all observation. Not during a solve.
  void disconnect_external_propagator();
  /// Subscribes the propagator to a variable, also during a solve. If none is connected, it holds for the next.
  void add_observed_var(int var);
  /// Ends one subscription.
  void remove_observed_var(int var);
  /// Ends all subscriptions.
  void reset_observed_vars();
  /// Whether the variable of `lit` is assigned by a decision or an assumption.
  bool is_decision(int lit) const;
  /// Inside `cb_decide`, pops to `new_level` before it returns. Elsewhere it does nothing.
  void force_backtrack(std::size_t new_level);
  /// The listener also hears of the literals fixed so far. While there is one, no variable is eliminated. Not
  /// during a solve.
  void connect_fixed_listener(FixedAssignmentListener* listener);
  /// Not during a solve.
  void disconnect_fixed_listener();
  void connect_terminator(Terminator* terminator);
  void disconnect_terminator() { connect_terminator(nullptr); }
  void connect_learner(Learner* learner);
  void disconnect_learner() { connect_learner(nullptr); }

 protected:
  explicit CommonSolverCalls(std::unique_ptr<Session> session);
  ~CommonSolverCalls();

  std::unique_ptr<Session> impl_;
};

}  // namespace graft::ipasir

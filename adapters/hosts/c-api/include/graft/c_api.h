#ifndef GRAFT_C_API_H
#define GRAFT_C_API_H

// The solver and its native hooks, for C and for other languages' foreign function interfaces. The calls mean
// what their namesakes in solver.hpp, propagator.hpp and context.hpp mean. Literals are DIMACS numbers.
//
// No exception escapes. A call that fails returns a status other than GRAFT_OK, and `graft_last_error` says why.
// A result pointer may be null if the result is not wanted.

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/// A solver.
typedef struct graft_solver graft_solver;
/// An attached propagator. It is also the context of whichever of its hooks is running.
typedef struct graft_propagator graft_propagator;

/// Whether a call worked.
typedef enum graft_status {
  GRAFT_OK = 0,          ///< Yes.
  GRAFT_USAGE_ERROR,     ///< A bad argument, or the wrong moment. Nothing changed.
  GRAFT_CONTRACT_ERROR,  ///< A propagator broke the callback contract.
  GRAFT_HOOK_FAILED,     ///< For a hook to return when it fails for reasons of its own.
  GRAFT_OUT_OF_MEMORY,   ///< The solver can only be deleted; every other call fails the same way.
  GRAFT_OTHER_ERROR      ///< Anything else.
} graft_status;

/// The answer of a solve.
typedef enum graft_result {
  GRAFT_UNKNOWN = 0,  ///< A limit was reached, or the solve was stopped.
  GRAFT_SAT = 10,     ///< There is a model.
  GRAFT_UNSAT = 20    ///< There is none in which all assumptions hold.
} graft_result;

/// How a new clause stands under the current assignment.
typedef enum graft_clause_status {
  GRAFT_CLAUSE_TAUTOLOGY,  ///< It has a literal and its negation, and is dropped.
  GRAFT_CLAUSE_SATISFIED,  ///< It has a true literal.
  GRAFT_CLAUSE_OPEN,       ///< It has two or more unassigned literals.
  GRAFT_CLAUSE_UNIT,       ///< It has one unassigned literal.
  GRAFT_CLAUSE_FALSIFIED,  ///< All its literals are false.
  GRAFT_CLAUSE_EMPTY       ///< It has no literal.
} graft_clause_status;

/// A borrowed run of literals.
typedef struct graft_literals {
  const int32_t* data;  ///< May be null if `size` is 0.
  size_t size;          ///< The number of literals.
} graft_literals;

/// A borrowed run of chunk ids.
typedef struct graft_chunks {
  const uint32_t* data;  ///< May be null if `size` is 0.
  size_t size;           ///< The number of chunks.
} graft_chunks;

/// Budgets for one solve. A negative one is no limit.
typedef struct graft_limits {
  int64_t conflicts;  ///< The most conflicts to repair.
  double seconds;     ///< The most wall-clock seconds.
} graft_limits;

/// What a propagator knows of a literal.
typedef struct graft_literal_state {
  int value;         ///< 1 for true, -1 for false, 0 for unassigned.
  bool is_fixed;     ///< Whether it is true for good.
  bool is_decision;  ///< Whether it is true because it was decided or assumed.
} graft_literal_state;

/// A theory. Any hook may be null. A hook that returns anything but GRAFT_OK ends the solve with that status,
/// and the solver stays usable. Runs of literals and chunks are valid until the hook returns.
typedef struct graft_hooks {
  /// For error messages. May be null.
  const char* name;
  /// Whether to hear nothing of a literal that is undone and assigned the same way between two notifications.
  bool net_notifications;
  /// These observed literals became true.
  graft_status (*notify_assignment)(void* data, graft_propagator* self, graft_literals literals);
  /// These chunks were undone, and exactly these announced literals with them.
  graft_status (*notify_backtrack)(void* data, graft_propagator* self, graft_chunks chunks,
                                   graft_literals literals);
  /// These announced literals are true for good.
  graft_status (*notify_fixed)(void* data, graft_propagator* self, graft_literals literals);
  /// May call `graft_imply`, `graft_imply_deferred` and `graft_conflict`.
  graft_status (*propagate)(void* data, graft_propagator* self);
  /// May also call `graft_add_lemma`.
  graft_status (*add_clause)(void* data, graft_propagator* self);
  /// May call the same, and sets `*accept`, which starts as true.
  graft_status (*check_model)(void* data, graft_propagator* self, bool* accept);
  /// May set `*literal`, which starts as 0, or call `graft_undo`.
  graft_status (*decide)(void* data, graft_propagator* self, int32_t* literal);
  /// May negate `*literal`, an observed literal that the solver is about to decide.
  graft_status (*choose_sign)(void* data, graft_propagator* self, int32_t* literal);
  /// Must call `graft_because`.
  graft_status (*explain)(void* data, graft_propagator* self, int32_t literal);
  /// Sets `*weight`, which starts as 1, to what losing the literal costs.
  graft_status (*weight)(void* data, graft_propagator* self, int32_t literal, double* weight);
  /// The two fields of `graft::Promises`. They save time, and a broken one can give wrong models.
  bool implies_again;
  /// See `implies_again`.
  bool keeps_batch;
} graft_hooks;

/// A new solver, or null if there is no memory for it.
graft_solver* graft_new(void);
/// Destroys a solver and its propagators. Not from inside a hook. Null is allowed.
void graft_delete(graft_solver* solver);
/// The message of the latest failure on the solver or one of its propagators, or "".
const char* graft_last_error(const graft_solver* solver);

/// Sets an option by the name and value of its flag. Must precede all variables, clauses and propagators.
graft_status graft_set_option(graft_solver* solver, const char* name, const char* value);
/// Creates a variable, also inside a hook. They are numbered from 1.
graft_status graft_new_var(graft_solver* solver, int32_t* var);
/// Adds a clause for good.
graft_status graft_add_clause(graft_solver* solver, graft_literals clause, graft_clause_status* status);
/// States what losing a literal costs.
graft_status graft_set_weight(graft_solver* solver, int32_t literal, double weight);
/// Makes a literal the sign that its variable is next decided with.
graft_status graft_set_phase(graft_solver* solver, int32_t literal);
/// Looks for a model in which the assumptions are true. `limits` may be null.
graft_status graft_solve(graft_solver* solver, graft_literals assumptions, const graft_limits* limits,
                         graft_result* result);
/// Ends the running solve, or else the next one, with GRAFT_UNKNOWN. May be called from another thread.
void graft_stop(graft_solver* solver);
/// Whether a literal is true in the model.
graft_status graft_value(graft_solver* solver, int32_t literal, bool* value);
/// The literals of the model that were not true in the one before it. Valid until the next call of this function.
graft_status graft_changed_literals(graft_solver* solver, graft_literals* literals);
/// Assumptions that suffice for the last GRAFT_UNSAT. Valid until the next call of this function.
graft_status graft_failed_assumptions(graft_solver* solver, graft_literals* literals);
/// A counter of the statistics by name, such as "conflicts" or "retractions".
graft_status graft_counter(graft_solver* solver, const char* name, uint64_t* count);

/// Lets a theory take part. `hooks` is copied, and each hook gets `data`.
graft_status graft_attach(graft_solver* solver, const graft_hooks* hooks, void* data,
                          graft_propagator** propagator);
/// Ends all calls to a propagator. The pointer must not be used again.
graft_status graft_detach(graft_propagator* propagator);
/// Subscribes to the variable of a literal, at any time.
graft_status graft_observe(graft_propagator* propagator, int32_t literal);
/// Ends a subscription.
graft_status graft_unobserve(graft_propagator* propagator, int32_t literal);
/// Makes the solver ask for the literal's weight again.
graft_status graft_weight_changed(graft_propagator* propagator, int32_t literal);
/// Reads the current, partial assignment.
graft_status graft_inspect(graft_propagator* propagator, int32_t literal, graft_literal_state* state);
/// The union of the chunks of assigned literals. Valid until the next call of this function on the propagator.
graft_status graft_chunks_of(graft_propagator* propagator, graft_literals literals, graft_chunks* chunks);

/// States that the true `premises` together imply `literal`.
graft_status graft_imply(graft_propagator* self, int32_t literal, graft_literals premises);
/// Like `graft_imply`, but the `explain` hook gives the premises, whose chunks must lie in `bound`.
graft_status graft_imply_deferred(graft_propagator* self, int32_t literal, graft_chunks bound);
/// States that the true `premises` cannot all be true.
graft_status graft_conflict(graft_propagator* self, graft_literals premises);
/// For long hooks: sets `*stop` to whether the solve must end. If so, the hook may return with its work unfinished.
graft_status graft_should_stop(graft_propagator* self, bool* stop);
/// Hands over a clause in any state.
graft_status graft_add_lemma(graft_propagator* self, graft_literals clause, bool forgettable,
                             graft_clause_status* status);
/// Undoes the chunk of a decision instead of deciding.
graft_status graft_undo(graft_propagator* self, int32_t decision);
/// Gives the premises of a deferred literal.
graft_status graft_because(graft_propagator* self, graft_literals premises);

#ifdef __cplusplus
}
#endif

#endif

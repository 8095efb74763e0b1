// Plain C, so that the headers are known to compile and link as C.

#include <graft/c_api.h>
#include <graft/ipasir.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check(condition, #condition, __LINE__)
#define OK(call) CHECK((call) == GRAFT_OK)
#define LITERALS(...) \
  ((graft_literals){(int32_t[]){__VA_ARGS__}, sizeof((int32_t[]){__VA_ARGS__}) / sizeof(int32_t)})

enum { variable_count = 4 };

static const graft_literals no_literals = {NULL, 0};

static void check(bool holds, const char* condition, int line) {
  if (holds) return;
  fprintf(stderr, "line %d: %s\n", line, condition);
  exit(EXIT_FAILURE);
}

static graft_solver* new_solver(const char* backtrack) {
  graft_solver* solver = graft_new();
  OK(graft_set_option(solver, "backtrack", backtrack));
  for (int32_t expected = 1, var = 0; expected <= variable_count; ++expected) {
    OK(graft_new_var(solver, &var));
    CHECK(var == expected);
  }
  return solver;
}

static graft_result solve(graft_solver* solver, graft_literals assumptions) {
  graft_result result = GRAFT_UNKNOWN;
  OK(graft_solve(solver, assumptions, NULL, &result));
  return result;
}

static bool error_has(graft_solver* solver, const char* text) {
  return strstr(graft_last_error(solver), text) != NULL;
}

/// Exactly one variable is true. "At most one" is propagated, "at least one" is a lemma of the final check.
typedef struct {
  bool chosen[variable_count + 1];
  int32_t cause[variable_count + 1];
  int explanations;
  int weighings;
  int fixed;
} exactly_one;

static graft_status on_assignment(void* data, graft_propagator* self, graft_literals literals) {
  (void)self;
  for (size_t i = 0; i < literals.size; ++i) {
    if (literals.data[i] > 0) ((exactly_one*)data)->chosen[literals.data[i]] = true;
  }
  return GRAFT_OK;
}

static graft_status on_backtrack(void* data, graft_propagator* self, graft_chunks chunks, graft_literals literals) {
  (void)self;
  CHECK(chunks.size > 0);
  for (size_t i = 0; i < literals.size; ++i) ((exactly_one*)data)->chosen[abs(literals.data[i])] = false;
  return GRAFT_OK;
}

static graft_status on_fixed(void* data, graft_propagator* self, graft_literals literals) {
  (void)self;
  ((exactly_one*)data)->fixed += (int)literals.size;
  return GRAFT_OK;
}

static int32_t first_chosen(const exactly_one* theory) {
  for (int32_t var = 1; var <= variable_count; ++var) {
    if (theory->chosen[var]) return var;
  }
  return 0;
}

static graft_status on_propagate(void* data, graft_propagator* self) {
  exactly_one* theory = data;
  const int32_t chosen = first_chosen(theory);
  for (int32_t var = 1; chosen != 0 && var <= variable_count; ++var) {
    graft_literal_state state;
    graft_chunks bound;
    bool stop;
    OK(graft_should_stop(self, &stop));
    if (stop) return GRAFT_OK;
    OK(graft_inspect(self, var, &state));
    if (var == chosen || state.value < 0) continue;
    if (state.value > 0) return graft_conflict(self, LITERALS(chosen, var));
    theory->cause[var] = chosen;
    OK(graft_chunks_of(self, LITERALS(chosen), &bound));
    OK(var % 2 == 0 ? graft_imply_deferred(self, -var, bound) : graft_imply(self, -var, LITERALS(chosen)));
  }
  return GRAFT_OK;
}

static graft_status on_explain(void* data, graft_propagator* self, int32_t literal) {
  exactly_one* theory = data;
  ++theory->explanations;
  return graft_because(self, LITERALS(theory->cause[-literal]));
}

static graft_status on_check(void* data, graft_propagator* self, bool* accept) {
  graft_clause_status status = GRAFT_CLAUSE_OPEN;
  *accept = first_chosen(data) != 0;
  if (*accept) return GRAFT_OK;
  OK(graft_add_lemma(self, LITERALS(1, 2, 3, 4), false, &status));
  CHECK(status == GRAFT_CLAUSE_FALSIFIED);
  return GRAFT_OK;
}

static graft_status on_weight(void* data, graft_propagator* self, int32_t literal, double* weight) {
  (void)self;
  ++((exactly_one*)data)->weighings;
  *weight = literal > 0 ? 5 : 1;
  return GRAFT_OK;
}

static void test_theory(const char* backtrack) {
  graft_solver* solver = new_solver(backtrack);
  exactly_one theory = {0};
  const graft_hooks hooks = {.name = "exactly one",
                             .notify_assignment = on_assignment,
                             .notify_backtrack = on_backtrack,
                             .notify_fixed = on_fixed,
                             .propagate = on_propagate,
                             .check_model = on_check,
                             .explain = on_explain,
                             .weight = on_weight};
  graft_propagator* propagator = NULL;
  OK(graft_attach(solver, &hooks, &theory, &propagator));
  for (int32_t var = 1; var <= variable_count; ++var) OK(graft_observe(propagator, var));

  graft_literals literals;
  CHECK(solve(solver, LITERALS(1, 2)) == GRAFT_UNSAT);
  OK(graft_failed_assumptions(solver, &literals));
  CHECK(literals.size == 2 && literals.data[0] * literals.data[1] == 2);
  CHECK(theory.explanations > 0);

  int models = 0;
  for (; solve(solver, no_literals) == GRAFT_SAT; ++models) {
    bool value = false;
    graft_clause_status status = GRAFT_CLAUSE_OPEN;
    OK(graft_value(solver, first_chosen(&theory), &value));
    OK(graft_changed_literals(solver, &literals));
    CHECK(value && literals.size == (models == 0 ? variable_count : 2));
    OK(graft_add_clause(solver, LITERALS(-first_chosen(&theory)), &status));
    CHECK(status == GRAFT_CLAUSE_FALSIFIED);
  }
  CHECK(models == variable_count && theory.fixed >= variable_count - 1);
  CHECK(theory.weighings > 0 || strcmp(backtrack, "graph") != 0);
  graft_delete(solver);
}

/// Decides 1 and 2, undoes 1, and from then on leaves the variables to the solver.
static graft_status on_decide(void* data, graft_propagator* self, int32_t* literal) {
  const int call = ++*(int*)data;
  if (call == 3) return graft_undo(self, 1);
  if (call < 3) *literal = call;
  return GRAFT_OK;
}

static graft_status on_sign(void* data, graft_propagator* self, int32_t* literal) {
  (void)data;
  (void)self;
  *literal = abs(*literal) == 3 ? 3 : -abs(*literal);
  return GRAFT_OK;
}

static void test_decisions(void) {
  graft_solver* solver = new_solver("graph");
  int calls = 0;
  graft_propagator* propagator = NULL;
  OK(graft_attach(solver, &(graft_hooks){.decide = on_decide, .choose_sign = on_sign}, &calls, &propagator));
  for (int32_t var = 1; var <= variable_count; ++var) OK(graft_observe(propagator, var));
  OK(graft_unobserve(propagator, 4));
  OK(graft_set_phase(solver, 4));
  OK(graft_set_weight(solver, 4, 2));
  OK(graft_weight_changed(propagator, 1));
  CHECK(solve(solver, no_literals) == GRAFT_SAT);
  for (int32_t var = 1; var <= variable_count; ++var) {
    bool value = false;
    OK(graft_value(solver, var, &value));
    CHECK(value == (var > 1));
  }
  uint64_t decisions = 0;
  OK(graft_counter(solver, "decisions", &decisions));
  CHECK(decisions == variable_count + 1);
  graft_delete(solver);
}

static graft_status misbehave(void* data, graft_propagator* self) {
  switch (*(int*)data) {
    case 0:
      return GRAFT_HOOK_FAILED;
    case 1:
      return graft_imply(self, 1, LITERALS(2));
    case 2:
      return graft_add_lemma(self, no_literals, false, NULL);
    default:
      return graft_detach(self);
  }
}

static void test_failing_hooks(void) {
  graft_solver* solver = new_solver("graph");
  int manner = 0;
  graft_propagator* propagator = NULL;
  OK(graft_attach(solver, &(graft_hooks){.name = "rogue", .propagate = misbehave}, &manner, &propagator));
  graft_result result = GRAFT_SAT;
  CHECK(graft_solve(solver, no_literals, NULL, &result) == GRAFT_HOOK_FAILED);
  CHECK(result == GRAFT_UNKNOWN && error_has(solver, "'rogue': the hook propagate failed"));
  manner = 1;
  CHECK(graft_solve(solver, no_literals, NULL, NULL) == GRAFT_CONTRACT_ERROR);
  CHECK(error_has(solver, "'rogue', literal 1: a premise"));
  manner = 2;
  CHECK(graft_solve(solver, no_literals, NULL, NULL) == GRAFT_CONTRACT_ERROR);
  CHECK(graft_conflict(propagator, no_literals) == GRAFT_CONTRACT_ERROR);
  manner = 3;
  CHECK(solve(solver, no_literals) == GRAFT_SAT);
  graft_delete(solver);
}

static void test_misuse_and_limits(void) {
  graft_solver* solver = new_solver("graph");
  CHECK(graft_add_clause(solver, LITERALS(1, INT32_MIN), NULL) == GRAFT_USAGE_ERROR);
  CHECK(error_has(solver, "-2147483648"));
  CHECK(graft_add_clause(solver, LITERALS(9), NULL) == GRAFT_USAGE_ERROR);
  CHECK(graft_add_clause(solver, (graft_literals){NULL, 2}, NULL) == GRAFT_USAGE_ERROR);
  CHECK(graft_set_option(solver, "merge", "lazy") == GRAFT_USAGE_ERROR);
  CHECK(graft_value(solver, 1, NULL) == GRAFT_USAGE_ERROR);
  CHECK(graft_counter(solver, "nonsense", NULL) == GRAFT_USAGE_ERROR);
  CHECK(graft_attach(solver, NULL, NULL, NULL) == GRAFT_USAGE_ERROR);
  CHECK(graft_new_var(NULL, NULL) == GRAFT_USAGE_ERROR);
  CHECK(graft_observe(NULL, 1) == GRAFT_USAGE_ERROR);

  graft_result result = GRAFT_SAT;
  OK(graft_solve(solver, no_literals, &(graft_limits){.conflicts = -1, .seconds = 0}, &result));
  CHECK(result == GRAFT_UNKNOWN);
  graft_stop(solver);
  CHECK(solve(solver, no_literals) == GRAFT_UNKNOWN);
  CHECK(solve(solver, no_literals) == GRAFT_SAT);
  graft_delete(solver);
  graft_delete(NULL);
}

static graft_clause_status status_of(graft_solver* solver, graft_literals clause) {
  graft_clause_status status = GRAFT_CLAUSE_FALSIFIED;
  OK(graft_add_clause(solver, clause, &status));
  return status;
}

static void test_clause_status(void) {
  graft_solver* solver = new_solver("graph");
  CHECK(status_of(solver, LITERALS(1, -1)) == GRAFT_CLAUSE_TAUTOLOGY);
  CHECK(status_of(solver, LITERALS(1)) == GRAFT_CLAUSE_UNIT);
  CHECK(status_of(solver, LITERALS(1, 2)) == GRAFT_CLAUSE_SATISFIED);
  CHECK(status_of(solver, LITERALS(2, 3)) == GRAFT_CLAUSE_OPEN);
  OK(graft_add_clause(solver, LITERALS(2, -3), NULL));
  graft_result result = GRAFT_SAT;
  OK(graft_solve(solver, no_literals, &(graft_limits){.conflicts = 0, .seconds = 100}, &result));
  CHECK(result == GRAFT_UNKNOWN);
  CHECK(status_of(solver, no_literals) == GRAFT_CLAUSE_EMPTY);
  graft_delete(solver);
}

static void test_ipasir(void) {
  void* solver = ipasir_init();
  ipasir_assume(solver, -3);
  CHECK(ipasir_solve(solver) == 10 && ipasir_val(solver, 3) == -3);
  ipasir_release(solver);
}

int main(void) {
  test_theory("graph");
  test_theory("ncb");
  test_decisions();
  test_failing_hooks();
  test_misuse_and_limits();
  test_clause_status();
  test_ipasir();
  return EXIT_SUCCESS;
}

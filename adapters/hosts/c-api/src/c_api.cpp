#include <string>

#include "handles.hpp"

using graft::Lit;
using graft::UsageError;
using graft::c_api::from_c;
using graft::c_api::give;
using graft::c_api::guarded;
using graft::c_api::to_c;

namespace {

template <class Context>
Context& allowed(const graft_propagator* self, Context* context, const char* rule) {
  if (context == nullptr) throw graft::ContractError(self->name(), std::nullopt, rule);
  return *context;
}

graft::PropagationContext& propagation(const graft_propagator* self) {
  return allowed(self, self->contexts.propagation,
                 "only propagate, add_clause and check_model may imply literals or raise conflicts");
}

}  // namespace

graft_solver* graft_new() {
  try {
    return new graft_solver();
  } catch (...) {
    return nullptr;
  }
}

void graft_delete(graft_solver* solver) { delete solver; }

const char* graft_last_error(const graft_solver* solver) {
  return solver == nullptr ? "the solver is null" : solver->error.data();
}

graft_status graft_set_option(graft_solver* solver, const char* name, const char* value) {
  return guarded(solver, [&] {
    if (name == nullptr || value == nullptr) throw UsageError("graft_set_option: the name or the value is null");
    if (!solver->untouched)
      throw UsageError("graft_set_option must precede all variables, clauses and propagators");
    graft::Options options = solver->solver.options();
    graft::set_option(options, name, value);
    solver->solver = graft::Solver(options);
  });
}

graft_status graft_new_var(graft_solver* solver, int32_t* var) {
  return guarded(solver, [&] {
    give(var, Lit(solver->solver.new_var()).to_dimacs());
    solver->untouched = false;
  });
}

graft_status graft_add_clause(graft_solver* solver, graft_literals clause, graft_clause_status* status) {
  return guarded(solver, [&] {
    give(status, to_c(solver->solver.add_clause(from_c(clause))));
    solver->untouched = false;
  });
}

graft_status graft_set_weight(graft_solver* solver, int32_t literal, double weight) {
  return guarded(solver, [&] { solver->solver.set_weight(Lit::from_dimacs(literal), weight); });
}

graft_status graft_set_phase(graft_solver* solver, int32_t literal) {
  return guarded(solver, [&] { solver->solver.set_phase(Lit::from_dimacs(literal)); });
}

graft_status graft_solve(graft_solver* solver, graft_literals assumptions, const graft_limits* limits,
                         graft_result* result) {
  give(result, GRAFT_UNKNOWN);
  return guarded(solver, [&] {
    graft::Limits budget;
    if (limits != nullptr && limits->conflicts >= 0)
      budget.conflicts = static_cast<std::uint64_t>(limits->conflicts);
    if (limits != nullptr && !(limits->seconds < 0)) budget.seconds = limits->seconds;
    const graft::Result answer = solver->solver.solve(from_c(assumptions), budget);
    if (answer != graft::Result::unknown) give(result, answer == graft::Result::sat ? GRAFT_SAT : GRAFT_UNSAT);
    // A propagator may detach itself inside a hook, so it is freed only when none can be running.
    std::erase_if(solver->propagators, [](const auto& propagator) { return !propagator->attached(); });
  });
}

void graft_stop(graft_solver* solver) {
  if (solver != nullptr) solver->solver.stop();
}

graft_status graft_value(graft_solver* solver, int32_t literal, bool* value) {
  return guarded(solver, [&] { give(value, solver->solver.value(Lit::from_dimacs(literal))); });
}

graft_status graft_changed_literals(graft_solver* solver, graft_literals* literals) {
  return guarded(solver, [&] { give(literals, to_c(solver->solver.changed_literals(), solver->changed)); });
}

graft_status graft_failed_assumptions(graft_solver* solver, graft_literals* literals) {
  return guarded(solver, [&] { give(literals, to_c(solver->solver.failed_assumptions(), solver->failed)); });
}

graft_status graft_counter(graft_solver* solver, const char* name, uint64_t* count) {
  return guarded(solver, [&] {
    const std::string wanted = name == nullptr ? "" : name;
    for (const graft::CounterInfo& counter : graft::describe_counters()) {
      if (counter.name == wanted) return give(count, solver->solver.statistics().*counter.field);
    }
    throw UsageError("there is no counter '" + wanted + "'");
  });
}

graft_status graft_attach(graft_solver* solver, const graft_hooks* hooks, void* data,
                          graft_propagator** propagator) {
  return guarded(solver, [&] {
    if (hooks == nullptr) throw UsageError("graft_attach: the hooks are null");
    solver->propagators.push_back(std::make_unique<graft_propagator>(*solver, *hooks, data));
    solver->solver.attach(*solver->propagators.back());
    solver->untouched = false;
    give(propagator, solver->propagators.back().get());
  });
}

graft_status graft_detach(graft_propagator* propagator) {
  return guarded(propagator, [&] { propagator->owner.solver.detach(*propagator); });
}

graft_status graft_observe(graft_propagator* propagator, int32_t literal) {
  return guarded(propagator, [&] { propagator->observe(Lit::from_dimacs(literal).var()); });
}

graft_status graft_unobserve(graft_propagator* propagator, int32_t literal) {
  return guarded(propagator, [&] { propagator->unobserve(Lit::from_dimacs(literal).var()); });
}

graft_status graft_weight_changed(graft_propagator* propagator, int32_t literal) {
  return guarded(propagator, [&] { propagator->weight_changed(Lit::from_dimacs(literal)); });
}

graft_status graft_inspect(graft_propagator* propagator, int32_t literal, graft_literal_state* state) {
  return guarded(propagator, [&] {
    const graft::View& view = propagator->view();
    const Lit lit = Lit::from_dimacs(literal);
    give(state, {static_cast<int>(view.value(lit)), view.is_fixed(lit), view.is_decision(lit)});
  });
}

graft_status graft_chunks_of(graft_propagator* propagator, graft_literals literals, graft_chunks* chunks) {
  return guarded(propagator, [&] {
    give(chunks, to_c(propagator->view().chunks(from_c(literals)), propagator->queried_chunks));
  });
}

graft_status graft_imply(graft_propagator* self, int32_t literal, graft_literals premises) {
  return guarded(self, [&] { propagation(self).imply(Lit::from_dimacs(literal), from_c(premises)); });
}

graft_status graft_imply_deferred(graft_propagator* self, int32_t literal, graft_chunks bound) {
  return guarded(self, [&] { propagation(self).imply_deferred(Lit::from_dimacs(literal), from_c(bound)); });
}

graft_status graft_conflict(graft_propagator* self, graft_literals premises) {
  return guarded(self, [&] { propagation(self).conflict(from_c(premises)); });
}

graft_status graft_should_stop(graft_propagator* self, bool* stop) {
  return guarded(self, [&] {
    const char* const rule = "only propagate, add_clause and check_model may ask whether to stop";
    give(stop, allowed(self, self->contexts.propagation, rule).should_stop());
  });
}

graft_status graft_add_lemma(graft_propagator* self, graft_literals clause, bool forgettable,
                             graft_clause_status* status) {
  return guarded(self, [&] {
    auto& context = allowed(self, self->contexts.lemma, "only add_clause and check_model may add lemmas");
    const auto lifetime = forgettable ? graft::Lifetime::forgettable : graft::Lifetime::permanent;
    give(status, to_c(context.add_clause(from_c(clause), lifetime)));
  });
}

graft_status graft_undo(graft_propagator* self, int32_t decision) {
  return guarded(self, [&] {
    allowed(self, self->contexts.decision, "only decide may undo a decision").undo(Lit::from_dimacs(decision));
  });
}

graft_status graft_because(graft_propagator* self, graft_literals premises) {
  return guarded(self, [&] {
    allowed(self, self->contexts.explanation, "only explain may call graft_because").because(from_c(premises));
  });
}

// The lists of the solver, of the propagator's contexts, and of the tools.

#include <array>
#include <graft/core_tracker.hpp>
#include <graft/enumerate.hpp>
#include <graft/proof_writer.hpp>
#include <sstream>

#include "calls.hpp"

namespace graft::bench {
namespace {

/// Assumes `size` literals. Once they are all true, it answers by `Answer`, which must refute them.
template <void (*Answer)(LemmaContext&, const std::vector<Lit>& premises, Lit goal)>
void refute_by_callback(std::uint32_t size) {
  struct Theory final : Propagator {
    bool check_model(LemmaContext& context) override {
      Answer(context, premises, goal);
      return false;
    }
    void explain(Lit /*literal*/, ExplanationContext& context) override { context.because(premises); }
    std::vector<Lit> premises;
    Lit goal;
  } theory;
  Solver solver;
  theory.premises = new_literals(solver, size);
  theory.goal = solver.new_var();
  for (const Lit premise : theory.premises) theory.observe(premise.var());
  solver.add_clause({~theory.goal});
  solver.attach(theory);
  expect(solver.solve(theory.premises) == Result::unsat);
}

void imply(LemmaContext& context, const std::vector<Lit>& premises, Lit goal) { context.imply(goal, premises); }
void defer(LemmaContext& context, const std::vector<Lit>& premises, Lit goal) {
  context.imply_deferred(goal, context.chunks(premises));
}
void conflict(LemmaContext& context, const std::vector<Lit>& premises, Lit /*goal*/) { context.conflict(premises); }
void lemma(LemmaContext& context, const std::vector<Lit>& premises, Lit /*goal*/) {
  context.add_clause(negated(premises));
}

void wide_clause(std::uint32_t size) {
  Solver solver;
  const std::vector<Lit> literals = new_literals(solver, size);
  solver.add_clause(literals);
  solver.add_clause(negated(literals));
  expect(solver.solve() == Result::sat);
}

void failing_assumptions(std::uint32_t size) {
  Solver solver;
  const std::vector<Lit> literals = new_literals(solver, size);
  solver.add_clause(negated(literals));
  expect(solver.solve(literals) == Result::unsat && solver.failed_assumptions().size() == size);
}

void changed_assumptions(std::uint32_t size) {
  Solver solver;
  const std::vector<Lit> literals = new_literals(solver, size);
  expect(solver.solve(literals) == Result::sat && solver.solve(negated(literals)) == Result::sat);
}

/// Each assumption implies the next link of a chain, so link k rests on k assumptions.
void propagate_chain(std::uint32_t size) {
  Solver solver;
  const std::vector<Lit> assumptions = new_literals(solver, size), links = new_literals(solver, size + 1);
  solver.add_clause({links[0]});
  for (std::uint32_t at = 0; at < size; ++at) solver.add_clause({~links[at], ~assumptions[at], links[at + 1]});
  expect(solver.propagate(assumptions).value_or(std::vector<Lit>()).size() == 2 * std::size_t{size} + 1);
}

void enumerate_wide(std::uint32_t size) {
  Solver solver;
  std::vector<Var> projection;
  for (const Lit literal : new_literals(solver, size)) projection.push_back(literal.var());
  int wanted = 5;
  expect(enumerate_models(solver, projection, [&](LitSpan) { return --wanted > 0; }).models == 5);
}

void wide_core(std::uint32_t size) {
  Solver solver;
  CoreTracker tracker(solver);
  const std::vector<Lit> literals = new_literals(solver, size);
  for (std::uint32_t at = 0; at < size; ++at) tracker.add_clause({literals[at]}, ClauseTag{at});
  solver.add_clause(negated(literals));
  expect(solver.solve() == Result::unsat && tracker.core().tags.size() == size);
}

void wide_refutation(std::uint32_t size) {
  std::ostringstream proof;
  ProofWriter writer(proof, {.format = ProofFormat::lrat, .reserved = {.inputs = size + 1}});
  Solver solver;
  solver.add_proof_listener(writer);
  CoreTracker tracker(solver);
  const std::vector<Lit> literals = new_literals(solver, size);
  solver.add_clause(literals);
  for (std::uint32_t at = 0; at < size; ++at) tracker.add_clause({~literals[at]}, ClauseTag{at});
  expect(solver.solve() == Result::unsat && tracker.refutation().steps.size() > size);
}

constexpr auto solver_table = std::to_array<Call>({
    {"Solver::add_clause", wide_clause},
    {"Solver::solve, assumptions that fail together", failing_assumptions},
    {"Solver::solve, assumptions that all change", changed_assumptions},
    {"Solver::propagate, a chain of assumptions", propagate_chain},
    {"PropagationContext::imply", refute_by_callback<imply>},
    {"PropagationContext::imply_deferred and because", refute_by_callback<defer>},
    {"PropagationContext::conflict", refute_by_callback<conflict>},
    {"LemmaContext::add_clause", refute_by_callback<lemma>},
    {"enumerate_models", enumerate_wide},
    {"CoreTracker::core", wide_core},
    {"CoreTracker::refutation and LRAT", wide_refutation},
});

}  // namespace

std::span<const Call> solver_calls() { return solver_table; }

}  // namespace graft::bench

#include <algorithm>
#include <graft/minimize.hpp>
#include <string>

#include "core_search.hpp"

namespace graft {

namespace {

constexpr std::uint64_t first_turn = 2000;

/// How much shorter a turn of `improve_models` is than one of the cores. Its conflicts are as long as the
/// objective.
std::uint64_t turn_ratio(const pb::LinearSum& objective) { return 4 + objective.terms.size() / 50; }

/// Asks for a better model again and again, until the oracle's effort reaches `end`. Returns whether there is none.
bool improve_models(pb::Oracle& oracle, const pb::LinearSum& objective, const pb::CoreSearch& cores,
                    std::uint64_t end) {
  const std::vector<PbTerm> remaining = cores.remaining_objective();
  while (cores.lower_bound() < oracle.best_cost()) {
    if (oracle.effort() >= end) return false;
    // The first bound makes the next model better. The second follows from it, but knows the cores, and prunes
    // more.
    PseudoBoolean bounds;
    bounds.sum_at_most(objective.terms, oracle.best_cost() - 1, oracle.improving());
    bounds.sum_at_most(remaining, oracle.best_cost() - 1 - cores.lower_bound(), oracle.improving());
    oracle.solver().attach(bounds);
    const Result result = oracle.solve({}, end - oracle.effort());
    if (result != Result::sat) return result == Result::unsat;
  }
  return true;
}

/// Works on the two bounds in turns of growing length, and returns the lower one. Cores usually prove the optimum
/// sooner, so they get most of the effort; the other turns keep the best model good where they do not.
std::int64_t close_gap(pb::Oracle& oracle, const pb::LinearSum& objective, pb::CoreSearch& cores) {
  for (std::uint64_t turn = first_turn; !oracle.is_stopped(); turn *= 2) {
    cores.run(oracle.effort() + turn);
    if (oracle.is_stopped()) break;
    if (improve_models(oracle, objective, cores, oracle.effort() + turn / turn_ratio(objective)))
      return oracle.best_cost();
  }
  return cores.lower_bound();
}

/// Makes an optimal model the solver's current one, and that of `minimum`. The last inner solve may have left a
/// worse model, which the caller would read as the optimum.
void make_current(Minimum& minimum, const pb::Oracle& oracle, const pb::LinearSum& objective, LitSpan assumptions) {
  Solver& solver = oracle.solver();
  if (solver.solve(minimum.model, oracle.remaining_limits()) != Result::unsat) return;
  // A theory may accept a literal that it does not enforce, and refute it when it comes in another order. Any model
  // will do that avoids the costs which the best one avoids.
  std::vector<Lit> needed(assumptions.begin(), assumptions.end());
  for (const PbTerm& term : objective.terms) {
    if (!minimum.value(term.literal)) needed.push_back(~term.literal);
  }
  const Result result = solver.solve(needed, oracle.remaining_limits());
  if (result == Result::unsat) {
    throw UsageError("minimize: a constraint that was added during the call excludes the best model");
  }
  if (result != Result::sat) return;
  for (Lit& literal : minimum.model) literal = Lit(literal.var(), solver.value(literal.var()));
}

}  // namespace

bool Minimum::value(Lit literal) const {
  const auto found = std::lower_bound(model.begin(), model.end(), Lit(literal.var()));
  if (found == model.end() || found->var() != literal.var()) {
    throw UsageError("Minimum::value: no model has the variable of literal " + to_string(literal));
  }
  return *found == literal;
}

Minimum minimize(Solver& solver, const std::vector<PbTerm>& sum, LitSpan assumptions, const Limits& limits,
                 const std::function<void(std::int64_t)>& on_model) {
  Minimum minimum;
  minimize_into(minimum, solver, sum, assumptions, limits, on_model);
  return minimum;
}

void minimize_into(Minimum& minimum, Solver& solver, const std::vector<PbTerm>& sum, LitSpan assumptions,
                   const Limits& limits, const std::function<void(std::int64_t)>& on_model) {
  if (!pb::is_in_range(sum, 0, PseudoBoolean::max_magnitude / 2)) {
    throw UsageError("minimize: the coefficients exceed 2^60 in total magnitude");
  }
  for (const PbTerm& term : sum) {
    if (term.literal.var().index() < solver.num_vars()) continue;
    throw UsageError("minimize: the variable of literal " + to_string(term.literal) + " does not exist");
  }
  const pb::LinearSum objective = pb::normalise(sum, 1);
  pb::Oracle oracle(solver, objective, assumptions, limits, on_model);
  minimum = {.lower_bound = objective.offset};
  const auto wind_up = [&](std::int64_t bound) {
    if (!oracle.has_model()) return;
    minimum.lower_bound = objective.offset + std::min(bound, oracle.best_cost());
    minimum.cost = objective.offset + oracle.best_cost();
    minimum.model = oracle.take_best_model();
    oracle.release();
  };
  std::optional<pb::CoreSearch> cores;
  std::int64_t bound = 0;
  try {
    if (const Result first = oracle.find_first_model(); first != Result::sat) {
      minimum.result = first;
      return;
    }
    bound = close_gap(oracle, objective, cores.emplace(oracle, objective));
  } catch (...) {
    wind_up(cores ? cores->lower_bound() : 0);
    throw;
  }
  wind_up(bound);
  if (minimum.lower_bound < minimum.cost) return;
  make_current(minimum, oracle, objective, assumptions);
  minimum.result = Result::sat;
}

}  // namespace graft

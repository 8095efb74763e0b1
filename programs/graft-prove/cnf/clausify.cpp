#include "cnf/clausify.hpp"

#include <array>
#include <numeric>
#include <utility>

#include "cnf/definitions.hpp"
#include "cnf/normal_form.hpp"
#include "cnf/skolemize.hpp"

namespace graft::prover {
namespace {

std::size_t add_step(Problem& problem, Step step) {
  problem.steps.push_back(std::move(step));
  return problem.steps.size() - 1;
}

/// Adds the clauses of `formula`, which follows from `step`.
void add_clauses(Problem& problem, const Formula* formula, std::size_t step, bool from_goal) {
  const Formula* normal = negation_normal_form(problem, formula);
  Skolemized skolemized = skolemize(problem, normal);
  if (!skolemized.terms.empty()) {
    step = add_step(problem, {Step::Kind::normal_form, normal, {step}});
    step = add_step(problem, {Step::Kind::skolemization, skolemized.formula, {step}, std::move(skolemized.terms)});
  }
  for (Literals& literals : multiply_out(problem, skolemized.formula)) {
    while (resolve_disequations(problem.terms, literals, Disequations::all)) {
    }
    rename_variables(problem.terms, literals);
    if (normalize(literals)) problem.clauses.push_back({std::move(literals), step, from_goal});
  }
}

void add_formula(Problem& problem, const Step& origin, bool from_goal) {
  const auto [formula, definitions] = introduce_definitions(problem, origin.formula);
  std::vector<std::size_t> parents{add_step(problem, origin)};
  for (const Definition& definition : definitions) {
    Step step{Step::Kind::definition, definition.equivalence, {}, {definition.name}};
    for (const std::size_t used : definition.uses) step.parents.push_back(parents[used + 1]);
    parents.push_back(add_step(problem, std::move(step)));
  }
  const std::size_t step =
      definitions.empty() ? parents[0] : add_step(problem, {Step::Kind::abbreviation, formula, parents});
  add_clauses(problem, formula, step, from_goal);
  for (std::size_t at = 0; at < definitions.size(); ++at) {
    for (const Formula* direction : definitions[at].needed)
      add_clauses(problem, direction, parents[at + 1], from_goal);
  }
}

/// A predicate that occurs with one sign only can be made to satisfy all its clauses, which then go.
std::vector<bool> find_pure_clauses(const Problem& problem) {
  std::vector<std::array<std::size_t, 2>> occurrences(problem.signature.size());
  const auto count_of = [&](const Literal& literal) -> std::size_t& {
    return occurrences[literal.atom->head][static_cast<std::size_t>(literal.positive)];
  };
  std::vector<std::vector<std::size_t>> clauses_with(problem.signature.size());
  for (std::size_t clause = 0; clause < problem.clauses.size(); ++clause) {
    for (const Literal& literal : problem.clauses[clause].literals) {
      ++count_of(literal);
      if (!literal.is_equation()) clauses_with[literal.atom->head].push_back(clause);
    }
  }
  std::vector<bool> pure(problem.clauses.size());
  std::vector<std::uint32_t> suspects(problem.signature.size());
  std::iota(suspects.begin(), suspects.end(), 0);
  while (!suspects.empty()) {
    const std::uint32_t predicate = suspects.back();
    suspects.pop_back();
    if (occurrences[predicate][0] != 0 && occurrences[predicate][1] != 0) continue;
    for (const std::size_t clause : std::exchange(clauses_with[predicate], {})) {
      if (pure[clause]) continue;
      pure[clause] = true;
      for (const Literal& literal : problem.clauses[clause].literals) {
        if (--count_of(literal) == 0) suspects.push_back(literal.atom->head);
      }
    }
  }
  return pure;
}

void drop_pure_clauses(Problem& problem) {
  const std::vector<bool> pure = find_pure_clauses(problem);
  std::vector<InputClause> kept;
  for (std::size_t clause = 0; clause < problem.clauses.size(); ++clause) {
    if (!pure[clause]) kept.push_back(std::move(problem.clauses[clause]));
  }
  problem.clauses = std::move(kept);
}

}  // namespace

void clausify(Problem& problem) {
  std::vector<const Formula*> conjectures;
  for (std::size_t number = 0; number < problem.statements.size(); ++number) {
    const Statement& statement = problem.statements[number];
    if (statement.purpose == Purpose::conjecture) {
      conjectures.push_back(statement.formula);
    } else {
      add_formula(problem, {.formula = statement.formula, .statement = number},
                  statement.purpose != Purpose::axiom);
    }
  }
  if (!conjectures.empty()) {
    const Formula* goal = problem.formulas.junction(Connective::conjunction, std::move(conjectures));
    add_formula(problem, {Step::Kind::negated_conjecture, problem.formulas.negation(goal)}, true);
  }
  drop_pure_clauses(problem);
}

}  // namespace graft::prover

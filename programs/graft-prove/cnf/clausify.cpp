#include "cnf/clausify.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "cnf/definitions.hpp"
#include "cnf/normal_form.hpp"

namespace graft::prover {
namespace {

/// Up to this many distinct constants get a disequation for each pair.
constexpr std::size_t pairwise_limit = 100;

/// Adds copies of `origin` with the clauses of `formula` as their literals.
void add_formula(Problem& problem, const Formula* formula, InputClause origin) {
  const std::size_t symbols_before = problem.signature.size();
  std::vector<Literals> clauses;
  for (const Formula* piece : introduce_definitions(problem, formula)) {
    for (Literals& clause : multiply_out(problem, piece)) clauses.push_back(std::move(clause));
  }
  origin.has_new_symbols = problem.signature.size() != symbols_before;
  for (Literals& literals : clauses) {
    while (resolve_disequation(problem.terms, literals, Disequations::all)) {
    }
    rename_variables(problem.terms, literals);
    if (normalize(literals)) problem.clauses.emplace_back(origin).literals = std::move(literals);
  }
}

/// Many constants are told apart by predicates for the bits of their numbers, which takes n log n clauses.
void add_distinctness(Problem& problem) {
  std::vector<const Term*> constants;
  for (std::uint32_t symbol = 0; symbol < problem.signature.size(); ++symbol) {
    if (problem.signature[Symbol{symbol}].kind != SymbolKind::distinct_constant) continue;
    constants.push_back(problem.terms.make(Symbol{symbol}, {}));
  }
  const bool pairwise = constants.size() <= pairwise_limit;
  const auto add = [&](const Term* atom, bool positive) {
    problem.clauses.push_back({.literals = {{atom, positive}},
                               .origin = InputClause::Origin::distinctness,
                               .has_new_symbols = !pairwise});
  };
  for (std::size_t second = 1; pairwise && second < constants.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      add(problem.terms.equation(constants[first], constants[second]), false);
    }
  }
  for (std::size_t bit = 1; !pairwise && bit < constants.size(); bit *= 2) {
    const Symbol has_bit = problem.signature.fresh("bit", 1, SymbolKind::predicate);
    for (std::size_t number = 0; number < constants.size(); ++number) {
      add(problem.terms.make(has_bit, {&constants[number], 1}), (number & bit) != 0);
    }
  }
}

bool has_positive_equation(const Problem& problem) {
  return std::any_of(problem.clauses.begin(), problem.clauses.end(), [](const InputClause& clause) {
    return std::any_of(clause.literals.begin(), clause.literals.end(),
                       [](const Literal& literal) { return literal.is_equation() && literal.positive; });
  });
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
      add_formula(problem, statement.formula,
                  {.literals = {}, .statement = number, .from_goal = statement.purpose != Purpose::axiom});
    }
  }
  if (!conjectures.empty()) {
    const Formula* goal = problem.formulas.junction(Connective::conjunction, std::move(conjectures));
    add_formula(problem, problem.formulas.negation(goal),
                {.literals = {}, .origin = InputClause::Origin::conjectures, .from_goal = true});
  }
  drop_pure_clauses(problem);
  // Without a positive equation, a model can keep all ground terms apart.
  if (has_positive_equation(problem)) add_distinctness(problem);
}

}  // namespace graft::prover

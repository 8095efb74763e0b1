#include "search/strategy.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>

namespace graft::prover {
namespace {

constexpr std::array strategies{
    Strategy{.name = "goal", .queues = {.smallest = 1, .cheapest = 4, .from_goal = 2}, .variable_cost = 2},
    Strategy{.name = "otter",
             .loop = Loop::otter,
             .first_guess = false,
             .selection = Selection::largest,
             .atoms = AtomOrder::by_precedence,
             .queues = {.smallest = 3}},
    Strategy{.name = "lookahead",
             .selection = Selection::fewest_partners,
             .queues = {.cheapest = 4, .from_goal = 1},
             .distance_cost = 1},
    Strategy{.name = "unfold",
             .first_guess = false,
             .selection = Selection::largest,
             .order = TermOrder::path,
             .precedence = Precedence::highest_arity,
             .queues = {.smallest = 4, .cheapest = 2},
             .distance_cost = 1},
    Strategy{.name = "late",
             .split = SplitTime::on_activation,
             .order = TermOrder::path,
             .queues = {.smallest = 2, .cheapest = 2, .from_goal = 2}},
    Strategy{.name = "ordered",
             .split = SplitTime::on_activation,
             .first_guess = false,
             .selection = Selection::maximal,
             .precedence = Precedence::highest_arity,
             .queues = {.smallest = 8, .from_goal = 1}},
};

constexpr std::uint32_t max_distance = 3;

/// How symbols occur in the input clauses.
struct Usage {
  explicit Usage(Problem& problem)
      : occurrences(problem.signature.size()), clause_counts(problem.signature.size()) {
    for (const InputClause& clause : problem.clauses) {
      std::vector<const Term*> atoms;
      for (const Literal& literal : clause.literals) atoms.push_back(literal.atom);
      std::vector<std::uint32_t>& symbols = symbols_of.emplace_back();
      for (const Term* term : problem.terms.subterms(atoms)) {
        if (!term->is_variable() && !term->is_equation()) symbols.push_back(term->head);
      }
      for (const std::uint32_t symbol : symbols) ++occurrences[symbol];
      std::sort(symbols.begin(), symbols.end());
      symbols.erase(std::unique(symbols.begin(), symbols.end()), symbols.end());
      for (const std::uint32_t symbol : symbols) ++clause_counts[symbol];
    }
  }

  std::vector<std::uint32_t> occurrences;
  std::vector<std::uint32_t> clause_counts;
  std::vector<std::vector<std::uint32_t>> symbols_of;
};

/// The functions with an axiom f(X1, ..., Xn) = t, where the variables are distinct and `t` has no `f`.
std::vector<bool> defined_functions(Problem& problem) {
  std::vector<bool> defined(problem.signature.size());
  for (const InputClause& clause : problem.clauses) {
    if (clause.literals.size() != 1 || !clause.literals[0].positive || !clause.literals[0].is_equation()) continue;
    const auto sides = clause.literals[0].atom->args();
    for (const std::size_t side : {0U, 1U}) {
      const Term* head = sides[side];
      if (head->arity == 0 || head->size != head->arity + 1) continue;
      if (variables_of(problem.terms, head->args()).size() != head->arity ||
          variables_of(problem.terms, sides).size() != head->arity)
        continue;
      const auto body = problem.terms.subterms(sides.subspan(1 - side, 1));
      if (std::none_of(body.begin(), body.end(), [&](const Term* term) { return term->head == head->head; }))
        defined[head->head] = true;
    }
  }
  return defined;
}

/// 0 for the goal's symbols. A clause is about its rarest symbols, and brings its others one step nearer than they.
std::vector<std::uint32_t> goal_distances(const Problem& problem, const Usage& usage) {
  std::vector<std::uint32_t> distances(problem.signature.size(), max_distance);
  distances[index(Symbol::equality)] = 0;
  for (std::uint32_t distance = 0; distance < max_distance; ++distance) {
    for (std::size_t clause = 0; clause < problem.clauses.size(); ++clause) {
      const std::vector<std::uint32_t>& symbols = usage.symbols_of[clause];
      std::uint32_t rarest = UINT32_MAX;
      for (const std::uint32_t symbol : symbols) rarest = std::min(rarest, usage.clause_counts[symbol]);
      const auto triggers = [&](std::uint32_t symbol) {
        return distances[symbol] < distance && usage.clause_counts[symbol] / 3 <= rarest;
      };
      if (!problem.clauses[clause].from_goal && std::none_of(symbols.begin(), symbols.end(), triggers)) continue;
      for (const std::uint32_t symbol : symbols) distances[symbol] = std::min(distances[symbol], distance);
    }
  }
  return distances;
}

/// Predicates are above functions, defined functions above the others, and constants lowest. Distinct objects
/// must be the lowest of all.
std::vector<std::uint32_t> rank_symbols(Problem& problem, const Usage& usage, Precedence kind) {
  const std::vector<bool> defined = defined_functions(problem);
  const auto key = [&](std::uint32_t symbol) {
    const SymbolInfo& info = problem.signature[Symbol{symbol}];
    const bool is_predicate = info.kind == SymbolKind::predicate;
    return std::tuple(is_predicate, info.kind != SymbolKind::distinct_constant, defined[symbol],
                      is_predicate || info.arity != 0,
                      kind == Precedence::highest_arity ? info.arity : ~usage.occurrences[symbol],
                      usage.occurrences[symbol], symbol);
  };
  std::vector<std::uint32_t> ascending(problem.signature.size());
  std::iota(ascending.begin(), ascending.end(), 0);
  std::sort(ascending.begin(), ascending.end(), [&](std::uint32_t a, std::uint32_t b) { return key(a) < key(b); });
  std::vector<std::uint32_t> ranks(ascending.size());
  for (std::uint32_t rank = 0; rank < ascending.size(); ++rank) ranks[ascending[rank]] = rank;
  return ranks;
}

}  // namespace

std::span<const Strategy> all_strategies() { return strategies; }

SymbolRanking::SymbolRanking(Problem& problem, const Strategy& strategy) {
  const Usage usage(problem);
  precedence = rank_symbols(problem, usage, strategy.precedence);
  for (const std::uint32_t distance : goal_distances(problem, usage))
    costs.push_back(2 + strategy.distance_cost * distance);
}

}  // namespace graft::prover

#include "search/strategy.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>

namespace graft::prover {
namespace {

constexpr std::array strategies{
    Strategy{.name = "goal", .queues = {1, 1, 4, 2}},
};

constexpr std::uint32_t max_distance = 3;
constexpr std::uint32_t max_symbol_weight = 100;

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

}  // namespace

std::span<const Strategy> all_strategies() { return strategies; }

SymbolRanking::SymbolRanking(Problem& problem, const Strategy& strategy)
    : precedence(problem.signature.size()), weights(problem.signature.size()) {
  const Usage usage(problem);
  const auto key = [&](std::uint32_t symbol) {
    const SymbolInfo& info = problem.signature[Symbol{symbol}];
    const std::uint32_t arity =
        strategy.precedence == Precedence::highest_arity ? info.arity : std::min(info.arity, 1U);
    return std::tuple(info.kind == SymbolKind::predicate,
                      info.kind == SymbolKind::predicate && strategy.precedence == Precedence::rarest ? 0 : arity,
                      ~usage.occurrences[symbol], symbol);
  };
  std::vector<std::uint32_t> ascending(problem.signature.size());
  std::iota(ascending.begin(), ascending.end(), 0);
  std::sort(ascending.begin(), ascending.end(), [&](std::uint32_t a, std::uint32_t b) { return key(a) < key(b); });
  for (std::uint32_t rank = 0; rank < ascending.size(); ++rank) precedence[ascending[rank]] = rank;

  std::vector<std::uint32_t> frequencies = usage.occurrences;
  std::sort(frequencies.begin(), frequencies.end(), std::greater<>());
  frequencies.erase(std::unique(frequencies.begin(), frequencies.end()), frequencies.end());
  const std::vector<std::uint32_t> distances = goal_distances(problem, usage);
  for (std::uint32_t symbol = 0; symbol < weights.size(); ++symbol) {
    weights[symbol].cost = 2 + strategy.distance_cost * distances[symbol];
    if (strategy.weights == TermWeights::uniform || problem.signature[Symbol{symbol}].arity == 0) continue;
    const auto rank =
        std::lower_bound(frequencies.begin(), frequencies.end(), usage.occurrences[symbol], std::greater<>());
    weights[symbol].weight =
        std::min(1 + static_cast<std::uint32_t>(rank - frequencies.begin()), max_symbol_weight);
  }
}

}  // namespace graft::prover

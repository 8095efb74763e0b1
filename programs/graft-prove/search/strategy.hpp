#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "logic/ordering.hpp"
#include "logic/problem.hpp"

namespace graft::prover {

/// Which clauses simplify others.
enum class Loop : std::uint8_t {
  otter,    ///< The active and the passive ones.
  discount  ///< Only the active ones, which makes each step much cheaper.
};

/// When AVATAR is offered a clause.
enum class SplitTime : std::uint8_t { on_arrival, on_activation };

/// Which literals of a clause take part in inferences: one negative literal, or all maximal ones.
enum class Selection : std::uint8_t {
  maximal,         ///< A negative one only if it is maximal.
  largest,         ///< A negative one if it is maximal or the largest.
  negative,        ///< A negative one if there is any.
  fewest_partners  ///< Whatever gives the fewest inferences with the active clauses.
};

/// Which symbols are greatest.
enum class Precedence : std::uint8_t {
  rarest,
  highest_arity  ///< And among those, the most frequent.
};

/// How often each queue of the passive set gives the next clause.
struct QueueShares {
  std::uint32_t oldest = 1;
  std::uint32_t smallest = 0;
  std::uint32_t cheapest = 0;   ///< By `Clause::cost`, in which symbols near the goal count less.
  std::uint32_t from_goal = 0;  ///< The cheapest descendant of the goal.
};

/// One way to search. Each is complete.
struct Strategy {
  std::string_view name;
  Loop loop = Loop::discount;
  SplitTime split = SplitTime::on_arrival;
  bool first_guess = true;  ///< The value that the SAT solver first tries for a new component.
  Selection selection = Selection::negative;
  TermOrder order = TermOrder::knuth_bendix;
  Precedence precedence = Precedence::rarest;
  AtomOrder atoms = AtomOrder::as_terms;
  QueueShares queues{};
  std::uint32_t variable_cost = 1;  ///< A symbol of the goal costs 2.
  std::uint32_t distance_cost = 2;  ///< What each step of a symbol's distance from the goal adds.
};

/// The portfolio.
[[nodiscard]] std::span<const Strategy> all_strategies();

/// What a strategy makes of the symbols of a problem.
struct SymbolRanking {
  SymbolRanking(Problem& problem, const Strategy& strategy);

  std::vector<std::uint32_t> precedence;
  std::vector<std::uint32_t> costs;
};

}  // namespace graft::prover

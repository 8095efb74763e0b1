#include "search/portfolio.hpp"

#include <algorithm>

namespace graft::prover {
namespace {

/// Some tens of milliseconds, in which a strategy profits from the caches that it has warmed. A large problem gets
/// more, so that the first strategy can finish an easy one before the others have paid for taking it in.
std::uint64_t ticks_per_turn(const Problem& problem) {
  std::uint64_t symbols = 0;
  for (const InputClause& clause : problem.clauses) {
    for (const Literal& literal : clause.literals) symbols += literal.atom->size;
  }
  return std::max<std::uint64_t>({2'000'000, 1000 * problem.clauses.size(), 100 * symbols});
}

}  // namespace

Portfolio::Portfolio(Problem& problem, std::span<const Strategy> strategies, const Settings& settings)
    : problem_(problem), settings_(settings) {
  for (const Strategy& strategy : strategies) members_.push_back({strategy});
}

void Portfolio::take_turn(Member& member, std::uint64_t until) {
  const Budget& budget = problem_.terms.budget();
  const std::uint64_t others = budget.ticks() - member.ticks;
  if (!member.saturation) member.saturation = std::make_unique<Saturation>(problem_, member.strategy, settings_);
  while (member.progress == Progress::searching && member.ticks < until) {
    member.progress = member.saturation->step();
    member.ticks = budget.ticks() - others;
  }
}

const Portfolio::Member* Portfolio::run() {
  const std::uint64_t turn = ticks_per_turn(problem_);
  bool searching = true;
  for (std::uint64_t round = 1; searching; ++round) {
    searching = false;
    for (Member& member : members_) {
      take_turn(member, round * turn);
      if (member.progress == Progress::refuted || member.progress == Progress::saturated) return &member;
      searching |= member.progress == Progress::searching;
    }
  }
  return nullptr;
}

}  // namespace graft::prover

#include "search/portfolio.hpp"

namespace graft::prover {
namespace {

/// Some tens of milliseconds: long enough for a strategy to profit from the caches that it has warmed.
constexpr std::uint64_t ticks_per_turn = 2'000'000;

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
  bool searching = true;
  for (std::uint64_t round = 1; searching; ++round) {
    searching = false;
    for (Member& member : members_) {
      take_turn(member, round * ticks_per_turn);
      if (member.progress == Progress::refuted || member.progress == Progress::saturated) return &member;
      searching |= member.progress == Progress::searching;
    }
  }
  return nullptr;
}

}  // namespace graft::prover

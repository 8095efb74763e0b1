#pragma once

#include <memory>
#include <span>
#include <vector>

#include "search/saturation.hpp"

namespace graft::prover {

/// Runs several strategies in turns until one of them ends. Turns are measured in ticks, so a run is repeatable.
class Portfolio {
 public:
  /// One strategy's search. It starts with its first turn.
  struct Member {
    Strategy strategy;
    std::unique_ptr<Saturation> saturation{};
    Progress progress = Progress::searching;
    std::uint64_t ticks = 0;
  };

  Portfolio(Problem& problem, std::span<const Strategy> strategies, const Settings& settings);

  /// The member that refuted or saturated the problem, or null if all are stuck. Throws `Exhausted`.
  const Member* run();

  [[nodiscard]] std::span<const Member> members() const { return members_; }

 private:
  void take_turn(Member& member, std::uint64_t until);

  Problem& problem_;
  Settings settings_;
  std::vector<Member> members_;
};

}  // namespace graft::prover

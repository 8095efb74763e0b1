#pragma once

#include <algorithm>
#include <cstdint>
#include <graft/options.hpp>

namespace graft::core {

/// When restarts, reductions and inprocessing begin, and how often they come. Intervals are in conflicts, and most
/// of them grow from here. `Options::upkeep_interval` replaces the tuned values, so that small tests reach all of
/// it.
struct Schedule {
  explicit Schedule(const Options& options) {
    if (options.upkeep_interval == 0) return;
    const std::uint64_t interval = std::min(options.upkeep_interval, std::uint64_t{1} << 40U);
    is_tuned = false;
    restart = first_probe = first_elimination = vivification = interval;
    opening_reduction = theory_reduction = later_reduction = interval;
    epoch = 2 * interval;
    widest_set = std::min(interval, widest_set);
    trial = interval;
    opening_by_chunks = interval % 3;
    least_stake = static_cast<double>(interval);
    fixed_chunks = std::min(interval, fixed_chunks);
  }

  /// False under `upkeep_interval`, which also turns off the rules that depend on the size or kind of the formula.
  bool is_tuned = true;
  std::uint64_t restart = 100;
  std::uint64_t first_probe = 100;
  std::uint64_t first_elimination = 1000;
  std::uint64_t vivification = 4000;
  std::uint64_t opening_reduction = 300;
  std::uint64_t theory_reduction = 500;
  std::uint64_t later_reduction = 600;
  std::uint64_t epoch = 15000;
  /// The most chunks that an implied literal is shown with.
  std::uint64_t widest_set = 64;
  /// See `AutomaticRepairer`, `Trials` and `Ventures`.
  std::uint64_t opening_by_chunks = 10;
  std::uint64_t trial = 64;
  double least_stake = 200;
  /// The ids of fixed decisions are freed when this many have gathered.
  std::uint64_t fixed_chunks = 8;
};

}  // namespace graft::core

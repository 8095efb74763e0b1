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
    mentions_per_block = std::min(8 * interval, mentions_per_block);
    many_assumptions = std::min(interval, many_assumptions);
    first_fallback = solves_on_stack = interval;
    sprawling_glue = sprawling_undo = static_cast<double>(interval) / 64;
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
  /// The most chunks beyond the first word that a clause may give a literal.
  std::uint64_t widest_set = 128;
  /// The most chunks that may list a block of the propagated index, on average over its chain.
  std::uint64_t mentions_per_block = 4096;
  /// From this conflict of a solve on, the search falls back to a stack if conflicts have more than this glue and
  /// undo more than this many literals, on average.
  std::uint64_t first_fallback = 10;
  double sprawling_glue = 40;
  double sprawling_undo = 160;
  /// After this many solves on the stack, and twice as many each further time, graph backtracking is tried again.
  std::uint64_t solves_on_stack = 16;
  /// Assumptions share chunks once conflicts depend on more than this many.
  std::uint64_t many_assumptions = 32;
  /// The ids of fixed decisions are freed when this many have gathered.
  std::uint64_t fixed_chunks = 8;
};

}  // namespace graft::core

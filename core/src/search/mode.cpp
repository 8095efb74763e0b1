#include "search/mode.hpp"

#include "graph/graph_repairer.hpp"
#include "search/automatic_repairer.hpp"
#include "stack/stack_repairer.hpp"
#include "stack/stack_trail.hpp"

namespace graft::core {
namespace {

template <class Policy>
Mode graph_mode(const Options& options) {
  return {
      .make_trail = [](State& state) -> std::unique_ptr<Trail> { return std::make_unique<GraphTrail>(state); },
      .make_repairer = [](State& state, Trail& trail, Analysis& analysis, Learner& learner, LiteralWeights& weights,
                          const ConflictWeight& by_conflict) -> std::unique_ptr<Repairer> {
        return std::make_unique<Policy>(state, static_cast<GraphTrail&>(trail), analysis, learner, weights,
                                        by_conflict);
      },
      .uses_literal_weights = options.steer&& options.heuristic == Heuristic::user,
      .uses_conflict_weight = true,
      // A decision could merge into a probe and go with it, again and again.
      .looks_ahead = options.lookahead&& options.merge == Merging::none};
}

template <Backtracking Variant>
Mode stack_mode(const Options& options) {
  return {.make_trail = [](State& state) -> std::unique_ptr<Trail> {
            return std::make_unique<StackTrail>(state, Variant);
          },
          .make_repairer = [](State& state, Trail& trail, Analysis& analysis, Learner& learner, LiteralWeights&,
                              const ConflictWeight&) -> std::unique_ptr<Repairer> {
            return std::make_unique<StackRepairer>(state, trail, analysis, learner,
                                                   Variant == Backtracking::ncb ? StackRepairer::any_jump : 0);
          },
          .uses_literal_weights = options.steer&& options.lookahead,
          .looks_ahead = options.lookahead,
          .prefers_missed_implications = Variant == Backtracking::lscb};
}

}  // namespace

Mode choose_mode(const Options& options) {
  switch (options.backtrack) {
    case Backtracking::ncb:
      return stack_mode<Backtracking::ncb>(options);
    case Backtracking::cb:
      return stack_mode<Backtracking::cb>(options);
    case Backtracking::lscb:
      return stack_mode<Backtracking::lscb>(options);
    default:
      const bool is_free = options.backtrack == Backtracking::automatic && options.merge == Merging::none &&
                           options.heuristic == Heuristic::user;
      return is_free ? graph_mode<AutomaticRepairer>(options) : graph_mode<GraphRepairer>(options);
  }
}

}  // namespace graft::core

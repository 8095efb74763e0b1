#pragma once

#include <vector>

#include "graph/candidates.hpp"
#include "repair/learner.hpp"
#include "repair/repairer.hpp"

namespace graft::core {

/// Conflict repair by graph backtracking, with the safeguard of definition 1 and the best chunk of section 6.4.
///
/// Any chunk may be undone once there is progress: a new learned clause, or a conflict that is itself new from
/// outside. Without it, the latest chunk goes.
class GraphRepairer final : public Repairer {
 public:
  GraphRepairer(State& state, GraphTrail& trail, Analysis& analysis, Learner& learner, LiteralWeights& weights,
                const ConflictWeight& by_conflict)
      : state_(state),
        trail_(trail),
        analysis_(analysis),
        learner_(learner),
        scale_(state, trail, analysis, weights, by_conflict),
        finder_(state, trail, scale_) {}

  void repair(ConflictReport* report) override;

 private:
  // These three learn, and leave the chunks to undo in `doomed_`.
  void plan_single(const Conflict& conflict);
  void plan_latest(const Conflict& conflict);
  /// Returns false, having learned nothing, if the lightest joint repair would make no progress.
  bool plan_joint();

  void analyse(const Conflict& conflict, const Candidate& candidate);
  void analyse_through_summaries(Chunk chunk);
  void accept(const Conflict& conflict, const Candidate& candidate);
  void doom(std::span<const Chunk> chunks) { doomed_.insert(doomed_.end(), chunks.begin(), chunks.end()); }
  void report_candidates();

  State& state_;
  GraphTrail& trail_;
  Analysis& analysis_;
  Learner& learner_;
  ChunkScale scale_;
  CandidateFinder finder_;
  std::vector<Chunk> doomed_;
  ChunkAccumulator going_;
  ConflictReport* report_ = nullptr;
};

}  // namespace graft::core

#pragma once

#include <vector>

#include "graph/candidates.hpp"
#include "repair/learner.hpp"
#include "repair/repairer.hpp"

namespace graft::core {

/// Conflict repair by graph backtracking, with the safeguard of definition 1 and the best chunk of section 6.4.
///
/// The safeguard. A free choice of chunks can loop: undoing one chunk and then another may lead back to the first
/// conflict (section 4.1 of the paper). So a chunk other than the conflict's latest is undone only after progress:
/// a learned clause that is new, or a conflict that is itself a new clause from outside.
///
/// Why that ends. There are finitely many clauses, so from some point on there is no progress and only latest
/// chunks go. Each repair then flips a literal into chunks that are all earlier than the undone one, and touches no
/// earlier chunk. So the list of the numbers of literals per level grows in lexicographic order, as under CB, and
/// it is bounded. Restarts do not spoil this, because their intervals grow without bound.
class GraphRepairer final : public Repairer {
 public:
  GraphRepairer(State& state, GraphTrail& trail, Analysis& analysis, Learner& learner, LiteralWeights& weights,
                const ConflictWeight& by_conflict)
      : state_(state),
        trail_(trail),
        analysis_(analysis),
        learner_(learner),
        pricer_(state, trail, analysis, weights, by_conflict),
        finder_(state, trail, pricer_) {}

  void prepare_for_edits() override { trail_.file_recent(); }
  void repair(ConflictReport* report) override;
  bool undo_to_free(Lit lit) override;
  /// A conflict is repaired in another way.
  void note_other_repair() {
    pricer_.sample_weights();
    finder_.forgo_credit();
  }

 private:
  // These three learn, and leave the chunks to undo in `to_undo_`.
  void plan_single(const Conflict& conflict);
  void plan_latest(const Conflict& conflict);
  /// Returns false, having learned nothing, if the lightest joint repair would make no progress.
  bool plan_joint();

  void analyse(const Conflict& conflict, const Candidate& candidate);
  void accept(const Conflict& conflict, const Candidate& candidate);
  void plan_undo(std::span<const Level> chunks) { to_undo_.insert(to_undo_.end(), chunks.begin(), chunks.end()); }
  void report_candidates();

  State& state_;
  GraphTrail& trail_;
  Analysis& analysis_;
  Learner& learner_;
  ChunkPricer pricer_;
  CandidateFinder finder_;
  std::vector<Level> to_undo_;
  ConflictReport* report_ = nullptr;
};

}  // namespace graft::core

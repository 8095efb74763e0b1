#pragma once

#include "graph/graph_repairer.hpp"
#include "search/trials.hpp"
#include "search/ventures.hpp"
#include "stack/stack_repairer.hpp"

namespace graft::core {

/// Repairs each conflict by chunks or as a stack, on the same trail. It goes by counts alone, so runs repeat.
///
/// In an ordinary search the conflict is at the top of the trail, a stack is as local as a chunk, and the later
/// decisions that chunks spare only cause more conflicts. So the stack is the rule. Chunks take over
///
/// - for the first few conflicts of a solve, if they are edits, or there are weights, or it costs little;
/// - for a change deep in the trail, as far as `Ventures` allows;
/// - for a long search, if `Trials` finds them cheaper. With a theory, literals must also be heavy, or many
///   conflicts be *slips*: conflicts from outside with one literal in their latest level, which are implications
///   that the theory missed.
///
/// A stack always undoes the latest chunk, so the safeguard holds for any mixture. A retreat is a partial restart,
/// and harmless for the same reason as a deletion: ever more clauses are kept.
class AutomaticRepairer final : public Repairer {
 public:
  AutomaticRepairer(State& state, GraphTrail& trail, Analysis& analysis, Learner& learner, LiteralWeights& weights,
                    const ConflictWeight& by_conflict)
      : state_(state),
        trail_(trail),
        weights_(weights),
        by_conflict_(by_conflict),
        graph_(state, trail, analysis, learner, weights, by_conflict),
        stack_(state, trail, analysis, learner, 0) {}

  void begin_solve() override {
    ventures_.succeed(work());
    follows_model_ = has_had_model_;
  }
  void note_model() override {
    ventures_.succeed(work());
    has_had_model_ = true;
  }
  void prepare_for_edits() override;
  void repair(ConflictReport* report) override;
  bool undo_to_free(Lit lit) override;

 private:
  void note_slip();
  [[nodiscard]] bool is_opening_by_chunks();
  [[nodiscard]] Ventures::Plan plan();
  [[nodiscard]] bool trials_want_chunks();
  void repair_as_stack(ConflictReport* report, std::optional<Level> retreat);
  /// All that the search has done so far, in propagations, with each undone literal at the mean weight of its time.
  [[nodiscard]] double work();

  State& state_;
  GraphTrail& trail_;
  LiteralWeights& weights_;
  const ConflictWeight& by_conflict_;
  GraphRepairer graph_;
  StackRepairer stack_;

  Ventures ventures_{state_.schedule.least_stake};
  Trials trials_{state_.schedule.trial};
  /// Whether this conflict is one, and a moving average of their share.
  bool is_slip_ = false;
  double slips_ = 0;
  bool has_had_model_ = false;
  /// Whether an earlier solve had one, so that a new falsified clause is an edit.
  bool follows_model_ = false;
  double undone_weight_ = 0;
  std::uint64_t unassignments_ = 0;
};

}  // namespace graft::core

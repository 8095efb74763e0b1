#pragma once

#include "graph/graph_repairer.hpp"
#include "stack/stack_repairer.hpp"

namespace graft::core {

class AutomaticRepairer final : public Repairer {
 public:
  AutomaticRepairer(State& state, GraphTrail& trail, Analysis& analysis, Learner& learner, LiteralWeights& weights,
                    const ConflictWeight& by_conflict)
      : state_(state),
        trail_(trail),
        weights_(weights),
        by_conflict_(by_conflict),
        shape_(learner.shape()),
        graph_(state, trail, analysis, learner, weights, by_conflict),
        cb_(state, trail, analysis, learner, /*backjumps=*/false),
        ncb_(state, trail, analysis, learner, /*backjumps=*/true) {}

  void begin_solve() override;
  void note_model() override;
  void repair(ConflictReport* report) override;
  bool undo_to_free(Lit lit) override;

 private:
  State& state_;
  GraphTrail& trail_;
  LiteralWeights& weights_;
  const ConflictWeight& by_conflict_;
  const ConflictShape& shape_;
  GraphRepairer graph_;
  StackRepairer cb_;
  StackRepairer ncb_;
};

}  // namespace graft::core

#pragma once

#include <algorithm>
#include <cmath>
#include <graft/conflict.hpp>
#include <vector>

#include "graph/graph_trail.hpp"
#include "repair/analysis.hpp"

namespace graft::core {

/// Prices the chunks of one conflict.
///
/// Normally that is a look at the running weights. In a long solve the price is the geometric mean of a chunk's
/// weight and its size: undoing large chunks to spare heavy literals causes so many more conflicts that it saves
/// nothing.
///
/// With negative or conflict-dependent weights (section 5 of the paper) it weighs the whole assignment, and finds
/// the chunks that it pays to undo along with any choice. The best such set is a weighted covering problem, so it
/// is chosen greedily, latest chunk first; for the weights that simulate CB and NCB this is exact.
class ChunkPricer {
 public:
  ChunkPricer(State& state, GraphTrail& trail, Analysis& analysis, LiteralWeights& weights,
              const ConflictWeight& by_conflict)
      : state_(state), trail_(trail), analysis_(analysis), weights_(weights), by_conflict_(by_conflict) {}

  void prepare(LitSpan conflict);
  /// Whether weights are negative or depend on the conflict, so that the whole assignment was weighed.
  [[nodiscard]] bool is_general() const { return general_; }

  /// The chunks to undo whatever is chosen.
  [[nodiscard]] std::span<const Chunk> gains() const { return gains_; }
  /// The weight of all that goes with these chunks and the gains.
  [[nodiscard]] double weight(std::span<const Chunk> chunks) {
    return !general_ && chunks.size() == 1 ? blend(trail_.weight(chunks[0]), trail_.size(chunks[0]))
                                           : weight_of_union(chunks);
  }

 private:
  [[nodiscard]] double blend(double weight, double size) const {
    return blends_size_ ? std::sqrt(std::max(weight, 0.0) * size) : weight;
  }
  void weigh_assignment(LitSpan conflict);
  void find_gains();
  double weight_of_union(std::span<const Chunk> chunks);

  State& state_;
  GraphTrail& trail_;
  Analysis& analysis_;
  LiteralWeights& weights_;
  const ConflictWeight& by_conflict_;

  bool general_ = false;
  bool blends_size_ = false;
  std::vector<Chunk> gains_;
  double gain_ = 0;
  /// Of the true literals that the gains leave; 0 for the others.
  VarTable<double> remaining_;
  /// By chunk id.
  std::vector<std::vector<Var>> members_;
};

}  // namespace graft::core

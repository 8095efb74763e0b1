#pragma once

#include <cmath>
#include <graft/conflict.hpp>
#include <limits>
#include <vector>

#include "base/literal_weights.hpp"
#include "graph/graph_trail.hpp"
#include "repair/analysis.hpp"

namespace graft::core {

/// Prices chunks by walking through them, and gives up on those that are too heavy to matter.
///
/// In a long solve the price is the geometric mean of a chunk's weight and its size: undoing large chunks to spare
/// heavy literals causes so many more conflicts that it saves nothing.
///
/// With negative or conflict-dependent weights (section 5 of the paper) it weighs the whole assignment, and finds
/// the chunks that it pays to undo along with any choice. The best such set is a weighted covering problem, so it
/// is chosen greedily, latest chunk first; for the weights that simulate CB and NCB this is exact.
class ChunkPricer {
 public:
  static constexpr double unlimited = std::numeric_limits<double>::infinity();

  struct Price {
    /// Only a lower bound, unless the walk was complete.
    double weight = 0;
    bool is_complete = false;
  };

  ChunkPricer(State& state, GraphTrail& trail, Analysis& analysis, LiteralWeights& weights,
              const ConflictWeight& by_conflict)
      : state_(state), trail_(trail), analysis_(analysis), weights_(weights), by_conflict_(by_conflict) {}

  /// Weighs a few of the latest assignments, for `mean_weight`.
  void sample_weights();
  /// Without a conflict, only the weights of literals count, and none below 0.
  void prepare(LitSpan conflict);

  /// Whether weights are negative or depend on the conflict, so that the whole assignment was weighed.
  [[nodiscard]] bool is_general() const { return general_; }
  [[nodiscard]] double mean_weight() const { return weights_.mean(); }
  /// The chunks to undo whatever is chosen.
  [[nodiscard]] std::span<const Level> gains() const { return gains_; }
  /// The weight of all that goes with these chunks and the gains. Unless weights are general, the walk ends beyond
  /// `most_literals` or `most_weight`.
  [[nodiscard]] Price price(std::span<const Level> chunks, double most_literals, double most_weight);

 private:
  void weigh_assignment(LitSpan conflict);
  void find_gains();

  State& state_;
  GraphTrail& trail_;
  Analysis& analysis_;
  LiteralWeights& weights_;
  const ConflictWeight& by_conflict_;

  bool general_ = false;
  bool blends_size_ = false;
  std::vector<Level> gains_;
  double gain_ = 0;
  /// Of the true literals that the gains leave; 0 for the others.
  VarTable<double> remaining_;
};

}  // namespace graft::core

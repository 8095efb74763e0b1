#pragma once

#include <vector>

#include "base/literal_weights.hpp"
#include "graph/chunk_sets.hpp"

namespace graft::core {

/// The running weight of each chunk: the sum over the literals that have been counted and not taken off again.
class ChunkWeights {
 public:
  ChunkWeights(const ChunkSets& sets, const LiteralWeights& literals);

  void open(Chunk chunk) {
    sums_.resize(std::max<std::size_t>(sums_.size(), (index(chunk) / 64 + 1) * std::size_t{64}));
    sums_[index(chunk)] = 0;
  }
  [[nodiscard]] double of(Chunk chunk) const { return sums_[index(chunk)]; }

  void count(LitSpan literals) { add_all(literals, 1); }
  void take_off(LitSpan literals) { add_all(literals, -1); }
  void add(const LiteralChunks& set, double weight);

 private:
  /// A weight to add to the chunks of one word.
  struct Share {
    std::uint64_t bits;
    double weight;
  };
  using Spread = void (*)(double* sums, std::span<const Share> shares);

  void add_all(LitSpan literals, double sign);
  void add_to_tail(Tail tail, double weight);
  static void spread_by_bit(double* sums, std::span<const Share> shares);
  static void spread_by_mask(double* sums, std::span<const Share> shares);

  const ChunkSets& sets_;
  const LiteralWeights& literals_;
  std::vector<double> sums_ = std::vector<double>(64);
  std::vector<Share> shares_;
  /// Both ways add the same numbers in the same order, so a run does not depend on the processor.
  Spread spread_ = spread_by_bit;
};

}  // namespace graft::core

#pragma once

#include <vector>

#include "base/literal_weights.hpp"
#include "graph/chunk_sets.hpp"

namespace graft::core {

/// The running weight and size of each chunk: sums over the literals that have been counted and not taken off
/// again.
class ChunkWeights {
 public:
  ChunkWeights(const ChunkSets& sets, const LiteralWeights& literals) : sets_(sets), literals_(literals) {}

  void open(Chunk chunk);
  /// Until this is called, every literal weighs 1 and one sum serves for both.
  void separate_weights();

  [[nodiscard]] double size(Chunk chunk) const { return sizes_[index(chunk)]; }
  [[nodiscard]] double weight(Chunk chunk) const { return (weights_.empty() ? sizes_ : weights_)[index(chunk)]; }

  void count(LitSpan literals) { add_both(literals, 1); }
  void take_off(LitSpan literals) { add_both(literals, -1); }
  /// The weight of a counted literal has changed.
  void adjust(Lit lit, double difference);

  /// An amount to add to the chunks of one word.
  struct Share {
    std::uint64_t bits;
    double amount;
  };
  /// Adds shares to 64 sums. All ways add the same numbers in the same order, so a run does not depend on the
  /// processor.
  using Spread = void (*)(double* sums, std::span<const Share> shares);
  static void spread_by_bit(double* sums, std::span<const Share> shares);
  [[nodiscard]] static Spread fastest_spread();

 private:
  void add_both(LitSpan literals, double sign);
  template <class AmountOf>
  void add(std::vector<double>& sums, LitSpan literals, AmountOf amount_of);
  static void spread_by_mask(double* sums, std::span<const Share> shares);

  const ChunkSets& sets_;
  const LiteralWeights& literals_;
  std::vector<double> sizes_ = std::vector<double>(64);
  std::vector<double> weights_;
  std::vector<Share> shares_;
  Spread spread_ = fastest_spread();
};

}  // namespace graft::core

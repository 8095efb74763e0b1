#include "graph/chunk_weights.hpp"

#include <array>
#include <cstring>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace graft::core {

void ChunkWeights::spread_by_bit(double* sums, std::span<const Share> shares) {
  for (const Share share : shares) {
    ChunkWord{share.bits, 0}.for_each([&](Chunk chunk) { sums[index(chunk)] += share.amount; });
  }
}

#if defined(__x86_64__)
namespace {

/// For each four bits, the mask of the four sums that they select.
constexpr auto lane_masks = [] {
  std::array<std::array<std::int64_t, 4>, 16> masks{};
  for (std::size_t bits = 0; bits < 16; ++bits) {
    for (std::size_t lane = 0; lane < 4; ++lane) masks[bits][lane] = (bits >> lane & 1U) != 0 ? -1 : 0;
  }
  return masks;
}();

}  // namespace

// 32 sums at a time stay in eight registers. There is no branch on the bits, which are hard to predict.
[[gnu::target("avx2")]] void ChunkWeights::spread_by_mask(double* sums, std::span<const Share> shares) {
  for (std::size_t first = 0; first < 64; first += 32) {
    __m256d lanes[8];
    for (std::size_t i = 0; i < 8; ++i) lanes[i] = _mm256_loadu_pd(sums + first + 4 * i);
    for (const Share share : shares) {
      const __m256d amount = _mm256_set1_pd(share.amount);
      const std::uint64_t bits = share.bits >> first;
      for (std::size_t i = 0; i < 8; ++i) {
        __m256d mask;
        std::memcpy(&mask, lane_masks[bits >> (4 * i) & 15U].data(), sizeof mask);
        lanes[i] += _mm256_and_pd(amount, mask);
      }
    }
    for (std::size_t i = 0; i < 8; ++i) _mm256_storeu_pd(sums + first + 4 * i, lanes[i]);
  }
}
#endif

ChunkWeights::Spread ChunkWeights::fastest_spread() {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) return spread_by_mask;
#endif
  return spread_by_bit;
}

void ChunkWeights::open(Chunk chunk) {
  for (std::vector<double>* sums : {&sizes_, &weights_}) {
    if (sums->empty()) continue;
    if (index(chunk) == sums->size()) sums->resize(sums->size() + 64);
    (*sums)[index(chunk)] = 0;
  }
}

void ChunkWeights::separate_weights() {
  if (weights_.empty()) weights_ = sizes_;
}

template <class AmountOf>
void ChunkWeights::add(std::vector<double>& sums, LitSpan literals, AmountOf amount_of) {
  // Neighbours mostly have the same chunks, so runs of them are added as one.
  if (shares_.size() <= literals.size()) shares_.resize(literals.size() + 1);
  Share* share = shares_.data();
  Share run = {0, 0};
  Tail tail = Tail::none;
  double for_tail = 0;
  const auto end_tail = [&] {
    for (const ChunkWord word : sets_.words(tail))
      word.for_each([&](Chunk chunk) { sums[index(chunk)] += for_tail; });
  };
  for (const Lit lit : literals) {
    const LiteralChunks& set = sets_[lit];
    const double amount = amount_of(lit);
    const bool same = set.first_word == run.bits;
    *share = run;
    share += same ? 0 : 1;
    run = {set.first_word, amount + run.amount * static_cast<double>(same)};
    if (set.tail != tail) {
      end_tail();
      tail = set.tail;
      for_tail = 0;
    }
    for_tail += amount;
  }
  *share++ = run;
  end_tail();
  spread_(sums.data(), {shares_.data(), share});
}

void ChunkWeights::add_both(LitSpan literals, double sign) {
  add(sizes_, literals, [&](Lit) { return sign; });
  if (!weights_.empty()) add(weights_, literals, [&](Lit lit) { return sign * literals_.of(lit); });
}

void ChunkWeights::adjust(Lit lit, double difference) {
  if (difference == 0) return;
  separate_weights();
  add(weights_, {lit}, [&](Lit) { return difference; });
}

}  // namespace graft::core

#include "graph/chunk_weights.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace graft::core {

void ChunkWeights::spread_by_bit(double* sums, std::span<const Share> shares) {
  for (const Share share : shares) {
    ChunkWord{share.bits, 0}.for_each([&](Chunk chunk) { sums[index(chunk)] += share.weight; });
  }
}

#if defined(__x86_64__)
// All 64 sums stay in eight registers, and each byte of a word masks one addition.
[[gnu::target("avx512f")]] void ChunkWeights::spread_by_mask(double* sums, std::span<const Share> shares) {
  __m512d lanes[8];
  for (std::size_t i = 0; i < 8; ++i) lanes[i] = _mm512_loadu_pd(sums + 8 * i);
  for (const Share share : shares) {
    const __m512d weight = _mm512_set1_pd(share.weight);
    for (std::size_t i = 0; i < 8; ++i) {
      lanes[i] = _mm512_mask_add_pd(lanes[i], static_cast<__mmask8>(share.bits >> (8 * i)), lanes[i], weight);
    }
  }
  for (std::size_t i = 0; i < 8; ++i) _mm512_storeu_pd(sums + 8 * i, lanes[i]);
}
#endif

ChunkWeights::ChunkWeights(const ChunkSets& sets, const LiteralWeights& literals)
    : sets_(sets), literals_(literals) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx512f")) spread_ = spread_by_mask;
#endif
}

void ChunkWeights::add(const LiteralChunks& set, double weight) {
  const Share share = {set.first_word, weight};
  spread_by_bit(sums_.data(), {&share, 1});
  add_to_tail(set.tail, weight);
}

void ChunkWeights::add_to_tail(Tail tail, double weight) {
  for (const ChunkWord word : sets_.words(tail)) {
    word.for_each([&](Chunk chunk) { sums_[index(chunk)] += weight; });
  }
}

void ChunkWeights::add_all(LitSpan literals, double sign) {
  // Neighbours mostly have the same chunks, so runs of them are added as one.
  if (shares_.size() <= literals.size()) shares_.resize(literals.size() + 1);
  Share* share = shares_.data();
  Share run = {0, 0};
  Tail tail = Tail::none;
  double tail_weight = 0;
  for (const Lit lit : literals) {
    const LiteralChunks& set = sets_[lit];
    const double weight = sign * literals_.of(lit);
    const bool same = set.first_word == run.bits;
    *share = run;
    share += same ? 0 : 1;
    run = {set.first_word, weight + run.weight * (same ? 1.0 : 0.0)};
    if (set.tail != tail) {
      add_to_tail(tail, tail_weight);
      tail = set.tail;
      tail_weight = 0;
    }
    tail_weight += weight;
  }
  *share++ = run;
  add_to_tail(tail, tail_weight);
  spread_(sums_.data(), {shares_.data(), share});
}

}  // namespace graft::core

#include "graph/chunk_weights.hpp"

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
// All 64 sums stay in eight registers, and each byte of a word masks one addition.
[[gnu::target("avx512f")]] void ChunkWeights::spread_by_mask(double* sums, std::span<const Share> shares) {
  __m512d lanes[8];
  for (std::size_t i = 0; i < 8; ++i) lanes[i] = _mm512_loadu_pd(sums + 8 * i);
  for (const Share share : shares) {
    const __m512d amount = _mm512_set1_pd(share.amount);
    for (std::size_t i = 0; i < 8; ++i) {
      lanes[i] = _mm512_mask_add_pd(lanes[i], static_cast<__mmask8>(share.bits >> (8 * i)), lanes[i], amount);
    }
  }
  for (std::size_t i = 0; i < 8; ++i) _mm512_storeu_pd(sums + 8 * i, lanes[i]);
}
#endif

ChunkWeights::Spread ChunkWeights::fastest_spread() {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx512f")) return spread_by_mask;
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

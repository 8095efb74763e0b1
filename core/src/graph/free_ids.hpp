#pragma once

#include <bit>
#include <functional>
#include <queue>
#include <vector>

#include "graph/chunk_sets.hpp"

namespace graft::core {

/// The chunk ids that may be used again. A restart frees thousands, so only their words are kept in a heap.
class FreeIds {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }

  void add(Chunk chunk) {
    const ChunkWord word = ChunkWord::of(chunk);
    if (word.index >= bits_.size()) bits_.resize(word.index + std::size_t{1});
    if (bits_[word.index] == 0) words_.push(word.index);
    bits_[word.index] |= word.bits;
    ++size_;
  }

  /// There must be one.
  [[nodiscard]] Chunk take_lowest() {
    const std::uint32_t word = words_.top();
    const Chunk chunk{word * 64 + static_cast<std::uint32_t>(std::countr_zero(bits_[word]))};
    bits_[word] &= bits_[word] - 1;
    if (bits_[word] == 0) words_.pop();
    --size_;
    return chunk;
  }

 private:
  std::vector<std::uint64_t> bits_;
  /// The indices at which `bits_` is not zero.
  std::priority_queue<std::uint32_t, std::vector<std::uint32_t>, std::greater<>> words_;
  std::size_t size_ = 0;
};

}  // namespace graft::core

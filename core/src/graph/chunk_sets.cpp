#include "graph/chunk_sets.hpp"

#include <graft/errors.hpp>
#include <utility>

namespace graft::core {

Tail ChunkSets::store(const ChunkAccumulator& chunks) {
  const std::span<const std::uint32_t> indices = chunks.tail_indices();
  if (indices.empty()) return Tail::none;
  const std::size_t start = tails_.size();
  if (start + indices.size() >= SlimVector<ChunkWord>::max_size) {
    throw Error("the chunk sets exceed the limit of 64 GiB");
  }
  tails_.push_back({});
  std::uint64_t signature = 0;
  int population = 0;
  for (const std::uint32_t index : indices) {
    signature |= chunks.word(index);
    population += std::popcount(chunks.word(index));
    tails_.push_back({chunks.word(index), index});
  }
  tails_[start] = {signature, static_cast<std::uint32_t>(indices.size()), static_cast<std::uint32_t>(population)};
  return Tail{static_cast<std::uint32_t>(start)};
}

LiteralChunks ChunkSets::freeze(const ChunkAccumulator& chunks, Level level) {
  return {chunks.word(0), store(chunks), level};
}

LiteralChunks ChunkSets::singleton(Chunk chunk, Level level) {
  union_.clear();
  union_.add(chunk);
  return freeze(union_, level);
}

Tail ChunkSets::unite_tails(LitSpan literals, Tail newest) {
  // The newest tail often includes all the others, and can then be shared.
  union_.clear();
  for (const ChunkWord word : words(newest)) union_.add(word);
  std::uint64_t beyond_newest = 0;
  for (const Lit lit : literals) {
    const Tail tail = (*this)[lit].tail;
    if (tail == newest) continue;
    for (const ChunkWord word : words(tail)) {
      beyond_newest |= word.bits & ~union_.word(word.index);
      union_.add(word);
    }
  }
  return beyond_newest == 0 ? newest : store(union_);
}

void ChunkSets::compact(const Assignment& assignment) {
  SlimVector<ChunkWord> kept;
  kept.push_back({});
  for (std::uint32_t i = 0; i < sets_.num_vars(); ++i) {
    Tail& tail = sets_[Var(i)].tail;
    if (tail == Tail::none || !assignment.is_assigned(Var(i))) continue;
    // No tail has the signature 0, so that marks one that has moved, and its size gives way to the new place.
    ChunkWord& old = tails_[static_cast<std::uint32_t>(tail)];
    if (old.bits != 0) {
      const std::uint32_t place = kept.size();
      kept.append({&old, 1 + std::size_t{old.index}});
      old = {0, place};
    }
    tail = Tail{old.index};
  }
  tails_ = std::move(kept);
  collect_at_ = std::size_t{tails_.size()} * 3 / 2 + 64;
}

}  // namespace graft::core

#include "graph/propagated_index.hpp"

#include <algorithm>
#include <utility>

namespace graft::core {

bool PropagatedIndex::has_too_many_mentions() const {
  const std::size_t limit = mentions_per_block_ * open_length_;
  if (64 * (open_chunks_.tail_indices().size() + 1) <= limit) return false;
  int chunks = std::popcount(open_chunks_.word(0));
  for (const std::uint32_t word : open_chunks_.tail_indices()) chunks += std::popcount(open_chunks_.word(word));
  return static_cast<std::size_t>(chunks) > limit;
}

void PropagatedIndex::mention_open_chain() {
  const Mention mention = {open_, blocks_[open_].generation};
  open_chunks_.for_each([&](Chunk chunk) {
    SlimVector<Mention>& list = mentions_[index(chunk)];
    if (list.is_full()) {
      list.erase_if([&](Mention old) { return !is_current(old); });
      list.grow();
    }
    list.push_back(mention);
  });
  open_chunks_.clear();
}

void PropagatedIndex::open_next_block() {
  const std::uint32_t rest = has_too_many_mentions() ? open_ : no_block;
  if (rest == no_block) mention_open_chain();
  open_length_ = rest == no_block ? 1 : open_length_ + 1;
  if (free_blocks_.empty()) {
    open_ = blocks_.size();
    blocks_.push_back({});
  } else {
    open_ = free_blocks_.back();
    free_blocks_.pop_back();
  }
  blocks_[open_].next = rest;
}

std::size_t PropagatedIndex::find(std::span<const Chunk> chunks, std::vector<Lit>& found) const {
  std::size_t visits = 0;
  for (const Chunk chunk : chunks) {
    const auto search = [&](std::uint32_t link) {
      for (; link != no_block; link = blocks_[link].next) {
        const Block& block = blocks_[link];
        visits += block.size;
        for (std::uint32_t i = 0; i < block.size; ++i) {
          if ((block.signatures[i] & ChunkWord::of(chunk).bits) != 0) found.push_back(block.literals[i]);
        }
      }
    };
    if (open_chunks_.contains(chunk)) search(open_);
    for (const Mention mention : mentions_[index(chunk)]) {
      if (is_current(mention)) search(mention.block);
    }
  }
  return visits;
}

std::size_t PropagatedIndex::extract_from(Block& block, std::uint64_t signature, std::vector<Lit>& found) {
  const std::uint32_t size = block.size;
  std::uint32_t hits = 0;
  for (std::uint32_t i = 0; i < size; ++i) hits |= ((block.signatures[i] & signature) != 0 ? 1U : 0U) << i;
  // From the back, so that the entry that fills a gap is never a hit itself.
  while (hits != 0) {
    const auto i = static_cast<std::uint32_t>(std::bit_width(hits)) - 1;
    hits ^= 1U << i;
    found.push_back(block.literals[i]);
    --block.size;
    block.literals[i] = block.literals[block.size];
    block.signatures[i] = block.signatures[block.size];
  }
  return size;
}

/// Frees the later blocks that this empties.
std::size_t PropagatedIndex::extract_from_chain(Block& first, std::uint64_t signature, std::vector<Lit>& found) {
  std::size_t visits = extract_from(first, signature, found);
  for (std::uint32_t* link = &first.next; *link != no_block;) {
    Block& block = blocks_[*link];
    visits += extract_from(block, signature, found);
    if (block.size == 0) {
      free_blocks_.push_back(std::exchange(*link, block.next));
    } else {
      link = &block.next;
    }
  }
  return visits;
}

std::size_t PropagatedIndex::extract(std::span<const Chunk> chunks, std::vector<Lit>& found) {
  ++extractions_;
  std::uint64_t signature = 0;
  bool concerns_open_block = false;
  for (const Chunk chunk : chunks) {
    signature |= ChunkWord::of(chunk).bits;
    concerns_open_block = concerns_open_block || open_chunks_.contains(chunk);
    open_chunks_.remove(chunk);
  }
  std::size_t visits = concerns_open_block ? extract_from_chain(blocks_[open_], signature, found) : 0;
  for (const Chunk chunk : chunks) {
    for (const Mention mention : mentions_[index(chunk)]) {
      Block& block = blocks_[mention.block];
      if (!is_current(mention) || block.last_extraction == extractions_) continue;
      block.last_extraction = extractions_;
      visits += extract_from_chain(block, signature, found);
      if (block.size > 0 || block.next != no_block) continue;
      ++block.generation;
      free_blocks_.push_back(mention.block);
    }
    mentions_[index(chunk)].clear();
  }
  return visits;
}

}  // namespace graft::core

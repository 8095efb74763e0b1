#pragma once

#include <array>
#include <span>
#include <vector>

#include "base/slim_vector.hpp"
#include "graph/chunk_sets.hpp"

namespace graft::core {

/// Finds the propagated literals that an undo concerns, without a pass over the trail.
///
/// Literals are filed under their cross-chunks: their own chunks and those of the blockers in their watch lists.
/// They sit in blocks of 32. Each chunk lists the blocks that mention it, and within a block each literal has the
/// signature of its cross-chunks (ids modulo 64). So a literal may be found needlessly, but is never missed.
///
/// A theory may imply many literals from very many decisions. Lest each of those chunks list each of those blocks,
/// such blocks form a chain that is listed as one.
class PropagatedIndex {
 public:
  explicit PropagatedIndex(std::size_t mentions_per_block) : mentions_per_block_(mentions_per_block) {
    blocks_.push_back({});
  }

  void grow_chunks(std::size_t chunks) {
    mentions_.resize(std::max(mentions_.size(), chunks));
    open_chunks_.grow(chunks);
  }

  /// To file a literal, add its cross-chunks here, and then call `file` with their signature.
  [[nodiscard]] ChunkAccumulator& open_chunks() { return open_chunks_; }
  void file(Lit lit, std::uint64_t signature) {
    Block& block = blocks_[open_];
    block.literals[block.size] = lit;
    block.signatures[block.size] = signature;
    if (++block.size == block_size) open_next_block();
  }

  /// Appends the literals filed under any of these chunks, perhaps with repeats. Returns how many it looked at.
  std::size_t find(std::span<const Chunk> chunks, std::vector<Lit>& found) const;
  /// Like `find`, but also removes those literals and all mention of the chunks.
  std::size_t extract(std::span<const Chunk> chunks, std::vector<Lit>& found);

 private:
  static constexpr std::uint32_t block_size = 32;
  static constexpr std::uint32_t no_block = ~0U;

  struct Block {
    std::uint32_t size = 0;
    /// Counts the times that the block was emptied, which makes older mentions of it stale.
    std::uint32_t generation = 0;
    /// The rest of its chain. Only the first block of a chain is mentioned.
    std::uint32_t next = no_block;
    std::uint64_t last_extraction = 0;
    std::array<std::uint64_t, block_size> signatures{};
    std::array<Lit, block_size> literals{};
  };
  struct Mention {
    std::uint32_t block;
    std::uint32_t generation;
  };

  [[nodiscard]] bool is_current(Mention mention) const {
    return blocks_[mention.block].generation == mention.generation;
  }
  void open_next_block();
  [[nodiscard]] bool has_too_many_mentions() const;
  void mention_open_chain();
  std::size_t extract_from_chain(Block& first, std::uint64_t signature, std::vector<Lit>& found);
  static std::size_t extract_from(Block& block, std::uint64_t signature, std::vector<Lit>& found);

  std::size_t mentions_per_block_;
  SlimVector<Block> blocks_;
  std::vector<std::uint32_t> free_blocks_;
  std::vector<SlimVector<Mention>> mentions_;
  /// The block being filled, and the length of its chain. No chunk lists it yet.
  std::uint32_t open_ = 0;
  std::size_t open_length_ = 1;
  ChunkAccumulator open_chunks_;
  std::uint64_t extractions_ = 0;
};

}  // namespace graft::core

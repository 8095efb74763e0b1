#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace graft {

/// A chunk is the set of literals that depend on one decision; they are undone together.
///
/// Ids are small and dense, and are reused. `notify_backtrack` reports an id before any hook but `weight` and
/// `explain` sees it again. In the stack modes, decision level `n` is the chunk with id `n - 1`, and a literal is
/// in just one.
enum class Chunk : std::uint32_t {};

/// The chunk's id, for tables with one entry per chunk.
[[nodiscard]] constexpr std::uint32_t index(Chunk chunk) { return static_cast<std::uint32_t>(chunk); }

/// A set of chunks, which iterates in the order of their ids.
class ChunkSet {
 public:
  /// The empty set.
  ChunkSet() = default;
  /// The set of these chunks, given in any order and with any repeats.
  explicit ChunkSet(std::vector<Chunk> chunks);

  /// Whether the set has no chunk. The chunks of a fixed literal are empty.
  [[nodiscard]] bool empty() const { return chunks_.empty(); }
  /// The number of chunks.
  [[nodiscard]] std::size_t size() const { return chunks_.size(); }
  /// The chunk with the lowest id.
  [[nodiscard]] auto begin() const { return chunks_.begin(); }
  /// One past the chunk with the highest id.
  [[nodiscard]] auto end() const { return chunks_.end(); }

  /// Whether `chunk` is in the set.
  [[nodiscard]] bool contains(Chunk chunk) const { return std::binary_search(begin(), end(), chunk); }
  /// Whether every chunk of `other` is in the set.
  [[nodiscard]] bool includes(const ChunkSet& other) const;
  /// Whether the two sets share a chunk.
  [[nodiscard]] bool intersects(const ChunkSet& other) const;

  /// Adds one chunk.
  void insert(Chunk chunk);
  /// Adds all chunks of `other`.
  ChunkSet& operator|=(const ChunkSet& other);
  /// Removes all chunks.
  void clear() { chunks_.clear(); }

  friend bool operator==(const ChunkSet&, const ChunkSet&) = default;

 private:
  std::vector<Chunk> chunks_;
};

}  // namespace graft

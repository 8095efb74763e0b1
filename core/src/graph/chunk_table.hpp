#pragma once

#include <functional>
#include <graft/chunks.hpp>
#include <queue>
#include <span>
#include <unordered_map>
#include <vector>

#include "base/assignment.hpp"

namespace graft::core {

/// Hands out chunk ids, lowest first so that sets stay narrow, and knows each chunk's decision.
///
/// A chunk that is merged away becomes a ghost: no literal has it any more, but its id stays taken until one of its
/// heirs is undone, and is undone with it. So whatever was filed under the id, in the propagated index or by a
/// theory, stays right without being rewritten.
class ChunkTable {
 public:
  [[nodiscard]] Chunk open(Lit decision);
  /// Frees the id of a chunk or ghost.
  void close(Chunk chunk);
  void dissolve(Chunk chunk, std::span<const Chunk> heirs);

  /// Appends the ghosts that go when these chunks go.
  void add_ghosts(std::vector<Chunk>& chunks) const;
  /// Appends the chunk or, for a ghost, the chunks that stand for it now.
  void resolve(Chunk chunk, std::vector<Chunk>& chunks) const;

  [[nodiscard]] std::size_t capacity() const { return entries_.size(); }
  [[nodiscard]] std::size_t num_decisions() const { return entries_.size() - free_.size() - heirs_.size(); }
  [[nodiscard]] bool is_taken(Chunk chunk) const { return index(chunk) < capacity() && level(chunk) != 0; }
  [[nodiscard]] Lit decision(Chunk chunk) const { return entries_[index(chunk)].decision; }
  [[nodiscard]] Level level(Chunk chunk) const { return entries_[index(chunk)].level; }
  /// The chunks that have a decision, earliest first.
  [[nodiscard]] std::vector<Chunk> in_order() const;

  /// Levels are never reused while there is a decision, so after 2^32 of them all must be undone once.
  [[nodiscard]] bool out_of_levels() const { return last_level_ == ~Level{0}; }

 private:
  struct Entry {
    Lit decision;
    Level level = 0;
  };
  /// The serial number tells a ghost from a later one with the same id.
  struct Ghost {
    Chunk chunk;
    std::uint64_t serial;
  };
  struct Heirs {
    std::vector<Chunk> chunks;
    std::uint64_t serial;
  };

  std::vector<Entry> entries_;
  std::priority_queue<Chunk, std::vector<Chunk>, std::greater<>> free_;
  Level last_level_ = 0;
  std::unordered_map<Chunk, Heirs> heirs_;
  std::unordered_map<Chunk, std::vector<Ghost>> ghosts_;
  std::uint64_t dissolved_ = 0;
};

}  // namespace graft::core

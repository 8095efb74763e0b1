#pragma once

#include <functional>
#include <graft/chunks.hpp>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "base/assignment.hpp"
#include "graph/free_ids.hpp"

namespace graft::core {

/// Hands out chunk ids, lowest first so that sets stay narrow, and knows each chunk's decision.
///
/// Two kinds of chunk have parents, and are undone with any of them:
///
/// - A merged chunk. Its decision turned out to be implied, and its literals now have the parents in its place. The
///   id stays taken, so whatever was filed under it, in the propagated index or by a theory, is still dropped at
///   the right moment without being rewritten.
/// - A summary, which starts at an implied literal and stands for that literal's many chunks.
class ChunkTable {
 public:
  [[nodiscard]] Chunk open(Lit decision);
  /// Frees the id of a chunk of any kind.
  void close(Chunk chunk);
  void dissolve(Chunk chunk, std::span<const Chunk> parents) { bind(chunk, parents, Kind::merged); }
  void make_summary(Chunk chunk, std::span<const Chunk> parents) { bind(chunk, parents, Kind::summary); }
  /// Marks the chunk of a decision as shared by several assumptions.
  void make_group(Chunk chunk) { entries_[index(chunk)].kind = Kind::group; }
  /// Takes a chunk from the parents of its summaries, and appends those that have no parent left.
  void unlink_summaries(Chunk parent, std::vector<Chunk>& orphans);

  /// Appends the merged chunks and summaries that go when these chunks go.
  void add_dependants(std::vector<Chunk>& chunks) const;
  /// Appends the chunk or, for a merged one, the chunks that stand for it now.
  void resolve(Chunk chunk, std::vector<Chunk>& chunks) const;
  /// The chunks of real decisions that these stand for.
  [[nodiscard]] std::vector<Chunk> decided_behind(const ChunkSet& chunks) const;

  /// The latest chunk of a real decision that is `wanted`, among these and behind them. Looks at no earlier
  /// summary.
  [[nodiscard]] std::optional<Chunk> latest_behind(std::span<const Chunk> chunks,
                                                   const std::function<bool(Chunk)>& wanted) const;
  /// Of a summary.
  [[nodiscard]] std::span<const Chunk> parents(Chunk chunk) const { return parents_.at(chunk).chunks; }
  /// Whether a summary goes when this chunk goes.
  [[nodiscard]] bool feeds_summary(Chunk chunk) const;
  [[nodiscard]] bool has_summaries() const { return parents_.size() > num_merged_; }

  [[nodiscard]] std::size_t capacity() const { return entries_.size(); }
  [[nodiscard]] std::size_t num_chunks() const { return entries_.size() - free_.size() - num_merged_; }
  [[nodiscard]] bool is_summary(Chunk chunk) const { return entries_[index(chunk)].kind == Kind::summary; }
  [[nodiscard]] bool is_decided(Chunk chunk) const { return entries_[index(chunk)].kind == Kind::decided; }
  [[nodiscard]] bool is_group(Chunk chunk) const { return entries_[index(chunk)].kind == Kind::group; }
  [[nodiscard]] bool is_taken(Chunk chunk) const { return index(chunk) < capacity() && level(chunk) != 0; }
  [[nodiscard]] Lit decision(Chunk chunk) const { return entries_[index(chunk)].decision; }
  [[nodiscard]] Level level(Chunk chunk) const { return entries_[index(chunk)].level; }
  /// The live chunks, earliest first.
  [[nodiscard]] std::vector<Chunk> in_order() const;

  /// Levels are never reused while there is a decision, so after 2^31 of them all must soon be undone.
  [[nodiscard]] bool out_of_levels() const { return last_level_ >= Level{1} << 31U; }

 private:
  enum class Kind : std::uint8_t { merged, summary, decided, group };
  struct Entry {
    Lit decision;
    Level level = 0;
    Kind kind = Kind::decided;
  };
  /// A merged chunk or a summary. The serial number tells it from a later one with the same id.
  struct Dependant {
    Chunk chunk;
    std::uint64_t serial;
  };
  struct Parents {
    std::vector<Chunk> chunks;
    std::uint64_t serial;
  };

  [[nodiscard]] bool is_current(const Dependant& dependant) const;
  [[nodiscard]] bool is_live(std::pair<Level, Chunk> opened) const {
    const Entry& entry = entries_[index(opened.second)];
    return entry.level == opened.first && entry.kind != Kind::merged;
  }
  void bind(Chunk chunk, std::span<const Chunk> parents, Kind kind);
  /// Replaces the chunks of kinds up to `through` with their parents, and appends what is left.
  void expand(std::vector<Chunk> open, Kind through, std::vector<Chunk>& chunks) const;

  std::vector<Entry> entries_;
  std::size_t num_merged_ = 0;
  FreeIds free_;
  /// By level. Those that have been closed since are dropped now and then.
  std::vector<std::pair<Level, Chunk>> opened_;
  Level last_level_ = 0;
  std::unordered_map<Chunk, Parents> parents_;
  std::unordered_map<Chunk, std::vector<Dependant>> dependants_;
  std::uint64_t bindings_ = 0;
};

}  // namespace graft::core

#pragma once

#include <graft/chunks.hpp>
#include <optional>
#include <vector>

#include "base/assignment.hpp"

namespace graft::core {

/// The decisions by level, and the chunk ids that theories know them by. An undone level leaves a gap, unless it is
/// the last.
///
/// An id can also belong to an implied literal, and is then reported when that goes: the id of a merged decision,
/// or a *summary*, which stands for the many chunks of one literal.
class ChunkTable {
 public:
  /// `start` is the decision's place among the trail's recent literals.
  Level open(Lit decision, std::size_t start) {
    levels_.push_back({decision, take_id(decision, depth() + 1), start});
    return depth();
  }
  /// Frees the id, and returns it.
  Chunk close(Level level) { return free_id(take_level(level)); }
  /// The level goes, and its id stays with the literal.
  void dissolve(Level level) {
    const Lit lit = decision(level);
    attach(lit, take_level(level));
  }
  /// Closes the gaps at the end.
  void trim() {
    for (; !levels_.empty() && !is_live(depth()); --gaps_) levels_.pop_back();
  }
  [[nodiscard]] std::size_t num_gaps() const { return gaps_; }
  /// Closes all gaps. Returns the new level for each old one.
  [[nodiscard]] std::vector<Level> renumber();

  [[nodiscard]] Level depth() const { return static_cast<Level>(levels_.size()); }
  [[nodiscard]] std::size_t num_chunks() const { return levels_.size() - gaps_; }
  [[nodiscard]] bool is_live(Level level) const { return levels_[level - 1].decision != Lit(); }
  [[nodiscard]] Lit decision(Level level) const { return levels_[level - 1].decision; }
  [[nodiscard]] Chunk chunk(Level level) const { return levels_[level - 1].chunk; }
  [[nodiscard]] std::size_t start(Level level) const { return levels_[level - 1].start; }
  /// The live levels above `floor`, earliest first.
  [[nodiscard]] std::vector<Level> above(Level floor) const;

  [[nodiscard]] bool is_taken(Chunk chunk) const { return index(chunk) < ids_.size() && owner(chunk) != Lit(); }
  /// The literal that the id goes with.
  [[nodiscard]] Lit owner(Chunk chunk) const { return ids_[index(chunk)].owner; }
  /// 0 for the id of an implied literal.
  [[nodiscard]] Level level(Chunk chunk) const { return ids_[index(chunk)].level; }

  /// The id of an implied literal, which gets one if it has none.
  Chunk summary(Lit lit);
  [[nodiscard]] std::optional<Chunk> attached(Lit lit) const {
    return attached_.covers(lit.var()) ? attached_[lit.var()] : std::nullopt;
  }
  [[nodiscard]] bool has_attached() const { return num_attached_ > 0; }
  /// Frees the id of an implied literal, and returns it.
  Chunk detach(Lit lit);

 private:
  struct Entry {
    Lit decision;
    Chunk chunk;
    std::size_t start;
  };
  struct Id {
    Lit owner;
    Level level;
  };

  Chunk take_id(Lit owner, Level level);
  Chunk free_id(Chunk chunk) {
    ids_[index(chunk)] = {};
    free_.push_back(chunk);
    return chunk;
  }
  Chunk take_level(Level level) {
    levels_[level - 1].decision = Lit();
    ++gaps_;
    return chunk(level);
  }
  void attach(Lit lit, Chunk chunk);

  std::vector<Entry> levels_;
  std::size_t gaps_ = 0;
  std::vector<Id> ids_;
  std::vector<Chunk> free_;
  VarTable<std::optional<Chunk>> attached_;
  std::size_t num_attached_ = 0;
};

}  // namespace graft::core

#include "graph/chunk_table.hpp"

#include <utility>

namespace graft::core {

Chunk ChunkTable::take_id(Lit owner, Level level) {
  if (free_.empty()) {
    free_.push_back(Chunk{static_cast<std::uint32_t>(ids_.size())});
    ids_.emplace_back();
  }
  const Chunk chunk = free_.back();
  free_.pop_back();
  ids_[index(chunk)] = {owner, level};
  return chunk;
}

std::vector<Level> ChunkTable::renumber() {
  std::vector<Level> new_levels(levels_.size() + 1);
  Level kept = 0;
  for (const Level level : above(0)) {
    levels_[kept] = levels_[level - 1];
    new_levels[level] = ++kept;
    ids_[index(chunk(kept))].level = kept;
  }
  levels_.resize(kept);
  gaps_ = 0;
  return new_levels;
}

std::vector<Level> ChunkTable::above(Level floor) const {
  std::vector<Level> levels;
  for (Level level = floor + 1; level <= depth(); ++level) {
    if (is_live(level)) levels.push_back(level);
  }
  return levels;
}

void ChunkTable::attach(Lit lit, Chunk chunk) {
  attached_.grow(lit.var().index() + std::size_t{1});
  attached_[lit.var()] = chunk;
  ids_[index(chunk)].level = 0;
  ++num_attached_;
}

Chunk ChunkTable::summary(Lit lit) {
  if (!attached(lit)) attach(lit, take_id(lit, 0));
  return *attached(lit);
}

Chunk ChunkTable::detach(Lit lit) {
  --num_attached_;
  return free_id(*std::exchange(attached_[lit.var()], std::nullopt));
}

}  // namespace graft::core

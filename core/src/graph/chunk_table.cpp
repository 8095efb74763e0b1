#include "graph/chunk_table.hpp"

#include <algorithm>
#include <unordered_set>

namespace graft::core {

Chunk ChunkTable::open(Lit decision) {
  if (num_decisions() == 0) last_level_ = 0;
  Chunk chunk{static_cast<std::uint32_t>(entries_.size())};
  if (free_.empty()) {
    entries_.emplace_back();
  } else {
    chunk = free_.top();
    free_.pop();
  }
  entries_[index(chunk)] = {decision, ++last_level_};
  return chunk;
}

void ChunkTable::close(Chunk chunk) {
  entries_[index(chunk)].level = 0;
  free_.push(chunk);
  if (dissolved_ == 0) return;
  heirs_.erase(chunk);
  ghosts_.erase(chunk);
}

void ChunkTable::dissolve(Chunk chunk, std::span<const Chunk> heirs) {
  heirs_[chunk] = {{heirs.begin(), heirs.end()}, ++dissolved_};
  for (const Chunk heir : heirs) {
    std::vector<Ghost>& ghosts = ghosts_[heir];
    if (ghosts.size() == ghosts.capacity()) {
      std::erase_if(ghosts, [&](const Ghost& ghost) {
        const auto found = heirs_.find(ghost.chunk);
        return found == heirs_.end() || found->second.serial != ghost.serial;
      });
      ghosts.reserve(2 * ghosts.size());
    }
    ghosts.push_back({chunk, dissolved_});
  }
}

void ChunkTable::add_ghosts(std::vector<Chunk>& chunks) const {
  if (ghosts_.empty()) return;
  std::unordered_set<Chunk> added;
  for (std::size_t i = 0; i < chunks.size(); ++i) {
    const auto ghosts = ghosts_.find(chunks[i]);
    if (ghosts == ghosts_.end()) continue;
    for (const Ghost& ghost : ghosts->second) {
      const auto found = heirs_.find(ghost.chunk);
      const bool current = found != heirs_.end() && found->second.serial == ghost.serial;
      if (current && added.insert(ghost.chunk).second) chunks.push_back(ghost.chunk);
    }
  }
}

void ChunkTable::resolve(Chunk chunk, std::vector<Chunk>& chunks) const {
  if (heirs_.empty() || !heirs_.contains(chunk)) return chunks.push_back(chunk);
  std::unordered_set<Chunk> seen;
  for (std::vector<Chunk> open = {chunk}; !open.empty();) {
    const Chunk next = open.back();
    open.pop_back();
    if (!seen.insert(next).second) continue;
    if (const auto found = heirs_.find(next); found == heirs_.end()) {
      chunks.push_back(next);
    } else {
      open.insert(open.end(), found->second.chunks.begin(), found->second.chunks.end());
    }
  }
}

std::vector<Chunk> ChunkTable::in_order() const {
  std::vector<Chunk> chunks;
  for (std::uint32_t id = 0; id < capacity(); ++id) {
    if (is_taken(Chunk{id}) && (heirs_.empty() || !heirs_.contains(Chunk{id}))) chunks.push_back(Chunk{id});
  }
  std::sort(chunks.begin(), chunks.end(), [&](Chunk a, Chunk b) { return level(a) < level(b); });
  return chunks;
}

}  // namespace graft::core

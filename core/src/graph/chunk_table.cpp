#include "graph/chunk_table.hpp"

#include <algorithm>
#include <queue>
#include <unordered_set>

namespace graft::core {

Chunk ChunkTable::open(Lit decision) {
  if (num_chunks() == 0) last_level_ = 0;
  while (!opened_.empty() && !is_live(opened_.back())) opened_.pop_back();
  if (opened_.size() > 2 * num_chunks()) std::erase_if(opened_, [&](auto opened) { return !is_live(opened); });

  const Chunk chunk = free_.size() == 0 ? Chunk{static_cast<std::uint32_t>(capacity())} : free_.take_lowest();
  if (index(chunk) == capacity()) entries_.emplace_back();
  entries_[index(chunk)] = {decision, ++last_level_};
  opened_.emplace_back(last_level_, chunk);
  return chunk;
}

void ChunkTable::close(Chunk chunk) {
  GRAFT_ASSERT(is_taken(chunk));
  entries_[index(chunk)].level = 0;
  num_merged_ -= entries_[index(chunk)].kind == Kind::merged ? 1U : 0U;
  free_.add(chunk);
  if (bindings_ == 0) return;
  parents_.erase(chunk);
  dependants_.erase(chunk);
}

bool ChunkTable::is_current(const Dependant& dependant) const {
  const auto found = parents_.find(dependant.chunk);
  return found != parents_.end() && found->second.serial == dependant.serial;
}

bool ChunkTable::feeds_summary(Chunk chunk) const {
  const auto found = has_summaries() ? dependants_.find(chunk) : dependants_.end();
  return found != dependants_.end() &&
         std::any_of(found->second.rbegin(), found->second.rend(),
                     [&](const Dependant& dependant) { return is_current(dependant); });
}

std::optional<Chunk> ChunkTable::latest_behind(std::span<const Chunk> chunks,
                                               const std::function<bool(Chunk)>& wanted) const {
  // A summary is later than its parents, so repeats of a chunk come off the heap together.
  std::priority_queue<std::pair<Level, Chunk>> open;
  for (const Chunk chunk : chunks) open.emplace(level(chunk), chunk);
  while (!open.empty()) {
    const Chunk next = open.top().second;
    while (!open.empty() && open.top().second == next) open.pop();
    if (entries_[index(next)].kind >= Kind::decided && wanted(next)) return next;
    if (!is_summary(next)) continue;
    for (const Chunk parent : parents_.at(next).chunks) open.emplace(level(parent), parent);
  }
  return std::nullopt;
}

void ChunkTable::bind(Chunk chunk, std::span<const Chunk> parents, Kind kind) {
  entries_[index(chunk)].kind = kind;
  num_merged_ += kind == Kind::merged ? 1U : 0U;
  parents_[chunk] = {{parents.begin(), parents.end()}, ++bindings_};
  for (const Chunk parent : parents) {
    std::vector<Dependant>& dependants = dependants_[parent];
    if (dependants.size() == dependants.capacity()) {
      std::erase_if(dependants, [&](const Dependant& dependant) { return !is_current(dependant); });
      dependants.reserve(2 * dependants.size());
    }
    dependants.push_back({chunk, bindings_});
  }
}

void ChunkTable::unlink_summaries(Chunk parent, std::vector<Chunk>& orphans) {
  const auto found = dependants_.find(parent);
  if (found == dependants_.end()) return;
  std::erase_if(found->second, [&](const Dependant& dependant) {
    if (!is_current(dependant) || !is_summary(dependant.chunk)) return false;
    std::vector<Chunk>& parents = parents_.at(dependant.chunk).chunks;
    std::erase(parents, parent);
    if (parents.empty()) orphans.push_back(dependant.chunk);
    return true;
  });
}

void ChunkTable::add_dependants(std::vector<Chunk>& chunks) const {
  if (dependants_.empty()) return;
  std::unordered_set<Chunk> added(chunks.begin(), chunks.end());
  for (std::size_t i = 0; i < chunks.size(); ++i) {
    const auto dependants = dependants_.find(chunks[i]);
    if (dependants == dependants_.end()) continue;
    for (const Dependant& dependant : dependants->second) {
      if (is_current(dependant) && added.insert(dependant.chunk).second) chunks.push_back(dependant.chunk);
    }
  }
}

void ChunkTable::resolve(Chunk chunk, std::vector<Chunk>& chunks) const {
  if (entries_[index(chunk)].kind != Kind::merged) return chunks.push_back(chunk);
  expand({chunk}, Kind::merged, chunks);
}

std::vector<Chunk> ChunkTable::decided_behind(const ChunkSet& chunks) const {
  if (parents_.empty()) return {chunks.begin(), chunks.end()};
  std::vector<Chunk> decided;
  expand({chunks.begin(), chunks.end()}, Kind::summary, decided);
  return decided;
}

void ChunkTable::expand(std::vector<Chunk> open, Kind through, std::vector<Chunk>& chunks) const {
  std::unordered_set<Chunk> seen;
  while (!open.empty()) {
    const Chunk next = open.back();
    open.pop_back();
    if (!seen.insert(next).second) continue;
    if (entries_[index(next)].kind > through) {
      chunks.push_back(next);
    } else {
      const std::vector<Chunk>& parents = parents_.at(next).chunks;
      open.insert(open.end(), parents.begin(), parents.end());
    }
  }
}

std::vector<Chunk> ChunkTable::in_order() const {
  std::vector<Chunk> chunks;
  for (const auto& opened : opened_) {
    if (is_live(opened)) chunks.push_back(opened.second);
  }
  return chunks;
}

}  // namespace graft::core

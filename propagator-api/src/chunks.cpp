#include <graft/chunks.hpp>
#include <iterator>
#include <utility>

namespace graft {

ChunkSet::ChunkSet(std::vector<Chunk> chunks) : chunks_(std::move(chunks)) {
  std::sort(chunks_.begin(), chunks_.end());
  chunks_.erase(std::unique(chunks_.begin(), chunks_.end()), chunks_.end());
}

bool ChunkSet::includes(const ChunkSet& other) const {
  return std::includes(begin(), end(), other.begin(), other.end());
}

bool ChunkSet::intersects(const ChunkSet& other) const {
  const ChunkSet& smaller = size() < other.size() ? *this : other;
  const ChunkSet& larger = size() < other.size() ? other : *this;
  return std::any_of(smaller.begin(), smaller.end(), [&](Chunk chunk) { return larger.contains(chunk); });
}

void ChunkSet::insert(Chunk chunk) {
  const auto place = std::lower_bound(begin(), end(), chunk);
  if (place == end() || *place != chunk) chunks_.insert(place, chunk);
}

ChunkSet& ChunkSet::operator|=(const ChunkSet& other) {
  if (includes(other)) return *this;
  std::vector<Chunk> both;
  both.reserve(size() + other.size());
  std::set_union(begin(), end(), other.begin(), other.end(), std::back_inserter(both));
  chunks_ = std::move(both);
  return *this;
}

}  // namespace graft

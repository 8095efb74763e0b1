#include <algorithm>
#include <graft/errors.hpp>
#include <graft/shadow_stack.hpp>
#include <limits>
#include <string>
#include <utility>

namespace graft {
namespace {

constexpr std::uint32_t nowhere = std::numeric_limits<std::uint32_t>::max();

}  // namespace

void ShadowStack::assign(LitSpan literals) {
  statistics_.assigned += literals.size();
  bool first = true;
  for (const Lit lit : literals) {
    if (lit.var().index() >= positions_.size()) {
      positions_.resize(lit.var().index() + 1, nowhere);
      lost_.resize(positions_.size());
    }
    queue_.push_back({lit, std::exchange(first, false)});
  }
}

LitSpan ShadowStack::backtrack(const ChunkSet& chunks, LitSpan undone) {
  statistics_.undone += undone.size();
  for (const Chunk chunk : chunks) {
    if (index(chunk) < seen_chunks_.size()) seen_chunks_[index(chunk)] = false;
  }
  std::size_t lowest = stack_.size();
  for (const Lit lit : undone) {
    lowest = std::min(lowest, position(lit.var()).value_or(lowest));
    if (lit.var().index() < lost_.size()) lost_[lit.var().index()] = true;
  }
  // The queue is empty here, unless the caller has not taken every step.
  drop_announced();
  std::erase_if(queue_, [&](const Queued& entry) { return lost_[entry.lit.var().index()]; });
  popped_.clear();
  if (lowest < stack_.size() && level_at(lowest) > 0) rewind(level_at(lowest) - 1);
  for (const Lit lit : undone) {
    if (lit.var().index() < lost_.size()) lost_[lit.var().index()] = false;
  }
  return popped_;
}

void ShadowStack::rewind(std::size_t levels_kept) {
  if (levels_kept >= depth()) return;
  popped_.clear();
  drop_announced();
  const std::size_t waiting = queue_.size();
  for (std::size_t level = levels_kept; level < levels_.size(); ++level) {
    if (const auto chunk = levels_[level].first_seen) seen_chunks_[index(*chunk)] = false;
    const std::size_t end = level + 1 < levels_.size() ? levels_[level + 1].start : stack_.size();
    bool first = true;
    for (std::size_t at = levels_[level].start; at < end; ++at) {
      const Lit lit = stack_[at];
      if (positions_[lit.var().index()] != at) continue;
      positions_[lit.var().index()] = nowhere;
      popped_.push_back(lit);
      if (!lost_[lit.var().index()]) queue_.push_back({lit, std::exchange(first, false)});
    }
  }
  statistics_.replayed += queue_.size() - waiting;
  std::rotate(queue_.begin(), queue_.begin() + static_cast<std::ptrdiff_t>(waiting), queue_.end());
  std::reverse(popped_.begin(), popped_.end());
  stack_.resize(levels_[levels_kept].start);
  levels_.resize(levels_kept);
}

std::optional<ShadowStack::Step> ShadowStack::next(const View& view) {
  if (queue_head_ == queue_.size()) return std::nullopt;
  const std::size_t start = stack_.size();
  const bool opens_level = open_level_for(queue_[queue_head_].lit, view);
  const auto ends_step = [&](const Queued& entry) {
    return entry.starts_batch || view.is_decision(entry.lit) || (levels_.empty() && !view.is_fixed(entry.lit));
  };
  do {
    const Lit lit = queue_[queue_head_++].lit;
    positions_[lit.var().index()] = static_cast<std::uint32_t>(stack_.size());
    stack_.push_back(lit);
  } while (queue_head_ < queue_.size() && !ends_step(queue_[queue_head_]));
  if (queue_head_ == queue_.size()) drop_announced();
  return Step{opens_level, LitSpan(stack_).subspan(start)};
}

// A decision need not be observed. It then shows as a chunk that no literal on the stack had so far.
bool ShadowStack::open_level_for(Lit lit, const View& view) {
  if (view.is_fixed(lit)) return false;
  const std::optional<Chunk> chunk = view.latest_chunk(lit);
  if (chunk && index(*chunk) >= seen_chunks_.size()) seen_chunks_.resize(index(*chunk) + 1);
  const bool is_new = chunk && !seen_chunks_[index(*chunk)];
  if (is_new) seen_chunks_[index(*chunk)] = true;
  if (!is_new && !levels_.empty() && !view.is_decision(lit)) return false;
  levels_.push_back({stack_.size(), is_new ? chunk : std::nullopt});
  return true;
}

void ShadowStack::drop_announced() {
  queue_.erase(queue_.begin(), queue_.begin() + static_cast<std::ptrdiff_t>(queue_head_));
  queue_head_ = 0;
}

void ShadowStack::forget(Var var) {
  if (var.index() < positions_.size()) positions_[var.index()] = nowhere;
  drop_announced();
  std::erase_if(queue_, [&](const Queued& entry) { return entry.lit.var() == var; });
}

std::optional<Lit> ShadowStack::opener(std::size_t level) const {
  if (level == 0 || level > depth()) {
    throw UsageError("level " + std::to_string(level) + " has no opener: the stack is " + std::to_string(depth()) +
                     " levels deep");
  }
  const std::size_t start = levels_[level - 1].start;
  return position(stack_[start].var()) == start ? std::optional(stack_[start]) : std::nullopt;
}

std::optional<std::size_t> ShadowStack::level(Var var) const {
  const auto at = position(var);
  return at ? std::optional(level_at(*at)) : std::nullopt;
}

std::optional<std::size_t> ShadowStack::position(Var var) const {
  if (var.index() >= positions_.size() || positions_[var.index()] == nowhere) return std::nullopt;
  return positions_[var.index()];
}

std::size_t ShadowStack::level_at(std::size_t position) const {
  const auto above = std::partition_point(levels_.begin(), levels_.end(),
                                          [&](const Level& level) { return level.start <= position; });
  return static_cast<std::size_t>(above - levels_.begin());
}

}  // namespace graft

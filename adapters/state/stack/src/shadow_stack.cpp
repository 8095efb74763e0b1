#include <graft/errors.hpp>
#include <graft/shadow_stack.hpp>
#include <string>
#include <utility>

namespace graft {

void ShadowStack::assign(LitSpan literals) {
  bool is_first = true;
  for (const Lit lit : literals) {
    // After a conflict the solver may take a fixed literal back and announce it again. Level 0 has kept it.
    if (!shows(lit)) insert(entries_.size(), lit).starts_batch = std::exchange(is_first, false);
  }
}

LitSpan ShadowStack::backtrack(const ChunkSet& chunks, LitSpan undone) {
  for (const Chunk chunk : chunks) {
    if (index(chunk) < has_level_.size()) has_level_[index(chunk)] = false;
  }
  const std::size_t levels_kept = levels_below(undone);
  popped_.clear();
  for (std::size_t position = shown_; levels_kept < depth() && position-- > starts_[levels_kept];) {
    if (entries_[position].has_literal()) popped_.push_back(entries_[position].lit);
  }
  remove(undone);
  return popped_;
}

std::optional<ShadowStack::Step> ShadowStack::next(const View& view) {
  if (!is_behind()) return std::nullopt;
  const bool opens_level = open_level_for(entries_[shown_].lit, view);
  entries_[shown_].starts_batch = opens_level;  // A replay takes one step for each level.
  const auto ends_step = [&](const Entry& entry) {
    return entry.starts_batch || view.is_decision(entry.lit) || (depth() == 0 && !view.is_fixed(entry.lit));
  };
  step_.clear();
  do {
    step_.push_back(show_next());
  } while (is_behind() && !ends_step(entries_[shown_]));
  return Step{opens_level, step_};
}

// A decision need not be observed. It then shows as a chunk that has no level so far.
bool ShadowStack::open_level_for(Lit lit, const View& view) {
  if (view.is_fixed(lit)) return false;
  for (; level_chunks_.size() > depth(); level_chunks_.pop_back()) {
    if (const std::optional<Chunk> popped = level_chunks_.back()) has_level_[index(*popped)] = false;
  }
  const std::optional<Chunk> chunk = view.latest_chunk(lit);
  if (chunk && index(*chunk) >= has_level_.size()) has_level_.resize(index(*chunk) + 1);
  const bool is_new = chunk && !has_level_[index(*chunk)];
  if (is_new) has_level_[index(*chunk)] = true;
  if (!is_new && depth() > 0 && !view.is_decision(lit)) return false;
  starts_.push_back(shown_);
  level_chunks_.push_back(is_new ? chunk : std::nullopt);
  return true;
}

std::optional<Lit> ShadowStack::opener(std::size_t level) const {
  if (level == 0 || level > depth()) {
    throw UsageError("level " + std::to_string(level) + " has no opener: the stack is " + std::to_string(depth()) +
                     " levels deep");
  }
  const Entry& first = entries_[starts_[level - 1]];
  return first.has_literal() ? std::optional(first.lit) : std::nullopt;
}

}  // namespace graft

#include "graph/assumption_groups.hpp"

#include <algorithm>

namespace graft::core {
namespace {

/// More groups keep more of the trail when the assumptions change, and add to the glue of each learned clause.
constexpr std::size_t usual_groups = 16;
constexpr unsigned solves_of_sharing = 16;

}  // namespace

void AssumptionGroups::begin_solve() {
  solves_left_ -= solves_left_ > 0 ? 1 : 0;
  wants_restart_ = false;
}

void AssumptionGroups::note_conflict(std::size_t single_assumptions, std::size_t groups) {
  if (state_.assumptions.size() <= state_.schedule.many_assumptions) return;
  wants_restart_ = wants_restart_ || single_assumptions > state_.schedule.many_assumptions;
  if (wants_restart() || (is_sharing() && 2 * groups > groups_.size())) solves_left_ = solves_of_sharing;
}

std::optional<Chunk> AssumptionGroups::with_room() const {
  const std::size_t capacity = 2 + state_.assumptions.size() / usual_groups;
  if (groups_.empty() || groups_.back().members.size() >= capacity) return std::nullopt;
  return groups_.back().chunk;
}

void AssumptionGroups::add(Chunk group, Lit assumption) {
  if (groups_.empty() || groups_.back().chunk != group) groups_.push_back({group, {}});
  groups_.back().members.push_back(assumption);
}

void AssumptionGroups::remove(Chunk group) {
  std::erase_if(groups_, [&](const Group& other) { return other.chunk == group; });
}

std::vector<Chunk> AssumptionGroups::outdated() const {
  const auto is_assumed = [&](Lit lit) { return state_.assumptions.contains(lit); };
  const auto is_dropped = [&](Lit lit) { return !is_assumed(lit) && !state_.assignment.is_fixed(lit); };
  std::vector<Chunk> chunks;
  for (const auto& [chunk, members] : groups_) {
    if (std::any_of(members.begin(), members.end(), is_dropped) ||
        std::none_of(members.begin(), members.end(), is_assumed))
      chunks.push_back(chunk);
  }
  return chunks;
}

}  // namespace graft::core

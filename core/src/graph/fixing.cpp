// Making a true literal fixed without undoing anything, and freeing the ids of fixed decisions.

#include <algorithm>

#include "graph/graph_trail.hpp"

namespace graft::core {

void GraphTrail::fix(Lit lit) {
  if (starts_chunk(lit) && !table_.is_group(latest_chunk(lit))) {
    // Finding a chunk's literals scans the recent ones, which many fixed decisions in a row must not repeat.
    constexpr std::size_t short_scan = 64;
    if (recent_.head > short_scan) index_recent();
    return fix_chunk(latest_chunk(lit));
  }
  // Its consequences keep their chunks. That is more than they need, which is sound.
  weigh();
  weights_.take_off({lit});
  sets_[lit] = {};
  state_.assignment.lower(lit, 0);
}

/// Takes the chunk out of the sets of its literals. A summary whose last parent goes that way starts at a literal
/// that follows from fixed ones, so it goes too.
void GraphTrail::fix_chunk(Chunk chunk) {
  weigh();
  for (std::vector<Chunk> open = {chunk}; !open.empty();) {
    FixedChunk& fixed = fixed_chunks_.emplace_back(FixedChunk{open.back(), {}});
    open.pop_back();
    table_.unlink_summaries(fixed.chunk, open);
    for (const Lit lit : merge(fixed.chunk, Reason(), {})) {
      if (sets_[lit].level != 0) fixed.survivors.emplace_back(lit, state_.assignment.stamp(lit));
    }
  }
}

/// A theory may have filed a literal under the chunk, and would drop it on hearing that the chunk is undone. So the
/// id stays taken until each former literal has been undone or has become fixed.
void GraphTrail::free_fixed_chunks() {
  if (fixed_chunks_.size() < free_fixed_at_) return;
  const Assignment& assignment = state_.assignment;
  // Eager merging renews the stamps of literals that stay.
  const bool stamps_last = state_.options.merge != Merging::eager;
  std::vector<Chunk> unused;
  for (auto& [chunk, survivors] : fixed_chunks_) {
    for (; !survivors.empty(); survivors.pop_back()) {
      const auto [lit, stamp] = survivors.back();
      if (assignment.is_true(lit) && assignment.level(lit) != 0 && (!stamps_last || assignment.stamp(lit) == stamp))
        break;
    }
    if (survivors.empty()) unused.push_back(chunk);
  }
  if (!unused.empty()) undo(unused);
  GRAFT_ASSERT(queue().empty());
  std::erase_if(fixed_chunks_, [](const FixedChunk& fixed) { return fixed.survivors.empty(); });
  free_fixed_at_ = 2 * fixed_chunks_.size() + state_.schedule.fixed_chunks;
}

}  // namespace graft::core

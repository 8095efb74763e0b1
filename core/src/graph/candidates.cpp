#include "graph/candidates.hpp"

#include <algorithm>
#include <utility>

namespace graft::core {

void CandidateFinder::collect(LitSpan conflict) {
  const ChunkTable& table = trail_.table();
  for (ChunkAccumulator* chunks : {&once_, &twice_}) {
    chunks->grow(table.capacity());
    chunks->clear();
  }
  for (const Lit lit : conflict) {
    trail_.sets().for_each_word(trail_.sets()[lit], [&](ChunkWord word) {
      twice_.add({once_.word(word.index) & word.bits, word.index});
      once_.add(word);
    });
  }

  // With a single literal in a chunk, the conflict is its own UIP there, and nothing is learned.
  candidates_.clear();
  const bool assuming = !state_.assumptions.empty();
  once_.for_each([&](Chunk chunk) {
    Standing standing = twice_.contains(chunk) ? Standing::eligible : Standing::learns_nothing;
    if (assuming && trail_.is_assumed(chunk)) standing = Standing::assumption;
    candidates_.push_back({{chunk}, pricer_.weight({&chunk, 1}), table.level(chunk), standing});
  });
  if (assuming) note_assumptions();
  Candidate& latest = *std::max_element(candidates_.begin(), candidates_.end(), [](const auto& a, const auto& b) {
    return std::pair(a.standing != Standing::assumption, a.level) <
           std::pair(b.standing != Standing::assumption, b.level);
  });
  latest.standing = Standing::eligible;
  latest_ = latest;
  if (table.has_summaries()) look_behind_summaries();
  if (state_.options.merge == Merging::lazy) expand_lazy_merges();
}

void CandidateFinder::note_assumptions() {
  std::size_t singles = 0;
  std::size_t groups = 0;
  for (const Candidate& candidate : candidates_) {
    const Chunk chunk = candidate.chain[0];
    if (trail_.table().is_group(chunk)) {
      ++groups;
    } else if (candidate.standing == Standing::assumption) {
      ++singles;
    } else if (trail_.table().is_summary(chunk)) {
      const std::span<const Chunk> parents = trail_.table().parents(chunk);
      singles += static_cast<std::size_t>(std::count_if(parents.begin(), parents.end(), [&](Chunk parent) {
        return trail_.is_assumed(parent) && !trail_.table().is_group(parent);
      }));
    }
  }
  trail_.note_conflict(singles, groups);
}

Chunk CandidateFinder::latest_chunk(LitSpan conflict) {
  const auto is_earlier = [&](Lit a, Lit b) { return trail_.sets()[a].level < trail_.sets()[b].level; };
  const Chunk chunk = trail_.latest_chunk(*std::max_element(conflict.begin(), conflict.end(), is_earlier));
  if (!trail_.is_assumed(chunk) && !trail_.table().is_summary(chunk)) return chunk;
  collect(conflict);
  return latest_.chain[0];
}

/// A summary is no candidate, as propagation would bring it straight back. Nor are its parents, whose running
/// weights leave out the summary's literals. The exception is the latest decided chunk, which the safeguard needs.
void CandidateFinder::look_behind_summaries() {
  const ChunkTable& table = trail_.table();
  std::vector<Chunk> chunks;
  for (const Candidate& candidate : candidates_) chunks.push_back(candidate.chain[0]);
  std::optional<Chunk> latest = table.latest_behind(chunks, [&](Chunk chunk) { return !trail_.is_assumed(chunk); });
  if (!latest) latest = table.latest_behind(chunks, [](Chunk) { return true; });
  // A summary is dissolved when the last decision behind it becomes fixed, so there is one.
  GRAFT_ASSERT(latest.has_value());
  latest_ = {{*latest}, pricer_.weight({&*latest, 1}), table.level(*latest)};
  std::erase_if(candidates_, [&](const Candidate& candidate) {
    const Chunk chunk = candidate.chain[0];
    return chunk == latest_.chain[0] || table.is_summary(chunk) || table.feeds_summary(chunk);
  });
  for (Candidate& candidate : candidates_) {
    if (trail_.is_assumed(candidate.chain[0])) candidate.standing = Standing::assumption;
  }
  candidates_.push_back(latest_);
}

const Candidate& CandidateFinder::lightest(bool even_if_nothing_is_learned) const {
  const Candidate* best = nullptr;
  for (const Candidate& candidate : candidates_) {
    const bool allowed = candidate.standing == Standing::eligible ||
                         (even_if_nothing_is_learned && candidate.standing == Standing::learns_nothing);
    if (allowed && (best == nullptr || candidate.weight < best->weight ||
                    (candidate.weight == best->weight && candidate.level > best->level))) {
      best = &candidate;
    }
  }
  return best != nullptr ? *best : latest_;
}

void CandidateFinder::expand_lazy_merges() {
  budget_ = state_.options.candidate_limit;
  const std::vector<Candidate> plain = std::exchange(candidates_, {});
  for (const Candidate& candidate : plain) expand(candidate, plain);
}

/// Undoing a chunk whose decision is implied would bring it straight back, so one of the implying chunks must go
/// too.
void CandidateFinder::expand(const Candidate& candidate, std::span<const Candidate> plain) {
  const Chunk last = candidate.chain.back();
  std::vector<Chunk> implying =
      trail_.chunks_implying(last, state_.missed.of(trail_.table().decision(last))).value_or(std::vector<Chunk>());
  // A chain must not run into itself: the analysis through it would never end.
  const auto& chain = candidate.chain;
  if (std::find_first_of(chain.begin(), chain.end(), implying.begin(), implying.end()) != chain.end())
    implying.clear();
  std::erase_if(implying, [&](Chunk chunk) { return trail_.is_assumed(chunk); });
  if (implying.empty() || budget_ == 0 || candidate.standing == Standing::assumption) {
    candidates_.push_back(candidate);
    if (candidate.chain.size() > 1) candidates_.back().weight = pricer_.weight(candidate.chunks());
    return;
  }
  for (const Chunk next : implying) {
    Candidate longer = candidate;
    longer.chain.push_back(next);
    longer.standing = Standing::eligible;
    const auto same =
        std::find_if(plain.begin(), plain.end(), [&](const Candidate& other) { return other.chain[0] == next; });
    if (same != plain.end() && same->standing == Standing::eligible) {
      longer.standing = Standing::subsumed;
      candidates_.push_back(longer);
    } else if (budget_ > 0) {
      --budget_;
      expand(longer, plain);
    }
  }
}

}  // namespace graft::core

#pragma once

#include <boost/container/small_vector.hpp>
#include <graft/conflict.hpp>
#include <vector>

#include "graph/chunk_pricer.hpp"

namespace graft::core {

using Standing = ConflictReport::Standing;

/// A way to repair a conflict.
struct Candidate {
  [[nodiscard]] std::span<const Chunk> chunks() const { return {chain.data(), chain.size()}; }

  /// A chunk of the conflict. With lazy merging more may follow, each implying the decision of the one before.
  boost::container::small_vector<Chunk, 2> chain;
  double weight = 0;
  /// That of the first chunk.
  Level level = 0;
  Standing standing = Standing::eligible;
};

/// Lists and ranks the candidates of a conflict (sections 4.1 and 6.3 of the paper).
class CandidateFinder {
 public:
  CandidateFinder(State& state, GraphTrail& trail, ChunkPricer& pricer)
      : state_(state), trail_(trail), pricer_(pricer) {}

  /// The pricer must be prepared.
  void collect(LitSpan conflict);

  /// The chunk that `collect` would make `latest`, mostly without pricing any. May replace the candidates.
  [[nodiscard]] Chunk latest_chunk(LitSpan conflict);

  [[nodiscard]] std::span<const Candidate> all() const { return candidates_; }
  /// The latest chunk that is no assumption, if there is one. Undoing it is progress even if nothing is learned.
  [[nodiscard]] const Candidate& latest() const { return latest_; }
  /// The lightest candidate that a clause can be learned from.
  [[nodiscard]] const Candidate& lightest_eligible() const { return lightest(false); }
  /// The lightest candidate, for when progress is certain.
  [[nodiscard]] const Candidate& lightest_of_all() const { return lightest(true); }

 private:
  [[nodiscard]] const Candidate& lightest(bool even_if_nothing_is_learned) const;
  void note_assumptions();
  void look_behind_summaries();
  void expand_lazy_merges();
  void expand(const Candidate& candidate, std::span<const Candidate> plain);

  State& state_;
  GraphTrail& trail_;
  ChunkPricer& pricer_;
  std::vector<Candidate> candidates_;
  Candidate latest_;
  /// The chunks that have at least one literal of the conflict, and at least two.
  ChunkAccumulator once_;
  ChunkAccumulator twice_;
  std::uint64_t budget_ = 0;
};

}  // namespace graft::core

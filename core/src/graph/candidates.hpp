#pragma once

#include <boost/container/small_vector.hpp>
#include <optional>
#include <vector>

#include "graph/chunk_pricer.hpp"

namespace graft::core {

using Standing = ConflictReport::Standing;

/// A way to repair a conflict.
struct Candidate {
  [[nodiscard]] std::span<const Level> chunks() const { return {chain.data(), chain.size()}; }

  /// A chunk of the conflict. With lazy merging more may follow, each implying the decision of the one before.
  boost::container::small_vector<Level, 2> chain;
  Standing standing = Standing::learns_nothing;
  ChunkPricer::Price price{};
  bool is_expanded = false;
};

/// Lists and ranks the candidates of a conflict (sections 4.1 and 6.3 of the paper).
///
/// Listing all chunks of a conflict, or weighing them all, can take as long as the trail is. So they are walked in
/// turns, until the lightest is known. Even that can cost many times the search, where conflicts are wide and all
/// their chunks large. So the steps are paid from a credit, which propagation earns, and more so where literals are
/// heavy. When it is spent, the lightest so far must do, or else the latest.
class CandidateFinder {
 public:
  /// What the caller needs to know.
  enum class Need : std::uint8_t {
    lightest,  ///< The lightest.
    close,     ///< Also those that come close.
    eligible,  ///< Also the lightest that a clause can be learned from.
    all        ///< Every candidate, with its weight.
  };

  CandidateFinder(State& state, GraphTrail& trail, ChunkPricer& pricer)
      : state_(state), trail_(trail), pricer_(pricer) {}

  /// The pricer must be prepared.
  void collect(LitSpan conflict, Need need);
  /// The latest chunk that is no assumption, or else the latest. Undoing it is progress even if nothing is learned.
  [[nodiscard]] Level latest_chunk(LitSpan conflict);

  /// The propagations so far earn nothing.
  void forgo_credit() { propagations_ = state_.stats.propagations; }

  [[nodiscard]] std::span<const Candidate> all() const { return candidates_; }
  /// That of `latest_chunk`.
  [[nodiscard]] const Candidate& latest() const { return latest_; }
  /// The lightest candidate that a clause can be learned from.
  [[nodiscard]] const Candidate& lightest_eligible() const { return lightest(false); }
  /// The lightest candidate, for when progress is certain.
  [[nodiscard]] const Candidate& lightest_of_all() const { return lightest(true); }

 private:
  [[nodiscard]] const Candidate& lightest(bool even_if_nothing_is_learned) const;
  void begin_search(LitSpan conflict);
  /// Returns whether the search has not met the literal before.
  bool meet(Lit lit);
  [[nodiscard]] double remembered_weight(Level level) const;
  void add_levels_met(std::size_t first);
  void look_behind(std::uint64_t most_steps);
  void price_in_turns(Need need);
  void price(Candidate& candidate, double most_literals, double most_weight);
  [[nodiscard]] double cutoff(Need need) const;
  void earn_credit();
  [[nodiscard]] bool has_credit() const { return state_.stats.trail_visits < last_visit_; }
  [[nodiscard]] bool expand_lazy_merges();
  void expand(const Candidate& candidate, std::span<const Candidate> plain);

  State& state_;
  GraphTrail& trail_;
  ChunkPricer& pricer_;
  std::vector<Candidate> candidates_;
  Candidate latest_;
  /// By level, what a chunk weighed at least when it was last walked. Heavy chunks mostly stay heavy.
  struct Memory {
    Stamp decision = 0;
    std::uint64_t conflict = 0;
    double weight = 0;
  };
  std::vector<Memory> memories_;
  bool uses_memories_ = false;
  double credit_ = 4096;
  std::uint64_t propagations_ = 0;
  /// The value of `Statistics::trail_visits` at which the credit is spent.
  std::uint64_t last_visit_ = 0;
  /// The least weights so far.
  double lightest_ = 0;
  double lightest_eligible_ = 0;

  /// The true literals that a search backwards from the conflict has met.
  std::vector<Lit> met_;
  enum class Met : std::uint8_t { not_yet, behind, in_conflict };
  VarTable<Met> is_met_;
  std::vector<std::uint8_t> is_listed_;
  std::uint64_t merges_left_ = 0;
};

}  // namespace graft::core

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "graph/chunk_table.hpp"
#include "graph/premises.hpp"

namespace graft::core {

/// The chunks of literals, for the theories that ask. The search itself needs no sets, so they are made on demand,
/// and remembered for as long as the literal stays.
///
/// Exact sets can take quadratic memory: the n-th link of a parity chain depends on n decisions. So a literal with
/// too many chunks gets a summary in their place, which its consequences inherit.
class ChunkSets {
 public:
  ChunkSets(const State& state, ChunkTable& table, const Premises& premises)
      : state_(state), table_(table), premises_(premises) {}

  [[nodiscard]] ChunkSet of(LitSpan assigned);
  /// A premise that could go while a deferred literal stays, if there is one.
  [[nodiscard]] std::optional<Lit> outside_bound(Lit lit, LitSpan premises);
  /// The levels of all decisions behind true literals, ascending. Takes time in proportion to all that they rest
  /// on.
  [[nodiscard]] std::vector<Level> levels_behind(LitSpan literals) const;

  [[nodiscard]] bool empty() const { return sets_.num_vars() == 0; }
  void forget(Lit lit) {
    if (sets_.covers(lit.var())) sets_[lit.var()].reset();
  }

 private:
  using Shared = std::shared_ptr<const ChunkSet>;

  [[nodiscard]] const ChunkSet& of_one(Lit lit);
  [[nodiscard]] Shared unite_premises(Lit lit);
  void add_bound(Lit lit, std::vector<Chunk>& chunks) const;

  const State& state_;
  ChunkTable& table_;
  const Premises& premises_;
  VarTable<Shared> sets_;
  std::vector<Lit> open_;
};

}  // namespace graft::core

#pragma once

#include <cstddef>
#include <cstdint>
#include <graft/solver.hpp>
#include <limits>
#include <unordered_map>
#include <vector>

#include "shortlists.hpp"

namespace graft::avatar {

/// The part of the solver's model that the clauses need, minimised incrementally.
///
/// Each clause has one support: a literal of it that is in the partial model. A literal leaves only when the model
/// makes it false, so minimisation never gives up a component that the solver has kept.
class PartialModel {
 public:
  enum class Source : std::uint8_t { input, lemma };

  /// Makes room for this many variables.
  void grow(std::size_t variables);
  /// Stores a clause, given sorted and without repeats, unless it is known. It has no support until `cover`.
  /// Returns whether it is an input for the first time: the solver may forget a lemma, so that is no duplicate.
  bool add_clause(LitSpan clause, Source source);
  /// The price of taking `literal` in; 0 until it is set.
  void set_cost(Lit literal, double cost);

  [[nodiscard]] bool contains(Lit literal) const {
    return literal.index() < literals_.size() && literals_[literal.index()].included;
  }
  /// Takes in a literal that is true in the model.
  void include(Lit literal);
  /// Drops a literal that has become false, and whose clauses so lose their support. Each must be reported.
  void exclude(Lit literal);
  /// Finds a support in the model for each clause that lacks one, and returns the literals taken in for that.
  std::vector<Lit> cover(const Solver& solver);

 private:
  enum class ClauseIndex : std::uint32_t { none = std::numeric_limits<std::uint32_t>::max() };

  struct LiteralState {
    double cost = 0;
    ClauseIndex first_supported = ClauseIndex::none;
    std::uint32_t demand = 0;  // Within `cover`: the clauses without support that this literal would serve.
    bool included = false;
    bool is_true = false;
  };
  struct StoredClause {
    std::size_t start;
    std::uint32_t size;
    ClauseIndex next_supported;
    Source source;
    std::uint8_t scans = 0;  // Of a wide clause, up to `scans_before_shortlist`.
  };

  [[nodiscard]] LitSpan literals_of(ClauseIndex clause) const;
  [[nodiscard]] LitSpan candidates(ClauseIndex clause) const;
  [[nodiscard]] Shortlists::Standing standing(Lit literal) const;
  void rerank(Lit literal);
  void update_shortlist(ClauseIndex clause);
  void support(ClauseIndex clause, Lit literal);
  bool support_by_included(ClauseIndex clause);
  bool support_by_best_ranked(ClauseIndex clause);
  [[nodiscard]] std::optional<Lit> cheapest_support(ClauseIndex clause) const;

  std::vector<LiteralState> literals_;
  std::vector<Lit> arena_;
  std::vector<StoredClause> clauses_;
  std::unordered_multimap<std::uint64_t, ClauseIndex> by_hash_;
  std::vector<ClauseIndex> unsupported_;
  Shortlists shortlists_;
};

}  // namespace graft::avatar

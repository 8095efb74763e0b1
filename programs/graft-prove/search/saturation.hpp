#pragma once

#include <cstdint>
#include <vector>

#include "logic/problem.hpp"
#include "search/calculus.hpp"
#include "search/passive_set.hpp"
#include "search/simplifier.hpp"
#include "search/splitter.hpp"
#include "search/strategy.hpp"

namespace graft::prover {

/// What all strategies of a run share.
struct Settings {
  bool avatar = true;
  avatar::SelectorOptions selector{};
  ComponentWeight weight = ComponentWeight::load;
  bool congruence = false;  ///< Whether the selector reasons about equality.
};

enum class Progress : std::uint8_t {
  searching,
  refuted,    ///< The clauses are unsatisfiable.
  saturated,  ///< They are satisfiable: every inference that is not redundant has been made.
  stuck       ///< Nothing is left to do, but a clause was dropped for its size.
};

/// The given-clause loop under one strategy. Each use of `splitter_` is a place where AVATAR plugs in.
///
/// Invariant: between two steps, every inference among the active clauses has its conclusion in the search, or is
/// redundant under the active components.
class Saturation {
 public:
  Saturation(Problem& problem, const Strategy& strategy, const Settings& settings);

  /// Takes in the new clauses, and then either updates the components or processes one given clause.
  Progress step();

  /// After `Progress::refuted`: the empty clause, or null if the SAT solver found the refutation.
  [[nodiscard]] const Clause* empty_clause() const { return empty_clause_; }
  [[nodiscard]] const Splitter& splitter() const { return splitter_; }
  [[nodiscard]] std::uint64_t generated() const { return store_.created(); }
  [[nodiscard]] std::uint64_t given() const { return given_; }

 private:
  Saturation(Problem& problem, const Strategy& strategy, const Settings& settings, SymbolRanking ranking);

  void take_in(Clause& clause);
  void process_given(Clause& given);
  Progress update_components();
  bool try_reduce(Clause& clause);
  bool try_split(Clause& clause, SplitTime now);
  void simplify_with(Clause& clause);
  void carry_out(const Reduction& reduction);
  void drop(Clause& clause);

  Strategy strategy_;
  bool avatar_;
  TermBank terms_;
  Ordering ordering_;
  ClauseStore store_;
  DistinctObjects objects_;
  Simplifier simplifier_;
  Calculus calculus_;
  PassiveSet passive_;
  Splitter splitter_;
  std::vector<Clause*> arrivals_;
  const Clause* empty_clause_ = nullptr;
  std::uint64_t given_ = 0;
};

}  // namespace graft::prover

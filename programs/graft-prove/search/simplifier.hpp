#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "index/discrimination_tree.hpp"
#include "index/fingerprint_index.hpp"
#include "search/ac_symbols.hpp"
#include "search/clause.hpp"
#include "search/distinct_objects.hpp"
#include "search/rewriter.hpp"
#include "search/subsumption.hpp"

namespace graft::prover {

/// Why a clause is redundant.
struct Reduction {
  Clause* victim;
  Clause* replacement;            ///< A new clause, or null if none is needed.
  avatar::Conditions conditions;  ///< Those of the clauses that make the victim redundant.
};

/// Demodulation, subsumption and subsumption resolution, forward and backward, and condensation. It only finds
/// reductions; the caller takes the victims out of the search.
class Simplifier {
 public:
  Simplifier(TermBank& terms, Ordering& ordering, ClauseStore& store, const DistinctObjects& objects);

  /// Reduces a clause that has not been inserted, by those that have.
  std::optional<Reduction> reduce(Clause& clause);
  /// Lets the clause reduce others until it leaves the search, starting with those inserted before it. `carry_out`
  /// gets each such reduction at once, so that two victims are never used to justify each other.
  void insert(Clause& clause, const std::function<void(const Reduction&)>& carry_out);

 private:
  /// A clause under its most telling term, with what rules it out as a subsumer without a look at it.
  struct Subsumer {
    ClauseRef ref;
    Features features;
    std::uint64_t signs;
    std::size_t length;

    [[nodiscard]] bool current() const { return ref.current(); }
  };
  struct Occurrence {
    const Term* term;
    ClauseRef ref;

    [[nodiscard]] bool current() const { return ref.current(); }
  };

  /// What forward subsumption knows so far.
  struct Findings {
    Literals literal;           // The one whose generalisations are being tried, as a clause.
    Clause* unit = nullptr;     // Cuts that literal.
    Clause* reducer = nullptr;  // Subsumes the clause, or else is a longer clause that cuts some literal.
    Subsumption how;
  };

  static bool may_reduce(const Subsumer& subsumer, const Clause& clause);
  std::optional<Reduction> compare_objects(Clause& clause);
  std::optional<Reduction> rewrite(Clause& clause);
  std::optional<Reduction> condense(Clause& clause);
  std::optional<Reduction> subsume(Clause& clause);
  bool try_subsumer(const Subsumer& subsumer, const Clause& clause, Findings& found);
  Reduction reduction_by(Clause& subsumer, Clause& victim, Subsumption how);
  Reduction replace(Rule rule, std::span<Clause* const> parents);
  template <class Test>
  void add_candidates(const Term* pattern, const Test& test, std::vector<Clause*>& candidates);

  TermBank& terms_;
  ClauseStore& store_;
  const DistinctObjects& objects_;
  Matcher matcher_;
  Rewriter rewriter_;
  AcSymbols ac_symbols_;
  SubsumptionTest subsumption_;
  DiscriminationTree<Subsumer> subsumers_;
  FingerprintIndex<Occurrence> occurrences_;
  Literals literals_;
  std::vector<Clause*> parents_;
  std::uint64_t queries_ = 0;
};

}  // namespace graft::prover

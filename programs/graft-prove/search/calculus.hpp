#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "index/fingerprint_index.hpp"
#include "logic/ordering.hpp"
#include "logic/unifier.hpp"
#include "search/clause.hpp"
#include "search/distinct_objects.hpp"
#include "search/strategy.hpp"

namespace graft::prover {

/// The generating inferences: ordered resolution and superposition with selection, and their factoring rules.
class Calculus {
 public:
  Calculus(TermBank& terms, Ordering& ordering, ClauseStore& store, const DistinctObjects& objects,
           Selection selection);

  /// Makes `given` active until it leaves the search, and appends its conclusions with all active clauses.
  void activate(Clause& given, std::vector<Clause*>& conclusions);

 private:
  /// A term in an eligible literal of an active clause.
  struct Site {
    const Term* term;
    ClauseRef ref;
    std::uint32_t position;
    std::uint8_t side;  // Of an equation.
    bool oriented;      // Whether that side is the greater one in every instance; true for other atoms.
    bool has_rivals;    // Whether the clause has other eligible literals, which an instance may make greater.

    [[nodiscard]] bool current() const { return ref.current(); }
    [[nodiscard]] const Literal& literal() const { return ref.clause->literals[position]; }
    [[nodiscard]] const Term* own_side() const { return literal().atom->arg(side); }
    [[nodiscard]] const Term* other_side() const { return literal().atom->arg(1U - side); }
  };
  using Index = FingerprintIndex<Site>;

  std::vector<Site> sites_of(Clause& clause);
  std::vector<Site> subterms_of(const Site& site);
  std::size_t count_partners(const Literal& literal);
  template <class Infer>
  void for_each_partner(Index& index, const Site& site, const Infer& infer);

  void resolve(const Site& own, const Site& partner);
  void superpose(const Site& from, Scope from_scope, const Site& into, Scope into_scope);
  void factor(const Site& site);
  void resolve_equality(const Site& site);
  void factor_equality(const Site& site);
  void resolve_with_objects(const Site& site);

  bool stays_greater(const Site& site, Scope scope);
  bool add_other_literals(const Site& site, Scope scope);
  void conclude(Rule rule, std::initializer_list<Clause*> parents);

  TermBank& terms_;
  Ordering& ordering_;
  ClauseStore& store_;
  const DistinctObjects& objects_;
  Selection selection_;
  Unifier unifier_;
  std::array<Index, 2> atoms_;  // Negative and positive.
  Index equation_sides_;
  Index subterms_;
  Literals literals_;
  std::vector<Clause*>* conclusions_ = nullptr;
};

}  // namespace graft::prover

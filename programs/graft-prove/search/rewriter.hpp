#pragma once

#include <cstdint>
#include <vector>

#include "index/discrimination_tree.hpp"
#include "logic/matcher.hpp"
#include "logic/ordering.hpp"
#include "search/clause.hpp"

namespace graft::prover {

/// A positive unit equation, read in one direction.
struct RewriteRule {
  ClauseRef ref;
  const Term* from;
  const Term* to;
  bool oriented;  ///< Whether every instance gets smaller. Otherwise each is checked.

  [[nodiscard]] bool current() const { return ref.current(); }
};

/// Demodulation: rewrites clauses to normal form with unit equations.
class Rewriter {
 public:
  Rewriter(TermBank& terms, Ordering& ordering)
      : terms_(terms), ordering_(ordering), matcher_(terms), rules_(terms.budget()) {}

  /// The directions in which a clause can rewrite: none, one or two.
  std::vector<RewriteRule> rules_of(Clause& clause);
  void insert(const RewriteRule& rule);

  /// What `rule` makes of the whole of `term`, or null.
  const Term* apply(const RewriteRule& rule, const Term* term);
  /// If the clause can be rewritten, sets `literals` to its normal form and adds the equations used to `used`.
  bool rewrite(const Clause& clause, Literals& literals, std::vector<Clause*>& used);

 private:
  const Term* normal_form(const Term* term);
  bool join(const Term* left, const Term* right);
  void note_use(const RewriteRule& rule);
  const Term* normal_side(const Literal& equation, std::size_t side);
  template <class Permit>
  const Term* rewrite_top(const Term* term, const Permit& permit);
  bool keeps_redundancy(const Literal& equation, std::size_t side, const RewriteRule& rule, const Term* result);

  TermBank& terms_;
  Ordering& ordering_;
  Matcher matcher_;
  DiscriminationTree<RewriteRule> rules_;
  std::uint32_t rule_count_ = 0;  // A term is irreducible while its memo equals this.
  bool has_unoriented_rule_ = false;
  const Clause* clause_ = nullptr;
  std::vector<Clause*>* used_ = nullptr;
};

}  // namespace graft::prover

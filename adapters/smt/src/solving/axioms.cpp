#include "solving/axioms.hpp"

namespace graft::smt {

namespace {

constexpr std::size_t deepest_inlined_ite = 16;
constexpr std::size_t widest_pairwise = 2'000;

}  // namespace

TermId Axioms::of_leaf(TermId leaf) {
  const IdSpan parts = terms_.arguments(leaf);
  if (terms_.op(leaf) == Op::ite)
    return rewriter_.conjunction({equals_branch(leaf, leaf, 0), rewriter_.range_of(leaf)});
  // The remainder `dividend - divisor * leaf` is at least 0, and below the magnitude of the divisor.
  const Rational divisor = terms_.op(leaf) == Op::div ? terms_.value(parts[1]) : 1;
  const TermId multiple =
      terms_.make(Op::product, SortId::integer, {terms_.number(divisor, SortId::integer), leaf});
  LinearForm excess = rewriter_.linearizer().difference(multiple, parts[0]);
  const TermId is_natural = rewriter_.compare(Op::at_most, excess);
  excess.constant += divisor.abs();
  return rewriter_.conjunction({is_natural, ~rewriter_.compare(Op::at_most, std::move(excess))});
}

// Terms differ if a function of their own maps them to different values, and do not if a constant of their own
// equals two of them. Either takes n atoms instead of n^2, but arithmetic propagates nothing through a function.
TermId Axioms::of_distinct(TermId formula, bool prefers_pairs) {
  const IdSpan parts = terms_.arguments(formula);
  const SortId sort = terms_.sort(parts[0]);
  if (parts.size() <= widest_pairwise && (prefers_pairs || is_numeric(sort))) {
    return rewriter_.all_pairs_differ(parts, [&] { interruption_.poll(); }).negated_if(formula.negated());
  }
  IdList cases;
  if (formula.negated()) {
    const TermId witness = terms_.make(Op::label, sort, {}, formula.node());
    TermId equals_earlier = false_term;
    for (const TermId part : parts) {
      const TermId equals_this = rewriter_.equal(witness, part);
      cases.push_back(rewriter_.conjunction({equals_earlier, equals_this}));
      equals_earlier = rewriter_.disjunction({equals_earlier, equals_this});
    }
    return rewriter_.disjunction(std::move(cases));
  }
  for (std::uint32_t i = 0; i < parts.size(); ++i) {
    const TermId label = terms_.make(Op::label, sort, {rewriter_.canonical(parts[i])}, formula.node());
    const TermId value = is_numeric(sort) ? terms_.number(i, sort) : terms_.element(sort, i);
    cases.push_back(rewriter_.equal(label, value));
  }
  return rewriter_.conjunction(std::move(cases));
}

// Inner `ite`s that are used nowhere else never become terms of the theory.
TermId Axioms::equals_branch(TermId ite, TermId branch, std::size_t depth) {
  const bool opaque = terms_.op(branch) != Op::ite || terms_.is_shared(branch) || depth > deepest_inlined_ite;
  if (branch != ite && opaque) return rewriter_.defining_equation(ite, branch);
  const IdSpan parts = terms_.arguments(branch);
  const TermId then = equals_branch(ite, parts[1], depth + 1);
  return rewriter_.ite(parts[0], then, equals_branch(ite, parts[2], depth + 1));
}

}  // namespace graft::smt

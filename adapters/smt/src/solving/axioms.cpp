#include "solving/axioms.hpp"

#include "solving/engine.hpp"

namespace graft::smt {

namespace {

constexpr std::size_t deepest_inlined_ite = 16;
constexpr std::size_t widest_pairwise = 2'000;

// Inner `ite`s that are used nowhere else never become terms of the theory.
TermId equals_branch(Engine& engine, TermId ite, TermId branch, std::size_t depth) {
  TermStore& terms = engine.terms();
  Rewriter& rewriter = engine.rewriter();
  const bool opaque = terms.op(branch) != Op::ite || terms.is_shared(branch) || depth > deepest_inlined_ite;
  if (branch != ite && opaque) return rewriter.equal(ite, branch, /*is_axiom=*/true);
  const IdSpan parts = terms.arguments(branch);
  const TermId then = equals_branch(engine, ite, parts[1], depth + 1);
  return rewriter.ite(parts[0], then, equals_branch(engine, ite, parts[2], depth + 1));
}

}  // namespace

TermId axiom_of_leaf(Engine& engine, TermId leaf) {
  const TermStore& terms = engine.terms();
  if (terms.op(leaf) != Op::ite) return engine.plugin_of(terms.op(leaf)).axiom(leaf);
  return engine.rewriter().conjunction(
      {equals_branch(engine, leaf, leaf, 0), engine.plugin_of(terms.sort(leaf)).axiom(leaf)});
}

// Terms differ if a function of their own maps them to different values, and do not if a constant of their own
// equals two of them. Either takes n atoms instead of n^2, but other theories propagate nothing through a function.
TermId axiom_of_distinct(Engine& engine, TermId formula) {
  TermStore& terms = engine.terms();
  Rewriter& rewriter = engine.rewriter();
  const IdSpan parts = terms.arguments(formula);
  const SortId sort = terms.sort(parts[0]);
  const TheoryId owner = owner_of(engine.handles().sorts(), sort);
  if (parts.size() <= widest_pairwise && (owner != owner_of(Op::equal) || engine.needs().exposed.contains(sort))) {
    return rewriter.all_pairs_differ(parts, [&] { engine.interruption().poll(); }).negated_if(formula.negated());
  }
  IdList cases;
  if (formula.negated()) {
    const TermId witness = terms.make(Op::label, sort, {}, formula.node());
    TermId equals_earlier = false_term;
    for (const TermId part : parts) {
      const TermId equals_this = rewriter.equal(witness, part);
      cases.push_back(rewriter.conjunction({equals_earlier, equals_this}));
      equals_earlier = rewriter.disjunction({equals_earlier, equals_this});
    }
    return rewriter.disjunction(std::move(cases));
  }
  for (std::uint32_t i = 0; i < parts.size(); ++i) {
    const TermId label = terms.make(Op::label, sort, {rewriter.canonical(parts[i])}, formula.node());
    cases.push_back(rewriter.equal(label, row_of(owner).value_at(terms, sort, i)));
  }
  return rewriter.conjunction(std::move(cases));
}

}  // namespace graft::smt

#include "preprocess/rewriter.hpp"

#include <algorithm>

#include "solving/engine.hpp"

namespace graft::smt {

namespace {

constexpr std::size_t widest_pairwise_distinct = 32;

}  // namespace

Rewriter::Rewriter(Engine& engine) : engine_(engine), terms_(engine.terms()) {}

TermId Rewriter::conjunction(IdList conjuncts) {
  std::sort(conjuncts.begin(), conjuncts.end());
  std::size_t kept = 0;
  TermId previous = true_term;
  for (const TermId conjunct : conjuncts) {
    if (conjunct == ~previous) return false_term;
    if (conjunct != previous) conjuncts[kept++] = previous = conjunct;
  }
  return kept <= 1 ? previous : terms_.make(Op::conjunction, SortId::boolean, as_span(conjuncts).first(kept));
}

TermId Rewriter::disjunction(IdList disjuncts) {
  for (TermId& disjunct : disjuncts) disjunct = ~disjunct;
  return ~conjunction(std::move(disjuncts));
}

TermId Rewriter::equal(TermId left, TermId right, bool is_axiom) {
  if (left == right) return true_term;
  const SortId sort = terms_.sort(left);
  if (sort == SortId::boolean) return equivalence(std::min(left, right), std::max(left, right));
  return engine_.plugin_of(sort).equation(left, right, is_axiom);
}

TermId Rewriter::ite(TermId condition, TermId then, TermId otherwise) {
  if (condition.negated()) std::swap(then, otherwise);
  condition = condition.positive();
  const auto under = [&](TermId branch, std::size_t side) {
    const bool same_test = terms_.op(branch) == Op::ite && terms_.arguments(branch)[0] == condition;
    return same_test ? terms_.arguments(branch)[side].negated_if(branch.negated()) : branch;
  };
  then = under(then, 1);
  otherwise = under(otherwise, 2);
  if (condition == true_term || then == otherwise) return then;
  if (terms_.sort(then) == SortId::boolean) return boolean_ite(condition, then, otherwise);
  return terms_.make(Op::ite, terms_.sort(then), {condition, then, otherwise});
}

TermId Rewriter::distinct(IdSpan arguments) {
  const SortId sort = terms_.sort(arguments[0]);
  if (sort == SortId::boolean && arguments.size() > 2) return false_term;
  IdList sorted(arguments.begin(), arguments.end());
  std::sort(sorted.begin(), sorted.end());
  if (std::adjacent_find(sorted.begin(), sorted.end()) != sorted.end()) return false_term;
  if (std::all_of(sorted.begin(), sorted.end(), [&](TermId term) { return terms_.op(term) == Op::element; })) {
    return true_term;
  }
  if (arguments.size() > widest_pairwise_distinct)
    return terms_.make(Op::distinct, SortId::boolean, as_span(sorted));
  return all_pairs_differ(arguments, [] {});
}

TermId Rewriter::all_pairs_differ(IdSpan arguments, const std::function<void()>& poll) {
  IdList pairs;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    for (const TermId later : arguments.subspan(i + 1)) {
      poll();
      pairs.push_back(~equal(arguments[i], later));
    }
  }
  return conjunction(std::move(pairs));
}

TermId Rewriter::canonical(TermId term) { return engine_.plugin_of(terms_.sort(term)).canonical(term); }

TermId Rewriter::rebuild(TermId original, IdSpan arguments) {
  const Op op = terms_.op(original);
  if (op == Op::conjunction) return conjunction({arguments.begin(), arguments.end()});
  if (arguments.empty()) return original;
  if (op == Op::equal) return equal(arguments[0], arguments[1]);
  if (op == Op::distinct) return distinct(arguments);
  return (op == Op::ite ? engine_.plugin_of(terms_.sort(original)) : engine_.plugin_of(op))
      .rewrite(original, arguments);
}

TermId Rewriter::equivalence(TermId left, TermId right) {
  const bool negated = left.negated() != right.negated();
  if (left.positive() == right.positive()) return truth_id(!negated);
  if (left.positive() == true_term) return right.negated_if(left.negated());
  return terms_.make(Op::equal, SortId::boolean, {left.positive(), right.positive()}).negated_if(negated);
}

TermId Rewriter::boolean_ite(TermId condition, TermId then, TermId otherwise) {
  if (then == true_term || then == condition) return disjunction({condition, otherwise});
  if (then == false_term || then == ~condition) return conjunction({~condition, otherwise});
  if (otherwise == true_term || otherwise == ~condition) return disjunction({~condition, then});
  if (otherwise == false_term || otherwise == condition) return conjunction({condition, then});
  if (then == ~otherwise) return equal(condition, then);
  const bool negated = then.negated();
  return terms_.make(Op::ite, SortId::boolean, {condition, then.positive(), otherwise.negated_if(negated)})
      .negated_if(negated);
}

}  // namespace graft::smt

#include "terms/rewriter.hpp"

#include <algorithm>

namespace graft::smt {

namespace {

constexpr std::size_t widest_pairwise_distinct = 32;

}  // namespace

Term Rewriter::conjunction(TermList conjuncts) {
  std::sort(conjuncts.begin(), conjuncts.end());
  std::size_t kept = 0;
  Term previous = true_term;
  for (const Term conjunct : conjuncts) {
    if (conjunct == ~previous) return false_term;
    if (conjunct != previous) conjuncts[kept++] = previous = conjunct;
  }
  return kept <= 1 ? previous : terms_.make(Op::conjunction, Sort::boolean, as_span(conjuncts).first(kept));
}

Term Rewriter::disjunction(TermList disjuncts) {
  for (Term& disjunct : disjuncts) disjunct = ~disjunct;
  return ~conjunction(std::move(disjuncts));
}

Term Rewriter::equal(Term left, Term right) {
  if (left == right) return true_term;
  const Sort sort = terms_.sort(left);
  if (is_numeric(sort)) return compare(Op::equal, linearizer_.difference(left, right), sort);
  if (left > right) std::swap(left, right);
  if (sort == Sort::boolean) return equivalence(left, right);
  if (terms_.op(left) == Op::element && terms_.op(right) == Op::element) return false_term;
  return terms_.make(Op::equal, Sort::boolean, {left, right});
}

Term Rewriter::ite(Term condition, Term then, Term otherwise) {
  if (condition.negated()) std::swap(then, otherwise);
  condition = condition.positive();
  const auto under = [&](Term branch, std::size_t side) {
    const bool same_test = terms_.op(branch) == Op::ite && terms_.arguments(branch)[0] == condition;
    return same_test ? terms_.arguments(branch)[side].negated_if(branch.negated()) : branch;
  };
  then = under(then, 1);
  otherwise = under(otherwise, 2);
  if (condition == true_term || then == otherwise) return then;
  if (terms_.sort(then) == Sort::boolean) return boolean_ite(condition, then, otherwise);
  return terms_.make(Op::ite, terms_.sort(then), {condition, then, otherwise});
}

Term Rewriter::distinct(TermSpan arguments) {
  const Sort sort = terms_.sort(arguments[0]);
  if (sort == Sort::boolean && arguments.size() > 2) return false_term;
  TermList sorted(arguments.begin(), arguments.end());
  std::sort(sorted.begin(), sorted.end());
  if (std::adjacent_find(sorted.begin(), sorted.end()) != sorted.end()) return false_term;
  if (std::all_of(sorted.begin(), sorted.end(), [&](Term term) { return terms_.op(term) == Op::element; })) {
    return true_term;
  }
  if (arguments.size() > widest_pairwise_distinct) return terms_.make(Op::distinct, Sort::boolean, as_span(sorted));
  TermList pairs;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    for (const Term later : arguments.subspan(i + 1)) pairs.push_back(~equal(arguments[i], later));
  }
  return conjunction(std::move(pairs));
}

Term Rewriter::compare(Op op, LinearForm form, Sort sort) {
  if (form.summands.empty()) return truth(op == Op::equal ? form.constant.is_zero() : form.constant.sign() <= 0);
  Rational scale = form.summands[0].coefficient.abs();
  for (const Summand& summand : form.summands) {
    if (summand.coefficient.abs() != scale) scale = gcd(scale, summand.coefficient);
  }
  const bool flipped = form.summands[0].coefficient.sign() < 0;
  if (flipped) scale = -scale;
  Rational bound = -std::exchange(form.constant, 0);
  if (scale != 1) {
    for (Summand& summand : form.summands) summand.coefficient /= scale;
    bound /= scale;
  }
  const Term sum = linearizer_.term(form, sort);
  if (op == Op::equal) return conjunction({at_most(sum, bound), at_least(sum, bound)});
  return flipped ? at_least(sum, bound) : at_most(sum, bound);
}

Term Rewriter::rebuild(Term original, TermSpan arguments) {
  if (arguments.empty() && terms_.op(original) != Op::conjunction) return original;
  switch (const Op op = terms_.op(original)) {
    case Op::conjunction:
      return conjunction({arguments.begin(), arguments.end()});
    case Op::equal:
      return equal(arguments[0], arguments[1]);
    case Op::distinct:
      return distinct(arguments);
    case Op::ite:
      return ite(arguments[0], arguments[1], arguments[2]);
    case Op::at_most:
      return compare(op, linearizer_.difference(arguments[0], arguments[1]), terms_.sort(arguments[0]));
    default:
      return terms_.make(op, terms_.sort(original), arguments, terms_.symbol(original));
  }
}

Term Rewriter::equivalence(Term left, Term right) {
  const bool negated = left.negated() != right.negated();
  if (left.positive() == right.positive()) return truth(!negated);
  if (left.positive() == true_term) return right.negated_if(left.negated());
  return terms_.make(Op::equal, Sort::boolean, {left.positive(), right.positive()}).negated_if(negated);
}

Term Rewriter::boolean_ite(Term condition, Term then, Term otherwise) {
  if (then == true_term || then == condition) return disjunction({condition, otherwise});
  if (then == false_term || then == ~condition) return conjunction({~condition, otherwise});
  if (otherwise == true_term || otherwise == ~condition) return disjunction({~condition, then});
  if (otherwise == false_term || otherwise == condition) return conjunction({condition, then});
  if (then == ~otherwise) return equal(condition, then);
  const bool negated = then.negated();
  return terms_.make(Op::ite, Sort::boolean, {condition, then.positive(), otherwise.negated_if(negated)})
      .negated_if(negated);
}

Term Rewriter::at_most(Term sum, const Rational& bound) {
  const Sort sort = terms_.sort(sum);
  return terms_.make(Op::at_most, Sort::boolean,
                     {sum, terms_.number(sort == Sort::integer ? bound.floor() : bound, sort)});
}

Term Rewriter::at_least(Term sum, const Rational& bound) {
  if (terms_.sort(sum) == Sort::integer) return ~at_most(sum, bound.ceil() - 1);
  return terms_.make(Op::at_most, Sort::boolean, {terms_.number(bound, Sort::real), sum});
}

}  // namespace graft::smt

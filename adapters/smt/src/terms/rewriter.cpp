#include "terms/rewriter.hpp"

#include <algorithm>

#include "terms/term_builder.hpp"

namespace graft::smt {

namespace {

constexpr std::size_t widest_pairwise_distinct = 32;

}  // namespace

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

TermId Rewriter::equal(TermId left, TermId right) {
  if (left == right) return true_term;
  const SortId sort = terms_.sort(left);
  if (is_numeric(sort)) return numeric_equation(left, right, true);
  if (left > right) std::swap(left, right);
  if (sort == SortId::boolean) return equivalence(left, right);
  if (terms_.op(left) == Op::element && terms_.op(right) == Op::element) return false_term;
  return terms_.make(Op::equal, SortId::boolean, {left, right});
}

TermId Rewriter::at_most(TermId left, TermId right) {
  return compare(Op::at_most, linearizer_.difference(left, right));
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
  const TermId result = terms_.make(Op::ite, terms_.sort(then), {condition, then, otherwise});
  // A user's theory may watch the bounds of the `ite`, and then needs atoms about it.
  if (is_numeric(terms_.sort(then)) && kept_ != KeptEquations::all) lifter_.note(result);
  return result;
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

TermId Rewriter::compare(Op op, LinearForm form) {
  const std::optional<TermId> lifted = lifter_.lift(op, form);
  has_order_ = has_order_ || (!lifted && !form.summands.empty());
  return lifted ? *lifted : bounds(op, std::move(form));
}

TermId Rewriter::defining_equation(TermId ite, TermId branch) {
  return is_numeric(terms_.sort(ite)) ? numeric_equation(ite, branch, false) : equal(ite, branch);
}

TermId Rewriter::range_of(TermId ite) {
  const auto leaves =
      kept_ == KeptEquations::none && !equated_trees_.contains(ite) ? lifter_.leaves_of(ite) : nullptr;
  return leaves ? conjunction({lower_bound(ite, leaves->front()), upper_bound(ite, leaves->back())}) : true_term;
}

TermId Rewriter::bounds(Op op, LinearForm form) {
  if (form.summands.empty()) return truth_id(op == Op::equal ? form.constant.is_zero() : form.constant.sign() <= 0);
  made_general_atom_ = made_general_atom_ || !linearizer_.fits_difference_logic(form);
  const auto [scale, sum, offset] = scaled_sum(std::move(form));
  const Rational bound = scale == 1 ? -offset : -offset / scale;
  if (op == Op::equal) return conjunction({upper_bound(sum, bound), lower_bound(sum, bound)});
  return scale.sign() < 0 ? lower_bound(sum, bound) : upper_bound(sum, bound);
}

ScaledSum Rewriter::scaled_sum(LinearForm form) {
  Rational scale = form.summands[0].coefficient.abs();
  for (const Summand& summand : form.summands) {
    if (summand.coefficient.abs() != scale) scale = gcd(scale, summand.coefficient);
  }
  if (form.summands[0].coefficient.sign() < 0) scale = -scale;
  if (scale != 1) {
    for (Summand& summand : form.summands) summand.coefficient /= scale;
  }
  Rational offset = std::exchange(form.constant, 0);
  return {std::move(scale), linearizer_.term(form, linearizer_.sort_of_leaves(form)), std::move(offset)};
}

TermId Rewriter::canonical(TermId term) {
  const Op op = terms_.op(term);
  if (op != Op::sum && op != Op::product && op != Op::to_real) return term;
  return linearizer_.term(linearizer_.form(term), terms_.sort(term));
}

TermId Rewriter::rebuild(TermId original, IdSpan arguments) {
  if (arguments.empty() && terms_.op(original) != Op::conjunction) return original;
  const SortId sort = terms_.sort(original);
  if (is_division(terms_.op(original)) && terms_.is_zero(arguments[1])) {
    return terms_.make(Op::apply, sort, {canonical(arguments[0])},
                       terms_.division_by_zero(terms_.op(original)).node());
  }
  switch (const Op op = terms_.op(original)) {
    case Op::conjunction:
      return conjunction({arguments.begin(), arguments.end()});
    case Op::equal:
      return equal(arguments[0], arguments[1]);
    case Op::distinct:
      return distinct(arguments);
    case Op::ite:
      return ite(arguments[0], folded(arguments[1]), folded(arguments[2]));
    case Op::at_most:
      return at_most(arguments[0], arguments[1]);
    case Op::div:
    case Op::mod:
    case Op::to_int:
      return rounding(op, arguments);
    case Op::apply:
    case Op::label: {
      IdList canonicals;
      for (const TermId argument : arguments) canonicals.push_back(canonical(argument));
      return terms_.make(op, sort, as_span(canonicals), terms_.symbol(original));
    }
    default:
      if (std::all_of(arguments.begin(), arguments.end(), [&](TermId term) { return terms_.is_number(term); })) {
        return terms_.number(compute(terms_, op, arguments), sort);
      }
      return terms_.make(op, sort, arguments);
  }
}

/// A sum that comes down to one leaf or number, such as `x + 0`, as that. Other terms stay as they are.
TermId Rewriter::folded(TermId term) {
  if (terms_.op(term) != Op::sum) return term;
  const LinearForm form = linearizer_.form(term);
  return form.summands.empty() || (form.is_offset() && form.constant.is_zero()) ? canonical(term) : term;
}

// `div` and `to_int` are leaves, which the encoder defines by two bounds. `mod` is written with `div`.
TermId Rewriter::rounding(Op op, IdSpan arguments) {
  IdList operands(arguments.begin(), arguments.end());
  operands[0] = canonical(operands[0]);
  if (terms_.is_number(operands[0])) return terms_.number(compute(terms_, op, as_span(operands)), SortId::integer);
  if (op != Op::mod) return terms_.make(op, SortId::integer, as_span(operands));
  const TermId quotient = terms_.make(Op::div, SortId::integer, as_span(operands));
  const TermId factor = terms_.number(-terms_.value(operands[1]), SortId::integer);
  return terms_.make(Op::sum, SortId::integer,
                     {operands[0], terms_.make(Op::product, SortId::integer, {factor, quotient})});
}

TermId Rewriter::numeric_equation(TermId left, TermId right, bool may_lift) {
  LinearForm difference = linearizer_.difference(left, right);
  const auto is_offset = [&](TermId side) { return linearizer_.form(side).is_offset(); };
  const bool keeps =
      kept_ == KeptEquations::all || (kept_ == KeptEquations::offsets && is_offset(left) && is_offset(right));
  if (const auto lifted = may_lift ? lifter_.lift(Op::equal, difference) : std::nullopt) return *lifted;
  const bool equates_trees = lifter_.leaves_of(left) && lifter_.leaves_of(right) && !difference.summands.empty();
  if (equates_trees && (may_lift || equated_trees_.contains(left))) {
    for (const TermId tree : {left, right}) equated_trees_.insert(tree);
    return terms_.make(Op::equal, SortId::boolean, {std::min(left, right), std::max(left, right)});
  }
  has_order_ = has_order_ || (!keeps && !difference.summands.empty());
  if (!keeps || difference.summands.empty()) return bounds(Op::equal, std::move(difference));
  made_general_atom_ = made_general_atom_ || !linearizer_.fits_difference_logic(difference);
  left = canonical(left);
  right = canonical(right);
  return terms_.make(Op::equal, SortId::boolean, {std::min(left, right), std::max(left, right)});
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

TermId Rewriter::upper_bound(TermId sum, const Rational& bound) {
  const SortId sort = terms_.sort(sum);
  return terms_.make(Op::at_most, SortId::boolean,
                     {sum, terms_.number(sort == SortId::integer ? bound.floor() : bound, sort)});
}

TermId Rewriter::lower_bound(TermId sum, const Rational& bound) {
  if (terms_.sort(sum) == SortId::integer) return ~upper_bound(sum, bound.ceil() - 1);
  return terms_.make(Op::at_most, SortId::boolean, {terms_.number(bound, SortId::real), sum});
}

}  // namespace graft::smt

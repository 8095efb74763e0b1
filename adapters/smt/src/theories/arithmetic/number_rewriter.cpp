#include "theories/arithmetic/number_rewriter.hpp"

#include "theories/arithmetic/operators.hpp"

namespace graft::smt {

TermId NumberRewriter::rewrite(TermId original, IdSpan arguments) {
  const Op op = terms_.op(original);
  const SortId sort = terms_.sort(original);
  if (is_division(op) && terms_.is_zero(arguments[1])) {
    return terms_.make(Op::apply, sort, {canonical(arguments[0])}, terms_.division_by_zero(op).node());
  }
  if (op == Op::ite) return ite(arguments[0], folded(arguments[1]), folded(arguments[2]));
  if (op == Op::at_most) return compare(op, linearizer_.difference(arguments[0], arguments[1]));
  if (op == Op::div || op == Op::mod || op == Op::to_int) return rounding(op, arguments);
  if (std::ranges::all_of(arguments, [&](TermId term) { return terms_.is_number(term); })) {
    return terms_.number(compute(terms_, op, arguments), sort);
  }
  return terms_.make(op, sort, arguments);
}

TermId NumberRewriter::ite(TermId condition, TermId then, TermId otherwise) {
  const TermId result = connectives_.ite(condition, then, otherwise);
  // A user's theory may watch the bounds of the `ite`, and then needs atoms about it.
  if (terms_.op(result) == Op::ite && kept_ != KeptEquations::all) lifter_.note(result);
  return result;
}

// The remainder `dividend - divisor * leaf` is at least 0, and below the magnitude of the divisor.
TermId NumberRewriter::axiom(TermId leaf) {
  if (terms_.op(leaf) == Op::ite) return range_of(leaf);
  const IdSpan parts = terms_.arguments(leaf);
  const Rational divisor = terms_.op(leaf) == Op::div ? terms_.value(parts[1]) : 1;
  const TermId multiple =
      terms_.make(Op::product, SortId::integer, {terms_.number(divisor, SortId::integer), leaf});
  LinearForm excess = linearizer_.difference(multiple, parts[0]);
  const TermId is_natural = compare(Op::at_most, excess);
  excess.constant += divisor.abs();
  return connectives_.conjunction({is_natural, ~compare(Op::at_most, std::move(excess))});
}

TermId NumberRewriter::compare(Op op, LinearForm form) {
  const std::optional<TermId> lifted = lifter_.lift(op, form);
  return lifted ? *lifted : bounds(op, std::move(form));
}

TermId NumberRewriter::range_of(TermId ite) {
  const auto leaves =
      kept_ == KeptEquations::none && !equated_trees_.contains(ite) ? lifter_.leaves_of(ite) : nullptr;
  return leaves ? connectives_.conjunction({lower_bound(ite, leaves->front()), upper_bound(ite, leaves->back())})
                : true_term;
}

TermId NumberRewriter::bounds(Op op, LinearForm form) {
  if (form.summands.empty()) return truth_id(op == Op::equal ? form.constant.is_zero() : form.constant.sign() <= 0);
  const auto [scale, sum, offset] = scaled_sum(std::move(form));
  const Rational bound = scale == 1 ? -offset : -offset / scale;
  if (op == Op::equal) return connectives_.conjunction({upper_bound(sum, bound), lower_bound(sum, bound)});
  return scale.sign() < 0 ? lower_bound(sum, bound) : upper_bound(sum, bound);
}

ScaledSum NumberRewriter::scaled_sum(LinearForm form) {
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

TermId NumberRewriter::canonical(TermId term) {
  const Op op = terms_.op(term);
  if (op != Op::sum && op != Op::product && op != Op::to_real) return term;
  return linearizer_.term(linearizer_.form(term), terms_.sort(term));
}

/// A sum that comes down to one leaf or number, such as `x + 0`, as that. Other terms stay as they are.
TermId NumberRewriter::folded(TermId term) {
  if (terms_.op(term) != Op::sum) return term;
  const LinearForm form = linearizer_.form(term);
  return form.summands.empty() || (form.is_offset() && form.constant.is_zero()) ? canonical(term) : term;
}

// `div` and `to_int` are leaves, which the encoder defines by two bounds. `mod` is written with `div`.
TermId NumberRewriter::rounding(Op op, IdSpan arguments) {
  IdList operands(arguments.begin(), arguments.end());
  operands[0] = canonical(operands[0]);
  if (terms_.is_number(operands[0])) return terms_.number(compute(terms_, op, as_span(operands)), SortId::integer);
  if (op != Op::mod) return terms_.make(op, SortId::integer, as_span(operands));
  const TermId quotient = terms_.make(Op::div, SortId::integer, as_span(operands));
  const TermId factor = terms_.number(-terms_.value(operands[1]), SortId::integer);
  return terms_.make(Op::sum, SortId::integer,
                     {operands[0], terms_.make(Op::product, SortId::integer, {factor, quotient})});
}

TermId NumberRewriter::equation(TermId left, TermId right, bool may_lift) {
  LinearForm difference = linearizer_.difference(left, right);
  const auto is_offset = [&](TermId side) { return linearizer_.form(side).is_offset(); };
  const bool keeps =
      kept_ == KeptEquations::all || (kept_ == KeptEquations::offsets && is_offset(left) && is_offset(right));
  if (const auto lifted = may_lift ? lifter_.lift(Op::equal, difference) : std::nullopt) return *lifted;
  const bool equates_trees = lifter_.leaves_of(left) && lifter_.leaves_of(right) && !difference.summands.empty();
  if (equates_trees && (may_lift || equated_trees_.contains(left))) {
    for (const TermId tree : {left, right}) equated_trees_.insert(tree);
    return terms_.equation(left, right);
  }
  if (!keeps || difference.summands.empty()) return bounds(Op::equal, std::move(difference));
  left = canonical(left);
  right = canonical(right);
  return terms_.equation(left, right);
}

TermId NumberRewriter::upper_bound(TermId sum, const Rational& bound) {
  const SortId sort = terms_.sort(sum);
  return terms_.make(Op::at_most, SortId::boolean,
                     {sum, terms_.number(sort == SortId::integer ? bound.floor() : bound, sort)});
}

TermId NumberRewriter::lower_bound(TermId sum, const Rational& bound) {
  if (terms_.sort(sum) == SortId::integer) return ~upper_bound(sum, bound.ceil() - 1);
  return terms_.make(Op::at_most, SortId::boolean, {terms_.number(bound, SortId::real), sum});
}

}  // namespace graft::smt

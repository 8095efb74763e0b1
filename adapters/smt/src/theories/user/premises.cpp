#include "theories/user/premises.hpp"

#include <algorithm>

namespace graft::smt {

namespace {

constexpr int deepest_premise = 4;

}  // namespace

bool Premises::holds(TermId formula, const View& view, std::vector<Lit>* reasons, int depth) {
  if (formula.positive() == true_term) return formula == true_term;
  if (const std::optional<Lit> lit = engine_.encoder().known_literal(formula); lit && view.is_true(*lit)) {
    if (reasons != nullptr) reasons->push_back(*lit);
    return true;
  }
  if (depth > deepest_premise) return false;
  const IdSpan parts = terms_.arguments(formula);
  switch (terms_.op(formula)) {
    case Op::equal:
      return terms_.sort(parts[0]) != SortId::boolean && equation_holds(formula, view, reasons, depth);
    case Op::at_most:
      return bound_holds(formula, reasons);
    case Op::conjunction: {
      if (!formula.negated()) {
        return std::all_of(parts.begin(), parts.end(),
                           [&](TermId part) { return holds(part, view, reasons, depth + 1); });
      }
      const auto failing = std::find_if(parts.begin(), parts.end(),
                                        [&](TermId part) { return holds(~part, view, nullptr, depth + 1); });
      return failing != parts.end() && holds(~*failing, view, reasons, depth + 1);
    }
    default:
      return false;
  }
}

std::optional<TermBound> Premises::bound(TermId term, bool upper) {
  LinearForm form = listener_.arithmetic().rewriter().linearizer().form(term);
  if (form.summands.empty()) return TermBound{form.constant};
  const auto [scale, sum, offset] = listener_.arithmetic().rewriter().scaled_sum(std::move(form));
  const std::optional<TermId> leaf = listener_.bounded_leaf(sum);
  const std::optional<Bound> known = leaf ? bound_of_leaf(*leaf, upper == (scale.sign() > 0)) : std::nullopt;
  return known ? std::optional(TermBound{known->value * scale + offset, known->strict}) : std::nullopt;
}

bool Premises::equation_holds(TermId formula, const View& view, std::vector<Lit>* reasons, int depth) {
  const EufBinding& euf = listener_.equality().euf();
  const IdSpan sides = terms_.arguments(formula);
  const std::optional<Euf::Term> left = euf.known_node(sides[0]);
  const std::optional<Euf::Term> right = euf.known_node(sides[1]);
  if (left && right) {
    if (formula.negated()) {
      unused_reasons_.clear();
      if (euf.theory().explain_distinct(*left, *right, reasons != nullptr ? *reasons : unused_reasons_))
        return true;
    } else if (euf.theory().are_equal(*left, *right)) {
      if (reasons != nullptr) euf.theory().explain_equal(*left, *right, *reasons);
      return true;
    }
  }
  if (!is_numeric(terms_.sort(sides[0]))) return false;
  NumberRewriter& rewriter = listener_.arithmetic().rewriter();
  const TermId both_bounds = rewriter.compare(Op::equal, rewriter.linearizer().difference(sides[0], sides[1]));
  return holds(both_bounds.negated_if(formula.negated()), view, reasons, depth + 1);
}

bool Premises::bound_holds(TermId formula, std::vector<Lit>* reasons) {
  const IdSpan sides = terms_.arguments(formula);
  const bool number_first = terms_.is_number(sides[0]);
  const std::optional<TermId> leaf = listener_.bounded_leaf(sides[number_first ? 1 : 0]);
  if (!leaf) return false;
  const Rational& limit = terms_.value(sides[number_first ? 0 : 1]);
  const bool upper = number_first == formula.negated();
  const std::optional<Bound> known = bound_of_leaf(*leaf, upper);
  if (!known) return false;
  const bool suffices =
      known->value == limit ? known->strict || !formula.negated() : (known->value < limit) == upper;
  if (suffices && reasons != nullptr) {
    ArithmeticBinding& arithmetic = listener_.arithmetic().binding();
    const Arithmetic& theory = arithmetic.theory(terms_.sort(*leaf));
    (theory.*(upper ? &Arithmetic::explain_upper : &Arithmetic::explain_lower))(arithmetic.variable(*leaf),
                                                                                *reasons);
  }
  return suffices;
}

std::optional<Bound> Premises::bound_of_leaf(TermId leaf, bool upper) {
  ArithmeticBinding& arithmetic = listener_.arithmetic().binding();
  const Arithmetic& theory = arithmetic.theory(terms_.sort(leaf));
  return upper ? theory.upper(arithmetic.variable(leaf)) : theory.lower(arithmetic.variable(leaf));
}

}  // namespace graft::smt

#include "theories/arithmetic/sharing.hpp"

#include <utility>

namespace graft::smt {

void Sharing::add_term(TermId term) {
  const Op op = terms_.op(term);
  const bool is_sum = op == Op::sum || op == Op::product || op == Op::to_real;
  const bool needs_value = op != Op::number && (demand_.shares_all || is_sum || arithmetic_.known_variable(term));
  heed_order();
  if (!uses_anchors_) {
    if (needs_value) share(term);
  } else if (op == Op::number) {
    anchors_.push_back(term);
  } else if (needs_value) {
    anchor(term);
  }
}

bool Sharing::heed_order() {
  if (!uses_anchors_ || !demand_.has_order) return false;
  uses_anchors_ = false;
  untied_.clear();
  for (const TermId term : std::exchange(anchors_, {})) {
    if (has_value(term)) share(term);
  }
  return true;
}

void Sharing::add_application(TermId application) {
  const IdSpan arguments = terms_.arguments(application);
  for (std::size_t position = 0; position <= arguments.size(); ++position) {
    const TermId term = position < arguments.size() ? arguments[position] : application;
    if (!is_numeric(terms_.sort(term)) || terms_.is_number(term)) continue;
    join(first_at_place_.try_emplace({terms_.symbol(application), position}, term).first->second, term);
  }
}

bool Sharing::add_equation(TermId literal) {
  if (!equations_.insert(literal).second) return false;
  const IdSpan sides = terms_.arguments(literal);
  const TermId member = terms_.is_number(sides[0]) ? sides[1] : sides[0];
  if (!terms_.is_number(sides[1])) join(member, sides[1]);
  if (is_shared(member)) {
    tie(literal);
  } else {
    component(member).equations.push_back(literal);
    if (uses_anchors_) tie_if_anchored(literal);
  }
  return true;
}

Sharing::Component& Sharing::component(TermId term) {
  std::uint32_t& number = component_numbers_[term];
  if (number == 0) {
    number = static_cast<std::uint32_t>(components_.size());
    components_.push_back({{term}, {}});
  }
  return components_[number];
}

void Sharing::join(TermId left, TermId right) {
  if (is_shared(left)) return share(right);
  if (is_shared(right)) return share(left);
  const auto size = [&](TermId term) { return component(term).members.size() + component(term).equations.size(); };
  if (size(left) < size(right)) std::swap(left, right);
  const std::uint32_t larger = component_numbers_[left];
  if (larger == component_numbers_[right]) return;
  const Component smaller = std::exchange(component(right), {});
  Component& whole = components_[larger];
  for (const TermId member : smaller.members) component_numbers_[member] = larger;
  whole.members.insert(whole.members.end(), smaller.members.begin(), smaller.members.end());
  whole.equations.insert(whole.equations.end(), smaller.equations.begin(), smaller.equations.end());
}

void Sharing::share(TermId term) {
  if (is_shared(term)) return;
  const Component whole =
      component_numbers_.get(term) == 0 ? Component{{term}, {}} : std::exchange(component(term), {});
  for (const TermId member : whole.members) {
    shared_.insert(member);
    give_value(member);
  }
  for (const TermId literal : whole.equations) tie(literal);
}

void Sharing::give_value(TermId term) {
  if (!valued_.insert(term)) return;
  valued_terms_.push_back(term);
  const LinearForm form = rewriter_.linearizer().form(term);
  for (const Summand& summand : form.summands) arithmetic_.variable(summand.term);
}

void Sharing::anchor(TermId term) {
  if (has_value(term)) return;
  give_value(term);
  anchors_.push_back(term);
  if (auto waiting = untied_.extract(term)) {
    for (const TermId literal : waiting.mapped()) tie_if_anchored(literal);
  }
}

void Sharing::tie_if_anchored(TermId literal) {
  for (const TermId side : terms_.arguments(literal)) {
    if (!terms_.is_number(side) && !has_value(side)) return untied_[side].push_back(literal);
  }
  tie(literal);
}

// The equation holds exactly if both bounds do. Their negations are enforced only if its own is used.
void Sharing::tie(TermId literal) {
  GRAFT_ASSERT(terms_.op(literal) == Op::equal && equations_.contains(literal));
  Encoder& encoder = engine_.encoder();
  const IdSpan sides = terms_.arguments(literal);
  const TermId at_most = rewriter_.bound(sides[0], sides[1]);
  const TermId at_least = rewriter_.bound(sides[1], sides[0]);
  if (tied_.insert(literal)) {
    const Lit equal = literal.negated() ? ~encoder.implying(literal) : encoder.implying(literal);
    const Lit below = encoder.implying(at_most);
    const Lit above = encoder.implying(at_least);
    engine_.solver().add_clause({~equal, below});
    engine_.solver().add_clause({~equal, above});
    engine_.solver().add_clause({equal, ~below, ~above});
  }
  if (!literal.negated()) return;
  encoder.implying(~at_most);
  encoder.implying(~at_least);
}

}  // namespace graft::smt

#include "solving/valuation.hpp"

#include <utility>

namespace graft::smt {

std::optional<TermId> Valuation::value(TermId term) {
  const SortId sort = terms_.sort(term);
  const std::optional<Euf::Term> root = root_of(term);
  if (sort == SortId::boolean)
    return truth_id(root ? *root == Euf::true_term : engine_.encoder().model_value(term));
  if (is_numeric(sort) && (!root || engine_.theories().combination().sharing().is_shared(term))) {
    return value_in_arithmetic(term);
  }
  if (root) return value_of_class(*root);
  return terms_.op(term) == Op::element ? std::optional(term) : std::nullopt;
}

TermId Valuation::representative(TermId term) const {
  const std::optional<Euf::Term> root = root_of(term);
  return root ? engine_.theories().euf().source(*root) : term;
}

std::optional<TermId> Valuation::assign(TermId term, TermId value) {
  const std::optional<Euf::Term> root = root_of(term);
  return root ? std::optional(classes_.try_emplace(*root, value).first->second) : std::nullopt;
}

std::optional<TermId> Valuation::assigned(TermId term) const {
  const std::optional<Euf::Term> root = root_of(term);
  const auto known = root ? classes_.find(*root) : classes_.end();
  return known == classes_.end() ? std::nullopt : std::optional(known->second);
}

std::optional<Euf::Term> Valuation::root_of(TermId term) const {
  const EufBinding* euf = engine_.theories().euf_if_any();
  const std::optional<Euf::Term> node = euf == nullptr ? std::nullopt : euf->known_node(term);
  return node ? std::optional(euf->theory().representative(*node)) : std::nullopt;
}

void Valuation::read_anchors() {
  const Combination* combination = engine_.theories().combination_if_any();
  if (std::exchange(has_anchors_, true) || combination == nullptr) return;
  for (const TermId anchor : combination->sharing().anchors()) {
    const TermId value = value_in_arithmetic(anchor);
    assign(anchor, value);
    anchored_values_.insert(value);
  }
}

TermId Valuation::value_of_class(Euf::Term root) {
  read_anchors();
  if (const auto known = classes_.find(root); known != classes_.end()) return known->second;
  const TermId source = engine_.theories().euf().source(root);
  if (terms_.is_number(source) || terms_.op(source) == Op::element) return source;
  const SortId sort = terms_.sort(source);
  TermId value;
  do {
    const std::int64_t index = next_unused(sort);
    value = is_numeric(sort) ? terms_.number(index, sort) : terms_.element(sort, static_cast<std::uint32_t>(index));
  } while (root_of(value) || anchored_values_.contains(value));
  return classes_[root] = value;
}

TermId Valuation::value_in_arithmetic(TermId term) {
  const ArithmeticBinding* arithmetic = engine_.theories().arithmetic_if_any();
  if (arithmetic == nullptr)
    return terms_.number(engine_.rewriter().linearizer().form(term).constant, terms_.sort(term));
  DeltaValue value = arithmetic->candidate(term);
  if (!value.delta.is_zero()) {
    if (!infinitesimal_) infinitesimal_ = engine_.theories().infinitesimal();
    value.real += value.delta * *infinitesimal_;
  }
  return terms_.number(value.real, terms_.sort(term));
}

std::int64_t Valuation::next_unused(SortId sort) { return candidates_for_unused_[sort]++; }

}  // namespace graft::smt

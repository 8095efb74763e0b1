#include "solving/valuation.hpp"

namespace graft::smt {

std::optional<TermId> Valuation::value(TermId term) {
  if (const auto own = engine_.plugin_of(terms_.sort(term)).value(term)) return own;
  if (const auto root = equality_.root_of(term)) return value_of_class(*root);
  return terms_.op(term) == Op::element ? std::optional(term) : std::nullopt;
}

TermId Valuation::representative(TermId term) const {
  const std::optional<Euf::Term> root = equality_.root_of(term);
  return root ? equality_.euf().source(*root) : term;
}

std::optional<TermId> Valuation::assign(TermId term, TermId value) {
  const std::optional<Euf::Term> root = equality_.root_of(term);
  assigned_values_.insert(value);
  return root ? std::optional(classes_.try_emplace(*root, value).first->second) : std::nullopt;
}

std::optional<TermId> Valuation::assigned(TermId term) const {
  const std::optional<Euf::Term> root = equality_.root_of(term);
  const auto known = root ? classes_.find(*root) : classes_.end();
  return known == classes_.end() ? std::nullopt : std::optional(known->second);
}

TermId Valuation::value_of_class(Euf::Term root) {
  if (const auto known = classes_.find(root); known != classes_.end()) return known->second;
  const TermId source = equality_.euf().source(root);
  if (terms_.is_number(source) || terms_.op(source) == Op::element) return source;
  const SortId sort = terms_.sort(source);
  const TheoryRow& owner = row_of(owner_of(engine_.handles().sorts(), sort));
  TermId value;
  do {
    value = owner.value_at(terms_, sort, values_tried_[sort]++);
  } while (equality_.root_of(value) || assigned_values_.contains(value));
  return classes_[root] = value;
}

}  // namespace graft::smt

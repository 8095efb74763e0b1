#include "api/handles.hpp"

#include <graft/detail/invariant.hpp>

namespace graft::smt::detail {

void release(Anchor* anchor) noexcept {
  if (anchor->owner != nullptr) anchor->owner->forget(*anchor);
  delete anchor;
}

Handles::~Handles() {
  for (std::uint32_t node = 0; node < terms_.size(); ++node) {
    if (Anchor* anchor = anchors_.get(TermId(node))) anchor->owner = nullptr;
  }
}

Handles& Handles::of(const Handle& handle) {
  if (handle.is_null()) throw UsageError("a sort, function or term is null: it was never set, or moved from");
  if (handle.anchor_->owner == nullptr) throw UsageError("a sort, function or term has outlived its context");
  return *handle.anchor_->owner;
}

Handles& Handles::of(const Operand& left, const Operand& right) {
  const Term* const term = left.term_ != nullptr ? left.term_ : right.term_;
  if (term == nullptr) throw UsageError("one of two operands must be a term");
  return of(*term);
}

TermId Handles::id(const Handle& handle) const {
  if (&of(handle) != this) throw UsageError("a sort, function or term belongs to another context");
  return TermId(handle.anchor_->node).negated_if(handle.negated_);
}

IdList Handles::ids(TermSpan span) const {
  IdList list;
  for (const Term& each : span) list.push_back(id(each));
  return list;
}

TermId Handles::operand_id(const Operand& operand) {
  if (operand.term_ != nullptr) return id(*operand.term_);
  return terms_.number(operand.number_, operand.number_.is_integer() ? SortId::integer : SortId::real);
}

std::vector<Term> Handles::terms(IdSpan span) {
  std::vector<Term> list;
  list.reserve(span.size());
  for (const TermId each : span) list.push_back(term(each));
  return list;
}

Sort Handles::sort(SortId id) {
  const auto place = static_cast<std::size_t>(id);
  if (place >= sort_nodes_.size()) sort_nodes_.resize(place + 1);
  if (sort_nodes_[place] == true_term) sort_nodes_[place] = terms_.make(Op::sort, id, {});
  return make<Sort>(sort_nodes_[place]);
}

Term Handles::fresh(std::string_view prefix, SortId sort) {
  while (true) {
    const std::string name = std::string(prefix) + '!' + std::to_string(fresh_names_++);
    if (!terms_.has_name(name)) return term(builder_.apply(terms_.function(name + fresh_mark, {}, sort), {}));
  }
}

Anchor* Handles::acquire(std::uint32_t node) {
  Anchor*& anchor = anchors_[TermId(node)];
  if (anchor == nullptr) anchor = new Anchor{this, ++serials_, node, 0};
  ++anchor->references;
  return anchor;
}

void Handles::collect() {
  constexpr std::size_t fewest_worth_it = 4096;
  if (terms_.size() < 2 * size_after_collection_ + fewest_worth_it || weak_from_this().use_count() > 1) return;
  std::vector<Anchor*> live;
  std::vector<TermId> roots;
  for (std::uint32_t node = 0; node < terms_.size(); ++node) {
    Anchor* anchor = anchors_.get(TermId(node));
    if (anchor == nullptr) continue;
    live.push_back(anchor);
    roots.emplace_back(anchor->node);
  }
  terms_.compact(roots);
  sort_nodes_.clear();
  anchors_ = {};
  for (std::size_t i = 0; i < live.size(); ++i) {
    GRAFT_ASSERT(live[i]->references > 0 && anchors_.get(roots[i]) == nullptr);
    live[i]->node = roots[i].node();
    anchors_[roots[i]] = live[i];
  }
  size_after_collection_ = terms_.size();
}

}  // namespace graft::smt::detail

#include "logic/unifier.hpp"

#include <algorithm>
#include <utility>

namespace graft::prover {

ScopedTerm Unifier::resolve(ScopedTerm scoped) const {
  while (scoped.term->is_variable()) {
    const ScopedTerm value = binding(scoped);
    if (value.term == nullptr) break;
    scoped = value;
  }
  return scoped;
}

void Unifier::bind(ScopedTerm variable, ScopedTerm value) {
  if (slot(variable) >= bindings_.size()) bindings_.resize(slot(variable) + 1);
  bindings_[slot(variable)] = value;
  bound_.push_back(slot(variable));
}

bool Unifier::occurs(ScopedTerm variable, ScopedTerm scoped) {
  scoped = resolve(scoped);
  if (scoped.term->is_ground()) return false;
  if (scoped.term->is_variable()) return slot(scoped) == slot(variable);
  terms_.budget().tick();
  const auto args = scoped.term->args();
  return std::any_of(args.begin(), args.end(), [&](const Term* arg) {
    return occurs(variable, {arg, scoped.scope});
  });
}

bool Unifier::extend(ScopedTerm left, ScopedTerm right) {
  terms_.budget().tick();
  left = resolve(left);
  right = resolve(right);
  if (left.term == right.term && (left.scope == right.scope || left.term->is_ground())) return true;
  if (!left.term->is_variable()) std::swap(left, right);
  if (left.term->is_variable()) {
    if (occurs(left, right)) return false;
    bind(left, right);
    return true;
  }
  if (left.term->head != right.term->head || (left.term->is_ground() && right.term->is_ground())) return false;
  for (std::uint32_t position = 0; position < left.term->arity; ++position) {
    if (!extend({left.term->arg(position), left.scope}, {right.term->arg(position), right.scope})) return false;
  }
  return true;
}

bool Unifier::unify(ScopedTerm left, ScopedTerm right) {
  for (const std::size_t bound : bound_) bindings_[bound] = {};
  bound_.clear();
  result_variables_ = 0;
  return extend(left, right);
}

const Term* Unifier::apply(ScopedTerm scoped) {
  if (scoped.term->is_ground() || scoped.scope == Scope::result) return scoped.term;
  if (!scoped.term->is_variable()) {
    return terms_.map_args(scoped.term, [&](const Term* arg) { return apply({arg, scoped.scope}); });
  }
  const ScopedTerm value = binding(scoped);
  if (value.scope == Scope::result) return value.term;
  // The variable is bound to its finished instance, so that this is built once however often it occurs.
  terms_.budget().tick();
  const Term* instance = value.term == nullptr ? terms_.variable(result_variables_++) : apply(value);
  bind(scoped, {instance, Scope::result});
  return instance;
}

const Term* Unifier::apply_replacing(ScopedTerm scoped, const Term* old_term, const Term* new_term) {
  if (scoped.term == old_term) return new_term;
  if (scoped.term->size <= old_term->size || !old_term->features.within(scoped.term->features))
    return apply(scoped);
  return terms_.map_args(scoped.term, [&](const Term* arg) {
    return apply_replacing({arg, scoped.scope}, old_term, new_term);
  });
}

}  // namespace graft::prover

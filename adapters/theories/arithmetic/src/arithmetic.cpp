#include <graft/arithmetic.hpp>
#include <string>

#include "core.hpp"

namespace graft {

arithmetic::Intervals& Arithmetic::Core::intervals() {
  arithmetic::Intervals& derived = intervals_ ? *intervals_ : intervals_.emplace(bounds_, watches_, differences_);
  while (derived.num_vars() < num_vars()) derived.add_var(is_integer(NumVar{derived.num_vars()}));
  while (derived.num_terms() < bounds_.num_terms()) derived.add_term(definition(derived.num_terms()));
  derived.update();
  return derived;
}

void Arithmetic::Core::require_known(NumVar var) const {
  if (index(var) < num_vars()) return;
  throw UsageError("numeric variable " + std::to_string(index(var)) + " does not belong to this theory");
}

Arithmetic::Arithmetic(std::string name) : Propagator(std::move(name), Notifications::net) {
  allow_one_attachment_only();
  promise({.implies_again = true, .keeps_batch = true});
}

Arithmetic::Core& Arithmetic::current(const char* call, NumVar var) const {
  require_up_to_date(call);
  core().require_known(var);
  return core();
}

void Arithmetic::set_enforced(Lit literal, bool enforced) { core().bounds().set_enforced(literal, enforced); }

Rational Arithmetic::value(NumVar var) const {
  require_model("Arithmetic::value");
  const DeltaValue value = current("Arithmetic::value", var).candidate(var);
  return value.delta.is_zero() ? value.real : value.real + value.delta * core().delta_limit();
}

DeltaValue Arithmetic::candidate(NumVar var) const {
  require_model("Arithmetic::candidate");
  return current("Arithmetic::candidate", var).candidate(var);
}

Rational Arithmetic::delta_limit() const {
  require_model("Arithmetic::delta_limit");
  require_up_to_date("Arithmetic::delta_limit");
  return core().delta_limit();
}

std::optional<Bound> Arithmetic::lower(NumVar var) const {
  return current("Arithmetic::lower", var).intervals().bound(var, false);
}

std::optional<Bound> Arithmetic::upper(NumVar var) const {
  return current("Arithmetic::upper", var).intervals().bound(var, true);
}

void Arithmetic::explain_lower(NumVar var, std::vector<Lit>& premises) const {
  explain_bound("Arithmetic::explain_lower", var, false, premises);
}

void Arithmetic::explain_upper(NumVar var, std::vector<Lit>& premises) const {
  explain_bound("Arithmetic::explain_upper", var, true, premises);
}

void Arithmetic::explain_bound(const char* call, NumVar var, bool is_upper, std::vector<Lit>& premises) const {
  arithmetic::Intervals& intervals = current(call, var).intervals();
  if (!intervals.bound(var, is_upper)) {
    throw UsageError(std::string(call) + ": numeric variable " + std::to_string(index(var)) + " has no such bound");
  }
  intervals.explain(var, is_upper, premises);
}

void Arithmetic::notify_assignment(LitSpan literals) { core().bounds().announce(literals); }

void Arithmetic::notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) {
  core().loosen(core().bounds().retract(literals));
}

void Arithmetic::propagate(PropagationContext& context) { core().propagate(context); }

void Arithmetic::add_clause(LemmaContext& context) { core().bounds().add_ordering_clauses(context); }

bool Arithmetic::check_model(LemmaContext& context) { return core().check_model(context); }

Lit Arithmetic::choose_sign(Lit proposed) {
  const arithmetic::BoundId id = core().bounds().find(proposed);
  return id == arithmetic::no_bound || core().keeps_sign(id) ? proposed : ~proposed;
}

double Arithmetic::weight(Lit literal) { return core().bounds().weight(literal); }

struct Arithmetic::Watch::Impl : arithmetic::Reader {
  [[nodiscard]] Arithmetic& living_theory() const {
    if (theory == nullptr) throw UsageError("the theory of this Arithmetic::Watch has been destroyed");
    return *theory;
  }
};

Arithmetic::Watch::Watch(Arithmetic& theory) : impl_(std::make_unique<Impl>()) {
  impl_->theory = &theory;
  theory.core().watches().add(*impl_);
}

Arithmetic::Watch::~Watch() {
  if (impl_->theory != nullptr) impl_->theory->core().watches().remove(*impl_);
}

void Arithmetic::Watch::add_value(NumVar var) {
  impl_->living_theory().core().require_known(var);
  impl_->values.add(var);
}

void Arithmetic::Watch::add_bounds(NumVar var) {
  impl_->living_theory().core().require_known(var);
  impl_->bounds.add(var);
}

std::span<const NumVar> Arithmetic::Watch::take_changed_values() {
  if (impl_->theory == nullptr) return {};
  impl_->theory->require_up_to_date("Arithmetic::Watch::take_changed_values");
  return impl_->values.take();
}

std::span<const NumVar> Arithmetic::Watch::take_changed_bounds() {
  if (impl_->theory == nullptr) return {};
  impl_->theory->require_up_to_date("Arithmetic::Watch::take_changed_bounds");
  if (!impl_->bounds.empty()) (void)impl_->theory->core().intervals();
  return impl_->bounds.take();
}

}  // namespace graft

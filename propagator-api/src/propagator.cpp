#include <graft/detail/attachment.hpp>
#include <graft/propagator.hpp>
#include <utility>

namespace graft {

Propagator::Propagator(std::string name, Notifications notifications, Role role)
    : name_(std::move(name)), notifications_(notifications), role_(role) {}

Propagator::~Propagator() {
  if (attached()) attachment_->abandon();
}

void Propagator::observe(Var var) {
  if (attached()) {
    attachment_->observe(var);
  } else {
    observed_while_detached_.insert(observed_while_detached_.end(), {var, ~var});
  }
}

void Propagator::observe_literal(Lit literal) {
  if (attached()) {
    attachment_->observe_literal(literal);
  } else {
    observed_while_detached_.push_back(literal);
  }
}

void Propagator::unobserve(Var var) {
  if (attached()) {
    attachment_->unobserve(var);
    on_unobserve(var);
  } else {
    std::erase_if(observed_while_detached_, [&](Lit lit) { return lit.var() == var; });
  }
}

void Propagator::weight_changed(Lit literal) {
  if (attached()) attachment_->weight_changed(literal);
}

void Propagator::request_propagation() {
  if (attached()) attachment_->request_propagation();
}

void Propagator::promise(Promises promises) {
  promises_ = {promises_.implies_again || promises.implies_again, promises_.keeps_batch || promises.keeps_batch};
  if (attached()) attachment_->promise(promises_);
}

void Propagator::require_up_to_date(const char* call) const {
  const Propagator* const reader = attached() ? attachment_->early_reader() : nullptr;
  if (reader == nullptr) return;
  throw UsageError(std::string(call) + " was called by '" + reader->name() + "' before '" + name_ +
                   "' had heard the news: attach the reader later, and do not read from weight or explain");
}

void Propagator::require_model(const char* call) const {
  if (!may_have_model_)
    throw UsageError(std::string(call) + " needs a solve that answered sat with the theory attached");
}

const View& Propagator::view() const {
  if (!attached()) throw ContractError(name_, std::nullopt, "only an attached propagator has a view");
  return attachment_->view();
}

}  // namespace graft

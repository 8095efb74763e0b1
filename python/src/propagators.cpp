#include "propagators.hpp"

#include <graft/stack_facade.hpp>

#include "module.hpp"

namespace graft::python {
namespace {

class PlainPropagator final : public HookedWithLemmas<Propagator> {
 public:
  using HookedWithLemmas::HookedWithLemmas;

  void connect(nb::handle owner, Host& host) override {
    HookedWithLemmas::connect(owner, host);
    notify_assignment_ = Hook(owner, "notify_assignment");
    notify_backtrack_ = Hook(owner, "notify_backtrack");
    notify_sync_ = Hook(owner, "notify_sync") ? Hook(owner, "_notify_sync") : Hook();
    propagate_ = Hook(owner, "propagate");
  }
  void notify_assignment(LitSpan literals) override {
    if (notify_assignment_) notify_assignment_(literals);
  }
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) override {
    if (notify_backtrack_) notify_backtrack_(chunks, literals);
  }
  void notify_sync(SyncPoint point) override {
    if (notify_sync_) notify_sync_(point);
  }
  void propagate(PropagationContext& context) override { propagate_with(propagate_, context); }

 private:
  Hook notify_assignment_, notify_backtrack_, notify_sync_, propagate_;
};

class StackPropagator final : public HookedWithLemmas<StackFacade> {
 public:
  using HookedWithLemmas::HookedWithLemmas;

  void connect(nb::handle owner, Host& host) override {
    HookedWithLemmas::connect(owner, host);
    push_ = Hook(owner, "push");
    assign_ = Hook(owner, "assign");
    pop_ = Hook(owner, "pop");
    propagate_ = Hook(owner, "propagate");
  }
  void push() override {
    if (push_) push_();
  }
  void assign(LitSpan literals) override {
    if (assign_) assign_(literals);
  }
  void pop(std::size_t levels_kept) override {
    if (pop_) pop_(levels_kept);
  }
  void propagate(PropagationContext& context) override { propagate_with(propagate_, context); }

  [[nodiscard]] nb::object costs() const {
    const StackStatistics costs = shadow_stack().statistics();
    return counters({{"assigned", costs.assigned}, {"undone", costs.undone}, {"replayed", costs.replayed}});
  }

 private:
  Hook push_, assign_, pop_, propagate_;
};

}  // namespace

bool read_verdict(nb::handle answer, const char* hook) {
  if (answer.is_none()) refuse_type((std::string("True or False from ") + hook).c_str(), answer);
  return from_python<bool>(answer);
}

Propagator& PropagatorHandle::enter() const {
  if (home_) home_->enter();
  if (const auto host = host_.lock(); host && object_->attached()) host->enter();
  return *object_;
}

void PropagatorHandle::need(std::size_t count) {
  const auto host = object_->attached() ? host_.lock() : home_;
  if (host) host->need(count);
  variables_ = std::max(variables_, count);
}

const View& PropagatorHandle::view() const {
  if (!enter().attached() || hooks_ == nullptr)
    throw ContractError(object_->name(), std::nullopt, "only an attached propagator has a view");
  return hooks_->assignment();
}

void PropagatorHandle::prepare(const std::shared_ptr<Host>& host, nb::handle owner) {
  if (enter().attached()) throw ContractError(object_->name(), std::nullopt, "it is already attached to a solver");
  if (home_ && home_ != host) throw ContractError(object_->name(), std::nullopt, "it was made for another solver");
  if (hooks_ != nullptr) hooks_->connect(owner, *host);
}

void bind_propagators(nb::module_& module) {
  Class<PropagatorHandle>(
      module, "Attachable",
      "A theory in C++. It still has to be attached, and it can be only once.\n\n"
      "It may grow between solves and in the hooks of other theories. A theory that reads it from `propagate`\n"
      "must be attached later. What it says of the model is valid from `sat` until the next solve.")
      .method("attached", &Propagator::attached, "Whether it is attached to a solver.");
  Class<PeerHandle, PropagatorHandle>(module, "Propagator")
      .growing("observe", &Propagator::observe)
      .growing("observe_literal", &Propagator::observe_literal)
      .growing("unobserve", &Propagator::unobserve)
      .growing("weight_changed", &Propagator::weight_changed)
      .method("request_propagation", &Propagator::request_propagation)
      .def("promise",
           [](const PropagatorHandle& self, nb::handle implies_again, nb::handle keeps_batch) {
             self.enter().promise({from_python<bool>(implies_again), from_python<bool>(keeps_batch)});
           })
      .def("__init__",
           [](PeerHandle* self, nb::handle name, nb::handle notifications, nb::handle role) {
             construct_hooked<PlainPropagator>(self, from_python<std::string>(name),
                                               from_python<Notifications>(notifications), from_python<Role>(role));
           })
      .def("view", [](nb::handle self) {
        return ViewHandle{{}, [held = nb::borrow(self)]() -> const View& {
                            return nb::cast<const PropagatorHandle&>(held).view();
                          }};
      });

  using StackHandle = TheoryHandle<StackPropagator, PeerHandle>;
  Class<StackHandle, PeerHandle>(module, "StackFacade")
      .method("statistics", &StackPropagator::costs)
      .def("__init__", [](StackHandle* self, nb::handle name) {
        construct_hooked<StackPropagator>(self, from_python<std::string>(name));
      });
}

}  // namespace graft::python

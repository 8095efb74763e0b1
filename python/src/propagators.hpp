#pragma once

#include <graft/propagator.hpp>
#include <memory>

#include "contexts.hpp"
#include "methods.hpp"

namespace graft::python {

/// The side of a C++ propagator that calls hooks in Python.
class Hooks {
 public:
  /// Looks up which hooks `owner` overrides.
  virtual void connect(nb::handle owner, Host& host) = 0;
  [[nodiscard]] virtual const View& assignment() const = 0;

 protected:
  ~Hooks() = default;
};

/// What Python holds of a propagator. While it is attached, the package keeps it alive.
class PropagatorHandle {
 public:
  /// A propagator that may be attached anywhere.
  explicit PropagatorHandle(std::shared_ptr<Propagator> propagator, Hooks* hooks = nullptr)
      : owned_(std::move(propagator)), object_(owned_.get()), hooks_(hooks) {}
  /// A theory that refers to its solver, and so is a part of that one's host.
  PropagatorHandle(std::shared_ptr<Host> home, Propagator& theory) : home_(std::move(home)), object_(&theory) {}

  [[nodiscard]] Propagator& enter() const;
  /// Creates variables up to `count`, now or when it is attached.
  void need(std::size_t count);
  [[nodiscard]] const View& view() const;
  [[nodiscard]] const std::shared_ptr<Host>& home() const { return home_; }

  /// `Target` is a solver or a selector.
  template <class Target>
  void attach_to(const Part<Target>& target, nb::handle owner) {
    prepare(target.host, owner);
    Target& object = target.enter();
    target.need(variables_);
    object.attach(enter());
    host_ = target.host;
  }
  template <class Target>
  void detach_from(const Part<Target>& target) {
    target.enter().detach(enter());
    if (target.host->is_running()) target.host->release_later(owned_);  // Its own hook may be under way.
  }

 private:
  void prepare(const std::shared_ptr<Host>& host, nb::handle owner);

  std::shared_ptr<Host> home_;
  std::weak_ptr<Host> host_;
  std::shared_ptr<Propagator> owned_;
  Propagator* object_;
  Hooks* hooks_ = nullptr;
  std::size_t variables_ = 0;
};

/// The other half of a theory in Python.
struct PeerHandle : PropagatorHandle {
  using PropagatorHandle::PropagatorHandle;
};

template <class T, class Base = PropagatorHandle>
struct TheoryHandle : Base {
  using Base::Base;
  [[nodiscard]] T& enter() const { return static_cast<T&>(PropagatorHandle::enter()); }
};

/// Makes a `T` with hooks in Python, in the place that nanobind has allocated.
template <class T, class Handle, class... Arguments>
void construct_hooked(Handle* place, Arguments&&... arguments) {
  const auto propagator = std::make_shared<T>(std::forward<Arguments>(arguments)...);
  new (place) Handle(propagator, propagator.get());
}

/// The answer of a hook that must give one. Forgetting `return` must not pass for a verdict.
bool read_verdict(nb::handle answer, const char* hook);

/// Hands the hooks that every kind of propagator has to Python, if they are overridden there.
template <class Base>
class Hooked : public Base, public Hooks {
 public:
  using Base::Base;

  void connect(nb::handle owner, Host& host) override {
    weight_ = Hook(owner, "weight");
    decide_ = Hook(owner, "decide");
    choose_sign_ = Hook(owner, "choose_sign");
    explain_ = Hook(owner, "explain");
    notify_fixed_ = Hook(owner, "notify_fixed");
    host_ = propagation_.handle().host = &host;
  }
  [[nodiscard]] const View& assignment() const override { return Base::view(); }

  double weight(Lit literal) override {
    return weight_ ? from_python<double>(weight_(literal)) : Base::weight(literal);
  }
  std::optional<Lit> decide(DecisionContext& context) override {
    if (!decide_) return Base::decide(context);
    const auto choice = from_python<std::optional<Lit>>(decision_.call(decide_, context));
    host_->need(variables_in(choice));
    return choice;
  }
  Lit choose_sign(Lit proposed) override {
    return choose_sign_ ? from_python<Lit>(choose_sign_(proposed)) : Base::choose_sign(proposed);
  }
  void explain(Lit literal, ExplanationContext& context) override {
    if (!explain_) return Base::explain(literal, context);
    explanation_.call(explain_, context, literal);
  }
  void notify_fixed(LitSpan literals) override {
    if (notify_fixed_) notify_fixed_(literals);
  }

 protected:
  void propagate_with(const Hook& hook, PropagationContext& context) const {
    if (hook) propagation_.call(hook, context);
  }

 private:
  Hook weight_, decide_, choose_sign_, explain_, notify_fixed_;
  Lender<PropagationHandle> propagation_;
  Lender<DecisionHandle> decision_;
  Lender<ExplanationHandle> explanation_;
  Host* host_ = nullptr;
};

/// The same, with the two hooks that get a `LemmaContext`.
template <class Base>
class HookedWithLemmas : public Hooked<Base> {
 public:
  using Hooked<Base>::Hooked;

  void connect(nb::handle owner, Host& host) override {
    Hooked<Base>::connect(owner, host);
    add_clause_ = Hook(owner, "add_clause");
    check_model_ = Hook(owner, "check_model");
    lemma_.handle().host = &host;
  }
  void add_clause(LemmaContext& context) override {
    if (add_clause_) lemma_.call(add_clause_, context);
  }
  bool check_model(LemmaContext& context) override {
    return !check_model_ || read_verdict(lemma_.call(check_model_, context), "check_model");
  }

 private:
  Hook add_clause_, check_model_;
  Lender<LemmaHandle> lemma_;
};

}  // namespace graft::python

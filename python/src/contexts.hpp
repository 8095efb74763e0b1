#pragma once

#include <graft/conflict.hpp>
#include <graft/context.hpp>
#include <graft/lazy_theory.hpp>

#include "host.hpp"

namespace graft::python {

[[noreturn]] void refuse_stale_context();

/// What Python holds of a context. It points to the real one for the length of a callback.
template <class Context>
struct Borrowed {
  Context* view = nullptr;
  Host* host = nullptr;

  [[nodiscard]] Context& enter() const {
    if (view == nullptr) refuse_stale_context();
    return *view;
  }
  void need(std::size_t variables) const { host->need(variables); }
};

struct ViewHandle : Borrowed<const View> {
  /// For `Propagator.view`, which outlasts a callback.
  std::function<const View&()> fetch{};

  [[nodiscard]] const View& enter() const { return fetch ? fetch() : Borrowed::enter(); }
};

template <class Context, class Base = ViewHandle>
struct ContextHandle : Base {
  [[nodiscard]] Context& enter() const {
    // The solver lent it as this very type, and not as const.
    return const_cast<Context&>(static_cast<const Context&>(ViewHandle::enter()));
  }
};

using PropagationHandle = ContextHandle<PropagationContext>;
using LemmaHandle = ContextHandle<LemmaContext, PropagationHandle>;
using DecisionHandle = ContextHandle<DecisionContext>;
using ExplanationHandle = ContextHandle<ExplanationContext>;
using ConflictHandle = Borrowed<const ConflictView>;
using LazyHandle = Borrowed<LazyContext>;

/// One Python object that stands for the context in every call of a hook, so that a call allocates nothing.
template <class Handle>
class Lender {
 public:
  Lender() : object_(nb::cast(Handle())), handle_(nb::inst_ptr<Handle>(object_)) {}

  [[nodiscard]] Handle& handle() const { return *handle_; }

  /// Returns `use(object)`. The object is stale again afterwards.
  template <class Context, class Use>
  nb::object lend(Context& context, Use use) const {
    take_gil();
    struct Loan {
      ~Loan() { handle->view = nullptr; }
      Handle* handle;
    };
    const Loan loan{handle_};
    handle_->view = &context;
    return use(object_);
  }
  /// Calls `hook(arguments..., context)`.
  template <class Context, class... Arguments>
  nb::object call(const Hook& hook, Context& context, const Arguments&... arguments) const {
    return lend(context, [&](nb::handle object) { return hook(arguments..., object); });
  }

 private:
  nb::object object_;
  Handle* handle_;
};

}  // namespace graft::python

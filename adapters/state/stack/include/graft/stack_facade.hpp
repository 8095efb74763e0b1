#pragma once

#include <cstddef>
#include <exception>
#include <graft/propagator.hpp>
#include <graft/shadow_stack.hpp>
#include <string>
#include <utility>

namespace graft {

namespace detail {

/// The solver counts a notification as delivered even if it throws. So all the calls that stand for one are made.
class Calls {
 public:
  template <class Call>
  void make(Call call) {
    try {
      call();
    } catch (...) {
      if (!failure_) failure_ = std::current_exception();
    }
  }
  void rethrow_first_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  std::exception_ptr failure_;
};

}  // namespace detail

/// The base of a theory that can only push and pop. When a chunk is undone, the facade pops to just below the
/// lowest level that lost a literal, and announces the survivors again.
///
/// The other hooks are those of `Propagator`. `imply_deferred` is a `ContractError`, as an implied
/// literal can outlive the level that it was found on. A facade can be attached only once. If `push`,
/// `assign` or `pop` throws, the rest of that replay is still made before the exception goes on.
class StackFacade : public Propagator {
 public:
  /// `name` appears in error messages.
  explicit StackFacade(std::string name = "stack theory") : Propagator(std::move(name)) {
    allow_one_attachment_only();
    forbid_deferring();
  }

  /// A new level opens.
  virtual void push() = 0;
  /// These observed literals are true on the top level.
  virtual void assign(LitSpan literals) = 0;
  /// Everything above the first `levels_kept` levels is gone. Level 0 is never popped.
  virtual void pop(std::size_t levels_kept) = 0;

  /// The levels, and the replay that they have cost.
  [[nodiscard]] const ShadowStack& shadow_stack() const { return stack_; }

  /// The hooks of `Propagator`, for the solver to call.
  void notify_assignment(LitSpan literals) final;
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) final;

 protected:
  /// Pops to `levels_kept` and announces the same literals again. For use inside a hook.
  void rewind(std::size_t levels_kept);
  /// Ends any replay of the variable. An override must call this.
  void on_unobserve(Var var) override;

 private:
  void announce();

  ShadowStack stack_;
};

/// Makes a native theory pay what a stack would cost it: `notify_backtrack` lists whole levels, latest literal
/// first, and `notify_assignment` then brings the survivors back. Fixed literals are spared.
///
/// `Theory` must undo by the listed literals, as the chunks are still only those that the solver undid. It must
/// be able to explain a deferred literal after a replay.
template <class Theory>
class BehindStack : public Theory {
 public:
  using Theory::Theory;

  /// The levels, and the replay that they have cost.
  [[nodiscard]] const ShadowStack& shadow_stack() const { return shadow_; }

  /// The hooks of `Propagator`, for the solver to call.
  void notify_assignment(LitSpan literals) override {
    shadow_.assign(literals);
    announce_queued({});
  }
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) override {
    detail::Calls calls;
    calls.make([&] { Theory::notify_backtrack(chunks, shadow_.backtrack(chunks, literals)); });
    announce_queued(calls);
  }
  void notify_fixed(LitSpan literals) override {
    for (const Lit lit : literals) shadow_.forget(lit.var());
    Theory::notify_fixed(literals);
  }

 protected:
  void on_unobserve(Var var) override {
    shadow_.forget(var);
    Theory::on_unobserve(var);
  }

 private:
  void announce_queued(detail::Calls calls) {
    while (const auto step = shadow_.next(Propagator::view())) {
      calls.make([&] { Theory::notify_assignment(step->literals); });
    }
    calls.rethrow_first_failure();
  }

  ShadowStack shadow_;
};

}  // namespace graft

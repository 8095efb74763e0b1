#pragma once

#include <functional>
#include <graft/fact_id.hpp>
#include <graft/propagator.hpp>
#include <memory>
#include <vector>

namespace graft {

/// A theory without undo code. It keeps its state in the containers of `<graft/facts.hpp>` and
/// `<graft/union_find.hpp>`. Each fact rests on literals and on other facts, and is taken back exactly when one of
/// them goes.
///
/// A premise is a literal that is true, or that was implied earlier in the same callback. It need not be
/// observed. Facts are filed under their premises, so reusing, merging and fixing chunks cannot mislead them.
/// They belong to one solver's assignment, so the theory can be attached only once.
///
/// In each round the facts that must go are taken back first. Then come `on_unassignment`, the containers' notices,
/// `on_assignment` and `on_propagate`, all of which may record facts.
class StatefulPropagator : public Propagator {
 public:
  /// `name` appears in error messages.
  explicit StatefulPropagator(std::string name = "propagator");
  ~StatefulPropagator() override;

  /// This observed literal became true: record what follows from it.
  virtual void on_assignment(Lit /*literal*/) {}
  /// This literal, which `on_assignment` has had, was undone. The facts that rested on it are gone.
  virtual void on_unassignment(Lit /*literal*/) {}
  /// Like `propagate`.
  virtual void on_propagate(PropagationContext& /*context*/) {}
  /// 1, plus the cost of the facts that name `literal` as a premise. Lookahead goes by what a literal weighs before
  /// it has any, so override this to have heavy literals spared that way.
  double weight(Lit literal) override;

  /// Subscribes `on_assignment` to a variable.
  void observe(Var var);
  /// Ends that subscription. Facts that rest on the variable are still taken back.
  void unobserve(Var var);

  /// For containers of your own: calls `take_back` once, when the first of `premises` is undone. It must not
  /// record facts. Until then, `cost` adds to the weight of each premise. Takes time in proportion to the
  /// premises, as does taking back. Throws `UsageError` if `cost` is negative or not finite.
  FactId record(LitSpan premises, std::function<void()> take_back, double cost = 1);
  /// The same for a fact that also rests on `facts`, and is taken back before any of them is. Throws `UsageError`
  /// if one of them is gone.
  FactId record(LitSpan premises, FactSpan facts, std::function<void()> take_back, double cost = 1);
  /// For containers of your own: calls `notice` once all facts that must go have gone. It may record facts.
  void after_backtrack(std::function<void()> notice);

  /// Whether `fact` has not been taken back.
  [[nodiscard]] bool stands(FactId fact) const;
  /// All literals that `fact` rests on, also through other facts, without repeats. They are collected at the first
  /// call, and the span is valid while the fact stands. Throws `UsageError` if it is gone.
  [[nodiscard]] LitSpan reason(FactId fact) const;
  /// `premises` and all literals that `facts` rest on, without repeats.
  [[nodiscard]] std::vector<Lit> reason(LitSpan premises, FactSpan facts) const;
  /// The number of facts that stand and can be taken back.
  [[nodiscard]] std::size_t num_facts() const;

  /// The hooks of `Propagator`, for the solver to call.
  void notify_assignment(LitSpan literals) final;
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) final;
  void propagate(PropagationContext& context) final;

 protected:
  /// Keeps following the variable for the facts that rest on it. An override must call this one.
  void on_unobserve(Var var) override;

 private:
  struct State;
  void require_standing(FactSpan facts) const;
  void settle_unannounced();
  void take_back_lost_facts();
  void deliver_news();

  std::unique_ptr<State> state_;
};

}  // namespace graft

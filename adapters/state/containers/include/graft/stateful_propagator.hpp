#pragma once

#include <functional>
#include <graft/propagator.hpp>
#include <memory>

namespace graft {

/// A theory without undo code. It keeps its state in the containers of `<graft/facts.hpp>`, where each fact
/// rests on premises, and is taken back exactly when one of them is undone.
///
/// A premise is a literal that is true, or that was implied earlier in the same callback. It need not be
/// observed. Facts are filed under their premises, so reusing, merging and fixing chunks cannot mislead them.
/// They belong to one solver's assignment, so the theory can be attached only once.
class StatefulPropagator : public Propagator {
 public:
  /// `name` appears in error messages.
  explicit StatefulPropagator(std::string name = "propagator");
  ~StatefulPropagator() override;

  /// This observed literal became true: record what follows from it.
  virtual void on_assignment(Lit /*literal*/) {}
  /// Like `propagate`. Judge the state as it is, not only what is new: the repair of a conflict may take back
  /// any one premise and leave the rest.
  virtual void on_propagate(PropagationContext& /*context*/) {}
  /// 1, plus the cost of the facts that rest on `literal`. Lookahead goes by what a literal weighs before it has
  /// any, so override this to have heavy literals spared that way.
  double weight(Lit literal) override;

  /// Subscribes `on_assignment` to a variable.
  void observe(Var var);
  /// Ends that subscription. Facts that rest on the variable are still taken back.
  void unobserve(Var var);

  /// For containers of your own: calls `take_back` once, when the first of `premises` is undone. It must not
  /// record facts. Until then, `cost` adds to the weight of each premise. Takes time in proportion to the
  /// premises, as does taking back. Throws `UsageError` if `cost` is negative or not finite.
  void record(LitSpan premises, std::function<void()> take_back, double cost = 1);
  /// The number of facts that stand and have a premise.
  [[nodiscard]] std::size_t num_facts() const;

  /// The hooks of `Propagator`, for the solver to call.
  void notify_assignment(LitSpan literals) final;
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) final;
  void propagate(PropagationContext& context) final;

 private:
  struct State;
  void settle_unannounced();
  void take_back_lost_facts();

  std::unique_ptr<State> state_;
};

}  // namespace graft

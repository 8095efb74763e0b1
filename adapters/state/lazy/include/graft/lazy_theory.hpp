#pragma once

#include <cstdint>
#include <graft/propagator.hpp>
#include <memory>
#include <string>

namespace graft {

/// When a `LazyTheory` checks a partial assignment. It checks every complete one.
enum class Checking : std::uint8_t {
  adaptive,   ///< When the weights and the outcome of earlier checks say that it is worth its price.
  always,     ///< Before each decision, unless all that is true has passed a check together.
  final_only  ///< Never.
};

/// How a `LazyTheory` spares its engine.
struct LazyOptions {
  /// When partial assignments are checked.
  Checking checking = Checking::adaptive;
  /// What one check costs, beyond the weights of the literals that change for it, in the unit of
  /// `Propagator::weight`. The default stands for about a tenth of a millisecond.
  double check_cost = 1000;
  /// Whether a literal that is undone stays asserted, until its negation is true or a lemma cites it. That
  /// saves assertions and costs checks, so it pays if a few assertions cost as much as a check.
  bool parking = false;
};

/// What a `LazyTheory` has asked of its engine.
struct LazyStatistics {
  /// Calls of `assert_literal`.
  std::uint64_t assertions = 0;
  /// Calls of `retract_literal`.
  std::uint64_t retractions = 0;
  /// Calls of `check`.
  std::uint64_t checks = 0;
  /// Those with a complete assignment.
  std::uint64_t final_checks = 0;
  /// Those that found a conflict.
  std::uint64_t failed_checks = 0;
  /// Conflicts and implications that cited a parked literal, and so became lemmas.
  std::uint64_t parked_lemmas = 0;
};

/// What `LazyTheory::check` may do.
///
/// A premise is a literal that is asserted, or true, or was implied earlier in the same check. Any other throws
/// `ContractError`.
class LazyContext {
 public:
  LazyContext(const LazyContext&) = delete;
  LazyContext& operator=(const LazyContext&) = delete;

  /// Whether every variable is assigned, and the asserted literals are exactly the true ones. Such a check must be
  /// complete: if it reports nothing, the theory accepts the model. Any other may give up early.
  [[nodiscard]] virtual bool is_final() const = 0;
  /// States that `premises` cannot all be true.
  virtual void conflict(LitSpan premises) = 0;
  /// States that `premises` together imply `literal`.
  virtual void imply(Lit literal, LitSpan premises) = 0;
  /// Hands over a clause in any state, as `LemmaContext::add_clause` does.
  virtual ClauseStatus add_clause(LitSpan clause, Lifetime lifetime) = 0;
  /// Hands over a permanent clause.
  ClauseStatus add_clause(LitSpan clause) { return add_clause(clause, Lifetime::permanent); }
  /// Creates a variable, which can be used at once. Observe it to have its literals asserted.
  virtual Var new_var() = 0;
  /// For long checks: whether a limit or a stop request ends the solve. If so, the check may return unfinished.
  [[nodiscard]] virtual bool should_stop() = 0;

 protected:
  LazyContext() = default;
  ~LazyContext() = default;
};

/// The base of a theory whose state is expensive to change, such as an LP solver. Write `assert_literal`,
/// `retract_literal` and `check`, and `observe` the variables.
///
/// The engine is touched only just before a check, and gets only the net difference since the last one: first the
/// retractions, in any order, and then the assertions. It never holds a literal together with its negation. After
/// `Result::sat` it holds the model. Override `weight` to say what changing a literal costs.
///
/// If `assert_literal` or `retract_literal` throws, the call counts as not made, and is made again if it is still
/// due. A lazy theory can be attached only once.
class LazyTheory : public Propagator {
 public:
  /// `name` appears in error messages. Throws `UsageError` if the cost of a check is negative or not finite.
  explicit LazyTheory(std::string name = "lazy theory", const LazyOptions& options = {});
  ~LazyTheory() override;

  /// Adds the constraint that `literal` stands for to the engine.
  virtual void assert_literal(Lit literal) = 0;
  /// Removes it. It may be any asserted literal, not only the latest.
  virtual void retract_literal(Lit literal) = 0;
  /// Judges the asserted literals, and reports a conflict if they cannot all hold.
  virtual void check(LazyContext& context) = 0;

  /// Says that `literal` means nothing to the engine, as the negation of a switch often does. It is not asserted
  /// from now on, and is no cause for a check.
  void ignore(Lit literal);
  /// Says that the engine has changed by other means, so that what has passed a check may now fail.
  void request_check();
  /// Whether the engine holds `literal`.
  [[nodiscard]] bool is_asserted(Lit literal) const;
  /// The counters so far.
  [[nodiscard]] const LazyStatistics& statistics() const;

  /// The hooks of `Propagator`, for the solver to call. `propagate` is left free, for cheap reasoning.
  void notify_assignment(LitSpan literals) final;
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) final;
  void add_clause(LemmaContext& context) final;
  bool check_model(LemmaContext& context) final;

 protected:
  /// Has the variable's literal retracted before the next check. An override must call this one.
  void on_unobserve(Var var) override;

 private:
  struct State;
  class Check;
  void apply_changes();
  bool run_check(LemmaContext& context, bool is_final);

  std::unique_ptr<State> state_;
};

}  // namespace graft

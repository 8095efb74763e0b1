#pragma once

#include <cstddef>
#include <cstdint>
#include <graft/chunks.hpp>
#include <graft/literal.hpp>
#include <optional>
#include <span>

// What a callback may read and do. Nothing changes under a callback: its effects are queued, and take place
// in order after it returns. A call that breaks a rule throws `ContractError` and queues nothing.

namespace graft {

/// Read access to the solver's current, partial assignment.
class View {
 public:
  View(const View&) = delete;
  View& operator=(const View&) = delete;

  /// The value of any literal, observed or not.
  [[nodiscard]] Value value(Lit lit) const {
    return lit.index() < values_.size() ? values_[lit.index()] : value_beyond_table(lit);
  }
  /// Whether `lit` is assigned true.
  [[nodiscard]] bool is_true(Lit lit) const { return value(lit) == Value::is_true; }
  /// Whether `lit` is assigned false.
  [[nodiscard]] bool is_false(Lit lit) const { return value(lit) == Value::is_false; }
  /// Whether `lit` has a value.
  [[nodiscard]] bool is_assigned(Lit lit) const { return value(lit) != Value::unassigned; }

  /// Whether `lit` is true for good: it is in no chunk, and no backtrack will list it.
  [[nodiscard]] virtual bool is_fixed(Lit lit) const = 0;
  /// Whether `lit` is true because it was decided or assumed.
  [[nodiscard]] virtual bool is_decision(Lit lit) const = 0;
  /// The union of the chunks of these assigned literals. Undoing any of those chunks unassigns one of them.
  [[nodiscard]] virtual ChunkSet chunks(LitSpan literals) const = 0;
  /// The chunk of the latest decision behind an assigned literal, unless it is fixed. Much cheaper than `chunks`,
  /// but no place to file state: the literal may go without it.
  [[nodiscard]] virtual std::optional<Chunk> latest_chunk(Lit lit) const = 0;
  /// Orders assigned literals: a premise has a lower stamp than its consequence, unless it is fixed.
  /// Eager merging renews stamps, so compare them within one callback only.
  [[nodiscard]] virtual std::uint64_t stamp(Lit lit) const = 0;
  /// The number of variables.
  [[nodiscard]] virtual std::size_t num_vars() const = 0;

 protected:
  View() = default;
  ~View() = default;

  /// For implementations: the table behind `value`, indexed by `Lit::index()`.
  void show(std::span<const Value> values) { values_ = values; }

 private:
  [[nodiscard]] virtual Value value_beyond_table(Lit lit) const = 0;

  std::span<const Value> values_;
};

/// What `Propagator::propagate` may do.
///
/// A premise is a literal that is true, or that was implied earlier in the same callback. It need not be
/// observed.
class PropagationContext : public View {
 public:
  /// States that `premises` together imply `lit`, which then lives in their chunks. If `lit` is false this
  /// is a conflict. The implication stands for as long as the premises hold, even if `lit` was true already: should
  /// `lit` go, the solver implies it again.
  virtual void imply(Lit lit, LitSpan premises) = 0;
  /// Like `imply`, but `Propagator::explain` gives the premises if they are ever needed. `bound` must
  /// include their chunks; `lit` is undone with any chunk of it.
  virtual void imply_deferred(Lit lit, const ChunkSet& bound) = 0;
  /// States that `premises` cannot all be true. Several conflicts of one callback are repaired together.
  virtual void conflict(LitSpan premises) = 0;
  /// Ends the running solve with `Result::unknown`.
  virtual void stop() = 0;
  /// For long callbacks: whether a limit or a stop request ends the solve. If so, it ends with `Result::unknown`
  /// after this callback, which may return with its work unfinished.
  [[nodiscard]] virtual bool should_stop() = 0;

 protected:
  ~PropagationContext() = default;
};

/// How long the solver keeps a lemma.
enum class Lifetime : std::uint8_t {
  permanent,   ///< For good.
  forgettable  ///< While it is useful. The theory must be able to find it again.
};

/// How a new clause stands under the assignment at the moment when it is handed over.
enum class ClauseStatus : std::uint8_t {
  tautology,  ///< It has a literal and its negation, and is dropped.
  satisfied,  ///< It has a true literal.
  open,       ///< It has two or more unassigned literals.
  unit,       ///< It has one unassigned literal, which it will imply.
  falsified,  ///< All its literals are false: it will be repaired like a conflict.
  empty       ///< It has no literal: the problem is unsatisfiable.
};

/// How the observed literals of one model differ from those of another.
struct ModelChanges {
  LitSpan removed;  ///< Take these out first.
  LitSpan added;    ///< These are true.
};

/// What `Propagator::add_clause` and `Propagator::check_model` may do, beyond propagating.
class LemmaContext : public PropagationContext {
 public:
  /// Hands over a clause in any state. Repeated literals count once.
  virtual ClauseStatus add_clause(LitSpan clause, Lifetime lifetime) = 0;
  /// Hands over a permanent clause.
  ClauseStatus add_clause(LitSpan clause) { return add_clause(clause, Lifetime::permanent); }
  /// Creates a variable, which can be used at once. Call `Propagator::observe` to hear of it.
  virtual Var new_var() = 0;
  /// For `check_model`: what has changed since the last check that asked. The first time, all is added. If that
  /// check rejected its model, what it was given is removed and added again, unless the theory promises
  /// `keeps_batch`.
  [[nodiscard]] virtual ModelChanges changes() = 0;

 protected:
  ~LemmaContext() = default;
};

/// What `Propagator::decide` may do.
class DecisionContext : public View {
 public:
  /// Undoes the chunk of a true decision (in the stack modes, the later levels too) instead of deciding.
  /// The hook's answer is then ignored. Termination is the caller's concern.
  virtual void undo(Lit decision) = 0;

 protected:
  ~DecisionContext() = default;
};

/// What `Propagator::explain` must answer.
class ExplanationContext : public View {
 public:
  /// Gives the premises. They must be true, assigned before the literal, and within its bound.
  virtual void because(LitSpan premises) = 0;

 protected:
  ~ExplanationContext() = default;
};

}  // namespace graft

#pragma once

#include <cstdint>
#include <graft/propagator.hpp>
#include <graft/solver.hpp>
#include <memory>
#include <span>
#include <vector>

namespace graft {

/// Equality with uninterpreted functions, by congruence closure. Equalities are taken back in any order: that
/// splits only the class of the equality, and those of the congruences that rested on it.
///
/// Terms have no sorts, and range over an infinite domain. Terms and atoms may be made between solves, and inside
/// the hooks of other propagators; they hold in the answer even if that hook accepts the model. Misuse throws
/// `UsageError`.
class Euf : public Propagator {
 public:
  /// A term. A theory numbers its own densely, in order of creation.
  enum class Term : std::uint32_t {};
  /// An uninterpreted function. Applications with different numbers of arguments are unrelated.
  enum class Function : std::uint32_t {};

  class Watch;

  /// Totals of the theory's own work.
  struct Statistics {
    std::uint64_t assertions = 0;    ///< Literals heard.
    std::uint64_t retractions = 0;   ///< Literals taken back.
    std::uint64_t merges = 0;        ///< Unions of two classes.
    std::uint64_t splits = 0;        ///< Unions taken back.
    std::uint64_t moves = 0;         ///< Changes of a term's class.
    std::uint64_t rehashes = 0;      ///< Changes of an application's signature.
    std::uint64_t implications = 0;  ///< Literals implied.
    std::uint64_t conflicts = 0;     ///< Contradictions found.
    std::uint64_t shortcuts = 0;     ///< Equality atoms made by dynamic transitivity.
  };

  /// A theory whose atoms are variables of `solver`, which must not move. It still has to be attached.
  explicit Euf(Solver& solver);
  ~Euf() override;

  /// The value of a predicate that holds.
  static constexpr Term true_term{0};
  /// The value of a predicate that does not hold.
  static constexpr Term false_term{1};

  /// Creates a constant.
  Term new_constant();
  /// Creates a constant that differs from all other values. That is far cheaper than pairwise disequalities.
  Term new_value();
  /// Creates a function.
  Function new_function();
  /// The term `function(arguments)`, with at least one argument. The same call gives the same term.
  Term apply(Function function, std::span<const Term> arguments);

  /// The literal of `left = right`; the same for both orders.
  Lit equality(Term left, Term right);
  /// Makes `term` Boolean, and returns the literal that tells whether it is `true_term` or `false_term`.
  Lit predicate(Term term);
  /// A Boolean term with the value of `literal`, to pass to a function.
  Term boolean(Lit literal);

  // The four queries speak of the current assignment during a solve, and of the model from `Result::sat` until the
  // next solve. A hook may call them once this theory has heard the news: see `Propagator::require_up_to_date`. A
  // new term is alone in its class until the theory has propagated again.

  /// The same term for all terms that are equal, and one of them; the value, if one is among them.
  [[nodiscard]] Term representative(Term term) const;
  /// Whether `a` and `b` are in one class.
  [[nodiscard]] bool are_equal(Term a, Term b) const;
  /// Appends true literals that imply `a = b`. Throws `UsageError` unless they are equal.
  void explain_equal(Term a, Term b, std::vector<Lit>& premises);
  /// Whether the classes of `a` and `b` have two values, or a false equality between them. If so, appends true
  /// literals that imply that they differ.
  bool explain_distinct(Term a, Term b, std::vector<Lit>& premises);

  /// The work so far.
  [[nodiscard]] const Statistics& statistics() const;

  /// The hooks of `Propagator`, for the solver to call.
  void notify_assignment(LitSpan literals) override;
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) override;
  void propagate(PropagationContext& context) override;
  void add_clause(LemmaContext& context) override;
  Lit choose_sign(Lit proposed) override;
  /// A literal that merges classes weighs more than a disequality, which is free to take back.
  double weight(Lit literal) override;

 private:
  class Impl;
  std::shared_ptr<Impl> impl_;  // The only owner. Watches refer to it weakly.
};

/// Tells a reader how the equalities among some terms change. The reader pulls the news from its own hooks, under
/// the rule for `Euf`'s queries, and gets only the net change since it last asked.
///
/// A theory may have several watches. Either may be destroyed first; a watch without its theory has no news.
class Euf::Watch {
 public:
  /// Two watched terms have become equal, or are no longer so.
  struct Change {
    Term left;   ///< One term.
    Term right;  ///< The other.
    bool equal;  ///< Whether they are equal now.
  };

  /// Watches no term yet.
  explicit Watch(Euf& theory);
  ~Watch();
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;

  /// Watches `term` from now on. Repeating it does nothing.
  void add(Term term);

  /// The changes since the last call, valid until the next. The pairs that were reported equal and have not been
  /// taken back form a spanning forest of the equalities among the watched terms. A pair is taken back, with the
  /// same `left` and `right`, only if those two are no longer equal. All such changes come before the merges.
  std::span<const Change> take_changes();
  /// The watched terms that are new, or whose representative may have changed, since the last call; each once.
  /// Valid until the next call, and independent of `take_changes`.
  std::span<const Term> take_moved();

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace graft

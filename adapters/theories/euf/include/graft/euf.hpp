#pragma once

#include <cstdint>
#include <graft/propagator.hpp>
#include <graft/solver.hpp>
#include <memory>
#include <span>

namespace graft {

/// Equality with uninterpreted functions, by congruence closure. Equalities are taken back in any order: that
/// splits only the class of the equality, and those of the congruences that rested on it.
///
/// Terms have no sorts, and range over an infinite domain. Terms and atoms may be made at any time between
/// solves. Misuse throws `UsageError`.
class Euf : public Propagator {
 public:
  /// A term. A theory numbers its own densely, in order of creation.
  enum class Term : std::uint32_t {};
  /// An uninterpreted function. Applications with different numbers of arguments are unrelated.
  enum class Function : std::uint32_t {};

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
    std::uint64_t shortcuts = 0;     ///< Equality atoms that the theory made itself, to shorten its conflicts.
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

  /// The same term for all terms that are equal in the model; the value, if one is among them. Valid from
  /// `Result::sat` until the next solve, for the terms that existed then.
  [[nodiscard]] Term representative(Term term) const;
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
  std::unique_ptr<Impl> impl_;
};

}  // namespace graft

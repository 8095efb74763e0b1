#pragma once

#include <cstdint>
#include <graft/propagator.hpp>
#include <memory>
#include <optional>
#include <vector>

namespace graft {

/// A literal that counts `coefficient` when it is true, and else 0.
struct PbTerm {
  std::int64_t coefficient = 1;  ///< Of any sign.
  Lit literal;                   ///< A sum may have a variable several times, with either sign.
};

/// Cardinality and pseudo-Boolean constraints. Each constraint implies all that follows from it alone, with few
/// premises. A running sum makes assigning and undoing a literal equally cheap, in any order.
///
/// A constraint with a `guard` holds only while that literal is true, and makes it false once it is broken. Assume
/// the guard to try the constraint, and add its negation as a clause to drop the constraint for good.
///
/// Constraints may be added between solves, and inside the hooks of other propagators; they hold in the answer even
/// if that hook accepts the model. Misuse throws `UsageError`.
class PseudoBoolean : public Propagator {
 public:
  /// Names a constraint. They are numbered 0, 1, 2, ... in order of creation.
  enum class Constraint : std::uint32_t {};
  /// Totals of the theory's own work.
  struct Statistics {
    std::uint64_t assertions = 0;    ///< Coefficients added to a running sum.
    std::uint64_t retractions = 0;   ///< Coefficients taken off again.
    std::uint64_t implications = 0;  ///< Literals implied.
    std::uint64_t conflicts = 0;     ///< Broken constraints found.
    std::uint64_t term_visits = 0;   ///< Terms looked at, to find implied literals and reasons.
  };
  /// The magnitudes of one constraint's coefficients and bound add up to at most this.
  static constexpr std::int64_t max_magnitude = std::int64_t{1} << 61;

  /// A theory without constraints.
  PseudoBoolean();
  ~PseudoBoolean() override;

  /// Requires that at most `count` of `literals` are true.
  Constraint at_most(LitSpan literals, std::int64_t count, std::optional<Lit> guard = {});
  /// Requires that at least `count` of `literals` are true.
  Constraint at_least(LitSpan literals, std::int64_t count, std::optional<Lit> guard = {});
  /// Requires that `sum` is at most `bound`.
  Constraint sum_at_most(const std::vector<PbTerm>& sum, std::int64_t bound, std::optional<Lit> guard = {});
  /// Requires that `sum` is at least `bound`.
  Constraint sum_at_least(const std::vector<PbTerm>& sum, std::int64_t bound, std::optional<Lit> guard = {});

  /// The constraint's count or sum in the model. Valid from `Result::sat` until the next solve, for the
  /// constraints that existed then. In a hook it counts the literals that are true so far: see
  /// `Propagator::require_up_to_date`.
  [[nodiscard]] std::int64_t value(Constraint constraint) const;
  /// The work so far.
  [[nodiscard]] const Statistics& statistics() const;

  /// The hooks of `Propagator`, for the solver to call.
  void notify_assignment(LitSpan literals) override;
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) override;
  void notify_fixed(LitSpan literals) override;
  void propagate(PropagationContext& context) override;
  void explain(Lit literal, ExplanationContext& context) override;
  /// 1, plus the number of running sums that the literal is in.
  double weight(Lit literal) override;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace graft

#pragma once

#include <cstdint>
#include <graft/propagator.hpp>
#include <memory>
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
/// Constraints may be added at any time between solves. Misuse throws `UsageError`.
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
  };
  /// The magnitudes of one constraint's coefficients and bound add up to at most this.
  static constexpr std::int64_t max_magnitude = std::int64_t{1} << 61;

  /// A theory without constraints.
  PseudoBoolean();
  ~PseudoBoolean() override;

  /// Requires that at most `count` of `literals` are true.
  Constraint at_most(LitSpan literals, std::int64_t count);
  /// Requires that at least `count` of `literals` are true.
  Constraint at_least(LitSpan literals, std::int64_t count);
  /// Requires that `sum` is at most `bound`.
  Constraint sum_at_most(const std::vector<PbTerm>& sum, std::int64_t bound);
  /// Requires that `sum` is at least `bound`.
  Constraint sum_at_least(const std::vector<PbTerm>& sum, std::int64_t bound);

  /// The constraint's count or sum in the model. Valid from `Result::sat` until the next solve, for the
  /// constraints that existed then.
  [[nodiscard]] std::int64_t value(Constraint constraint) const;
  /// The work so far.
  [[nodiscard]] const Statistics& statistics() const;

  /// The hooks of `Propagator`, for the solver to call.
  void notify_assignment(LitSpan literals) override;
  void notify_backtrack(const ChunkSet& chunks, LitSpan literals) override;
  void propagate(PropagationContext& context) override;
  void explain(Lit literal, ExplanationContext& context) override;
  bool check_model(LemmaContext& context) override;
  /// 1, plus the number of running sums that the literal is in.
  double weight(Lit literal) override;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace graft

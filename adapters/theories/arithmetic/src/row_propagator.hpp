#pragma once

#include <cstdint>
#include <graft/agenda.hpp>
#include <graft/context.hpp>
#include <vector>

#include "bound_table.hpp"
#include "valuation.hpp"

namespace graft::arithmetic {

/// Implies atoms from the definitions of the slack variables: bounds on all variables of an equation but one
/// bound the last. Definitions are short and never change, which makes this cheap and its explanations small.
class RowPropagator {
 public:
  RowPropagator(const BoundTable& bounds, const Valuation& valuation) : bounds_(bounds), valuation_(valuation) {}

  /// Notes a new tightest bound.
  void tighten(Side side);
  /// Implies what the noted bounds give, and returns how many literals that is. The bounds must be feasible.
  std::uint64_t propagate(PropagationContext& context);

 private:
  struct Member {
    const Rational* factor;
    Side side;  // The side that bounds `factor * variable` from below.
  };

  void gather(Term slack, bool negated);
  void imply_for(const Member& member, const DeltaValue& others, PropagationContext& context);

  const BoundTable& bounds_;
  const Valuation& valuation_;
  Agenda slacks_;
  std::vector<Member> members_;
  std::vector<Lit> premises_;
  std::uint64_t implications_ = 0;
  Rational minus_one_ = -1;
};

}  // namespace graft::arithmetic

#pragma once

#include <graft/context.hpp>

#include "index_sets.hpp"
#include "linear_atoms.hpp"

namespace graft::arithmetic {

/// The final check of the integer variables: branch and bound.
class IntegerSearch {
 public:
  IntegerSearch(BoundTable& bounds, Simplex& simplex, LinearAtoms& atoms, LinearArithmetic::Statistics& statistics)
      : bounds_(bounds), simplex_(simplex), atoms_(atoms), statistics_(statistics) {}

  /// Notes that a structural variable has a new value.
  void moved(Term var) {
    if (bounds_.is_integer(var)) fractional_.push(var);
  }
  /// Returns whether all integer variables have integer values. If not, the search has something to go on with.
  bool check(LemmaContext& context);

 private:
  BoundTable& bounds_;
  Simplex& simplex_;
  LinearAtoms& atoms_;
  LinearArithmetic::Statistics& statistics_;
  Worklist fractional_;  // Holds every integer variable whose value is not an integer.
};

}  // namespace graft::arithmetic

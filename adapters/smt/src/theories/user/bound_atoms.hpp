#pragma once

#include <unordered_map>
#include <vector>

#include "theories/arithmetic/arithmetic_plugin.hpp"
#include "theories/user/membership.hpp"

namespace graft::smt {

/// The literals that bound the terms under one theory's `watch_bounds`, so that the theory can weigh them.
class BoundAtoms {
 public:
  BoundAtoms(Handles& handles, const ArithmeticBinding& arithmetic, Propagator& observer)
      : handles_(handles), arithmetic_(arithmetic), observer_(observer) {}

  /// `term` is as written, and `scaled` its normal form.
  void add_term(const Term& term, const ScaledSum& scaled);
  /// Observes the atoms that have appeared over those terms.
  void follow();
  /// What a true literal says about those terms, each as a bound on the term as written.
  [[nodiscard]] std::vector<Term> meanings(Lit literal) const;

 private:
  struct Watched {
    Term term;
    ScaledSum scaled;
  };
  struct Sum {
    std::vector<Watched> terms;
    std::vector<Lit> atoms;
  };

  [[nodiscard]] TermId sum_of(TermId atom) const;
  void observe(Lit lit);

  Handles& handles_;
  const ArithmeticBinding& arithmetic_;
  Propagator& observer_;
  std::unordered_map<TermId, Sum> sums_;
  /// Positions in `ArithmeticBinding::atoms`.
  std::unordered_map<Var, std::size_t> places_;
  std::size_t num_followed_ = 0;
};

}  // namespace graft::smt

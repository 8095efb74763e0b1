#pragma once

#include <algorithm>
#include <graft/context.hpp>
#include <random>

#include "cut.hpp"
#include "index_sets.hpp"
#include "linear_atoms.hpp"

namespace graft::arithmetic {

/// Says when a technique is due: at once after it has helped, and ever more rarely while it does not.
class Backoff {
 public:
  bool is_due() { return ++waited_ > delay_; }
  /// Returns `helped`.
  bool report(bool helped) {
    delay_ = helped ? delay_ / 2 : std::min(delay_ + 1 + delay_ / 4, longest_delay);
    waited_ = 0;
    return helped;
  }

 private:
  static constexpr std::uint32_t longest_delay = 100;

  std::uint32_t delay_ = 0;
  std::uint32_t waited_ = 0;
};

/// The final check of the integer variables. It moves the values to integers, or gives the solver a lemma or a new
/// atom that excludes them.
///
/// Branches and cuts are atoms like any other, and lemmas cite their premises. So the solver does the search, in
/// any order, and nothing here has to be undone.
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
  [[nodiscard]] const DeltaValue& value(Term var) { return simplex_.valuation().value(var); }
  [[nodiscard]] bool is_integral();
  [[nodiscard]] Term pick_fractional();
  bool patch_all();
  bool patch(Term var);
  bool solve_equalities(Term var, LemmaContext& context);
  bool probe_lattice(Term var);
  bool add_gomory_cut(Term var, LemmaContext& context);
  void add_cut(Cut cut, LemmaContext& context);
  void branch(Sum sum);

  BoundTable& bounds_;
  Simplex& simplex_;
  LinearAtoms& atoms_;
  LinearArithmetic::Statistics& statistics_;
  Worklist fractional_;      // Holds every integer variable whose value is not an integer.
  std::minstd_rand random_;  // NOLINT(cert-msc32-c,cert-msc51-cpp): runs must repeat.
  Backoff patching_;
  Backoff equalities_;
  Backoff cutting_;
  std::uint64_t rounds_ = 0;  // Checks that found a fractional value.
  std::uint64_t streak_ = 0;  // Those of them since the last model.
  std::uint64_t probes_ = 0;
  std::uint64_t lattice_work_ = 0;
  std::uint64_t next_probe_cost_ = 0;
  std::vector<Sum> directions_;  // From the last probe.
};

}  // namespace graft::arithmetic

#pragma once

#include <graft/smt/context.hpp>
#include <graft/stack_facade.hpp>
#include <memory>

#include "terms/rewriter.hpp"

// A binding translates between simplified terms and one ready theory. It treats each term that it does not
// interpret as a constant, and lists it, so that the theory that does can hear of it.

namespace graft::smt {

/// What the theories may ask of the encoder. The clauses follow when the encoder finishes.
class Clausifier {
 public:
  /// A literal that implies `formula`.
  virtual Lit implying(TermId formula) = 0;
  /// A literal that is equivalent to `formula`.
  virtual Lit literal(TermId formula) = 0;
  /// A theory treats this term as a constant. If it is an `ite`, `div` or `to_int`, clauses must say what it is.
  virtual void define(TermId leaf) = 0;
  /// Adds all clauses that are due.
  virtual void finish() = 0;

 protected:
  ~Clausifier() = default;
};

/// What bindings are made with.
struct BindingSetup {
  TermStore& terms;
  Rewriter& rewriter;
  Solver& solver;
  Clausifier& clausifier;
  bool behind_stack;

  /// An attached theory.
  template <class Ready, class... Arguments>
  [[nodiscard]] std::unique_ptr<Ready> make_theory(Arguments... arguments) const {
    std::unique_ptr<Ready> theory = behind_stack ? std::make_unique<BehindStack<Ready>>(solver, arguments...)
                                                 : std::make_unique<Ready>(solver, arguments...);
    solver.attach(*theory);
    return theory;
  }
};

/// Adds the statistics that all ready theories have. `steps` are the theory's most frequent operations.
template <class TheoryStatistics>
void add_theory_work(Totals& totals, const TheoryStatistics& statistics, std::uint64_t steps) {
  totals.theory_assertions += statistics.assertions;
  totals.theory_retractions += statistics.retractions;
  totals.theory_conflicts += statistics.conflicts;
  totals.theory_steps += steps;
}

}  // namespace graft::smt

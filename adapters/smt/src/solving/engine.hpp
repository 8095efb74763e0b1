#pragma once

#include "preprocess/simplifier.hpp"
#include "solving/encoder.hpp"

namespace graft::smt {

/// What an engine cannot change once it runs.
struct Needs {
  bool simplex = false;   ///< Some atom is beyond difference logic.
  bool elements = false;  ///< Some formula has elements, so preprocessing must not choose any.
  bool readers = false;   ///< A user's theory is attached.
};

/// All that has been translated for one solver.
class Engine {
 public:
  Engine(TermStore& terms, Solver& solver, bool behind_stack, Needs needs)
      : solver_(solver),
        rewriter_(terms),
        simplifier_(terms, rewriter_, interruption_, !needs.elements && !needs.readers),
        encoder_(terms, rewriter_, solver, interruption_, behind_stack, needs.simplex) {
    if (!needs.readers) return;
    rewriter_.keep_equations(KeptEquations::all);
    encoder_.prefer_pairwise_distinct();
  }

  Solver& solver() { return solver_; }
  Interruption& interruption() { return interruption_; }
  Rewriter& rewriter() { return rewriter_; }
  Simplifier& simplifier() { return simplifier_; }
  Encoder& encoder() { return encoder_; }
  Theories& theories() { return encoder_.theories(); }

  /// A term as written, in the form that it has as the argument of a function.
  TermId normal_form(TermId term) { return rewriter_.canonical(simplifier_.simplify(term)); }

 private:
  Solver& solver_;
  Interruption interruption_;
  Rewriter rewriter_;
  Simplifier simplifier_;
  Encoder encoder_;
};

}  // namespace graft::smt

#pragma once

#include <memory>
#include <vector>

#include "preprocess/simplifier.hpp"
#include "solving/encoder.hpp"

namespace graft::smt {

/// What an engine cannot change once it runs.
struct Needs {
  bool simplex = false;   ///< Some atom is beyond difference logic.
  bool elements = false;  ///< Some formula has elements, so preprocessing must not choose any.
  bool readers = false;   ///< A user's theory is attached.
};

/// One solver, and all that has been translated for it.
class Engine {
 public:
  Engine(TermStore& terms, const Settings& settings, Needs needs)
      : solver_(make_solver(settings)),
        rewriter_(terms),
        simplifier_(terms, rewriter_, interruption_, !needs.elements && !needs.readers),
        encoder_(terms, rewriter_, *solver_, interruption_, settings.behind_stack, needs.simplex) {
    if (!needs.readers) return;
    rewriter_.keep_equations(KeptEquations::all);
    encoder_.prefer_pairwise_distinct();
  }

  Solver& solver() { return *solver_; }
  Interruption& interruption() { return interruption_; }
  Rewriter& rewriter() { return rewriter_; }
  Simplifier& simplifier() { return simplifier_; }
  Encoder& encoder() { return encoder_; }
  Theories& theories() { return encoder_.theories(); }

  /// A term as written, in the form that it has as the argument of a function.
  TermId normal_form(TermId term) { return rewriter_.canonical(simplifier_.simplify(term)); }

 private:
  static std::unique_ptr<Solver> make_solver(const Settings& settings) {
    auto solver = std::make_unique<Solver>(settings.options);
    if (settings.instrument) settings.instrument(*solver);
    return solver;
  }

  std::unique_ptr<Solver> solver_;
  Interruption interruption_;
  Rewriter rewriter_;
  Simplifier simplifier_;
  Encoder encoder_;
};

}  // namespace graft::smt

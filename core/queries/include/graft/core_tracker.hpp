#pragma once

#include <cstddef>
#include <cstdint>
#include <graft/solver.hpp>
#include <memory>
#include <optional>
#include <vector>

namespace graft {

/// The caller's name for a clause, or for a group of clauses.
enum class ClauseTag : std::uint64_t {};

/// Why a problem is unsatisfiable.
struct Core {
  /// `unsat` if there is a core, `sat` if what was logged has a model, `unknown` if a limit was reached.
  Result result = Result::unknown;
  /// In ascending order. Their clauses, the untagged ones, the theories and the assumptions have no model.
  std::vector<ClauseTag> tags;
};

/// One clause of a `Refutation`.
struct ProofStep {
  /// Its literals.
  std::vector<Lit> clause;
  /// Set for a tagged input clause.
  std::optional<ClauseTag> tag;
  /// Positions of earlier steps, in LRAT order: resolving the last with each of the others that clashes, from back
  /// to front, gives the clause or a part of it. There are none for an input, an assumption or a theory's lemma.
  std::vector<std::size_t> premises;
};

/// A resolution proof.
struct Refutation {
  /// As in `Core`.
  Result result = Result::unknown;
  /// For `unsat`: the empty clause, last, and the steps that it needs.
  std::vector<ProofStep> steps;
};

/// Finds unsatisfiable cores over tagged clauses, without adding selectors to the search. It logs the solver's
/// input clauses and theory lemmas, a few bytes a literal, and solves them again when a core is asked for.
///
/// It is a `ProofListener`, so deferred explanations are asked for at once.
class CoreTracker {
 public:
  /// Logs from now on, so make it before the first clause. `solver` must outlive the tracker, and not be moved.
  explicit CoreTracker(Solver& solver);
  /// Stops logging.
  ~CoreTracker();
  CoreTracker(const CoreTracker&) = delete;
  CoreTracker& operator=(const CoreTracker&) = delete;

  /// `Solver::add_clause` with a tag. Clauses that are added to the solver directly have none, and always count.
  ClauseStatus add_clause(LitSpan clause, ClauseTag tag);

  /// A core, after `solve(assumptions)` gave `Result::unsat`. It need not be minimal. The solver is not touched.
  [[nodiscard]] Core core(LitSpan assumptions = {}, const Limits& limits = {}) const;
  /// Like `core`, but no tag can be left out, given the lemmas so far. This takes one solve per tag, and `limits`
  /// hold for each; a tag whose solve reaches them stays in.
  [[nodiscard]] Core minimal_core(LitSpan assumptions = {}, const Limits& limits = {}) const;
  /// Like `core`, but with the proof. It has a solve of its own, so its tags can be another core.
  [[nodiscard]] Refutation refutation(LitSpan assumptions = {}, const Limits& limits = {}) const;

 private:
  class Log;

  Solver& solver_;
  std::unique_ptr<Log> log_;
};

}  // namespace graft

#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <graft/solver.hpp>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// Tests a theory against a plain, stateless check of its constraint, under out-of-order undos.

namespace graft::conformance {

/// The most atoms in one subject. The kit calls the check for up to 2^atoms assignments; 6 to 10 work well.
inline constexpr std::size_t max_atoms = 16;

/// One small instance of a theory, attached to a solver.
struct Subject {
  /// Keeps the theory alive. It is released before the solver.
  std::shared_ptr<void> theory;
  /// The literals that the constraint speaks of. They may repeat, and the theory may have more variables.
  std::vector<Lit> atoms;
  /// Whether the constraint has a solution in which each `atoms[i]` has the value `values[i]`.
  std::function<bool(const std::vector<bool>& values)> holds;
};

/// Builds an instance on an empty solver: creates its variables and attaches its propagators. It is called many
/// times, and the same `seed` must give the same instance.
using MakeSubject = std::function<Subject(Solver& solver, std::uint64_t seed)>;

/// What a theory has done by the time of each decision. Each includes the ones before it.
enum class Strength : std::uint8_t {
  final_check,  ///< Nothing: it only has to reject bad models.
  conflicts,    ///< It has refuted any partial assignment that no solution extends.
  propagation   ///< It has implied every atom that follows.
};

/// How much to test.
struct CheckOptions {
  /// The seed of the first run; the others follow it.
  std::uint64_t seed = 1;
  /// The number of runs, each with an instance and a script of its own.
  std::size_t runs = 200;
  /// The steps in one script.
  std::size_t steps = 60;
  /// What the theory promises.
  Strength strength = Strength::final_check;
  /// The solver options, taken in turn. If empty: the default, graph backtracking with each kind of merging,
  /// and the stack modes.
  std::vector<Options> solvers{};
};

/// One move of a script. A move that is impossible when its turn comes is skipped.
struct Step {
  /// The kinds of move.
  enum class Kind : std::uint8_t {
    decide,  ///< Decide the literal.
    undo,    ///< Undo the chunk of the decision on the literal's variable.
    fix,     ///< Add the literal as a unit clause.
    solve,   ///< Let the solver complete the assignment.
    assume   ///< The same, and then solve with the literals as assumptions.
  };
  /// What to do.
  Kind kind = Kind::decide;
  /// Atoms or their negations: one for the first three kinds.
  std::vector<Lit> literals{};
};

/// Everything that one run depends on.
struct Case {
  /// For `MakeSubject`, and for the random weights that choose among chunks.
  std::uint64_t seed = 0;
  /// Of the solver.
  Options options{};
  /// What the theory promises.
  Strength strength = Strength::final_check;
  /// Whether each lemma and reason is checked. Deferred explanations are then asked for at once.
  bool check_lemmas = true;
  /// The script. The solver completes the assignment after its last step.
  std::vector<Step> steps{};
};

/// What went wrong.
enum class Fault : std::uint8_t {
  unsound,             ///< An implication, conflict or lemma excludes a solution.
  missed_conflict,     ///< An assignment that no solution extends was accepted.
  missed_implication,  ///< An atom that follows was not implied, despite `Strength::propagation`.
  stale_state,         ///< One of those three, which a fresh instance does not show on the same assignment.
  exception,           ///< The theory threw, or broke the callback contract.
  no_progress          ///< The search did not end.
};

/// A fault, and a case that shows it.
struct Failure {
  /// Its kind.
  Fault fault = Fault::unsound;
  /// What was seen, with the literals concerned.
  std::string message;
  /// For `run`. From `check`, it is shrunk (but for `no_progress`): no single step can be left out.
  Case witness;
};

/// Drives instances of a theory through seeded scripts. Returns the first failure, shrunk, or nothing.
[[nodiscard]] std::optional<Failure> check(const MakeSubject& make, const CheckOptions& options = {});

/// Runs one case, say a failure's witness under a debugger.
[[nodiscard]] std::optional<Failure> run(const MakeSubject& make, const Case& test);

/// The fault, the message, the seed and the script, as lines of text.
[[nodiscard]] std::string to_string(const Failure& failure);

}  // namespace graft::conformance

#pragma once

#include <cstdint>
#include <graft/proof.hpp>
#include <memory>
#include <span>

namespace graft {

/// The number of a clause in a proof, from 1 on. No number is used twice.
enum class ClauseId : std::uint64_t {};

/// Hears of a proof with numbered clauses. It must call neither the solver nor the finder.
class AntecedentListener {
 public:
  AntecedentListener() = default;
  virtual ~AntecedentListener() = default;
  AntecedentListener(const AntecedentListener&) = delete;
  AntecedentListener& operator=(const AntecedentListener&) = delete;

  /// A clause from `Solver::add_clause`, as it was given, during that call.
  virtual void input(ClauseId /*id*/, LitSpan /*clause*/) {}
  /// A clause that a propagator vouches for. One that the proof already holds is not reported again.
  virtual void lemma(ClauseId /*id*/, LitSpan /*clause*/) {}
  /// A clause that follows from `antecedents`, in LRAT order: with the clause false, each of them in turn is unit,
  /// and the last is false. The empty clause is the last to be derived.
  virtual void derived(ClauseId /*id*/, LitSpan /*clause*/, std::span<const ClauseId> /*antecedents*/) {}
  /// A clause that no later step cites. Its literals come in any order, without repeats.
  virtual void deleted(ClauseId /*id*/, LitSpan /*clause*/) {}
};

/// Numbers that are set aside for the axioms, which LRAT wants before all derived clauses. Any other clause takes
/// the next number after these.
struct ReservedIds {
  /// The first this many inputs are numbered 1, 2, ...
  std::uint64_t inputs = 0;
  /// The first this many lemmas are numbered `inputs + 1`, `inputs + 2`, ...
  std::uint64_t lemmas = 0;
};

/// Numbers the clauses of a solver's proof, and finds the antecedents of each derived one by unit propagation on
/// its own copy of the clauses. Give it to `Solver::add_proof_listener` before the first clause.
///
/// It derives a unit clause for each fixed literal, and leaves out the steps that those units satisfy.
class AntecedentFinder final : public ProofListener {
 public:
  /// `listener` must outlive the finder. An exception from it passes through when the step is complete.
  explicit AntecedentFinder(AntecedentListener& listener, ReservedIds reserved = {});
  /// Reports nothing.
  ~AntecedentFinder() override;

  /// Numbers the clause.
  void input(LitSpan clause) override;
  /// Numbers the clause if it is new.
  void lemma(LitSpan clause) override;
  /// Finds the antecedents. Throws `UsageError` if there are none, as the finder has missed earlier clauses.
  void derived(LitSpan clause) override;
  /// Drops the clause once it has been deleted as often as it was added.
  void deleted(LitSpan clause) override;

  /// Reports `clause` as derived, even if the proof holds it or the empty clause already, and returns its number.
  /// For the negation of `Solver::failed_assumptions`. Throws `UsageError` unless it follows by unit propagation.
  /// No later step cites it.
  ClauseId conclude(LitSpan clause);

 private:
  class Impl;

  std::unique_ptr<Impl> impl_;
};

}  // namespace graft

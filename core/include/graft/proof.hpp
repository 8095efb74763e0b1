#pragma once

#include <graft/literal.hpp>
#include <iosfwd>
#include <string>

namespace graft {

/// Hears of every clause that a solver takes in, derives or deletes. It must not call the solver.
class ProofListener {
 public:
  ProofListener() = default;
  virtual ~ProofListener() = default;
  ProofListener(const ProofListener&) = delete;
  ProofListener& operator=(const ProofListener&) = delete;

  /// A clause from `Solver::add_clause`, as it was given, during that call.
  virtual void input(LitSpan /*clause*/) {}
  /// A clause that a propagator vouches for: a lemma, a conflict or the reason of an implication.
  virtual void lemma(LitSpan /*clause*/) {}
  /// A clause that follows from the earlier ones by unit propagation. The empty one ends a refutation.
  virtual void derived(LitSpan /*clause*/) {}
  /// A clause that the solver will not use again.
  virtual void deleted(LitSpan /*clause*/) {}
};

/// Writes a DRAT proof as text. With propagators, it refutes the input clauses together with the lemmas, which
/// `write_lemmas` gives as a second CNF.
class DratWriter : public ProofListener {
 public:
  /// `proof` must outlive the writer. A failed write throws `Error` out of the running solve.
  explicit DratWriter(std::ostream& proof) : proof_(proof) {}

  /// Keeps the clause for `write_lemmas`.
  void lemma(LitSpan clause) override;
  /// Writes an addition.
  void derived(LitSpan clause) override;
  /// Writes a deletion.
  void deleted(LitSpan clause) override;

  /// Flushes the proof, and throws `Error` if any of it could not be written.
  void flush();
  /// Writes the lemmas so far in DIMACS, with a header. Throws `Error` if that fails.
  void write_lemmas(std::ostream& out) const;

 private:
  void write_step(const char* prefix, LitSpan clause);

  std::ostream& proof_;
  std::string line_;
  std::string lemmas_;
  std::size_t lemma_count_ = 0;
  std::uint32_t lemma_variables_ = 0;
};

}  // namespace graft

#pragma once

#include <cstdint>
#include <functional>
#include <graft/antecedents.hpp>
#include <iosfwd>
#include <memory>

namespace graft {

/// The formats of the SAT competitions. Open the stream of a binary one with `std::ios::binary`.
enum class ProofFormat : std::uint8_t {
  drat,         ///< Derived and deleted clauses, as text.
  binary_drat,  ///< The same in base-128 numbers.
  lrat,         ///< Numbered clauses with their antecedents, as text.
  binary_lrat   ///< The same in base-128 numbers.
};

/// What a `ProofWriter` writes.
struct ProofWriterOptions {
  /// The format.
  ProofFormat format = ProofFormat::drat;
  /// For LRAT: the exact number of clauses in the input file, and the most distinct lemmas to leave numbers for.
  ReservedIds reserved{};
  /// Gives the literal to write for each of the solver's, if the file numbers its variables otherwise.
  std::function<Lit(Lit)> rename{};
};

/// Writes a solver's proof to a stream. Give it to `Solver::add_proof_listener` before the first clause, and add
/// every clause of the input file in order, tautologies too.
///
/// With propagators, the proof refutes the input clauses followed by those of `write_lemmas`. A failed write, or
/// more axioms than LRAT has numbers reserved for, throws `Error` out of the running call of the solver.
class ProofWriter final : public ProofListener {
 public:
  /// `proof` must outlive the writer.
  explicit ProofWriter(std::ostream& proof, ProofWriterOptions options = {});
  /// Does not flush.
  ~ProofWriter() override;

  /// Numbers the clause for LRAT.
  void input(LitSpan clause) override;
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
  class Impl;

  std::unique_ptr<Impl> impl_;
};

}  // namespace graft

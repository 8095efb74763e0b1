#pragma once

#include <cstdint>
#include <functional>
#include <graft/antecedents.hpp>
#include <iosfwd>
#include <optional>
#include <vector>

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
class ProofWriter final : public DratWriter, private AntecedentListener {
 public:
  /// `proof` must outlive the writer.
  explicit ProofWriter(std::ostream& proof, ProofWriterOptions options = {});

  /// Numbers the clause for LRAT.
  void input(LitSpan clause) override;
  /// Keeps the clause for `write_lemmas`.
  void lemma(LitSpan clause) override;
  /// Writes an addition.
  void derived(LitSpan clause) override;
  /// Writes a deletion.
  void deleted(LitSpan clause) override;

  /// Flushes the proof, and throws `Error` if any of it could not be written.
  void flush() override;

 private:
  // DRAT takes the solver's steps as they are. For LRAT they go through the finder, and come back numbered.
  void input(ClauseId id, LitSpan clause) override;
  void lemma(ClauseId id, LitSpan clause) override;
  void derived(ClauseId id, LitSpan clause, std::span<const ClauseId> antecedents) override;
  void deleted(ClauseId id, LitSpan clause) override;
  void write_deletions();
  void put_ids(std::span<const ClauseId> ids);

  ReservedIds reserved_;
  ClauseId last_id_;
  std::vector<ClauseId> deletions_;
  std::optional<AntecedentFinder> finder_;
};

}  // namespace graft

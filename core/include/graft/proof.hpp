#pragma once

#include <cstdint>
#include <functional>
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
/// `write_lemmas` gives as a second CNF. `ProofWriter` adds the other formats.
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
  virtual void flush();
  /// Writes the lemmas so far in DIMACS, with a header. Throws `Error` if that fails.
  void write_lemmas(std::ostream& out) const;

 protected:
  /// How the numbers of a step are spelled.
  enum class Encoding : std::uint8_t { text, binary };

  /// `rename`, if any, gives the literal to write for each of the solver's.
  DratWriter(std::ostream& proof, Encoding encoding, std::function<Lit(Lit)> rename);

  [[nodiscard]] bool is_binary() const { return encoding_ == Encoding::binary; }
  /// Adds `a` for an addition or `d` for a deletion to the step that is being written.
  void put_kind(char kind);
  /// Adds a number to it.
  void put(std::int64_t number);
  /// Adds the literals and a zero to it.
  void put_clause(LitSpan clause);
  /// Writes the step.
  void end_step();

 private:
  [[nodiscard]] Lit renamed(Lit lit) const { return rename_ ? rename_(lit) : lit; }

  std::ostream& proof_;
  Encoding encoding_ = Encoding::text;
  std::function<Lit(Lit)> rename_;
  std::string step_;
  std::string lemmas_;
  std::size_t lemma_count_ = 0;
  std::uint32_t lemma_variables_ = 0;
};

}  // namespace graft

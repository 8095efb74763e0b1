#pragma once

#include <graft/solver.hpp>

#include "numbering.hpp"
#include "support/output.hpp"

namespace graft::cli {

/// A DRAT proof on its way to a file, in the numbers of the input file.
class ProofFile final : public ProofListener {
 public:
  explicit ProofFile(const std::string& path) : file_(path), writer_(file_.stream()) {}

  /// Starts listening. `numbering` must outlive the solver's last step.
  void follow(Solver& solver, const Numbering& numbering);
  /// Throws `Error` unless every step so far is written.
  void flush() { writer_.flush(); }
  /// Like `flush`, at the end. The proof of a run that is not `finished` does not replace an existing file.
  void close(bool finished);

 private:
  void derived(LitSpan clause) override { writer_.derived(in_file_numbers(clause)); }
  void deleted(LitSpan clause) override { writer_.deleted(in_file_numbers(clause)); }
  LitSpan in_file_numbers(LitSpan clause);

  OutputFile file_;
  DratWriter writer_;
  const Numbering* numbering_ = nullptr;
  std::vector<Lit> translated_;
};

}  // namespace graft::cli

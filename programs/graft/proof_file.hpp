#pragma once

#include <graft/proof_writer.hpp>
#include <graft/solver.hpp>
#include <optional>

#include "instance.hpp"
#include "support/output.hpp"

namespace graft::cli {

/// A proof on its way to a file, in the numbers of the input file.
class ProofFile {
 public:
  ProofFile(const std::string& path, ProofFormat format) : file_(path), format_(format) {}

  /// Starts listening, before the first clause is loaded. `instance` must outlive the solver's last step.
  void follow(Solver& solver, Instance& instance);
  /// Throws `Error` unless every step so far is written.
  void flush();
  /// Like `flush`, at the end. The proof of a run that is not `finished` does not replace an existing file.
  void close(bool finished);

 private:
  OutputFile file_;
  ProofFormat format_;
  std::optional<ProofWriter> writer_;
};

}  // namespace graft::cli

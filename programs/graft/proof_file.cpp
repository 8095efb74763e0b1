#include "proof_file.hpp"

namespace graft::cli {

void ProofFile::follow(Solver& solver, Instance& instance) {
  // LRAT numbers all clauses of the file before the first derived one, and the header's count may be off.
  const bool is_lrat = format_ == ProofFormat::lrat || format_ == ProofFormat::binary_lrat;
  const ProofWriterOptions options{.format = format_,
                                   .reserved = {.inputs = is_lrat ? instance.read_ahead() : 0},
                                   .rename = [&instance](Lit lit) { return instance.numbering().to_file(lit); }};
  solver.add_proof_listener(writer_.emplace(file_.stream(), options));
}

void ProofFile::flush() {
  if (writer_) writer_->flush();
}

void ProofFile::close(bool finished) {
  if (!finished && file_.would_replace()) return;
  flush();
  file_.close();
}

}  // namespace graft::cli

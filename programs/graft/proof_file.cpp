#include "proof_file.hpp"

namespace graft::cli {

void ProofFile::follow(Solver& solver, const Numbering& numbering) {
  numbering_ = &numbering;
  solver.add_proof_listener(*this);
}

void ProofFile::close(bool finished) {
  if (!finished && file_.would_replace()) return;
  flush();
  file_.close();
}

LitSpan ProofFile::in_file_numbers(LitSpan clause) {
  if (numbering_->is_identity()) return clause;
  translated_.clear();
  for (const Lit literal : clause) translated_.push_back(numbering_->to_file(literal));
  return translated_;
}

}  // namespace graft::cli

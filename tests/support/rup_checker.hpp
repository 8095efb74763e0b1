#pragma once

#include <iosfwd>
#include <string>

#include "oracle.hpp"

namespace graft::test {

/// Checks a textual DRAT proof by reverse unit propagation, honouring every deletion. Returns "" if each step
/// holds and, unless `must_refute` is false, the empty clause is reached; otherwise what is wrong.
/// It shares no code with Graft.
std::string check_proof(const IntCnf& cnf, std::istream& proof, bool must_refute = true);

}  // namespace graft::test

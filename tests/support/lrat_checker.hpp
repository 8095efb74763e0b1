#pragma once

#include <iosfwd>
#include <string>

#include "oracle.hpp"

// Nothing here shares code with Graft.

namespace graft::test {

/// Checks a textual LRAT proof strictly: numbers ascend, every antecedent exists and is unit, and the last is
/// false. Returns "" if each step holds and, unless `must_refute` is false, the empty clause is reached; otherwise
/// what is wrong.
std::string check_lrat(const IntCnf& cnf, std::istream& proof, bool must_refute = true);

/// A binary DRAT proof as text, for `check_proof`. Throws `std::runtime_error` if it is malformed.
std::string decode_binary_drat(const std::string& bytes);
/// A binary LRAT proof as text, for `check_lrat`. Throws likewise.
std::string decode_binary_lrat(const std::string& bytes);

}  // namespace graft::test

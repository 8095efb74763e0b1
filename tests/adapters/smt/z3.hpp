#pragma once

#include <cstdlib>

namespace graft::smt::test {

/// Without it, the comparisons with z3 are skipped.
inline bool has_z3() { return std::system("command -v z3 >/dev/null") == 0; }

}  // namespace graft::smt::test

#pragma once

// Lets one C++ host run on Graft and on the real CaDiCaL 3.0.0, which python-sat's extension exports in the
// namespace CaDiCaL300. Our header declares its calls, and `ExternalPropagator` has the same layout. `Tracer` has
// not, and the calls that are inline in CaDiCaL, such as `state`, are not exported.

#include <array>
#include <cadical.hpp>

#ifdef GRAFT_ON_PEER
/// There it takes an `int`.
void force_backtrack_on_peer(CaDiCaL::Solver*, int) __asm__("_ZN10CaDiCaL3006Solver15force_backtrackEi");
inline void CaDiCaL::Solver::force_backtrack(std::size_t new_level) {
  force_backtrack_on_peer(this, static_cast<int>(new_level));
}
#endif

namespace graft::test {

/// Either solver, quiet, and with variables that need no declaring.
struct EitherSolver : CaDiCaL::Solver {
  EitherSolver() {  // NOLINT(cppcoreguidelines-pro-type-member-init)
    set("quiet", 1);
    set("factor", 0);
  }

  /// The real class is larger than ours, and keeps its fields here.
  std::array<char, 256> room;
};

}  // namespace graft::test

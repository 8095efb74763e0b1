#pragma once

#include <string>

namespace graft::core {
class Engine;
}

namespace graft::test {

/// Checks the paper's invariants on a solver between two steps, from their definitions. Returns the first that is
/// broken, or "".
std::string broken_invariant(core::Engine& engine);

}  // namespace graft::test

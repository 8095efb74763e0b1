#pragma once

#include <cstdint>
#include <string>

namespace graft::test {

/// Solves a random problem several times with a theory of one-way rules, written as a newcomer from stack solvers
/// would: it speaks once about each literal that it hears, and has no final check. Its kind, its habits and the
/// solver's options come from the seed. Returns what went wrong against brute force, or nothing.
[[nodiscard]] std::string run_natural_theory(std::uint64_t seed);

}  // namespace graft::test

#pragma once

#include <cstdint>
#include <graft/options.hpp>
#include <graft/statistics.hpp>
#include <random>
#include <string>

#include "support/oracle.hpp"

namespace graft::test {

/// Mostly ternary clauses near the threshold, with some of other lengths.
IntCnf mixed_cnf(std::mt19937_64& random, int variables);

/// Every option at random.
Options random_options(std::mt19937_64& random);

/// Solves a random formula in instalments, under random weights and assumptions, with part of it given by a theory.
/// Checks the invariants after each step, the mirror rule at each callback, each verdict against the oracle, each
/// model, and the proof. `padding` unconstrained variables are decided first, which pushes chunk ids beyond the
/// first word. Returns the first fault, or "".
std::string run_checked_search(std::uint64_t seed, const Options& options, int padding, Statistics& totals);

}  // namespace graft::test

#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>

// A model-based fuzzer of the solver's API: a seed yields options, mock theories and a legal sequence of calls.

namespace graft::fuzz {

/// What some sequences did, to show that they reach what they are meant to.
struct Tally {
  std::uint64_t sat = 0;
  std::uint64_t unsat = 0;
  std::uint64_t unknown = 0;
  std::uint64_t exceptions = 0;
  std::uint64_t refutations_checked = 0;
  std::uint64_t explanations = 0;
  std::uint64_t conflicts = 0;
  std::uint64_t fallback_conflicts = 0;
  std::uint64_t restarts = 0;
  std::uint64_t merges = 0;
  std::uint64_t deleted_clauses = 0;
  std::uint64_t eliminated_variables = 0;

  friend bool operator==(const Tally&, const Tally&) = default;
};

/// Runs the sequence of one seed, and returns what went wrong, or "". `trace` hears every call and callback.
std::string run_sequence(std::uint64_t seed, Tally& tally, std::ostream* trace = nullptr);

}  // namespace graft::fuzz

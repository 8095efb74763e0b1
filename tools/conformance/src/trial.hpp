#pragma once

#include <graft/conformance.hpp>
#include <optional>
#include <string>
#include <vector>

namespace graft::conformance {

/// A fault, before it is told apart from stale state.
struct Finding {
  Fault fault = Fault::unsound;
  std::string message;
  /// The atom literals that the theory got wrong, in the order in which it heard them.
  std::vector<Lit> assignment;
};

/// Calls `make`, and refuses a subject that cannot be tested.
Subject make_checked(const MakeSubject& make, Solver& solver, std::uint64_t seed);

/// Plays one case on a fresh solver and instance, up to the first fault.
std::optional<Finding> play(const MakeSubject& make, const Case& test);

/// The literals in brackets, for messages.
std::string listed(LitSpan literals);

}  // namespace graft::conformance

// The kit as the manual shows it, on the propagator of the porting tutorial.

#include <doctest/doctest.h>

#include <algorithm>
#include <graft/conformance.hpp>

#include "native_version.hpp"

TEST_CASE("the ported propagator conforms") {
  const auto make = [](graft::Solver& solver, std::uint64_t seed) {
    const std::size_t bound = seed % 4;
    graft::conformance::Subject subject;
    for (int i = 0; i < 6; ++i) subject.atoms.emplace_back(solver.new_var());
    subject.theory = std::make_shared<NativeAtMost>(solver, bound);
    subject.holds = [bound](const std::vector<bool>& values) {
      return static_cast<std::size_t>(std::count(values.begin(), values.end(), true)) <= bound;
    };
    return subject;
  };
  const auto failure = graft::conformance::check(make, {.strength = graft::conformance::Strength::conflicts});
  if (failure) FAIL(to_string(*failure));
}

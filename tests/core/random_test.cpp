#include <doctest/doctest.h>

#include <cstdlib>
#include <sstream>

#include "checked_search.hpp"
#include "support/modes.hpp"
#include "support/rup_checker.hpp"

namespace graft::test {
namespace {

/// GRAFT_TEST_ROUNDS multiplies the number of seeds, for a longer run.
std::uint64_t seeds(std::uint64_t usual) {
  const char* const rounds = std::getenv("GRAFT_TEST_ROUNDS");
  return usual * (rounds == nullptr ? 1 : std::stoull(rounds));
}

Statistics check_seeds(std::uint64_t count, int padding) {
  Statistics totals;
  const std::vector<Options> modes = all_modes();
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    std::mt19937_64 random(seed);
    const Options& mode = modes[seed % modes.size()];
    Options options = seed % 5 == 0 ? mode : random_options(random);
    options.backtrack = mode.backtrack;
    options.merge = mode.merge;
    const std::string fault = run_checked_search(seed, options, padding, totals);
    if (!fault.empty()) FAIL("seed " << seed << describe(options) << ": " << fault);
  }
  return totals;
}

TEST_CASE("invariants, mirror, verdicts, models and proofs hold on random formulas") {
  const Statistics totals = check_seeds(seeds(3000), 0);
  CHECK(totals.conflicts > 15000);
  CHECK(totals.repropagations > 1000);
  CHECK(totals.merges > 300);
  CHECK(totals.fallback_conflicts > 30);
  CHECK(totals.restarts > 300);
  CHECK(totals.deleted_clauses > 300);
  CHECK(totals.probes > 300);
  CHECK(totals.vivified_clauses > 30);
  CHECK(totals.eliminated_variables > 100);
  CHECK(totals.theory_implications > 1000);
}

TEST_CASE("the same holds on top of many decisions") {
  CHECK(check_seeds(seeds(60), 60).conflicts > 250);
  CHECK(check_seeds(seeds(24), 125).conflicts > 100);
}

TEST_CASE("the proof checker rejects bad proofs") {
  const IntCnf cnf = {{1, 2}, {-1, 2}, {1, -2}, {-1, -2}};
  const auto verdict = [&](const char* text) {
    std::istringstream proof(text);
    return check_proof(cnf, proof);
  };
  CHECK(verdict("1 0\n0\n").empty());
  CHECK(verdict("0\n") == "step does not follow: 0");
  CHECK(verdict("d 1 2 0\n1 0\n0\n") == "step does not follow: 1 0");
  CHECK(verdict("d 1 3 0\n") == "deletion of an unknown clause: d 1 3 0");
  CHECK(verdict("1 0\n") == "the proof does not reach the empty clause");
}

}  // namespace
}  // namespace graft::test

#include "fuzzer/fuzzer.hpp"

#include <doctest/doctest.h>

#include <array>
#include <atomic>
#include <graft/solver.hpp>
#include <thread>

#include "support/pigeons.hpp"

namespace graft::test {
namespace {

/// Returns the first fault with the command that traces it, or "".
std::string run_seeds(std::uint64_t first, std::uint64_t count, fuzz::Tally& tally) {
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const std::string fault = fuzz::run_sequence(seed, tally);
    if (!fault.empty()) return "api-fuzzer " + std::to_string(seed) + ": " + fault;
  }
  return "";
}

}  // namespace

TEST_CASE("a slice of the API fuzzer") {
  fuzz::Tally tally;
  CHECK(run_seeds(0, 2000, tally) == "");
  for (const std::uint64_t count :
       {tally.sat, tally.unsat, tally.unknown, tally.exceptions, tally.refutations_checked, tally.explanations,
        tally.restarts, tally.merges, tally.deleted_clauses}) {
    CHECK(count > 20);
  }
}

TEST_CASE("a stack mode ends although its conflicts give only clauses that it has learned and deleted") {
  fuzz::Tally tally;
  CHECK(run_seeds(1'074'476, 1, tally) == "");
}

TEST_CASE("threads: independent solvers run in parallel, and the same seeds give the same runs") {
  std::array<fuzz::Tally, 4> tallies;
  std::array<std::string, tallies.size()> faults;
  {
    std::array<std::jthread, tallies.size()> threads;
    for (std::size_t i = 0; i < threads.size(); ++i) {
      threads[i] = std::jthread([&, i] { faults[i] = run_seeds(1'000'000, 60, tallies[i]); });
    }
  }
  for (std::size_t i = 0; i < tallies.size(); ++i) {
    CHECK(faults[i] == "");
    CHECK(tallies[i] == tallies[0]);
  }
}

TEST_CASE("threads: another thread can stop a solve") {
  Solver solver;
  add_clauses(solver, pigeons(14));
  std::atomic<bool> started = false;
  const std::jthread stopper([&] {
    while (!started) std::this_thread::yield();
    solver.stop();
  });
  const auto announce_start = [&] {
    started = true;
    return false;
  };
  CHECK(solver.solve({}, {.should_stop = announce_start}) == Result::unknown);
}

}  // namespace graft::test

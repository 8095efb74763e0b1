#include <doctest/doctest.h>

#include <graft/solver.hpp>
#include <sstream>

#include "checked_search.hpp"
#include "support/pigeons.hpp"

namespace graft::test {
namespace {

TEST_CASE("options survive the trip through text") {
  std::mt19937_64 random(1);
  for (int round = 0; round < 50; ++round) {
    const Options options = random_options(random);
    Options copy;
    for (const OptionInfo& info : describe_options()) set_option(copy, info.name, get_option(options, info.name));
    CHECK(copy == options);
  }
}

TEST_CASE("a bad option names what is allowed") {
  Options options;
  CHECK_THROWS_WITH_AS(set_option(options, "merge", "soon"), "option 'merge' takes none|eager|lazy, not 'soon'",
                       UsageError);
  CHECK_THROWS_WITH_AS(set_option(options, "speed", "1"), "there is no option 'speed'", UsageError);
  for (const char* bad : {"", "-1", "1x", "18446744073709551616"})
    CHECK_THROWS_AS(set_option(options, "seed", bad), UsageError);
  CHECK(options == Options{});
  CHECK_THROWS_AS(Solver({.backtrack = static_cast<Backtracking>(9)}), UsageError);
}

TEST_CASE("the same seed gives the same run, and another seed another") {
  const auto proof_with = [](std::uint64_t seed) {
    std::ostringstream proof;
    DratWriter writer(proof);
    Solver solver({.seed = seed});
    solver.add_proof_listener(writer);
    std::mt19937_64 random(7);
    add_clauses(solver, mixed_cnf(random, 120));
    solver.solve();
    return proof.str();
  };
  CHECK(proof_with(1) == proof_with(1));
  CHECK(proof_with(1) != proof_with(2));
}

TEST_CASE("the log reaches its sink, and the sink's exception the caller") {
  Solver solver({.upkeep_interval = 1});
  std::mt19937_64 random(7);
  add_clauses(solver, mixed_cnf(random, 120));
  solver.set_log([](std::string_view line) { throw std::range_error(std::string(line.substr(0, 7))); });
  CHECK_THROWS_WITH_AS(solver.solve(), "reduced", std::range_error);
  solver.set_log({});
  CHECK(solver.solve() != Result::unknown);
}

TEST_CASE("a long callback can see that the solve must end") {
  struct Endless : Propagator {
    void propagate(PropagationContext& context) override {
      while (!context.should_stop()) ++polls;
    }
    int polls = 0;
  };
  Solver solver;
  Endless theory;
  solver.attach(theory);
  CHECK(solver.solve({}, {.should_stop = [&] { return theory.polls == 5; }}) == Result::unknown);
  CHECK(theory.polls == 5);
  CHECK(solver.solve({}, {.seconds = 0.01}) == Result::unknown);
}

}  // namespace
}  // namespace graft::test

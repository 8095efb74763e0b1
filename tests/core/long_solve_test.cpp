// What only a long solve does: lookahead, epochs and vivification.

#include <doctest/doctest.h>

#include <set>
#include <sstream>

#include "support/modes.hpp"
#include "support/pigeons.hpp"
#include "support/random_cnf.hpp"
#include "support/rup_checker.hpp"

namespace graft::test {
namespace {

/// Observes all at one weight, counts what it hears, and checks that each decision was offered to it.
class Listener final : public Propagator {
 public:
  Listener(Solver& solver, double weight) : Propagator("listener", Notifications::net), weight_(weight) {
    solver.attach(*this);
    for (std::uint32_t index = 0; index < solver.num_vars(); ++index) observe(Var(index));
  }

  void notify_assignment(LitSpan literals) override {
    heard += literals.size();
    for (const Lit lit : literals) strangers += view().is_decision(lit) && !offered_.contains(lit) ? 1U : 0U;
  }
  Lit choose_sign(Lit proposed) override {
    offered_ = {proposed};
    return proposed;
  }
  double weight(Lit /*literal*/) override {
    on_weight();
    return weight_;
  }

  std::function<void()> on_weight = [] {};
  std::uint64_t heard = 0;
  std::uint64_t strangers = 0;

 private:
  double weight_;
  std::set<Lit> offered_;
};

struct Outcome {
  std::uint64_t heard;
  Statistics statistics;
};

Outcome refute_with_listener(const Options& options, double weight) {
  std::mt19937 random(1);
  Solver solver(options);
  add_clauses(solver, random_cnf(random, 150, 700));
  const Listener listener(solver, weight);
  REQUIRE(solver.solve() == Result::unsat);
  CHECK(listener.strangers == 0);
  return {listener.heard, solver.statistics()};
}

TEST_CASE("lookahead spares a heavy theory most announcements, and leaves no probe behind") {
  for (const Backtracking mode : {Backtracking::graph, Backtracking::ncb, Backtracking::cb, Backtracking::lscb}) {
    const Outcome with = refute_with_listener({.backtrack = mode}, 30);
    const Outcome without = refute_with_listener({.backtrack = mode, .lookahead = false}, 30);
    CHECK(without.statistics.probes == 0);
    CHECK(2 * with.heard < without.heard);
    CHECK(2 * with.statistics.syncs < without.statistics.syncs);
  }
}

TEST_CASE("nothing is probed for literals of weight 1, without steering, or with merging") {
  CHECK(refute_with_listener({}, 1).statistics.probes == 0);
  CHECK(refute_with_listener({.steer = false}, 30).statistics.probes == 0);
  CHECK(refute_with_listener({.merge = Merging::eager}, 30).statistics.probes == 0);
}

TEST_CASE("a conflict limit holds while probes find the conflicts") {
  Solver solver;
  add_clauses(solver, pigeons(8));
  const Listener listener(solver, 1000);
  REQUIRE(solver.solve({}, {.conflicts = 500}) == Result::unknown);
  CHECK(solver.statistics().conflicts == 500);
  CHECK(solver.statistics().probes > 0);
}

TEST_CASE("a probe that an exception has left on the trail is never announced") {
  Solver solver;
  add_clauses(solver, pigeons(7));
  Listener listener(solver, 1000);
  int failures = 0;
  listener.on_weight = [&, seen = std::uint64_t{0}]() mutable {
    if (solver.statistics().probes < seen + 50) return;
    seen = solver.statistics().probes;
    throw std::logic_error("failed");
  };
  for (Result result = Result::unknown; result != Result::unsat;) {
    try {
      result = solver.solve({}, {.should_stop = [&] {
                              for (std::uint32_t i = 0; i < solver.num_vars(); ++i) listener.weight_changed(Var(i));
                              return false;
                            }});
    } catch (const std::logic_error&) {
      ++failures;
    }
  }
  CHECK(failures > 3);
  CHECK(listener.strangers == 0);
}

TEST_CASE("the failing literals of a wide clause are found by probing") {
  constexpr int width = 1000;
  IntCnf cnf(1);
  for (int i = 1; i <= width; ++i) {
    cnf.front().push_back(i);
    cnf.insert(cnf.end(), {{-i, width + i}, {-i, -width - i}});
  }
  for (const Backtracking mode : {Backtracking::graph, Backtracking::ncb}) {
    Solver solver({.backtrack = mode});
    add_clauses(solver, cnf);
    REQUIRE(solver.solve() == Result::unsat);
    CHECK(solver.statistics().probes > width * 3 / 4);
  }
}

TEST_CASE("proofs hold through many epochs, with vivified and shrunk clauses") {
  std::uint64_t vivified = 0;
  std::uint64_t forced = 0;
  for (Options options : all_modes()) {
    INFO(describe(options));
    options.upkeep_interval = 10;
    std::mt19937 random(2);
    const IntCnf cnf = random_cnf(random, 90, 450);
    std::stringstream proof;
    DratWriter writer(proof);
    Solver solver(options);
    solver.add_proof_listener(writer);
    solver.inspect_conflicts(1, [&](const ConflictReport& report) { forced += report.latest_was_forced ? 1 : 0; });
    add_clauses(solver, cnf);
    REQUIRE(solver.solve() == Result::unsat);
    CHECK(check_proof(cnf, proof).empty());
    vivified += solver.statistics().vivified_clauses;
  }
  CHECK(vivified > 10);
  CHECK(forced > 50);
}

}  // namespace
}  // namespace graft::test

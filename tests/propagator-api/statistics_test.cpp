// The counts per propagator, against what the propagators count themselves.

#include <sstream>

#include "scripted.hpp"

namespace graft::test {
namespace {

constexpr std::uint32_t holes = 5;
constexpr std::uint32_t seats = holes * (holes + 1);

/// No two pigeons share a hole.
struct OnePerHole : Propagator {
  OnePerHole(Solver& solver, Role role) : Propagator("holes", Notifications::exact, role) {
    solver.attach(*this);
    for (std::uint32_t i = 0; i < seats; ++i) observe(Var(i));
  }
  static double price(Lit lit) { return lit.positive() ? 2 + lit.var().index() : 1; }

  void notify_assignment(LitSpan literals) override {
    own.assignments += literals.size();
    for (const Lit lit : literals) own.weighted_assignments += price(lit);
  }
  void notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) override {
    own.retractions += literals.size();
    for (const Lit lit : literals) own.weighted_retractions += price(lit);
  }
  void propagate(PropagationContext& context) override {
    for (std::uint32_t i = 0; i < seats; ++i) {
      for (std::uint32_t j = i % holes; j < seats && context.is_true(Var(i)); j += holes) {
        if (j != i) context.imply(~Var(j), {Var(i)});
      }
    }
  }
  double weight(Lit lit) override { return price(lit); }

  PropagatorStatistics own;
};

void seat_every_pigeon(Solver& solver) {
  solver.ensure_vars(seats);
  for (std::uint32_t pigeon = 0; pigeon <= holes; ++pigeon) {
    std::vector<Lit> clause;
    for (std::uint32_t hole = 0; hole < holes; ++hole) clause.emplace_back(Var(pigeon * holes + hole));
    solver.add_clause(clause);
  }
}

TEST_CASE("the solver counts what a theory hears, and a monitor hears as much wherever it is attached") {
  in_every_mode([](Solver& solver) {
    seat_every_pigeon(solver);
    solver.set_profiling({.weights = true});
    OnePerHole before(solver, Role::monitor);
    OnePerHole theory(solver, Role::theory);
    OnePerHole after(solver, Role::monitor);
    REQUIRE(solver.solve() == Result::unsat);
    const PropagatorStatistics counted = solver.statistics(theory);
    CHECK(counted.retractions > 100);
    CHECK(counted.assignments == theory.own.assignments);
    CHECK(counted.retractions == theory.own.retractions);
    CHECK(counted.weighted_assignments == theory.own.weighted_assignments);
    CHECK(counted.weighted_retractions == theory.own.weighted_retractions);
    CHECK(counted.seconds == 0);
    CHECK(after.own.retractions == before.own.retractions);
    CHECK(after.own.retractions >= counted.retractions);

    solver.detach(before);
    const std::vector<PropagatorStatistics> all = solver.propagator_statistics();
    REQUIRE(all.size() == 2);
    CHECK(all[0].name == "holes");
    CHECK(all[1].weighted_retractions == static_cast<double>(after.own.retractions));
    CHECK_THROWS_AS(static_cast<void>(solver.statistics(before)), UsageError);
  });
}

TEST_CASE("profiling leaves the trace as it is") {
  const auto trace_with = [](Profiling profiling) {
    std::ostringstream trace;
    Solver solver({.backtrack = Backtracking::ncb});
    solver.record(trace);
    solver.set_profiling(profiling);
    seat_every_pigeon(solver);
    OnePerHole theory(solver, Role::theory);
    solver.solve();
    return trace.str();
  };
  CHECK(trace_with({}) == trace_with({.weights = true, .seconds = true}));
}

TEST_CASE("calls are counted and timed, and a retraction has the literal's latest weight") {
  in_every_mode([](Solver& solver) {
    Scripted theory(solver, {a});
    std::uint64_t calls = 0;
    theory.after_hook = [&](const std::string& hook) { calls += hook == "weight" ? 0 : 1; };
    solver.set_profiling({.weights = true, .seconds = true});
    solver.solve({a});
    theory.on_weight = [](Lit lit) { return lit == a ? 7 : 1; };
    theory.weight_changed(a);
    solver.solve({a});
    solver.solve({~a});
    const PropagatorStatistics counted = solver.statistics(theory);
    CHECK(counted.weighted_assignments == 2);
    CHECK(counted.weighted_retractions == 7);
    CHECK(counted.calls >= calls);
    CHECK(counted.calls <= calls + 3);  // The search's own questions about weights.
    CHECK(counted.seconds > 0);
  });
}

}  // namespace
}  // namespace graft::test

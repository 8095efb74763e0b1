// The meter, comparisons, queries, the conformance kit and replay.

#include <doctest/doctest.h>

#include <graft/compare.hpp>
#include <graft/comparison_report.hpp>
#include <graft/conformance.hpp>
#include <graft/core_tracker.hpp>
#include <graft/enumerate.hpp>
#include <graft/pseudo_boolean.hpp>
#include <graft/replay.hpp>
#include <graft/sync_meter.hpp>
#include <sstream>

#include "colouring.hpp"

using namespace graft;

TEST_CASE("a comparison with a meter") {
  const auto run = [](Trial& trial) {
    SyncMeter meter(SyncAt::decision, [](Lit) { return 2.0; });
    trial.solver().add_clause({trial.solver().new_var()});
    trial.solver().attach(meter);
    meter.observe_all();
    trial.measure_with(meter);
    trial.solve();
  };
  const std::vector<Configuration> configurations{parse_configuration("ncb"), {"mine", Options{}}};
  const Comparison comparison = compare({{"unit", run}}, CompareOptions{configurations, 60, 1, {}, {}});
  REQUIRE(comparison.measurements.size() == 2);
  const Measurement& last = comparison.measurements[1];
  CHECK((last.solved() && last.problem == "unit" && last.configuration == "mine"));
  CHECK(last.counts == SyncCounts{1, 0, 2, 0});
  CHECK(summarize(comparison).solved_by_all == 1);
  CHECK(default_configurations().size() == 4);
  CHECK(csv_header().starts_with("problem,configuration,result,"));
  CHECK(csv_row(last).starts_with("unit,mine,sat,"));
  for (const std::string& report : {to_text(comparison), to_json(comparison), to_html(comparison)}) {
    CHECK(report.find("mine") != std::string::npos);
  }
}

TEST_CASE("cores and enumeration") {
  Solver solver;
  CoreTracker tracker(solver);
  const std::vector<Var> both{solver.new_var(), solver.new_var()};
  tracker.add_clause({both[0], both[1]}, ClauseTag{1});
  const auto [models, complete] = enumerate_models(solver, both, [](LitSpan) { return true; });
  CHECK((models == 3 && complete));
  CHECK(solver.solve({~both[0], ~both[1]}) == Result::unsat);
  CHECK(tracker.minimal_core({~both[0], ~both[1]}).tags == std::vector{ClauseTag{1}});
}

TEST_CASE("the conformance kit") {
  const auto at_most = [](std::int64_t count) {
    return [count](Solver& solver, std::uint64_t /*seed*/) {
      const auto theory = std::make_shared<PseudoBoolean>();
      const std::vector<Lit> atoms{solver.new_var(), solver.new_var()};
      theory->at_most(atoms, count);
      solver.attach(*theory);
      return conformance::Subject{theory, atoms,
                                  [](const std::vector<bool>& values) { return !values[0] || !values[1]; }};
    };
  };
  const conformance::CheckOptions options{1, 10, 20, conformance::Strength::final_check, {}};
  CHECK_FALSE(conformance::check(at_most(1), options).has_value());
  const conformance::Failure failure = conformance::check(at_most(0), options).value();
  CHECK(failure.fault == conformance::Fault::unsound);
  CHECK(conformance::run(at_most(0), failure.witness).has_value());
  CHECK_FALSE(to_string(failure).empty());
}

TEST_CASE("recording and replay") {
  std::ostringstream trace;
  CHECK(test::record_colouring(trace) == test::colouring_results);
  const Replay again = replay(TextInput::from_string(trace.str()), [] { return false; });
  CHECK(again.divergence.empty());
  CHECK(again.solves.size() == test::colouring_results.size());
  CHECK(Replay::Solve{7, Result::sat, "error"}.error == "error");
}

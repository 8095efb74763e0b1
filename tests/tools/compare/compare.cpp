#include <doctest/doctest.h>

#include <graft/comparison_report.hpp>

using namespace graft;

namespace {

/// At most one of its variables is true.
class AtMostOne : public Propagator {
 public:
  explicit AtMostOne(std::vector<Var> vars) : vars_(std::move(vars)) {
    for (const Var var : vars_) observe(var);
  }
  void propagate(PropagationContext& context) override {
    for (const Var first : vars_) {
      for (const Var second : vars_) {
        if (first != second && context.is_true(first) && !context.is_false(second)) context.imply(~second, {first});
      }
    }
  }

 private:
  std::vector<Var> vars_;
};

Problem pigeons(std::size_t count, std::size_t holes) {
  return {std::to_string(count) + " in " + std::to_string(holes), [=](Trial& trial) {
            std::vector<std::vector<Var>> by_hole(holes);
            for (std::size_t pigeon = 0; pigeon < count; ++pigeon) {
              std::vector<Lit> somewhere;
              somewhere.reserve(holes);
              for (auto& hole : by_hole) somewhere.emplace_back(hole.emplace_back(trial.solver().new_var()));
              trial.solver().add_clause(somewhere);
            }
            std::vector<std::unique_ptr<AtMostOne>> theories;
            for (const auto& hole : by_hole) trial.solver().attach(*theories.emplace_back(new AtMostOne(hole)));
            SyncMeter meter(SyncAt::decision, [](Lit) { return 3; });
            meter.observe_all();
            trial.solver().attach(meter);
            trial.measure_with(meter);
            trial.solve();
          }};
}

Measurement made_up(const char* problem, const char* configuration, Result result, std::uint64_t syncs,
                    double seconds) {
  return {problem, configuration, {result}, "", {.seconds = seconds}, {.syncs = syncs}};
}

bool contains(const std::string& text, const char* part) { return text.find(part) != std::string::npos; }

}  // namespace

TEST_CASE("a problem with its own propagators runs under every configuration, on any number of jobs") {
  const std::vector<Problem> problems{pigeons(4, 4), pigeons(5, 4)};
  const Comparison serial = compare(problems);
  const Comparison parallel = compare(problems, {.jobs = 3});
  REQUIRE(serial.measurements.size() == 8);
  REQUIRE(parallel.measurements.size() == 8);
  for (std::size_t i = 0; i < 8; ++i) {
    const Measurement& run = serial.measurements[i];
    CHECK(run.results == std::vector{i < 4 ? Result::sat : Result::unsat});
    CHECK(run.configuration == serial.configurations[i % 4].name);
    CHECK(run.counts.weighted_syncs == 3 * static_cast<double>(run.statistics.syncs));
    CHECK(run.counts == parallel.measurements[i].counts);
  }
  CHECK(summarize(serial).solved_by_all == 2);
}

TEST_CASE("a problem that fails or runs out of time does not stop the rest") {
  const Problem broken{"broken", [](Trial&) { throw Error("no luck"); }};
  const Comparison comparison = compare({broken, {"idle", [](Trial&) {}}, pigeons(14, 13)},
                                        {.configurations = {parse_configuration("graph")}, .time_limit = 0.01});
  CHECK(comparison.measurements.at(0).error == "no luck");
  CHECK(contains(comparison.measurements.at(1).error, "did not call"));
  CHECK(comparison.measurements.at(2).results == std::vector{Result::unknown});
  CHECK(summarize(comparison).problems == 1);
  CHECK(summarize(comparison).configurations[0].par2 == 0.02);
}

TEST_CASE("a stopped comparison keeps the finished runs, and drops the one under way") {
  int finished = 0, polls = 0;
  const Comparison comparison =
      compare({pigeons(2, 2), pigeons(14, 13)}, {.should_stop = [&] { return finished == 4 && ++polls > 20; },
                                                 .on_measurement = [&](const Measurement&) { ++finished; }});
  CHECK(comparison.interrupted);
  CHECK(comparison.measurements.size() == 4);
  CHECK(contains(to_text(comparison), "Interrupted after 4 runs"));
}

TEST_CASE("an exception from a listener reaches the caller from any job") {
  const auto fail = [](const Measurement&) { throw std::logic_error("listener"); };
  CHECK_THROWS_AS((void)compare({pigeons(2, 2)}, {.jobs = 4, .on_measurement = fail}), std::logic_error);
}

TEST_CASE("configurations are parsed, and bad settings refused") {
  CHECK(parse_configuration("ncb, restarts=off", {.seed = 5}).options ==
        Options{.backtrack = Backtracking::ncb, .restarts = false, .seed = 5});
  for (const char* text : {"", "dfs", "ncb,", "colour=red", "merge=some"}) {
    CHECK_THROWS_AS((void)parse_configuration(text), UsageError);
  }
  CHECK_THROWS_AS((void)compare({pigeons(1, 1), pigeons(1, 1)}), UsageError);
  CHECK_THROWS_AS((void)compare({}, {.configurations = {}}), UsageError);
  CHECK_THROWS_AS((void)compare({}, {.time_limit = -1}), UsageError);
  CHECK_THROWS_AS((void)compare({}, {.jobs = 0}), UsageError);
}

TEST_CASE("the summary compares only what all configurations solved alike") {
  const Comparison comparison{
      {{"base", {}}, {"new", {}}},
      10,
      {made_up("a", "base", Result::sat, 100, 1), made_up("a", "new", Result::sat, 25, 1),
       made_up("b", "base", Result::unsat, 900, 2), made_up("b", "new", Result::unsat, 900, 1),
       made_up("c", "base", Result::unknown, 7, 10), made_up("c", "new", Result::sat, 7, 1),
       made_up("d", "base", Result::sat, 5, 1), made_up("d", "new", Result::unsat, 5, 1),
       made_up("half done", "base", Result::sat, 5, 1)}};
  const Summary summary = summarize(comparison);
  CHECK(summary.problems == 4);
  CHECK(summary.solved_by_all == 2);
  CHECK(summary.disagreements == std::vector<std::string>{"d"});
  CHECK(summary.configurations[0].solved == 3);
  CHECK(summary.configurations[0].par2 == (1 + 2 + 20 + 1) / 4.0);
  const MeasureSummary& syncs = summary.configurations[1].measures.at(3);
  CHECK(std::string(syncs.name) == "syncs");
  CHECK(syncs.total == 925);
  CHECK(syncs.ratio.value() == doctest::Approx(0.925));
  CHECK(syncs.geometric_mean_ratio.value() == doctest::Approx(0.5));
  CHECK_FALSE(summary.configurations[1].measures.at(4).ratio.has_value());
  CHECK(contains(to_text(comparison), "disagree on the verdict of d"));
  CHECK(contains(to_text(comparison), "1,000"));
  CHECK(contains(to_html(comparison), "disagree on the verdict of d"));
  CHECK_THROWS_AS((void)summarize({{{"other", {}}}, 10, comparison.measurements}), UsageError);
}

TEST_CASE("names stay text in every report") {
  const char* const name = "=<script>\"a\",\xFF";
  const Comparison comparison{{{"<b>", {}}, {"new", {}}},
                              1,
                              {made_up(name, "<b>", Result::sat, 0, 0), made_up(name, "new", Result::sat, 2, 1)}};
  const std::string html = to_html(comparison);
  CHECK(contains(html, "&#60;script&#62;"));
  for (const char* part : {"<script", "<b>", "'nan", "'inf", "'-nan", "'-inf"}) CHECK_FALSE(contains(html, part));
  CHECK(csv_row(comparison.measurements[1]).starts_with("\"'=<script>\"\"a\"\",\xFF\",new,sat,1,0,0,2,"));
  CHECK(
      csv_header().starts_with("problem,configuration,result,seconds,weighted_syncs,weighted_retractions,syncs,"));
  CHECK(contains(to_json(comparison), "\"=<script>\\\"a\\\",\uFFFD\""));
}

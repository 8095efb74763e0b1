#include <doctest/doctest.h>

#include <cmath>
#include <graft/comparison_report.hpp>
#include <set>

using namespace graft;

namespace {

/// At most one of its variables is true.
class AtMostOne : public Propagator {
 public:
  explicit AtMostOne(std::vector<Var> vars) : Propagator("hole"), vars_(std::move(vars)) {
    for (const Var var : vars_) observe(var);
  }
  void propagate(PropagationContext& context) override {
    for (const Var first : vars_) {
      for (const Var second : vars_) {
        if (first != second && context.is_true(first) && !context.is_false(second)) context.imply(~second, {first});
      }
    }
  }
  void notify_backtrack(const ChunkSet& /*chunks*/, LitSpan literals) override {
    lost += static_cast<double>(literals.size());
  }
  double weight(Lit /*literal*/) override { return 2; }

  double lost = 0;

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
            double lost = 0;
            for (const auto& theory : theories) lost += theory->lost;
            trial.count("lost", lost);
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

TEST_CASE("a report shows what the theories heard, their own counters, and CPU time") {
  const Comparison comparison = compare({pigeons(5, 4)}, {.profiling = {.weights = true, .seconds = true}});
  for (const ConfigurationSummary& configuration : summarize(comparison).configurations) {
    std::map<std::string, double> totals;
    for (const CounterSummary& counter : configuration.counters) totals[counter.name] = counter.total;
    CHECK(totals.size() == 7);
    CHECK(totals["lost"] > 0);
    CHECK(totals["hole.retractions"] == totals["lost"]);
    CHECK(totals["hole.weighted_retractions"] == 2 * totals["lost"]);
    CHECK(totals["hole.seconds"] > 0);
    CHECK(std::string(configuration.measures.back().name) == "cpu_seconds");
    CHECK(configuration.measures.back().total > 0);
  }
  for (const std::string& report : {to_text(comparison), to_html(comparison), to_json(comparison),
                                    csv_row(comparison.measurements[0]), to_svg(comparison).at(32).svg}) {
    CHECK(contains(report, "hole.assignments"));
    CHECK(contains(report, "s own"));
  }
  CHECK_FALSE(contains(to_text(compare({pigeons(5, 4)})), "hole.seconds"));
  const Problem infinite{"infinite", [](Trial& trial) { trial.count("x", INFINITY); }};
  CHECK(contains(compare({infinite}).measurements[0].error, "not finite"));
}

TEST_CASE("runs that are made apart and sent as rows give the same report") {
  const std::vector<Problem> problems{
      pigeons(4, 4), pigeons(5, 4), {"broken", [](Trial&) { throw Error("no luck"); }}};
  Comparison direct{default_configurations(), 60, {}};
  Comparison assembled = direct;
  for (const Problem& problem : problems) {
    for (const Configuration& configuration : direct.configurations) {
      const Measurement run = direct.measurements.emplace_back(measure_run(problem, configuration).value());
      assembled.measurements.push_back(parse_json_row(json_row(run)));
    }
  }
  CHECK(to_json(assembled) == to_json(direct));
  CHECK(direct.measurements[7].counts == compare(problems).measurements[7].counts);
  CHECK_FALSE(measure_run(problems[0], {"graph", {}}, {.should_stop = [] { return true; }}).has_value());

  const Problem elsewhere{
      "elsewhere", [](Trial& trial) {
        CHECK(trial.configuration().weights == "degree");
        CHECK(trial.limits().seconds == 5);
        trial.report(parse_json_row(
            R"({"problem": "other", "result": "sat unsat", "conflicts": 3, "pivots": 2.5, "note": ""})"));
      }};
  const Measurement run =
      measure_run(elsewhere, parse_configuration("cb,weights=degree"), {.time_limit = 5}).value();
  CHECK(run.problem == "elsewhere");
  CHECK(run.results == std::vector{Result::sat, Result::unsat});
  CHECK(run.statistics.conflicts == 3);
  CHECK(run.counters == std::map<std::string, double>{{"pivots", 2.5}});
  for (const char* bad : {"", "[]", "{", R"({"syncs": -1})", R"({"result": "yes"})", R"({"seconds": "1"})",
                          R"({"format_version": 2})", R"({"a": [[[[[[[[[[1]]]]]]]]]]})"}) {
    CHECK_THROWS_AS((void)parse_json_row(bad), InputError);
  }
}

TEST_CASE("released columns keep their places") {
  CHECK(csv_header().starts_with(
      "problem,configuration,result,seconds,weighted_syncs,weighted_retractions,syncs,retractions,propagations,"
      "repropagations,conflicts,decisions,probes,unassignments,trail_visits,restarts,merges,learned_clauses,"
      "deleted_clauses,vivified_clauses,eliminated_variables,theory_implications,theory_lemmas,ignored_decisions,"
      "error,format_version,format_minor_version,graft_version,weights,cpu_seconds,fallback_conflicts,counters,"));
}

TEST_CASE("plots have safe and distinct file names, whatever their counters are called") {
  Measurement run = made_up("a", "../base", Result::sat, 1, 1);
  run.counters = {{"../x", 1}, {"__/X", 2}, {"<script>", 3}, {"syncs", 4}};
  const Comparison comparison{{{"../base", {}}}, 1, {run}};
  std::set<std::string> names;
  for (const Plot& plot : to_svg(comparison)) {
    CHECK(names.insert(plot.file_name).second);
    CHECK_FALSE(contains(plot.file_name, "/"));
    CHECK_FALSE(contains(plot.svg, "<script"));
  }
  CHECK(names.size() == 12);
  CHECK_FALSE(contains(to_html(comparison), "<script"));
}

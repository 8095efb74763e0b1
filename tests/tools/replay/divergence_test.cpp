// Traces that are replayed by another search than the one that recorded them.

#include <doctest/doctest.h>

#include <algorithm>
#include <graft/replay.hpp>
#include <map>
#include <random>
#include <sstream>

#include "support/modes.hpp"

namespace graft::test {
namespace {

using Check = Replay::Check;
using Clause = std::vector<Lit>;

/// Holds clauses that the solver never sees, and enforces each by one of the means that a theory has.
class HiddenClauses final : public Propagator {
 public:
  HiddenClauses(std::vector<Clause> clauses, bool defers) : clauses_(std::move(clauses)), defers_(defers) {
    for (const Clause& clause : clauses_) {
      for (const Lit lit : clause) observe(lit.var());
    }
  }

  void propagate(PropagationContext& context) override {
    for (std::size_t number = 0; number < clauses_.size(); number += 2) {
      const Lit consequence = clauses_[number][0];
      const Clause premises{~clauses_[number][1], ~clauses_[number][2]};
      if (context.is_true(consequence) || !context.is_true(premises[0]) || !context.is_true(premises[1])) continue;
      if (context.is_false(consequence)) return context.conflict({~consequence, premises[0], premises[1]});
      if (!defers_) return context.imply(consequence, premises);
      reasons_[consequence] = premises;
      return context.imply_deferred(consequence, context.chunks(premises));
    }
  }
  void explain(Lit lit, ExplanationContext& context) override { context.because(reasons_.at(lit)); }
  bool check_model(LemmaContext& context) override {
    const auto broken = std::find_if(clauses_.begin(), clauses_.end(), [&](const Clause& clause) {
      return std::all_of(clause.begin(), clause.end(), [&](Lit lit) { return context.is_false(lit); });
    });
    if (broken != clauses_.end()) context.add_clause(*broken, Lifetime::forgettable);
    return broken == clauses_.end();
  }

 private:
  std::vector<Clause> clauses_;
  bool defers_;
  std::map<Lit, Clause> reasons_;
};

struct Recording {
  std::string trace;
  std::vector<Result> results;
};

Recording record_run(unsigned seed, bool defers) {
  constexpr std::uint32_t variables = 25;
  std::mt19937 random(seed);
  const auto any = [&] { return Lit(Var(static_cast<std::uint32_t>(random() % variables)), random() % 2 == 0); };
  std::vector<Clause> hidden(70);
  for (Clause& clause : hidden) clause = {any(), any(), any()};
  std::ostringstream trace;
  Solver solver(all_modes()[seed % all_modes().size()]);
  solver.record(trace);
  solver.ensure_vars(variables);
  HiddenClauses theory(hidden, defers);
  solver.attach(theory);
  Recording recording;
  for (int round = 0; round < 6; ++round) {
    for (int count = 0; count < 6; ++count) solver.add_clause({any(), any(), any()});
    recording.results.push_back(solver.solve({any(), any()}));
  }
  recording.trace = trace.str();
  return recording;
}

Replay replayed(const std::string& text) { return replay(TextInput::from_string(text, "t")); }

std::string replaced(std::string text, const std::string& part, const std::string& replacement) {
  REQUIRE(text.find(part) != std::string::npos);
  return text.replace(text.find(part), part.size(), replacement);
}

TEST_CASE("after a divergence, every verdict is confirmed from what the theory answered") {
  std::map<Result, int> confirmed;
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Recording recording = record_run(seed, false);
    const Replay again = replayed(replaced(recording.trace, "option seed 0", "option seed 5"));
    REQUIRE(again.solves.size() == recording.results.size());
    for (std::size_t at = 0; at < again.solves.size(); ++at) {
      CHECK(again.solves[at].result == recording.results[at]);
      if (again.solves[at].check == Check::confirmed) ++confirmed[recording.results[at]];
    }
  }
  CHECK(confirmed[Result::sat] > 50);
  CHECK(confirmed[Result::unsat] > 50);
}

TEST_CASE("a reason that does not name its literal leaves a verdict open, but never wrong") {
  int rescued = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Recording recording = record_run(seed, true);
    const Replay early = replayed(replaced(recording.trace, "option seed 0", "option seed 5"));
    for (std::size_t at = 0; at < recording.results.size(); ++at) {
      const bool is_open = early.solves.at(at).check == Check::open && recording.results[at] == Result::unsat;
      CHECK(early.solves[at].result == (is_open ? Result::unknown : recording.results[at]));
    }
    // The reasons of the solves before a divergence are known. Here it is in an added solve, which needs them all.
    const std::size_t start = recording.trace.rfind("solve ");
    const std::string last = recording.trace.substr(start, recording.trace.find('\n', start) + 1 - start);
    const Replay late =
        replayed(recording.trace + last + "result " + to_string(recording.results.back()) + " 0 0\n");
    CHECK(late.solves.back().check == Check::confirmed);
    rescued += recording.results.back() == Result::unsat ? 1 : 0;
  }
  CHECK(rescued > 10);
}

TEST_CASE("a verdict is contradicted only if the trace can tell") {
  // No search makes 99 decisions here, so each of these diverges.
  const auto check_of = [](const std::string& calls, const std::string& outcome) {
    const Replay again = replayed("graft-trace 2\nvars 2\nattach 0 exact theory t\nattach 1 exact monitor m\n" +
                                  calls + "result " + outcome + " 0 99\n");
    CHECK(again.divergence != "");
    return again.solves.at(0).check;
  };
  const std::string solve = "solve - 1 -2\ncall 900 explain 0\n";
  CHECK(check_of(solve + "reason 2 1\nreturn 0\n", "unsat") == Check::confirmed);
  CHECK(check_of(solve + "reason 2 1\nreturn 0\n", "sat") == Check::contradicted);
  CHECK(check_of(solve + "reason 2 -1\nreturn 0\n", "unsat") == Check::contradicted);
  CHECK(check_of(solve + "because 1\nreturn 0\n", "unsat") == Check::open);
  CHECK(check_of(solve + "reason 2 1\ndetach 0\nreturn 0\n", "sat") == Check::open);
  CHECK(check_of(solve + "reason 7 1\nreturn 0\n", "sat") == Check::confirmed);
  CHECK(check_of(solve + "return 0\n", "unknown") == Check::open);
  CHECK(check_of("solve - 1\ncall 900 notify_sync 1\nclause -1\nreturn 0\n", "sat") == Check::confirmed);
  CHECK(check_of("clause 1 2\nclause 1 -2\nclause -1 2\nclause -1 -2\npropagate -\n", "sat") == Check::open);
  CHECK_THROWS_WITH_AS(check_of(solve + "nonsense\n", "sat"), doctest::Contains("t:7: 'nonsense'"), InputError);
}

}  // namespace
}  // namespace graft::test

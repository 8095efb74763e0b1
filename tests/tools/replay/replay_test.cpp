#include <doctest/doctest.h>

#include <graft/replay.hpp>
#include <map>
#include <random>
#include <sstream>

#include "support/modes.hpp"

namespace graft::test {
namespace {

Replay replay_text(std::string text) { return replay(TextInput::from_string(std::move(text), "t")); }

/// Answers every hook at random, within the contract. No replay could guess its answers.
class Whims final : public Propagator {
 public:
  Whims(Solver& solver, std::uint64_t seed) : Propagator("my whims"), solver_(solver), random_(seed) {}

  Lit any() { return {Var(static_cast<std::uint32_t>(random_() % solver_.num_vars())), once_in(2)}; }
  bool once_in(unsigned n) { return random_() % n == 0; }

  void notify_assignment(LitSpan literals) override {
    if (once_in(3)) observe(any().var());
    if (once_in(3)) weight_changed(literals.front());
    if (once_in(40)) throw std::range_error("whim");
  }
  void propagate(PropagationContext& context) override {
    const Lit lit = any();
    const std::vector<Lit> premises = {any(), any()};
    if (once_in(150)) context.stop();
    if (!context.is_true(premises[0]) || !context.is_true(premises[1]) || context.is_true(lit)) return;
    if (once_in(2)) return once_in(2) ? context.imply(lit, premises) : context.conflict(premises);
    reasons_[lit] = premises;
    context.imply_deferred(lit, context.chunks(premises));
  }
  void explain(Lit lit, ExplanationContext& context) override { context.because(reasons_.at(lit)); }
  void add_clause(LemmaContext& context) override {
    if (once_in(20)) observe(context.new_var());
    if (once_in(5))
      context.add_clause({any(), any(), any()}, once_in(2) ? Lifetime::permanent : Lifetime::forgettable);
    if (once_in(20)) solver_.add_clause({any(), any(), any()});
  }
  double weight(Lit /*literal*/) override { return static_cast<double>(random_() % 100) / 7; }
  Lit choose_sign(Lit proposed) override { return once_in(2) ? proposed : ~proposed; }
  std::optional<Lit> decide(DecisionContext& context) override {
    if (const Lit lit = any(); context.is_decision(lit)) context.undo(lit);
    return once_in(3) ? std::optional(any()) : std::nullopt;
  }
  bool check_model(LemmaContext& context) override {
    if (once_in(2)) return true;
    context.new_var();
    return false;
  }

 private:
  Solver& solver_;
  std::mt19937_64 random_;
  std::map<Lit, std::vector<Lit>> reasons_;
};

void vary_settings(Solver& solver, Whims& whims) {
  solver.set_weight(whims.any(), 0.1);
  solver.set_phase(whims.any());
  solver.force_phase(whims.any());
  solver.release_phase(whims.any().var());
  solver.set_conflict_weight({});
  if (whims.once_in(5))
    solver.set_conflict_weight([&](const ConflictView&, Lit lit) { return whims.weight(lit) - 2; });
  solver.inspect_conflicts(1, {});
  if (whims.once_in(5)) solver.inspect_conflicts(3, [](const ConflictReport&) {});
  if (whims.once_in(4)) whims.unobserve(whims.any().var());
  if (whims.once_in(4)) solver.detach(whims);
  if (!whims.attached()) solver.attach(whims);
}

TEST_CASE("a replay repeats a run without its theory") {
  std::map<Result, int> results;
  int errors = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    std::ostringstream trace;
    ProofListener listener;
    Options options = all_modes()[seed % all_modes().size()];
    options.upkeep_interval = seed % 5;
    Solver solver(options);
    solver.record(trace);
    if (seed % 7 == 0) solver.add_proof_listener(listener);
    solver.ensure_vars(40);
    Whims whims(solver, seed);
    solver.attach(whims);
    for (int i = 0; i < 120; ++i) solver.add_clause({whims.any(), whims.any(), whims.any()});

    std::vector<Result> expected;
    for (int round = 0; round < 5; ++round) {
      vary_settings(solver, whims);
      const Limits limits = {.conflicts = 30, .should_stop = [&] { return whims.once_in(300); }};
      try {
        if (round == 2) {
          expected.push_back(solver.propagate({whims.any()}) ? Result::sat : Result::unsat);
        } else {
          expected.push_back(solver.solve({whims.any()}, limits));
        }
      } catch (const std::runtime_error&) {
        expected.push_back(Result::unknown);
        ++errors;
      }
      ++results[expected.back()];
    }

    const Replay again = replay_text(trace.str());
    REQUIRE(again.divergence == "");
    REQUIRE(again.solves.size() == expected.size());
    for (std::size_t i = 0; i < expected.size(); ++i) CHECK(again.solves[i].result == expected[i]);
    for (const CounterInfo& counter : describe_counters())
      CHECK(again.statistics.*counter.field == solver.statistics().*counter.field);
  }
  CHECK(errors > 5);
  for (const Result result : {Result::sat, Result::unsat, Result::unknown}) CHECK(results[result] > 20);
}

// A trace as version 1 writes it. Every later release must read it.
constexpr const char* version_one = R"(graft-trace 1
option backtrack graph
vars 2
attach 0 exact theory my theory
observe 0 1
solve -
call 2 propagate 0
imply 2 1
throw
result error 0 0
)";

TEST_CASE("a replay shows the contract error that the theory ran into") {
  const Replay again = replay_text(version_one);
  CHECK(again.divergence == "");
  CHECK(again.solves.at(0).error ==
        "propagator 'my theory', literal 2: a premise must be true, but premise 1 is unassigned");
}

TEST_CASE("a run that differs from its trace is reported") {
  const std::string start = "graft-trace 1\r\n\r\n# note\nvars 1\nsolve -\n";
  CHECK(replay_text(start + "result sat 0 1").divergence == "");
  CHECK(replay_text(start + "result unsat 0 1").divergence == "line 6: the solve did not end in 'unsat'");
  CHECK(replay_text(start + "result sat 0 2").divergence ==
        "line 6: the solve ended at 0 conflicts and 1 decisions");
  CHECK(replay_text(start + "call 1 weight 0").divergence == "line 6: callback 1 is 'poll' of 0");
  CHECK(replay_text(start).divergence == "line 5: the trace ends before this solve does");
}

TEST_CASE("a damaged trace is refused with its line") {
  const auto refusal = [](const std::string& text) -> std::string {
    try {
      return replay_text(text).divergence;
    } catch (const InputError& error) {
      return error.what();
    }
  };
  CHECK(refusal("p cnf 1 1") == "t:1: this is not a trace: it must start with 'graft-trace'");
  CHECK(refusal("graft-trace 4") == "t:1: this trace has version 4, and this Graft reads versions 1 to 3");
  CHECK(refusal("graft-trace 1\nvars x") == "t:2: 'x' is not a whole number");
  CHECK(refusal("graft-trace 1\nvars 1 1") == "t:2: unexpected '1'");
  CHECK(refusal("graft-trace 1\nimply 1") == "t:2: 'imply' is not a command that can stand here");
  CHECK(refusal("graft-trace 1\ndetach 0") == "t:2: propagator 0 has not been attached");
  CHECK(refusal("graft-trace 1\nclause 1").starts_with("t:2: Solver::add_clause: the variable of literal 1"));
  CHECK(refusal("graft-trace 1\nvars 200000000").starts_with("t:2: a trace of this size may create at most"));
}

TEST_CASE("recording must come first, and a failed trace is an error") {
  std::ostringstream trace;
  Solver late;
  late.new_var();
  CHECK_THROWS_AS(late.record(trace), UsageError);
  Solver solver;
  solver.record(trace);
  trace.setstate(std::ios::badbit);
  CHECK_THROWS_WITH_AS(solver.solve(), "the trace could not be written", Error);
}

TEST_CASE("a bad option, attachment or literal in a trace is refused with its line") {
  for (const char* line :
       {"option merge some", "attach 0 loud theory t", "attach 1 net theory t", "clause 999999999999"}) {
    CHECK_THROWS_WITH_AS(replay_text(std::string("graft-trace 1\n") + line), doctest::Contains("t:2:"), InputError);
  }
}

}  // namespace
}  // namespace graft::test

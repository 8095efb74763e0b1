// What a theory hears beyond plain notifications: replays, one sign, and the changes between two checks.

#include <doctest/doctest.h>

#include "scripted.hpp"

namespace graft::test {
namespace {

TEST_CASE("a theory hears its batch again after its own conflict, unless it promises to keep it") {
  for (const bool keeps_batch : {false, true}) {
    Solver solver({.backtrack = Backtracking::graph});
    solver.ensure_vars(2);
    const Lit early = Var(0);
    const Lit late = Var(1);
    solver.set_weight(late, 100);
    Scripted theory(solver, {early, late});
    theory.promise({.keeps_batch = keeps_batch});
    theory.prefer({early, late});
    theory.on_propagate = [&](PropagationContext& context) {
      if (context.is_true(early) && context.is_true(late)) context.conflict({early, late});
    };
    REQUIRE(solver.solve() == Result::sat);
    CHECK(solver.statistics().unassignments == 1);
    CHECK(theory.announced.count(late) == (keeps_batch ? 1 : 2));
  }
}

TEST_CASE("an implication of a true literal stands, unless the theory promises to make it again") {
  for (const bool implies_again : {false, true}) {
    Solver solver;
    solver.ensure_vars(3);
    const Lit conclusion = Var(0);
    const Lit premise = Var(1);
    Scripted theory(solver, {premise});
    theory.promise({.implies_again = implies_again});
    theory.prefer({conclusion, premise});
    theory.on_propagate = [&, has_spoken = false](PropagationContext& context) mutable {
      if (context.is_true(premise) && !std::exchange(has_spoken, true)) context.imply(conclusion, {premise});
    };
    REQUIRE(solver.solve() == Result::sat);
    CHECK(solver.solve({premise, ~conclusion}) == (implies_again ? Result::sat : Result::unsat));
  }
}

TEST_CASE("a theory that observes one sign hears only that") {
  struct OneSign : Propagator {
    void notify_assignment(LitSpan literals) override {
      heard.insert(heard.end(), literals.begin(), literals.end());
    }
    std::vector<Lit> heard;
  } theory;
  Solver solver;
  solver.ensure_vars(2);
  theory.observe_literal(Var(0));
  solver.attach(theory);
  theory.observe_literal(Var(1));
  REQUIRE(solver.solve() == Result::sat);
  CHECK(theory.heard.empty());
  REQUIRE(solver.solve({Var(1)}) == Result::sat);
  CHECK(theory.heard == std::vector<Lit>{Var(1)});
}

TEST_CASE("the changes between checks add up to each model, and come again after a rejection") {
  struct AtMostThree : Propagator {
    bool check_model(LemmaContext& context) override {
      const auto [removed, added] = context.changes();
      for (const Lit lit : removed) CHECK(held.erase(lit) == 1);
      for (const Lit lit : added) CHECK(held.insert(lit).second);
      for (std::uint32_t i = 0; i < context.num_vars(); ++i)
        CHECK(held.contains(Var(i)) == context.is_true(Var(i)));
      listed += added.size();
      if (added.empty() || held.size() <= 3) return true;
      context.conflict(std::vector(held.begin(), std::next(held.begin(), 4)));
      return false;
    }
    std::set<Lit> held;
    std::size_t listed = 0;
  };
  for (Options options : all_modes()) {
    options.default_phase = true;
    Solver solver(options);
    solver.ensure_vars(8);
    AtMostThree theory;
    for (std::uint32_t i = 0; i < 8; ++i) theory.observe_literal(Var(i));
    solver.attach(theory);
    REQUIRE(solver.solve() == Result::sat);
    CHECK(theory.held.size() <= 3);
    const std::size_t listed = theory.listed;
    REQUIRE(solver.solve() == Result::sat);
    CHECK(theory.listed == listed);
  }
}

TEST_CASE("a theory that was made for a solver must be attached once it has atoms") {
  Solver solver;
  const Var var = solver.new_var();
  {
    Propagator theory("forgotten");
    solver.expect(theory);
    CHECK(solver.solve() == Result::sat);
    theory.observe(var);
    CHECK_THROWS_WITH_AS(solver.solve(), doctest::Contains("'forgotten'"), UsageError);
    solver.attach(theory);
    solver.detach(theory);
    theory.observe(var);
    CHECK(solver.solve() == Result::sat);
  }
  CHECK(solver.solve() == Result::sat);
}

}  // namespace
}  // namespace graft::test

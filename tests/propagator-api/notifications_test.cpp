// Notifications stay in step with the assignment. `Scripted` checks the mirror rule in every hook.

#include "scripted.hpp"
#include "support/pigeons.hpp"

namespace graft::test {

TEST_CASE("only announced literals are undone, however often the solver restarts, deletes and simplifies") {
  for (Options options : all_modes()) {
    INFO(describe(options));
    options.upkeep_interval = 1;
    Solver solver(options);
    Scripted theory(solver, {});
    add_clauses(solver, pigeons(5));
    for (std::uint32_t index = 0; index < solver.num_vars(); ++index) theory.subscribe(Var(index));
    CHECK(solver.solve() == Result::unsat);
    CHECK(solver.statistics().restarts > 0);
    CHECK_FALSE(theory.undone.empty());
  }
}

TEST_CASE("no value changes under a callback") {
  in_every_mode([](Solver& solver) {
    Scripted theory(solver, {a, b, c, x});
    theory.prefer({a, b, c});
    bool added = false;
    theory.on_add_clause = [&](LemmaContext& context) {
      if (!context.is_true(c) || std::exchange(added, true)) return;
      CHECK(context.add_clause({~a, x}) == ClauseStatus::unit);
      CHECK(context.add_clause({~a, ~b}) == ClauseStatus::falsified);
      CHECK(context.is_true(c));
      CHECK_FALSE(context.is_assigned(x));
      CHECK(theory.undone.empty());
    };
    REQUIRE(solver.solve() == Result::sat);
    CHECK_FALSE(theory.undone.empty());
    CHECK((solver.value(~a) || (solver.value(x) && solver.value(~b))));
  });
}

TEST_CASE("a literal that becomes fixed outlives the chunk that implied it") {
  in_every_mode([](Solver& solver) {
    solver.add_clause({~a, x});
    Scripted theory(solver, {a, x});
    theory.promise({.keeps_batch = true});
    theory.prefer({a});
    int stage = 0;
    theory.on_add_clause = [&](LemmaContext& context) {
      if (!context.is_true(x) || stage == 2) return;
      context.add_clause({stage++ == 0 ? x : ~a});
    };
    REQUIRE(solver.solve() == Result::sat);
    CHECK(solver.is_fixed(x));
    CHECK(theory.undone.count(a) > 0);
    CHECK(theory.undone.count(x) == 0);
    CHECK(theory.announced.count(x) == 1);
    CHECK(theory.fixed.count(x) == 1);
  });
}

TEST_CASE("observing an assigned variable announces it once, and undoes nothing") {
  for (const bool at_root : {true, false}) {
    in_every_mode([&](Solver& solver) {
      if (at_root) solver.add_clause({x});
      Scripted first(solver, {});
      Scripted second(solver, {});
      first.prefer({x});
      first.on_propagate = [&](PropagationContext& context) {
        if (!context.is_true(x)) return;
        first.subscribe(x.var());
        second.subscribe(x.var());
      };
      REQUIRE(solver.solve() == Result::sat);
      CHECK(first.announced == std::multiset{x});
      CHECK(second.announced == std::multiset{x});
      CHECK(solver.statistics().unassignments == 0);
    });
  }
}

TEST_CASE("a variable that is in no clause is assigned, announced and checked") {
  for (const bool with_clauses : {true, false}) {
    in_every_mode([&](Solver& solver) {
      if (with_clauses) add_clauses(solver, {{1, 2, 4}, {2, -4}});
      Scripted theory(solver, {c});
      bool checked = false;
      theory.on_check = [&](LemmaContext& context) { return checked = context.is_assigned(c); };
      REQUIRE(solver.solve() == Result::sat);
      CHECK(checked);
      CHECK(theory.mirror == std::set{solver.value(c) ? c : ~c});
    });
  }
}

TEST_CASE("propagating on a kept trail shows no leftover decision, and binds no later solve") {
  in_every_mode([](Solver& solver) {
    solver.add_clause({~a, b});
    solver.add_clause({c, g});
    const Scripted theory(solver, {a, b, c, g});
    REQUIRE(solver.solve() == Result::sat);
    CHECK(as_set(solver.propagate({a}).value()) == std::set{a, b});
    CHECK(solver.solve({~a, ~b}) == Result::sat);
  });
}

}  // namespace graft::test

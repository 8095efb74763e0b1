// Implications, their premises, and deferred explanations.

#include "scripted.hpp"

namespace graft::test {
namespace {

/// Makes `theory` imply x from a, with a deferred explanation.
void defer_x_on_a(Scripted& theory) {
  theory.on_propagate = [](PropagationContext& context) {
    if (context.is_true(a) && !context.is_true(x)) context.imply_deferred(x, context.chunks({a}));
  };
}

}  // namespace

TEST_CASE("an implication from fixed premises fixes its literal, and repeating it ends") {
  for (const bool with_premise : {false, true}) {
    in_every_mode([&](Solver& solver) {
      solver.add_clause({y});
      Scripted theory(solver, {x, y});
      theory.on_propagate = [&](PropagationContext& context) {
        context.imply(x, LitSpan({y}).first(with_premise));
      };
      CHECK(solver.solve() == Result::sat);
      CHECK(solver.is_fixed(x));
      CHECK(theory.fixed.count(x) == 1);
    });
  }
}

TEST_CASE("a bad premise is an error that names the implied literal") {
  // The literal itself, an unassigned literal, and one of the wrong sign.
  for (const Lit bad : {x, y, ~a}) {
    INFO(bad.to_dimacs());
    in_every_mode([&](Solver& solver) {
      Scripted theory(solver, {a, x});
      theory.on_propagate = [&](PropagationContext& context) {
        if (context.is_true(a)) context.imply(x, {a, bad});
      };
      check_refused([&] { solver.solve({a}); }, x);
    });
    in_every_mode([&](Solver& solver) {
      solver.add_clause({~x, ~b});
      Scripted theory(solver, {a, x});
      defer_x_on_a(theory);
      theory.on_explain = [&](Lit, ExplanationContext& context) { context.because({a, bad}); };
      check_refused([&] { solver.solve({a, b}); }, x);
    });
  }
}

TEST_CASE("deferred literals with one bound go with it, even if the first of them is fixed at once") {
  for (const bool fixes_first : {false, true}) {
    in_every_mode([&](Solver& solver) {
      const Lit second = solver.new_var();
      const Lit other = solver.new_var();
      Scripted theory(solver, {a, b, x, second, other});
      theory.on_propagate = [&](PropagationContext& context) {
        if (!context.is_true(a) || !context.is_true(b) || context.is_true(second)) return;
        context.imply_deferred(x, context.chunks({b}));
        if (fixes_first) solver.add_clause({x});
        context.imply_deferred(second, context.chunks({b}));
        context.imply_deferred(other, context.chunks({a}));
      };
      theory.on_explain = [&](Lit lit, ExplanationContext& context) { context.because({lit == other ? a : b}); };
      REQUIRE(solver.solve({a, b}) == Result::sat);
      CHECK(solver.is_fixed(x) == fixes_first);
      REQUIRE(solver.solve({a, b, ~second}) == Result::unsat);
      CHECK(as_set(solver.failed_assumptions()) == std::set{b, ~second});
      REQUIRE(solver.solve({a, b, ~other}) == Result::unsat);
      CHECK(as_set(solver.failed_assumptions()) == std::set{a, ~other});
      CHECK(solver.solve({~b, ~second}) == Result::sat);
    });
  }
}

TEST_CASE("an explanation that is not given is an error") {
  in_every_mode([](Solver& solver) {
    solver.add_clause({~x, ~b});
    Scripted theory(solver, {a, x});
    defer_x_on_a(theory);
    check_refused([&] { solver.solve({a, b}); }, x);
  });
}

TEST_CASE("a deferred explanation must not cite a consequence of its literal") {
  in_every_mode([](Solver& solver) {
    solver.add_clause({~x, y});
    solver.add_clause({~y, ~b});
    Scripted theory(solver, {a, x});
    defer_x_on_a(theory);
    theory.on_explain = [](Lit, ExplanationContext& context) { context.because({a, y}); };
    check_refused([&] { solver.solve({a, b}); }, x);
  });
}

TEST_CASE("on a kept trail a later assumption can hold before an earlier one, which is then no premise yet") {
  in_every_mode([](Solver& solver) {
    Scripted theory(solver, {a, g, x});
    REQUIRE(solver.propagate({a}));
    bool premises_held = true;
    theory.on_propagate = [&](PropagationContext& context) {
      if (!context.is_true(a)) return;
      premises_held = context.is_true(g);
      context.imply(x, {g, a});
    };
    try {
      CHECK(solver.solve({g, a}) == Result::sat);
      CHECK(premises_held);
      CHECK(solver.value(x));
    } catch (const ContractError& error) {
      CHECK_FALSE(premises_held);
      CHECK(error.literal() == x);
    }
  });
}

TEST_CASE("an unobserved premise is accepted, and takes the consequence with it") {
  in_every_mode([](Solver& solver) {
    Scripted theory(solver, {a, x});
    theory.on_propagate = [](PropagationContext& context) {
      if (context.is_true(a) && context.is_true(g)) context.imply(x, {a, g});
    };
    CHECK(as_set(solver.propagate({a, g}).value()) == std::set{a, g, x});
    CHECK(as_set(solver.propagate({a, ~g}).value()) == std::set{a, ~g});
    CHECK(theory.undone.count(x) == 1);
  });
}

TEST_CASE("failed assumptions are explained before solve returns") {
  in_every_mode([](Solver& solver) {
    solver.add_clause({~x, ~b});
    {
      Scripted theory(solver, {a, x});
      defer_x_on_a(theory);
      theory.on_explain = [](Lit, ExplanationContext& context) { context.because({a}); };
      REQUIRE(solver.solve({c, a, b}) == Result::unsat);
    }
    CHECK(as_set(solver.failed_assumptions()) == std::set{a, b});
  });
}

TEST_CASE("a queued implication is not asserted once its premise is undone") {
  in_every_mode([](Solver& solver) {
    Scripted theory(solver, {a, x});
    theory.prefer({a, ~x});
    theory.on_add_clause = [](LemmaContext& context) {
      if (!context.is_true(a)) return;
      context.add_clause({~a});
      context.imply(x, {a});
    };
    REQUIRE(solver.solve() == Result::sat);
    CHECK(solver.value(~x));
    CHECK(theory.announced.count(x) == 0);
  });
}

TEST_CASE("a bound may name a chunk that has merged since, and then goes with its parents") {
  Solver solver({.merge = Merging::eager});
  solver.ensure_vars(6);
  solver.add_clause({~b, a});
  Scripted theory(solver, {a, b, x});
  theory.prefer({a, b});
  ChunkSet first;
  theory.on_propagate = [&](PropagationContext& context) {
    if (context.is_decision(a) && first.empty()) first = context.chunks({a});
    if (context.is_true(b) && !context.is_assigned(x)) context.imply_deferred(x, first);
  };
  REQUIRE(solver.solve() == Result::sat);
  REQUIRE(solver.statistics().merges == 1);
  CHECK(solver.value(x));
  REQUIRE(solver.solve({~b}) == Result::sat);
  CHECK(theory.undone.count(x) == 1);
}

}  // namespace graft::test

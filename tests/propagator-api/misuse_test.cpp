// Every misuse is refused with an exception, and changes nothing.

#include <limits>
#include <sstream>

#include "scripted.hpp"

namespace graft::test {
namespace {

constexpr Lit stranger = Var(6);
constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

}  // namespace

TEST_CASE("the solver refuses a variable that it does not have") {
  for (const Lit bad : {stranger, Lit(), Lit::from_index(0xFFFFFFF0)}) {
    in_every_mode([&](Solver& solver) {
      Scripted theory(solver, {a});
      REQUIRE(solver.solve({~a}) == Result::sat);
      CHECK_THROWS_AS(solver.add_clause({a, bad}), UsageError);
      CHECK_THROWS_AS(solver.solve({a, bad}), UsageError);
      CHECK_THROWS_AS(solver.propagate({a, bad}), UsageError);
      CHECK_THROWS_AS(solver.set_weight(bad, 1), UsageError);
      CHECK_THROWS_AS(solver.set_phase(bad), UsageError);
      CHECK_THROWS_AS(solver.force_phase(bad), UsageError);
      CHECK_THROWS_AS(solver.release_phase(bad.var()), UsageError);
      CHECK_THROWS_AS((void)solver.value(bad), UsageError);
      CHECK_THROWS_AS((void)solver.is_fixed(bad), UsageError);
      CHECK_THROWS_AS(theory.observe(bad.var()), UsageError);
      CHECK_THROWS_AS(theory.weight_changed(bad), UsageError);
      CHECK(solver.num_vars() == 6);
      CHECK(solver.value(~a));
      CHECK(solver.solve({~a}) == Result::sat);
    });
  }
}

TEST_CASE("too many variables, and numbers that are not finite, are refused") {
  in_every_mode([](Solver& solver) {
    CHECK_THROWS_AS(solver.ensure_vars(std::size_t{max_variables} + 1), UsageError);
    for (const double bad : {infinity, -infinity, not_a_number})
      CHECK_THROWS_AS(solver.set_weight(a, bad), UsageError);
    CHECK_THROWS_AS(solver.solve({}, {.seconds = not_a_number}), UsageError);
    CHECK(solver.num_vars() == 6);
  });
}

TEST_CASE("a weight that is not finite is refused when it is asked for") {
  for (const bool of_conflict : {false, true}) {
    Solver solver;
    solver.ensure_vars(3);
    for (const Lit sign : {c, ~c}) solver.add_clause({~a, ~b, sign});
    Scripted theory(solver, {a, b, c});
    theory.prefer({a, b});
    if (of_conflict) {
      solver.set_conflict_weight([](const ConflictView&, Lit) { return infinity; });
      CHECK_THROWS_AS(solver.solve(), UsageError);
    } else {
      theory.on_weight = [](Lit lit) { return lit == a ? not_a_number : 1; };
      check_refused([&] { solver.solve(); }, a);
    }
  }
}

TEST_CASE("results can be read only after the answer that they belong to") {
  in_every_mode([](Solver& solver) {
    const auto check_no_model = [&] {
      CHECK_THROWS_AS((void)solver.value(a), UsageError);
      CHECK_THROWS_AS((void)solver.changed_literals(), UsageError);
    };
    check_no_model();
    CHECK_THROWS_AS((void)solver.failed_assumptions(), UsageError);
    REQUIRE(solver.solve() == Result::sat);
    CHECK_THROWS_AS((void)solver.failed_assumptions(), UsageError);
    CHECK_THROWS_AS((void)solver.value(solver.new_var()), UsageError);
    REQUIRE(solver.solve({a, ~a}) == Result::unsat);
    check_no_model();
    solver.stop();
    REQUIRE(solver.solve() == Result::unknown);
    check_no_model();
    CHECK_THROWS_AS((void)solver.failed_assumptions(), UsageError);
  });
}

TEST_CASE("a propagator belongs to one solver at a time") {
  in_every_mode([](Solver& solver) {
    Solver other;
    Scripted theory(solver, {a});
    CHECK_THROWS_AS(solver.attach(theory), UsageError);
    CHECK_THROWS_AS(other.attach(theory), UsageError);
    CHECK_THROWS_AS(other.detach(theory), UsageError);
    CHECK(solver.solve({a}) == Result::sat);
    CHECK(theory.mirror == std::set{a});
    solver.detach(theory);
    CHECK_THROWS_AS(solver.detach(theory), UsageError);
    theory.observe(a.var());
    CHECK_THROWS_AS(other.attach(theory), UsageError);
    CHECK_FALSE(theory.attached());
  });
}

TEST_CASE("a callback may not solve or propagate") {
  in_every_mode([](Solver& solver) {
    Scripted theory(solver, {a});
    theory.after_hook = [&](const std::string&) {
      CHECK_THROWS_AS(solver.solve(), UsageError);
      CHECK_THROWS_AS(solver.propagate({}), UsageError);
    };
    CHECK(solver.solve() == Result::sat);
  });
}

TEST_CASE("a context refuses bad literals and chunks, and queues nothing") {
  in_every_mode([](Solver& solver) {
    Scripted theory(solver, {a});
    theory.on_add_clause = [](LemmaContext& context) {
      if (!context.is_true(a) || context.is_assigned(b)) return;
      check_refused([&] { (void)context.value(stranger); }, stranger);
      check_refused([&] { (void)context.chunks({b}); }, b);
      check_refused([&] { (void)context.stamp(b); }, b);
      check_refused([&] { context.imply(stranger, {a}); }, stranger);
      check_refused([&] { context.imply(~a, {b}); }, ~a);
      check_refused([&] { context.imply_deferred(~a, ChunkSet({Chunk{99}})); }, ~a);
      check_refused([&] { context.conflict({a, b}); }, b);
      check_refused([&] { context.add_clause({~a, stranger}); }, stranger);
    };
    CHECK(solver.solve({a}) == Result::sat);
  });
}

TEST_CASE("only a true decision can be undone") {
  in_every_mode([](Solver& solver) {
    solver.add_clause({~a, b});
    Scripted theory(solver, {a});
    theory.on_decide = [](DecisionContext& context) -> std::optional<Lit> {
      if (!context.is_assigned(a)) return a;
      for (const Lit bad : {~a, b, stranger}) check_refused([&] { context.undo(bad); }, bad);
      return std::nullopt;
    };
    CHECK(solver.solve() == Result::sat);
  });
}

TEST_CASE("a deferred explanation must stay within its bound") {
  Solver solver;
  solver.ensure_vars(6);
  solver.add_clause({~x, ~c});
  Scripted theory(solver, {a, b});
  theory.on_propagate = [](PropagationContext& context) {
    if (context.is_true(a) && context.is_true(b)) context.imply_deferred(x, context.chunks({a}));
  };
  theory.on_explain = [](Lit, ExplanationContext& context) { context.because({a, b}); };
  check_refused([&] { solver.solve({a, b, c}); }, x);
}

TEST_CASE("a context is useless after its hook") {
  in_every_mode([](Solver& solver) {
    Scripted theory(solver, {a});
    LemmaContext* kept = nullptr;
    theory.on_add_clause = [&](LemmaContext& context) { kept = &context; };
    REQUIRE(solver.solve() == Result::sat);
    CHECK_THROWS_AS(kept->add_clause({}), UsageError);
    CHECK(solver.solve() == Result::sat);
  });
}

TEST_CASE("recording must come first, and a listener is added and removed once") {
  in_every_mode([](Solver& solver) {
    std::ostringstream trace;
    CHECK_THROWS_AS(solver.record(trace), UsageError);
    ProofListener listener;
    CHECK_THROWS_AS(solver.remove_proof_listener(listener), UsageError);
    solver.add_proof_listener(listener);
    CHECK_THROWS_AS(solver.add_proof_listener(listener), UsageError);
    solver.remove_proof_listener(listener);
  });
}

TEST_CASE("a moved solver keeps its propagators, and the source refuses every call") {
  in_every_mode([](Solver& solver) {
    const Scripted theory(solver, {a});
    Solver target(std::move(solver));
    CHECK_THROWS_AS(solver.new_var(), UsageError);  // NOLINT(bugprone-use-after-move)
    CHECK(target.solve({a}) == Result::sat);
    CHECK(theory.mirror == std::set{a});
  });
}

TEST_CASE("a stopped propagate is an error, not an answer") {
  in_every_mode([](Solver& solver) {
    solver.stop();
    CHECK_THROWS_AS(solver.propagate({a}), Stopped);
    CHECK(as_set(solver.propagate({a}).value()) == std::set{a});
  });
}

TEST_CASE("choose_sign cannot change the variable, and propagate cannot add clauses") {
  struct Fickle : Scripted {
    using Scripted::Scripted;
    Lit choose_sign(Lit /*proposed*/) override { return b; }
  };
  in_every_mode([](Solver& solver) {
    Fickle theory(solver, {a});
    check_refused([&] { solver.solve(); }, b);
    theory.on_propagate = [](PropagationContext& context) { dynamic_cast<LemmaContext&>(context).add_clause({c}); };
    check_refused([&] { solver.solve(); }, std::nullopt);
  });
}

TEST_CASE("a propagator that owes premises cannot be detached in the middle of a repair") {
  Solver solver;
  solver.ensure_vars(6);
  solver.add_clause({~a, ~b, c});
  solver.add_clause({~a, ~b, ~c});
  Scripted debtor(solver, {a});
  debtor.prefer({a});
  debtor.on_propagate = [](PropagationContext& context) {
    if (context.is_true(a)) context.imply_deferred(b, context.chunks({a}));
  };
  debtor.on_weight = [&](Lit) {
    solver.detach(debtor);
    return 1;
  };
  check_refused([&] { solver.solve(); }, b);
  CHECK(solver.solve({a}) == Result::sat);
}

TEST_CASE("a subscription that is withdrawn before attaching never begins") {
  Solver solver;
  solver.ensure_vars(6);
  Scripted theory(solver, {});
  solver.detach(theory);
  theory.observe(a.var());
  theory.unobserve(a.var());
  solver.attach(theory);
  REQUIRE(solver.solve() == Result::sat);
  CHECK(theory.announced.empty());
}

}  // namespace graft::test

// Clauses during the search, the final check, and decisions.

#include "scripted.hpp"

namespace graft::test {

TEST_CASE("tautologies are dropped, repeats count once, and the empty lemma refutes") {
  const std::vector<std::pair<Lit, ClauseStatus>> situations{
      {x, ClauseStatus::satisfied}, {~x, ClauseStatus::unit}, {a, ClauseStatus::open}};
  for (const auto& situation : situations) {
    in_every_mode([&](Solver& solver) {
      Scripted theory(solver, {x, y});
      bool added = false;
      theory.on_add_clause = [&](LemmaContext& context) {
        if (!context.is_true(situation.first) || std::exchange(added, true)) return;
        CHECK(context.add_clause({x, ~x}) == ClauseStatus::tautology);
        CHECK(context.add_clause({x, x, y}) == situation.second);
      };
      CHECK(solver.solve({situation.first}) == Result::sat);
      CHECK(solver.solve({~x, ~y}) == Result::unsat);
      CHECK(solver.solve({x, ~y}) == Result::sat);

      theory.on_add_clause = [](LemmaContext& context) { CHECK(context.add_clause({}) == ClauseStatus::empty); };
      CHECK(solver.solve({situation.first}) == Result::unsat);
      CHECK(solver.failed_assumptions().empty());
    });
  }
}

TEST_CASE("a final check that adds a satisfied clause and accepts ends the search, and the clause is kept") {
  in_every_mode([](Solver& solver) {
    Scripted theory(solver, {a, b});
    int checks = 0;
    theory.on_check = [&](LemmaContext& context) {
      ++checks;
      return context.add_clause({a, b}) == ClauseStatus::satisfied;
    };
    CHECK(solver.solve({a}) == Result::sat);
    CHECK((checks == 1 || checks == 2));
    solver.detach(theory);
    CHECK(solver.solve({~a, ~b}) == Result::unsat);
  });
}

TEST_CASE("a rejection that changes nothing is an error") {
  for (const bool with_clause : {false, true}) {
    in_every_mode([&](Solver& solver) {
      Scripted theory(solver, {a});
      theory.on_check = [&](LemmaContext& context) {
        if (with_clause) context.add_clause({a, b});
        return false;
      };
      check_refused([&] { solver.solve({a}); }, std::nullopt);
      CHECK_THROWS_AS((void)solver.value(a), UsageError);
    });
  }
}

TEST_CASE("blocking the decisions visits every model once, under every weight function") {
  const std::vector<std::function<void(Solver&, Scripted&)>> weightings{
      [](Solver&, Scripted&) {},
      [](Solver&, Scripted& theory) { theory.on_weight = [](Lit) { return 0; }; },
      [](Solver&, Scripted& theory) { theory.on_weight = [](Lit lit) { return lit.index() * 10; }; },
      [](Solver&, Scripted& theory) { theory.on_weight = [](Lit lit) { return 2.0 - lit.index(); }; },
      [](Solver& solver, Scripted&) { solver.set_conflict_weight(paper_weight); },
      [](Solver& solver, Scripted&) { solver.set_conflict_weight(cb_weight); },
      [](Solver& solver, Scripted&) { solver.set_conflict_weight(ncb_weight); }};
  for (const auto& weigh : weightings) {
    const auto enumerate = [&](Solver& solver) {
      Scripted theory(solver, {a, b, c});
      weigh(solver, theory);
      std::set<std::set<Lit>> models;
      theory.on_check = [&](LemmaContext& context) {
        REQUIRE(models.insert(theory.mirror).second);
        std::vector<Lit> blocker;
        for (const Lit lit : theory.mirror) {
          if (context.is_decision(lit)) blocker.push_back(~lit);
        }
        context.add_clause(blocker);
        return false;
      };
      CHECK(solver.solve() == Result::unsat);
      CHECK(models.size() == 8);
    };
    in_every_mode(enumerate, 3);
  }
}

TEST_CASE("deciding an assigned literal falls back to the solver, and an unknown one is an error") {
  in_every_mode([](Solver& solver) {
    solver.add_clause({a});
    Scripted theory(solver, {a});
    const Lit unknown = Var(99);
    std::vector<Lit> answers{unknown, ~a, a};
    theory.on_decide = [&](DecisionContext& context) {
      CHECK(context.is_true(a));
      const Lit answer = answers.back();
      answers.pop_back();
      return answer;
    };
    check_refused([&] { solver.solve(); }, unknown);
    CHECK(solver.statistics().ignored_decisions == 2);
    CHECK(solver.statistics().decisions == 2);
  });
}

TEST_CASE("an exception from any hook reaches the caller unchanged, and the solver goes on") {
  struct Thrown {
    std::string hook;
  };
  for (const std::string hook : {"notify_assignment", "notify_backtrack", "notify_fixed", "propagate", "add_clause",
                                 "check_model", "decide", "explain", "weight"}) {
    INFO(hook);
    in_every_mode([&](Solver& solver) {
      // The stack modes have no use for weights.
      if (hook == "weight" && solver.options().backtrack != Backtracking::graph) return;
      solver.add_clause({g});
      for (const Lit sign : {y, ~y}) solver.add_clause({~x, ~a, ~b, sign});
      Scripted theory(solver, {a, b, g, x, y});
      theory.prefer({a, b});
      theory.on_propagate = [](PropagationContext& context) {
        if (context.is_true(a) && context.is_true(b)) context.imply_deferred(x, context.chunks({a, b}));
      };
      theory.on_explain = [](Lit, ExplanationContext& context) { context.because({a, b}); };
      theory.after_hook = [&](const std::string& running) {
        if (running == hook) throw Thrown{hook};
      };
      try {
        solver.solve();
        FAIL_CHECK("the exception was lost");
      } catch (const Thrown& thrown) {
        CHECK(thrown.hook == hook);
      }
      theory.after_hook = [](auto&) {};
      CHECK(solver.solve() == Result::sat);
      CHECK(solver.solve({a, b}) == Result::unsat);
    });
  }
}

}  // namespace graft::test

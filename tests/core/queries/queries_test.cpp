#include <doctest/doctest.h>

#include <graft/core_tracker.hpp>
#include <graft/enumerate.hpp>
#include <set>

#include "support/literals.hpp"
#include "support/modes.hpp"
#include "support/pigeons.hpp"
#include "support/random_cnf.hpp"
#include "support/resolution.hpp"

namespace graft::test {
namespace {

bool go_on(LitSpan /*model*/) { return true; }

/// The assignments of variables 4, 2 and 7 that extend to a model.
std::set<IntClause> projected_models(const IntCnf& cnf, const IntClause& assumptions) {
  std::set<IntClause> models;
  for (int bits = 0; bits < 8; ++bits) {
    const IntClause model{(bits & 1) != 0 ? 4 : -4, (bits & 2) != 0 ? 2 : -2, (bits & 4) != 0 ? 7 : -7};
    IntClause both = model;
    both.insert(both.end(), assumptions.begin(), assumptions.end());
    if (satisfiable(cnf, both)) models.insert(model);
  }
  return models;
}

/// Enforces its clauses by conflicts alone, which the solver is free to forget.
class HiddenClauses : public Propagator {
 public:
  explicit HiddenClauses(IntCnf cnf) : cnf_(std::move(cnf)) {}

  void propagate(PropagationContext& context) override {
    for (const IntClause& clause : cnf_) {
      std::vector<Lit> premises = from_ints(clause);
      for (Lit& lit : premises) lit = ~lit;
      if (std::all_of(premises.begin(), premises.end(), [&](Lit lit) { return context.is_true(lit); })) {
        context.conflict(premises);
      }
    }
  }

 private:
  IntCnf cnf_;
};

/// Clause i of the tagged ones is in group i / 2. The tags are spread out to need many bytes.
ClauseTag tag_of(std::size_t clause) { return ClauseTag{clause / 2 * 0x0123456789ABCDEFULL}; }

IntCnf with_tags(IntCnf untagged, const IntCnf& tagged, const std::vector<ClauseTag>& tags) {
  for (std::size_t i = 0; i < tagged.size(); ++i) {
    if (std::binary_search(tags.begin(), tags.end(), tag_of(i))) untagged.push_back(tagged[i]);
  }
  return untagged;
}

}  // namespace

TEST_CASE("enumeration gives each projected model once, and leaves the solver reusable") {
  std::mt19937 random(2);
  for (const Options& options : all_modes()) {
    INFO(describe(options));
    for (std::size_t round = 0; round < 20; ++round) {
      const IntCnf cnf = random_cnf(random, 10, 20 + round);
      Solver solver(options);
      solver.ensure_vars(10);
      add_clauses(solver, cnf);
      for (const IntClause& assumptions : {IntClause{}, IntClause{1, -2}, IntClause{}}) {
        std::set<IntClause> found;
        const Enumeration enumeration = enumerate_models(
            solver, std::vector{Var(3), Var(1), Var(6)},
            [&](LitSpan model) { return found.insert(to_ints(model)).second; }, from_ints(assumptions));
        CHECK(enumeration.complete);
        CHECK(enumeration.models == found.size());
        CHECK(found == projected_models(cnf, assumptions));
      }
    }
  }
}

TEST_CASE("an enumeration that ends early loses no model") {
  Solver solver;
  const std::vector<Var> all{solver.new_var(), solver.new_var(), solver.new_var()};
  int visits = 0;
  const Enumeration stopped = enumerate_models(solver, all, [&](LitSpan) { return ++visits < 3; });
  CHECK(stopped.models == 3);
  CHECK_FALSE(stopped.complete);
  CHECK_THROWS_AS(enumerate_models(solver, all, [&](LitSpan) { return ++visits < 6 ? true : throw visits; }), int);
  CHECK_FALSE(enumerate_models(solver, all, go_on, {}, {.conflicts = 1}).complete);
  CHECK_THROWS_AS(enumerate_models(solver, std::vector{Var(99)}, go_on), UsageError);
  CHECK_THROWS_AS(enumerate_models(solver, all, nullptr), UsageError);
  CHECK(enumerate_models(solver, all, go_on).models == 8);
  CHECK(enumerate_models(solver, {}, go_on).models == 1);
}

TEST_CASE("a core is unsatisfiable with the untagged clauses, the theory and the assumptions") {
  std::mt19937 random(3);
  for (const Options& options : all_modes()) {
    INFO(describe(options));
    for (int round = 0; round < 8; ++round) {
      const IntCnf hidden = random_cnf(random, 12, 15);
      IntCnf background = random_cnf(random, 12, 10);
      const IntCnf tagged = random_cnf(random, 12, 90);
      const IntClause assumptions = round % 2 == 0 ? IntClause{} : IntClause{3, -5};
      Solver solver(options);
      CoreTracker tracker(solver);
      solver.ensure_vars(12);
      HiddenClauses theory(hidden);
      solver.attach(theory);
      add_clauses(solver, background);
      for (std::size_t i = 0; i < tagged.size(); ++i) tracker.add_clause(from_ints(tagged[i]), tag_of(i));
      REQUIRE(solver.solve(from_ints(assumptions)) == Result::unsat);

      background.insert(background.end(), hidden.begin(), hidden.end());
      for (const Core& core :
           {tracker.core(from_ints(assumptions)), tracker.minimal_core(from_ints(assumptions))}) {
        REQUIRE(core.result == Result::unsat);
        CHECK(core.tags.size() < tagged.size() / 2);
        CHECK_FALSE(satisfiable(with_tags(background, tagged, core.tags), assumptions));
      }
    }
  }
}

TEST_CASE("no tag can be left out of a minimal core") {
  std::mt19937 random(4);
  for (int round = 0; round < 20; ++round) {
    const IntCnf tagged = random_cnf(random, 10, 110);
    Solver solver;
    CoreTracker tracker(solver);
    solver.ensure_vars(10);
    for (std::size_t i = 0; i < tagged.size(); ++i) tracker.add_clause(from_ints(tagged[i]), tag_of(i));
    const Core core = tracker.minimal_core();
    REQUIRE(core.result == Result::unsat);
    for (const ClauseTag tag : core.tags) {
      std::vector<ClauseTag> others = core.tags;
      std::erase(others, tag);
      CHECK(satisfiable(with_tags({}, tagged, others)));
    }
  }
}

TEST_CASE("a tracker says when there is no core, and a refused clause passes its tag to no other") {
  Solver solver;
  CoreTracker tracker(solver);
  const Lit a = solver.new_var();
  tracker.add_clause({a}, ClauseTag{1});
  CHECK(tracker.core().result == Result::sat);
  CHECK(tracker.core({~a}).tags == std::vector{ClauseTag{1}});
  CHECK_THROWS_AS((void)tracker.core({Var(1)}), UsageError);
  CHECK_THROWS_AS(tracker.add_clause({Var(1)}, ClauseTag{2}), UsageError);
  solver.add_clause({~a});
  CHECK(tracker.core().tags == std::vector{ClauseTag{1}});
  CHECK(tracker.core({}, {.should_stop = [] { return true; }}).result != Result::sat);
}

TEST_CASE("a refutation resolves the tagged clauses and the assumptions") {
  IntCnf cnf = pigeons(5);
  cnf.back().push_back(-31);
  Solver solver;
  solver.ensure_vars(31);
  CoreTracker tracker(solver);
  for (std::size_t i = 0; i < cnf.size(); ++i) tracker.add_clause(from_ints(cnf[i]), ClauseTag{i});
  CHECK(check_resolution(tracker.refutation(from_ints({31})), cnf, {{31}}) == "");
  CHECK(tracker.refutation().result == Result::sat);
  CHECK(tracker.refutation(from_ints({31}), {.conflicts = 1}).result == Result::unknown);
  CHECK_THROWS_AS((void)tracker.refutation(from_ints({32})), UsageError);
}

TEST_CASE("the time limit holds for an enumeration as a whole") {
  Solver solver;
  std::vector<Var> projection(60);
  for (Var& var : projection) var = solver.new_var();
  CHECK_FALSE(enumerate_models(solver, projection, [](LitSpan) { return true; }, {}, {.seconds = 0.02}).complete);
}

}  // namespace graft::test

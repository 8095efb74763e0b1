#include <functional>
#include <graft/lazy_theory.hpp>
#include <limits>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <utility>

#include "adapters/theory_checks.hpp"

namespace graft::test {
namespace {

// An engine that checks the order of the calls that it gets, and runs a function of the test's as its check.
class Engine : public LazyTheory {
 public:
  explicit Engine(const LazyOptions& options = {}) : LazyTheory("engine", options) {}

  void assert_literal(Lit literal) override {
    before_change();
    CHECK(view().is_true(literal));
    CHECK_FALSE(held.contains(~literal));
    CHECK(held.insert(literal).second);
  }
  void retract_literal(Lit literal) override {
    before_change();
    CHECK(held.erase(literal) == 1);
  }
  void check(LazyContext& context) override {
    for (const Lit literal : held) {
      CHECK((context.is_final() ? view().is_true(literal) : !view().is_false(literal)));
      CHECK(is_asserted(literal));
    }
    script(context);
  }
  double weight(Lit /*literal*/) override { return price; }

  std::set<Lit> held;
  double price = 1;
  std::function<void()> before_change = [] {};
  std::function<void(LazyContext&)> script = [](LazyContext&) {};
};

// A knapsack in which either sign of a variable may have a size. It reports in each way that a check can.
class Knapsack : public TheoryInstance {
 public:
  Knapsack(Solver& solver, const LazyOptions& options, LazyStatistics& totals)
      : solver_(solver), engine_(options), totals_(totals) {
    engine_.script = [this](LazyContext& context) { judge(context); };
    solver.attach(engine_);
  }
  ~Knapsack() override {
    totals_.parked_lemmas += engine_.statistics().parked_lemmas;
    totals_.checks += engine_.statistics().checks;
    totals_.final_checks += engine_.statistics().final_checks;
  }

  void grow(Dice& dice) override {
    for (int i = 0; i < 3; ++i) {
      const Lit atom = atoms.emplace_back(solver_.new_var(), dice.coin());
      sizes_[atom] = dice.between(1, 8);
      engine_.observe(atom.var());
      if (dice.coin()) engine_.ignore(~atom);
    }
    style_ = dice.below(3);
  }
  [[nodiscard]] bool holds(const std::vector<bool>& values) const override {
    int load = 0;
    for (std::size_t i = 0; i < values.size(); ++i) load += values[i] ? sizes_.at(atoms[i]) : 0;
    return load <= capacity;
  }
  void check_model(const std::vector<bool>& values) const override {
    CHECK(holds(values));
    for (std::size_t i = 0; i < values.size(); ++i) CHECK(engine_.held.contains(atoms[i]) == values[i]);
  }

 private:
  void judge(LazyContext& context) const {
    std::vector<Lit> packed;
    int load = 0;
    for (const auto& [item, size] : sizes_) {
      if (load > capacity || !engine_.held.contains(item)) continue;
      packed.push_back(item);
      load += size;
    }
    if (load > capacity) return refute(packed, context);
    for (const auto& [item, size] : sizes_) {
      if (style_ != 0 && !engine_.held.contains(item) && load + size > capacity) context.imply(~item, packed);
    }
  }
  void refute(std::vector<Lit> packed, LazyContext& context) const {
    if (style_ != 2) return context.conflict(packed);
    for (Lit& literal : packed) literal = ~literal;
    context.add_clause(packed);
  }

  static constexpr int capacity = 12;
  Solver& solver_;
  Engine engine_;
  LazyStatistics& totals_;
  std::map<Lit, int> sizes_;
  std::size_t style_ = 0;
};

TEST_CASE("a lazy theory agrees with brute force, and conforms, however it checks and parks") {
  for (const Checking checking : {Checking::adaptive, Checking::always, Checking::final_only}) {
    for (const bool parking : {true, false}) {
      INFO("checking ", static_cast<int>(checking), ", parking ", parking);
      LazyStatistics totals;
      const MakeInstance make = [&](Solver& solver) {
        return std::make_shared<Knapsack>(solver, LazyOptions{checking, 20, parking}, totals);
      };
      check_incremental_solves(make);
      const bool eager = checking == Checking::always;
      check_conformance(make, eager ? conformance::Strength::conflicts : conformance::Strength::final_check);
      CHECK((totals.parked_lemmas > 0) == (parking && checking != Checking::final_only));
      CHECK((totals.checks > totals.final_checks) == (checking != Checking::final_only));
    }
  }
}

std::vector<Lit> observe_new(std::size_t count, Solver& solver, Engine& engine) {
  std::vector<Lit> literals(count);
  for (Lit& literal : literals) engine.observe((literal = solver.new_var()).var());
  return literals;
}

TEST_CASE("a parked literal that comes back costs nothing") {
  for (const bool parking : {true, false}) {
    Solver solver({.backtrack = Backtracking::ncb});
    Engine engine({.checking = Checking::always, .parking = parking});
    solver.attach(engine);
    std::vector<Lit> literals = observe_new(10, solver, engine);
    REQUIRE(solver.solve(literals) == Result::sat);
    CHECK(engine.statistics().assertions == 10);
    literals[0] = ~literals[0];
    REQUIRE(solver.propagate({literals[0]}));
    REQUIRE(solver.solve(literals) == Result::sat);
    CHECK(engine.statistics().assertions == (parking ? 11 : 20));
    CHECK(engine.statistics().retractions == (parking ? 1 : 10));
  }
}

TEST_CASE("checks become rarer when they cost more, and when they keep passing") {
  const auto checks = [](double check_cost, double weight) {
    Solver solver;
    Engine engine({.check_cost = check_cost});
    engine.price = weight;
    solver.attach(engine);
    observe_new(2000, solver, engine);
    REQUIRE(solver.solve() == Result::sat);
    return engine.statistics().checks;
  };
  CHECK(checks(0, 0) > 2000);
  CHECK(checks(10, 0) < 400);
  CHECK(checks(1000, 0) < checks(10, 0) / 4);
  CHECK(checks(10, 1000) < checks(10, 0) / 4);
}

TEST_CASE("a literal that is ignored or no longer observed leaves the engine") {
  Solver solver;
  Engine engine;
  solver.attach(engine);
  const std::vector<Lit> literals = observe_new(3, solver, engine);
  REQUIRE(solver.solve(literals) == Result::sat);
  static_cast<Propagator&>(engine).unobserve(literals[0].var());
  engine.ignore(literals[1]);
  REQUIRE(solver.solve(literals) == Result::sat);
  CHECK(engine.held == std::set{literals[2]});
  engine.observe(literals[0].var());
  REQUIRE(solver.solve(literals) == Result::sat);
  CHECK(engine.held == std::set{literals[0], literals[2]});
}

TEST_CASE("a change that throws is made again") {
  Solver solver;
  Engine engine;
  solver.attach(engine);
  std::vector<Lit> literals = observe_new(4, solver, engine);
  int calls = 0;
  engine.before_change = [&] {
    if (++calls % 3 == 0) throw std::runtime_error("busy");
  };
  int failures = 0;
  for (int round = 0; round < 2; ++round) {
    for (Lit& literal : literals) literal = ~literal;
    for (bool done = false; !done;) {
      try {
        done = solver.solve(literals) == Result::sat;
      } catch (const std::runtime_error&) {
        ++failures;
      }
    }
    CHECK(engine.held == std::set(literals.begin(), literals.end()));
  }
  CHECK(failures == 5);
}

TEST_CASE("a check may create variables, and is made again on request or after a stop") {
  Solver solver;
  Engine engine({.checking = Checking::always});
  solver.attach(engine);
  const Lit x = observe_new(1, solver, engine)[0];
  std::optional<Lit> fresh;
  engine.script = [&](LazyContext& context) {
    if (fresh || !context.is_final()) return;
    fresh = context.new_var();
    engine.observe(fresh->var());
    context.add_clause({~x, *fresh});
  };
  REQUIRE(solver.solve({x}) == Result::sat);
  CHECK(engine.held == std::set{x, *fresh});

  const auto partial_checks = [&] { return engine.statistics().checks - engine.statistics().final_checks; };
  const std::uint64_t before = partial_checks();
  REQUIRE(solver.solve({x}) == Result::sat);
  CHECK(partial_checks() == before);
  engine.request_check();
  engine.script = [&](LazyContext& context) {
    solver.stop();
    CHECK(context.should_stop());
  };
  CHECK(solver.solve({x}) == Result::unknown);
  engine.script = [&](LazyContext& context) {
    if (engine.is_asserted(x)) context.conflict({x});
  };
  CHECK(solver.propagate({x}) == std::nullopt);
  CHECK(partial_checks() > before + 1);
}

TEST_CASE("misuse of a lazy theory is refused") {
  CHECK_THROWS_AS(Engine({.check_cost = -1}), UsageError);
  CHECK_THROWS_AS(Engine({.check_cost = std::numeric_limits<double>::infinity()}), UsageError);
  Solver solver({.backtrack = Backtracking::ncb});
  Engine engine({.checking = Checking::always, .parking = true});
  CHECK_THROWS_AS(engine.ignore(Lit()), UsageError);
  solver.attach(engine);
  const std::vector<Lit> literals = observe_new(2, solver, engine);
  REQUIRE(solver.solve(literals) == Result::sat);
  engine.script = [&](LazyContext& context) {
    if (engine.is_asserted(~literals[0])) context.conflict({literals[1], literals[0]});
  };
  CHECK_THROWS_WITH_AS(solver.solve({~literals[0]}), doctest::Contains("a premise must be asserted"),
                       ContractError);
}

}  // namespace
}  // namespace graft::test

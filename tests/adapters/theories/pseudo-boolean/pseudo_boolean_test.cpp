#include <graft/pseudo_boolean.hpp>
#include <limits>

#include "adapters/theory_checks.hpp"

namespace graft::test {
namespace {

enum class Guards : std::uint8_t { none, any, outside_the_sum };

class RandomSums : public TheoryInstance {
 public:
  /// Only the `constraining` last of three rounds add a constraint.
  RandomSums(Solver& solver, int constraining, Guards guards)
      : solver_(solver), guards_(guards), idle_rounds_(3 - constraining) {
    solver.attach(theory_);
  }

  void grow(Dice& dice) override {
    for (int i = 0; i < 3; ++i) atoms.emplace_back(solver_.new_var());
    if (idle_rounds_-- > 0) return;
    Stated& stated = stated_.emplace_back();
    const int spread = dice.coin() ? 1 : 6;
    for (std::size_t i = 0; i < atoms.size() + 3; ++i) {
      stated.sum.push_back({dice.between(-spread, spread), dice.signed_pick(atoms)});
    }
    stated.bound = dice.between(-2 * spread, 2 * spread);
    stated.at_most = dice.coin();
    if (guards_ == Guards::any && dice.coin()) stated.guard = dice.signed_pick(atoms);
    if (guards_ == Guards::outside_the_sum) {
      stated.guard = dice.signed_pick(atoms);
      std::erase_if(stated.sum, [&](const PbTerm& term) { return term.literal.var() == stated.guard->var(); });
    }
    stated.id = stated.at_most ? theory_.sum_at_most(stated.sum, stated.bound, stated.guard)
                               : theory_.sum_at_least(stated.sum, stated.bound, stated.guard);
  }

  [[nodiscard]] bool holds(const std::vector<bool>& values) const override {
    return std::all_of(stated_.begin(), stated_.end(), [&](const Stated& stated) {
      if (stated.guard && values[stated.guard->var().index()] != stated.guard->positive()) return true;
      return stated.at_most ? stated.total(values) <= stated.bound : stated.total(values) >= stated.bound;
    });
  }

  void check_model(const std::vector<bool>& values) const override {
    CHECK(holds(values));
    for (const Stated& stated : stated_) CHECK(theory_.value(stated.id) == stated.total(values));
  }

 private:
  struct Stated {
    std::vector<PbTerm> sum;
    std::int64_t bound = 0;
    bool at_most = true;
    std::optional<Lit> guard;
    PseudoBoolean::Constraint id{};

    [[nodiscard]] std::int64_t total(const std::vector<bool>& values) const {
      std::int64_t total = 0;
      for (const PbTerm& term : sum) {
        if (values[term.literal.var().index()] == term.literal.positive()) total += term.coefficient;
      }
      return total;
    }
  };

  Solver& solver_;
  Guards guards_;
  int idle_rounds_;
  PseudoBoolean theory_;
  std::vector<Stated> stated_;
};

MakeInstance random_sums(int constraints, Guards guards = Guards::any) {
  return [=](Solver& solver) { return std::make_shared<RandomSums>(solver, constraints, guards); };
}

std::vector<Lit> new_literals(Solver& solver, std::size_t count) {
  std::vector<Lit> literals(count);
  for (Lit& literal : literals) literal = solver.new_var();
  return literals;
}

TEST_CASE("pseudo-Boolean constraints agree with brute force") { check_incremental_solves(random_sums(3)); }

TEST_CASE("pseudo-Boolean constraints conform, and one alone implies all that follows") {
  check_conformance(random_sums(3), conformance::Strength::final_check);
  check_conformance(random_sums(1, Guards::none), conformance::Strength::propagation);
  check_conformance(random_sums(1, Guards::outside_the_sum), conformance::Strength::propagation);
}

TEST_CASE("pseudo-Boolean constraints grow during the search") { check_growth_during_search(random_sums(3)); }

TEST_CASE("a constraint that arrives with an accepted model holds") {
  Solver solver;
  PseudoBoolean theory;
  Bystander bystander;
  solver.attach(theory);
  solver.attach(bystander);
  const std::vector<Lit> literals = new_literals(solver, 3);
  solver.add_clause({literals[0]});
  solver.add_clause({literals[1]});
  theory.at_most(literals, 2);
  bystander.in_next(Hook::check_model, [&] { theory.at_most({literals[0], literals[1]}, 1); });
  CHECK(solver.solve() == Result::unsat);
}

TEST_CASE("a guarded constraint can be tried, and dropped for good") {
  Solver solver;
  const std::vector<Lit> items = new_literals(solver, 3);
  PseudoBoolean theory;
  solver.attach(theory);
  const Lit guard = solver.new_var();
  const PseudoBoolean::Constraint count = theory.at_most(items, 1, guard);
  CHECK(solver.solve({guard, items[0], items[1]}) == Result::unsat);
  solver.add_clause({~guard});
  REQUIRE(solver.solve({~items[0], ~items[1], ~items[2]}) == Result::sat);
  const std::uint64_t assertions = theory.statistics().assertions;
  REQUIRE(solver.solve(items) == Result::sat);
  CHECK(theory.value(count) == 3);
  CHECK(theory.statistics().assertions == assertions);
}

TEST_CASE("a change in a long, tight count costs a few steps") {
  Solver solver;
  const std::vector<Lit> literals = new_literals(solver, 10'000);
  PseudoBoolean theory;
  solver.attach(theory);
  theory.at_most(literals, 1);
  // One literal is false because of `cause`, until that goes and the count has to imply it.
  const Lit cause = solver.new_var();
  solver.add_clause({~cause, ~literals[5000]});
  REQUIRE(solver.solve({cause, literals.back()}) == Result::sat);
  const PseudoBoolean::Statistics before = theory.statistics();
  REQUIRE(solver.solve({~cause, literals.back()}) == Result::sat);
  CHECK(theory.statistics().implications - before.implications == 1);
  CHECK(theory.statistics().term_visits - before.term_visits <= 3);
}

TEST_CASE("deferred reasons refute two counts that exclude each other") {
  for (const Options& options : all_modes()) {
    INFO(describe(options));
    Solver solver(options);
    const std::vector<Lit> literals = new_literals(solver, 12);
    PseudoBoolean theory;
    solver.attach(theory);
    const PseudoBoolean::Constraint count = theory.at_most(literals, 6);
    theory.at_least(literals, 6);
    REQUIRE(solver.solve() == Result::sat);
    CHECK(theory.value(count) == 6);
    CHECK(theory.weight(literals[0]) == 2);

    theory.at_least(literals, 7);
    CHECK(solver.solve() == Result::unsat);
    CHECK(theory.statistics().implications > 0);
    CHECK(theory.statistics().retractions > 0);
  }
}

TEST_CASE("a count and a sum leave one choice") {
  Solver solver;
  const Lit a = solver.new_var();
  const Lit b = solver.new_var();
  const Lit c = solver.new_var();
  PseudoBoolean theory;
  solver.attach(theory);
  theory.at_least({a, b, c}, 2);
  const PseudoBoolean::Constraint price = theory.sum_at_most({{5, a}, {4, b}, {3, c}}, 7);
  REQUIRE(solver.solve() == Result::sat);
  CHECK(theory.value(price) == 7);
  CHECK_FALSE(solver.value(a));
}

TEST_CASE("empty sums are judged by their bound") {
  Solver solver;
  PseudoBoolean theory;
  solver.attach(theory);
  theory.at_most({}, 0);
  CHECK(solver.solve() == Result::sat);
  theory.at_least({}, 1);
  CHECK(solver.solve() == Result::unsat);
}

TEST_CASE("misuse of pseudo-Boolean constraints is refused and changes nothing") {
  Solver solver;
  const Lit x = solver.new_var();
  PseudoBoolean theory;
  solver.attach(theory);
  CHECK_THROWS_AS(theory.sum_at_most({{PseudoBoolean::max_magnitude, x}}, -1), UsageError);
  CHECK_THROWS_AS(theory.sum_at_least({{std::numeric_limits<std::int64_t>::min(), x}}, 0), UsageError);
  CHECK_THROWS_AS(theory.at_least({x, Lit()}, 3), UsageError);
  CHECK_THROWS_AS(theory.at_least({x, Var(7)}, 3), UsageError);
  CHECK_THROWS_AS(theory.at_least({x}, 3, Var(7)), UsageError);
  CHECK_THROWS_AS((void)theory.value(PseudoBoolean::Constraint{0}), UsageError);
  CHECK(solver.solve() == Result::sat);
}

TEST_CASE("a wide constraint implies half of its literals from the other half in one scan") {
  constexpr std::int64_t half = 4200;  // So many chunks that the solver chains the blocks of its index.
  Solver solver;
  const std::vector<Lit> literals = new_literals(solver, 2 * half);
  PseudoBoolean theory;
  solver.attach(theory);
  theory.at_most(literals, half);
  theory.at_least(literals, half);
  REQUIRE(solver.solve() == Result::sat);
  CHECK(std::count_if(literals.begin(), literals.end(), [&](Lit lit) { return solver.value(lit); }) == half);
  CHECK(theory.statistics().implications == half);
  CHECK(theory.statistics().term_visits < 10 * half);

  solver.add_clause({solver.value(literals.front()) ? ~literals.front() : literals.front()});
  REQUIRE(solver.solve() == Result::sat);
  CHECK(std::count_if(literals.begin(), literals.end(), [&](Lit lit) { return solver.value(lit); }) == half);
}

}  // namespace
}  // namespace graft::test

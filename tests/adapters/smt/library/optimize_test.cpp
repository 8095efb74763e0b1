#include <doctest/doctest.h>

#include <optional>

#include "random_formulas.hpp"
#include "support/modes.hpp"

namespace graft::smt::test {
namespace {

using Status = Optimum::Status;

TEST_CASE("optima that are reached, approached, unbounded and absent") {
  Context context({.check_models = true});
  const Term x = context.real("x");
  const Term n = context.integer("n");
  context.add(x > 1 && (x <= 4 || x == 10) && 2 * n >= x);

  const Optimum most = context.maximize(x);
  CHECK(most.status == Status::optimal);
  CHECK(most.value == 10);
  CHECK(context.model().number(x) == 10);

  const Optimum least = context.minimize(x + n);
  CHECK(least.status == Status::approached);
  CHECK(least.value == 2);
  CHECK(context.maximize(n).status == Status::unbounded);
  CHECK(context.minimize(n, {x > 4}).value == 5);
  CHECK(context.minimize(n, {x > 10}).status == Status::infeasible);
  CHECK(context.core().size() == 1);
  CHECK(context.check({n == 1}) == Result::sat);
}

TEST_CASE("a function can bound an objective that arithmetic leaves open") {
  Context context({.check_models = true});
  const Term x = context.real("x");
  const Term y = context.real("y");
  const Function f = context.function("f", {context.real_sort()}, context.real_sort());
  context.add(y <= x && x <= y && f(y) <= 3);
  const Optimum most = context.maximize(f(x));
  CHECK(most.status == Status::optimal);
  CHECK(most.value == 3);
  CHECK(context.maximize(f(x + 1)).status == Status::unbounded);
}

TEST_CASE("a theory that reads one number leaves the others free to be unbounded or approached") {
  struct AtMostSeven : Theory {
    bool check_model(TheoryContext& search) override {
      if (search.value(read) > 7) lemma(read <= 7);
      return true;
    }
    Term read;
  };
  Context context({.check_models = true});
  AtMostSeven theory;
  theory.read = context.integer("n");
  context.attach(theory);
  const Term x = context.real("x");
  context.add(x > theory.read && theory.read >= 0);
  const Limits limits{.conflicts = 1000};
  CHECK(context.maximize(x, {}, limits).status == Status::unbounded);
  CHECK(context.minimize(x, {}, limits).status == Status::approached);
  const Optimum most = context.maximize(theory.read, {}, limits);
  CHECK(most.status == Status::optimal);
  CHECK(most.value == 7);
}

TEST_CASE("a limit leaves the best model so far") {
  Context context;
  std::vector<Term> slots(14);
  const Term last = context.integer("last");
  for (Term& slot : slots) {
    slot = context.fresh("slot", context.int_sort());
    context.add(1 <= slot && slot <= last);
  }
  context.add(distinct(slots));
  const Optimum best = context.minimize(last, {}, {.conflicts = 1500});
  REQUIRE(best.status == Status::feasible);
  CHECK(context.model().number(last) == best.value);
  CHECK(context.model().is_true(context.all(context.assertions())));
  CHECK(context.minimize(last, {}, {.seconds = 0}).status == Status::unknown);
}

/// The least value of `objective` over the points of a box at which `formula` holds.
std::optional<Rational> least_in_box(Context& context, const std::vector<Term>& numbers, const Term& formula,
                                     const Term& objective) {
  std::optional<Rational> least;
  for (int point = 0; point < 64; ++point) {
    std::vector<Term> values;
    for (const int shift : {0, 2, 4})
      values.push_back(context.number((point >> shift & 3) - 1, context.int_sort()));
    const Model plain = context.default_model();
    if (!plain.is_true(substitute(formula, numbers, values))) continue;
    const Rational value = plain.number(substitute(objective, numbers, values));
    least = std::min(value, least.value_or(value));
  }
  return least;
}

TEST_CASE("random objectives and soft constraints agree with enumeration") {
  const std::vector<Options> modes = graft::test::all_modes();
  int feasible = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Context context({.options = modes[seed % modes.size()], .check_models = true});
    const std::vector<Term> numbers{context.integer("x"), context.integer("y"), context.integer("z")};
    const auto linear = [&] {
      const Term first = dice.pick(numbers);
      const int factor = seed % 2 == 0 ? 1 : dice.between(-3, 3);
      return first - factor * dice.pick(numbers);
    };
    std::vector<Term> atoms(8);
    for (Term& atom : atoms) {
      const Term left = seed % 7 == 0 ? mod(linear(), 3) : linear();
      atom = left <= dice.between(-2, 2);
    }
    for (const Term& number : numbers) context.add(-1 <= number && number <= 2);
    for (int i = 0; i < 4; ++i) context.add(dice.clause(context, atoms));

    const Term term = seed % 3 == 0 ? linear() / 3 : linear();
    std::vector<SoftConstraint> wishes(6);
    Term penalty = context.number(0, context.real_sort());
    for (SoftConstraint& wish : wishes) {
      wish = {dice.clause(context, atoms), Rational(dice.between(-1, 9), 2)};
      penalty = penalty + ite(wish.formula, 0, wish.weight);
    }
    for (const bool soft : {false, true}) {
      const Term& objective = soft ? penalty : term;
      const std::optional<Rational> least =
          least_in_box(context, numbers, context.all(context.assertions()), objective);
      const Optimum found = soft ? context.minimize(wishes) : context.minimize(term);
      REQUIRE(found.status == (least ? Status::optimal : Status::infeasible));
      if (!least) continue;
      CHECK(found.value == *least);
      CHECK(context.model().number(objective) == *least);
      ++feasible;
    }
  }
  CHECK(feasible > 100);
}

}  // namespace
}  // namespace graft::smt::test

#include <doctest/doctest.h>

#include <map>
#include <optional>

#include "random_formulas.hpp"
#include "support/modes.hpp"

namespace graft::smt::test {
namespace {

using doctest::Contains;

TEST_CASE("functions and arithmetic share terms") {
  Context context({.check_models = true});
  const Term x = context.integer("x");
  const Term y = context.integer("y");
  const Function f = context.function("f", {context.int_sort()}, context.int_sort());
  context.add(x <= y && f(x) + 1 <= f(y));

  REQUIRE(context.check() == Result::sat);
  const Model model = context.model();
  CHECK(model.number(x) < model.number(y));

  const Term tight = y <= x;
  REQUIRE(context.check({x > 7, tight}) == Result::unsat);
  REQUIRE(context.core().size() == 1);
  CHECK(context.core()[0].is(tight));
}

TEST_CASE("terms can be taken apart, and are stored once") {
  Context context;
  const Term x = context.real("x");
  const Term n = context.integer("n");
  const Term formula = n + 1 > x;
  CHECK(formula.is(context.integer("n") + 1 > x));
  REQUIRE(formula.kind() == Kind::negation);
  CHECK(formula[0][0].kind() == Kind::to_real);
  CHECK(substitute(formula, {n}, {context.number(2, context.int_sort())}).is(3 > x));
  CHECK(std::map<Term, int>{{x, 1}, {n, 2}}.at(n) == 2);
  CHECK(mod(context.number(-7, context.int_sort()), -3).number() == 2);
  CHECK(context.default_model().number(n * n + x / x + mod(n + 4, n)) == 4);
  const Term fresh = context.fresh("n", context.int_sort());
  CHECK_FALSE(fresh.is(context.fresh("n", context.int_sort())));
  CHECK_FALSE(fresh.is(context.integer(fresh.function().name())));
}

TEST_CASE("misuse is a named error, and changes nothing") {
  std::optional<Context> other(std::in_place);
  const Term foreign = other->boolean("p");
  Context context;
  const Term p = context.boolean("p");
  const Term x = context.integer("x");
  CHECK_THROWS_WITH_AS(context.add(x), Contains("must have sort 'Bool', not 'Int'"), SortError);
  CHECK_THROWS_AS((void)(p + 1), SortError);
  CHECK_THROWS_AS((void)context.function("f", {context.int_sort()}, context.int_sort())(x, x), SortError);
  CHECK_THROWS_WITH_AS(context.add(x * x > 0), Contains("nonlinear"), Undecidable);
  CHECK_THROWS_WITH_AS(context.add(p && foreign), Contains("another context"), UsageError);
  CHECK_THROWS_WITH_AS(context.add(Term()), Contains("null"), UsageError);
  CHECK_THROWS_WITH_AS(context.pop(), Contains("cannot pop 1 of 0"), UsageError);
  CHECK_THROWS_WITH_AS((void)context.model(), Contains("no model"), UsageError);
  other.reset();
  CHECK_THROWS_WITH_AS((void)foreign.kind(), Contains("outlived"), UsageError);

  REQUIRE(context.check({p}) == Result::sat);
  const Model model = context.model();
  CHECK_THROWS_AS(context.check({x}), SortError);
  CHECK(model.is_true(p));
  CHECK_THROWS_WITH_AS((void)context.core(), Contains("no core"), UsageError);
  CHECK(context.check() == Result::sat);
  CHECK_THROWS_WITH_AS((void)model.is_true(p), Contains("gone"), UsageError);
}

TEST_CASE("terms that are held survive the reclaiming of the others") {
  Context context({.check_models = true});
  const Function f = context.function("f", {context.real_sort()}, context.real_sort());
  const Term base = context.real("base");
  context.add(f(base) > base);
  std::vector<std::pair<int, Term>> held;
  for (int round = 0; round < 1500; ++round) {
    context.push();
    const Term x = context.real("x" + std::to_string(round));
    context.add(x == base + round && f(x) > round);
    REQUIRE(context.check() == Result::sat);
    if (round % 100 == 0) held.emplace_back(round, f(x) > round);
    context.pop();
  }
  CHECK(context.totals().solvers > 5);
  for (const auto& [round, term] : held) CHECK(term.is(f(context.real("x" + std::to_string(round))) > round));
}

/// Pigeons in holes, which takes a symmetry to refute.
Term crowded(Context& context, int holes) {
  const Sort place = context.sort("Place");
  std::vector<Term> places;
  std::vector<Term> pigeons;
  std::vector<Term> rules;
  for (int i = 0; i <= holes; ++i) {
    if (i < holes) places.push_back(context.fresh("hole", place));
    pigeons.push_back(context.fresh("pigeon", place));
  }
  const Function owner = context.function("owner", {place}, context.sort("Name"));
  std::vector<Term> names;
  for (const Term& pigeon : pigeons) {
    names.push_back(owner(pigeon));
    std::vector<Term> choices;
    choices.reserve(places.size());
    for (const Term& hole : places) choices.push_back(pigeon == hole);
    rules.push_back(context.any(choices));
  }
  return distinct(places) && context.all(rules) && distinct(names);
}

TEST_CASE("a symmetry is found after an earlier check, and in an assumption") {
  Context context;
  const Term goal = crowded(context, 12);
  REQUIRE(context.check() == Result::sat);
  CHECK(context.check({goal}, {.conflicts = 5000}) == Result::unsat);
  CHECK(context.core().size() == 1);
  CHECK(context.check() == Result::sat);
  context.add(goal);
  CHECK(context.check({}, {.conflicts = 5000}) == Result::unsat);
}

TEST_CASE("an assumed conjunction of clauses takes one variable") {
  const Solver* solver = nullptr;
  Context context({.instrument = [&](Solver& fresh) { solver = &fresh; }});
  std::vector<Term> clauses;
  clauses.reserve(100);
  for (int i = 0; i < 100; ++i) {
    clauses.push_back(context.boolean(std::to_string(i)) || !context.boolean(std::to_string(i + 1)));
  }
  const Term goal = context.all(clauses);
  CHECK(context.check({goal}) == Result::sat);
  CHECK(context.check({goal, context.boolean("100"), !context.boolean("0")}) == Result::unsat);
  CHECK(context.core().size() == 3);
  CHECK(solver->num_vars() <= 103);
}

TEST_CASE("a stop request ends the expansion of distinct") {
  Context context;
  std::vector<Term> numbers(1500);
  for (Term& number : numbers) number = context.fresh("n", context.int_sort());
  context.push();
  context.add(distinct(numbers));
  int polls = 0;
  CHECK(context.check({}, {.should_stop = [&] { return ++polls > 5; }}) == Result::unknown);
  CHECK(context.totals().search.decisions == 0);
  context.pop();
  CHECK(context.check() == Result::sat);
}

TEST_CASE("deep ites over numerals are decided") {
  Context context({.check_models = true});
  Term state = context.number(0, context.int_sort());
  for (int step = 0; step < 300; ++step) {
    const Term next = ite(state == step % 17, (step * 5 + 1) % 17, state);
    state = ite(context.fresh("moves", context.bool_sort()), next, state);
  }
  CHECK(context.check({state == 17}) == Result::unsat);
  CHECK(context.check({state == 6}, {.conflicts = 5000}) == Result::sat);
  CHECK(context.check({state > 16}) == Result::unsat);
}

// The oracle is Ackermann's reduction, which needs arithmetic alone.
TEST_CASE("random combinations agree with their Ackermann reduction") {
  const std::vector<Options> modes = graft::test::all_modes();
  std::map<Result, int> answers;
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Context context({.options = modes[seed % modes.size()], .check_models = true});
    Context oracle;
    const auto sort_in = [&](Context& owner) { return seed % 5 < 3 ? owner.int_sort() : owner.real_sort(); };
    const Function f = context.function("f", {sort_in(context)}, sort_in(context));

    std::vector<std::pair<Term, Term>> terms;
    std::vector<std::pair<Term, Term>> applications;  // the oracle's argument and result
    for (const char* name : {"x", "y", "z"}) {
      terms.emplace_back(context.constant(name, sort_in(context)), oracle.constant(name, sort_in(oracle)));
    }
    terms.emplace_back(context.number(1, sort_in(context)), oracle.number(1, sort_in(oracle)));
    for (int i = 0; i < 8; ++i) {
      const auto [own, plain] = dice.pick(terms);
      const auto [own_second, plain_second] = dice.pick(terms);
      if (dice.one_in(4)) {
        terms.emplace_back(seed % 2 == 0 ? std::pair(own + 1, plain + 1)
                                         : std::pair(own + own_second, plain + plain_second));
        continue;
      }
      const Term result = oracle.fresh("f", sort_in(oracle));
      for (const auto& [argument, other] : applications) oracle.add(implies(argument == plain, other == result));
      applications.emplace_back(plain, result);
      terms.emplace_back(f(own), result);
    }
    for (int step = 0; step < 24; ++step) {
      const auto [a, plain_a] = dice.pick(terms);
      const auto [b, plain_b] = dice.pick(terms);
      const auto [c, plain_c] = dice.pick(terms);
      const int shape = dice.between(0, 5);
      const auto formula = [&](const Term& x, const Term& y, const Term& z) {
        return std::vector{
            x == y, x != y, x == y || y != z, x <= y, x < z || y == z, x <= y && y <= x + 1}[std::size_t(shape)];
      };
      for (Context* each : {&context, &oracle}) each->push();
      context.add(formula(a, b, c));
      oracle.add(formula(plain_a, plain_b, plain_c));
      const Result result = context.check();
      REQUIRE(result == oracle.check());
      ++answers[result];
      if (result == Result::sat) continue;
      const auto count = std::min(context.num_scopes(), static_cast<std::size_t>(dice.between(1, 3)));
      for (Context* each : {&context, &oracle}) each->pop(count);
    }
  }
  CHECK(answers[Result::sat] > 1000);
  CHECK(answers[Result::unsat] > 500);
}

/// Equations over functions, `ite`s and offsets. With `has_order` it starts with a bound, so that all terms are
/// shared.
struct OffsetProblem {
  OffsetProblem(unsigned seed, const Options& options, bool has_order)
      : context({.options = options, .check_models = true}), dice(seed) {
    const Sort sort = seed % 3 == 0 ? context.real_sort() : context.int_sort();
    const Function f = context.function("f", {sort}, sort);
    if (has_order) context.add(context.constant("other", sort) > 0);
    terms = {context.number(0, sort), context.number(2, sort)};
    for (const char* name : {"x", "y", "z"}) terms.push_back(context.constant(name, sort));
    for (int i = 0; i < 10; ++i) {
      const Term a = dice.pick(terms);
      const Term b = dice.pick(terms);
      terms.push_back(
          dice.pick(std::vector{f(a), f(a), a + 1, ite(context.fresh("p", context.bool_sort()), a, b)}));
    }
    for (int i = 0; i < 20; ++i) {
      const Term a = dice.pick(terms);
      atoms.push_back(a == dice.pick(terms));
    }
    context.add(f(terms[2] + 1) != terms[3]);
  }

  Context context;
  Dice dice;
  std::vector<Term> terms;
  std::vector<Term> atoms;
};

TEST_CASE("applications are compared by value once a later assertion brings an order") {
  Context context({.check_models = true});
  const Sort number = context.int_sort();
  const Sort other = context.sort("U");
  const Function g = context.function("g", {number, number}, number);
  const Function h = context.function("h", {number}, other);
  const Function k = context.function("k", {other}, number);
  const Function p = context.function("p", {number}, context.bool_sort());
  const Term x = context.integer("x");
  const Term y = context.integer("y");
  context.add((y == k(h(y)) || x == y) && p(y + 2));
  REQUIRE(context.check() == Result::sat);
  context.add(y == k(h(g(x, x))) || x + 1 < y);
  CHECK(context.check() == Result::sat);
}

TEST_CASE("offsets without an order get the answers that they get with one") {
  const std::vector<Options> modes = graft::test::all_modes();
  std::map<Result, int> answers;
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    OffsetProblem lazy(seed, modes[seed / 3 % modes.size()], false);
    OffsetProblem eager(seed, {}, true);
    const auto step = [&](OffsetProblem& problem, int number) {
      if (seed % 2 == 1 && number == 2) problem.context.add(problem.terms[2] <= problem.terms[3] + 5);
      problem.context.add(problem.dice.clause(problem.context, problem.atoms));
      return problem.context.check({problem.dice.pick(problem.atoms), problem.dice.pick(problem.atoms)});
    };
    for (int i = 0; i < 12; ++i) {
      const Result result = step(lazy, i);
      REQUIRE(result == step(eager, i));
      ++answers[result];
    }
    const Optimum optimum = lazy.context.minimize(lazy.terms[2] - lazy.terms[4]);
    const Optimum expected = eager.context.minimize(eager.terms[2] - eager.terms[4]);
    CHECK(optimum.status == expected.status);
    if (expected.status == Optimum::Status::optimal) CHECK(optimum.value == expected.value);
  }
  CHECK(answers[Result::sat] > 500);
  CHECK(answers[Result::unsat] > 500);
}

}  // namespace
}  // namespace graft::smt::test

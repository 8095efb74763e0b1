#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <graft/conformance.hpp>
#include <graft/euf.hpp>
#include <graft/stack_facade.hpp>

#include "instance.hpp"
#include "support/modes.hpp"

namespace graft {
namespace {

using test::Instance;
using Term = Euf::Term;

template <class Theory>
std::shared_ptr<Instance> attach_instance(Solver& solver, std::uint64_t seed) {
  const auto theory = std::make_shared<Theory>(solver);
  solver.attach(*theory);
  return std::make_shared<Instance>(theory, seed);
}

TEST_CASE_TEMPLATE("EUF passes the conformance kit", Theory, Euf, BehindStack<Euf>) {
  const auto failure = conformance::check(
      [](Solver& solver, std::uint64_t seed) {
        const auto instance = attach_instance<Theory>(solver, seed);
        while (instance->literals.size() < 8) instance->grow();
        return conformance::Subject{instance, instance->literals, [instance](const std::vector<bool>& values) {
                                      return instance->holds(values);
                                    }};
      },
      {.runs = 100});
  if (failure) FAIL(to_string(*failure));
}

TEST_CASE("the classes are those of a fresh closure after any undos and new terms") {
  std::size_t models = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Solver solver(test::all_modes()[seed % test::all_modes().size()]);
    const auto instance = attach_instance<Euf>(solver, seed / 2);
    for (int round = 0; round < 30; ++round) {
      instance->grow();
      std::vector<Lit> assumptions;
      for (const Lit lit : instance->literals) {
        if (instance->pick(5) == 0) assumptions.push_back(instance->pick(3) == 0 ? ~lit : lit);
      }
      if (solver.solve(assumptions) != Result::sat) continue;
      std::vector<bool> values;
      for (const Lit lit : instance->literals) values.push_back(solver.value(lit));
      REQUIRE(instance->holds(values));
      REQUIRE(instance->has_classes_of(values));
      ++models;
    }
  }
  CHECK(models > 1500);
}

TEST_CASE("equal arguments have equal images") {
  Solver solver;
  Euf euf(solver);
  solver.attach(euf);
  const Euf::Term a = euf.new_constant();
  const Euf::Term b = euf.new_constant();
  const Euf::Function f = euf.new_function();
  solver.add_clause({~euf.equality(euf.apply(f, std::array{a}), euf.apply(f, std::array{b}))});
  CHECK(solver.solve({euf.equality(a, b)}) == Result::unsat);
}

struct Fixture {
  Fixture() { solver.attach(euf); }
  Term image(Term argument) { return euf.apply(function, std::span(&argument, 1)); }
  bool implies(LitSpan assumptions, Lit lit) {
    const std::vector<Lit> implied = solver.propagate(assumptions).value();
    return std::find(implied.begin(), implied.end(), lit) != implied.end();
  }

  Solver solver;
  Euf euf{solver};
  Euf::Function function = euf.new_function();
  Term a = euf.new_constant();
  Term b = euf.new_constant();
  Term c = euf.new_constant();
};

TEST_CASE_FIXTURE(Fixture, "equalities, disequalities and predicates are propagated") {
  const Lit ab = euf.equality(a, b);
  const Lit bc = euf.equality(b, c);
  const Lit images = euf.equality(image(a), image(c));
  CHECK(implies({ab, bc}, images));
  CHECK_FALSE(implies({ab}, images));
  CHECK(implies({ab, ~euf.equality(a, c)}, ~bc));
  const Lit other_value = euf.equality(b, euf.new_value());
  CHECK(implies({ab, euf.equality(a, euf.new_value())}, ~other_value));
  CHECK(implies({ab, ~euf.predicate(image(a))}, ~euf.predicate(image(b))));
}

TEST_CASE_FIXTURE(Fixture, "a congruence does not keep itself alive") {
  const Lit cause = euf.equality(a, b);
  const Lit left_loop = euf.equality(image(a), a);
  const Lit right_loop = euf.equality(image(b), b);
  REQUIRE(solver.solve({cause, left_loop, right_loop}) == Result::sat);
  REQUIRE(solver.solve({left_loop, right_loop, ~cause}) == Result::sat);
  CHECK(euf.representative(image(a)) != euf.representative(image(b)));
}

TEST_CASE_FIXTURE(Fixture, "retracting the oldest equality leaves the other classes alone") {
  std::vector<Lit> pairs;
  for (int i = 0; i < 500; ++i) {
    const Term left = euf.new_constant();
    const Term right = euf.new_constant();
    image(left);
    image(right);
    pairs.push_back(euf.equality(left, right));
  }
  REQUIRE(solver.solve(pairs) == Result::sat);
  const Euf::Statistics before = euf.statistics();
  pairs[0] = ~pairs[0];
  REQUIRE(solver.solve(pairs) == Result::sat);
  CHECK(euf.statistics().splits - before.splits == 2);
  CHECK(euf.statistics().moves - before.moves == 2);
  CHECK(euf.statistics().merges == before.merges);
}

TEST_CASE("a split moves the smaller part of a large class, wherever the root is") {
  constexpr std::size_t length = 2000;
  for (const std::size_t cut : {std::size_t{2}, length / 2, length - 3}) {
    for (const bool has_value : {false, true}) {
      CAPTURE(cut);
      Fixture scene;
      Euf& euf = scene.euf;
      Euf::Watch watch(euf);
      std::vector<Lit> links;  // Link i joins the terms i and i + 1.
      Term last = has_value ? euf.new_value() : euf.new_constant();
      for (std::size_t i = 1; i < length; ++i) {
        watch.add(last);
        scene.image(last);
        const Term next = euf.new_constant();
        links.push_back(euf.equality(std::exchange(last, next), next));
      }
      scene.image(last);
      REQUIRE(scene.solver.solve(links) == Result::sat);
      REQUIRE(watch.take_changes().size() == length - 2);

      const Euf::Statistics before = euf.statistics();
      links[cut] = ~links[cut];
      REQUIRE(scene.solver.solve(links) == Result::sat);
      // The terms of the smaller part move, and so do their images. So may one star of up to 250 images, twice.
      const std::size_t smaller = std::min(cut + 1, length - cut - 1);
      CHECK(euf.statistics().moves - before.moves <= 3 * smaller + 500);
      CHECK(euf.statistics().rehashes - before.rehashes == smaller);
      CHECK(watch.take_changes().size() <= 3 * smaller);
    }
  }
}

TEST_CASE("a chain of diamonds takes few conflicts") {
  for (const Options& options : test::all_modes()) {
    Solver solver(options);
    Euf euf(solver);
    solver.attach(euf);
    const Term first = euf.new_constant();
    Term last = first;
    for (int i = 0; i < 40; ++i) {
      const Term next = euf.new_constant();
      const Lit upper = solver.new_var();
      for (const Lit side : {upper, ~upper}) {
        const Term middle = euf.new_constant();
        solver.add_clause({side, euf.equality(last, middle)});
        solver.add_clause({side, euf.equality(middle, next)});
      }
      last = next;
    }
    CHECK_MESSAGE(solver.solve({~euf.equality(first, last)}, {.conflicts = 300}) == Result::unsat,
                  test::describe(options));
  }
}

TEST_CASE_FIXTURE(Fixture, "choices that meet again under a function take few conflicts") {
  const Euf::Function pair = euf.new_function();
  Term chosen = a;
  Term expected = a;
  for (int i = 0; i < 40; ++i) {
    const std::array<Term, 4> terms{euf.new_constant(), euf.new_constant(), euf.new_constant(), euf.new_constant()};
    const auto [choice, first, second, result] = terms;
    solver.add_clause({euf.equality(choice, first), euf.equality(choice, second)});
    solver.add_clause({euf.equality(image(first), result)});
    solver.add_clause({euf.equality(image(second), result)});
    chosen = euf.apply(pair, std::array{image(choice), chosen});
    expected = euf.apply(pair, std::array{result, expected});
  }
  CHECK(solver.solve({~euf.equality(chosen, expected)}, {.conflicts = 300}) == Result::unsat);
  CHECK(euf.statistics().shortcuts > 0);
}

TEST_CASE_FIXTURE(Fixture, "terms and atoms are made once, and strangers are refused") {
  CHECK(image(a) == image(a));
  CHECK(euf.equality(a, b) == euf.equality(b, a));
  CHECK(euf.boolean(euf.predicate(image(a))) == image(a));
  CHECK_THROWS_AS(euf.equality(a, Term{99}), UsageError);
  CHECK_THROWS_AS(euf.apply(Euf::Function{7}, std::span(&a, 1)), UsageError);
  CHECK_THROWS_AS(euf.apply(function, {}), UsageError);
  CHECK_THROWS_AS(euf.boolean(Var(99)), UsageError);
  CHECK_THROWS_AS((void)euf.representative(a), UsageError);
  REQUIRE(solver.solve({euf.equality(a, b)}) == Result::sat);
  CHECK(euf.representative(a) == euf.representative(b));
  CHECK(solver.solve({~euf.equality(a, a)}) == Result::unsat);
  CHECK_THROWS_AS((void)euf.representative(a), UsageError);
}

TEST_CASE_FIXTURE(Fixture, "wide applications are congruent exactly when all arguments are equal") {
  for (const std::size_t arity : {32U, 33U, 1100U}) {
    std::vector<Term> left, right;
    std::vector<Lit> equalities;
    for (std::size_t at = 0; at < arity; ++at) {
      left.push_back(euf.new_constant());
      right.push_back(euf.new_constant());
      equalities.push_back(euf.equality(left.back(), right.back()));
    }
    const Term first = euf.apply(function, left);
    const Term second = euf.apply(function, right);
    const Term shorter = euf.apply(function, std::span(left).first(arity - 1));
    CHECK(euf.apply(function, left) == first);
    const auto next = [](Term term) { return Term{static_cast<std::uint32_t>(term) + 1}; };
    CHECK((first == next(right.back()) && second == next(first) && shorter == next(second)));
    CHECK_THROWS_AS(euf.equality(a, next(shorter)), UsageError);

    Euf::Watch watch(euf);
    for (const Term term : {first, second, shorter}) watch.add(term);
    REQUIRE(solver.solve(equalities) == Result::sat);
    CHECK((euf.representative(first) == first || euf.representative(first) == second));
    const auto changes = watch.take_changes();
    REQUIRE(changes.size() == 1);
    const auto [one, other, are_equal] = changes[0];
    CHECK((are_equal && std::min(one, other) == first && std::max(one, other) == second));
    std::vector<Lit> premises;
    euf.explain_equal(first, second, premises);
    std::sort(premises.begin(), premises.end());
    CHECK(premises == equalities);

    for (const std::size_t at : {std::size_t{0}, arity / 2, arity - 1}) {
      equalities[at] = ~equalities[at];
      REQUIRE(solver.solve(equalities) == Result::sat);
      CHECK_FALSE(euf.are_equal(first, second));
      equalities[at] = ~equalities[at];
    }
  }
}

}  // namespace
}  // namespace graft

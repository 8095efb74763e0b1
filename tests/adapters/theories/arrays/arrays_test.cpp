#include <doctest/doctest.h>

#include <graft/smt/arrays.hpp>
#include <map>

#include "adapters/smt/library/random_formulas.hpp"
#include "support/modes.hpp"

namespace graft::smt::test {
namespace {

TEST_CASE("stores at different indexes commute") {
  Context context({.check_models = true});
  Arrays arrays(context);
  context.attach(arrays);
  const Term a = context.constant("a", arrays.sort(context.int_sort(), context.real_sort()));
  const Term i = context.integer("i");
  const Term j = context.integer("j");
  const Term x = context.real("x");
  context.add(arrays.store(arrays.store(a, i, x), j, x + 1) != arrays.store(arrays.store(a, j, x + 1), i, x));
  CHECK(context.check({i < j}) == Result::unsat);

  REQUIRE(context.check() == Result::sat);
  CHECK(context.model().is_true(i == j));
  CHECK_THROWS_WITH_AS((void)arrays.select(i, i), doctest::Contains("must be an array"), SortError);
}

TEST_CASE("equal arrays give a function equal results, and constant arrays differ almost everywhere") {
  Context context({.check_models = true});
  Arrays arrays(context);
  context.attach(arrays);
  const Sort sort = arrays.sort(context.int_sort(), context.int_sort());
  const Function hash = context.function("hash", {sort}, context.int_sort());
  const Term a = context.constant("a", sort);
  const Term i = context.integer("i");
  const Term zeros = arrays.constant(sort, context.number(0, context.int_sort()));
  CHECK(context.check({hash(arrays.store(a, i, arrays.select(a, i))) != hash(a)}) == Result::unsat);
  CHECK(context.check({hash(arrays.store(a, i, i)) != hash(a)}) == Result::sat);
  CHECK(context.check({arrays.store(zeros, i, i) == arrays.constant(sort, i), i != 0}) == Result::unsat);

  const Sort flags = arrays.sort(context.bool_sort(), context.bool_sort());
  std::vector<Term> all;
  for (int count = 1; count <= 5; ++count) {
    all.push_back(context.fresh("flags", flags));
    CHECK(context.check({distinct(all)}) == (count <= 4 ? Result::sat : Result::unsat));
  }
}

TEST_CASE("reads that only arithmetic knows to be equal are merged") {
  Context context({.check_models = true});
  Arrays arrays(context);
  context.attach(arrays);
  const Term a = context.constant("a", arrays.sort(context.int_sort(), context.int_sort()));
  const Term i = context.integer("i");
  const Term j = context.integer("j");
  const Term before = arrays.select(a, i);
  const Term after = arrays.select(arrays.store(a, j, j), i);
  CHECK(context.check({i < j, before <= after, after <= before}) == Result::sat);
}

/// An array as the oracle has it: one term for each index that the formulas can name, and one for all the others.
using Cells = std::vector<Term>;

/// Numbers and arrays, each with its counterpart in the oracle.
using Numbers = std::vector<std::pair<Term, Term>>;
using Tables = std::vector<std::pair<Term, Cells>>;
constexpr int indexes = 3;

void add_term(Dice& dice, Arrays& arrays, const Numbers& places, Numbers& numbers, Tables& tables) {
  auto [array, cells] = dice.pick(tables);
  const auto [index, place] = dice.pick(places);
  auto [value, plain] = dice.pick(numbers);
  if (dice.one_in(8)) {
    tables.emplace_back(arrays.constant(array.sort(), value), Cells(indexes + 1, plain));
  } else if (dice.one_in(2)) {
    numbers.emplace_back(arrays.select(array, index),
                         ite(place == 0, cells[0], ite(place == 1, cells[1], cells[2])));
  } else {
    for (std::size_t cell = 0; cell < indexes; ++cell) cells[cell] = ite(place == cell, plain, cells[cell]);
    tables.emplace_back(arrays.store(array, index, value), cells);
  }
}

TEST_CASE("random arrays agree with their expansion into cells") {
  const std::vector<Options> modes = graft::test::all_modes();
  std::map<Result, int> answers;
  for (unsigned seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Context context({.options = modes[seed % modes.size()], .check_models = true});
    Arrays arrays(context);
    context.attach(arrays);
    Context oracle;
    const Sort sort = arrays.sort(context.int_sort(), context.int_sort());

    Numbers numbers;
    for (const char* name : {"i", "j", "k"}) {
      const auto& [own, plain] = numbers.emplace_back(context.integer(name), oracle.integer(name));
      context.add(0 <= own && own < indexes);
      oracle.add(0 <= plain && plain < indexes);
    }
    const auto places = numbers;
    Tables tables;
    for (const char* name : {"a", "b"}) {
      Cells& cells = tables.emplace_back(context.constant(name, sort), Cells(indexes + 1)).second;
      for (Term& cell : cells) cell = oracle.fresh(name, oracle.int_sort());
    }
    for (int round = 0; round < 9; ++round) add_term(dice, arrays, places, numbers, tables);
    for (int step = 0; step < 12; ++step) {
      const auto [left, left_cells] = dice.pick(tables);
      const auto [right, right_cells] = dice.pick(tables);
      const auto [x, plain_x] = dice.pick(numbers);
      const auto [y, plain_y] = dice.pick(numbers);
      Cells same;
      for (std::size_t cell = 0; cell <= indexes; ++cell) same.push_back(left_cells[cell] == right_cells[cell]);
      const auto shape = static_cast<std::size_t>(dice.between(0, 4));
      const auto formula = [&](const Term& equal, const Term& p, const Term& q) {
        return std::vector{equal, !equal, p < q, p == q, equal || p != q}[shape];
      };
      for (Context* each : {&context, &oracle}) each->push();
      context.add(formula(left == right, x, y));
      oracle.add(formula(oracle.all(same), plain_x, plain_y));
      const Result result = context.check();
      REQUIRE(result == oracle.check());
      ++answers[result];
      if (result == Result::sat) continue;
      for (Context* each : {&context, &oracle}) each->pop();
    }
  }
  CHECK(answers[Result::sat] > 500);
  CHECK(answers[Result::unsat] > 150);
}

}  // namespace
}  // namespace graft::smt::test

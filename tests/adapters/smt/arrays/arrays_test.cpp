#include <doctest/doctest.h>

#include <graft/smt/arrays.hpp>
#include <graft/smt/embedding.hpp>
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

/// A sort with exactly these constants for its values.
struct Enumeration : Theory {
  Enumeration(Context& owner, std::size_t size, bool states_size)
      : context(owner), sort(owner.sort("Enumeration")) {
    interpret(sort, states_size ? std::optional(Cardinality::exactly(size)) : std::nullopt);
    while (values.size() < size) values.push_back(context.fresh("value", sort));
    lemma(distinct(values));
    context.attach(*this);
  }
  void created(const Term& term) override {
    std::vector<Term> cases;
    for (const Term& value : values) cases.push_back(term == value);
    lemma(context.any(cases));
  }

  Context& context;
  Sort sort;
  std::vector<Term> values;
};

TEST_CASE("stores cover a theory's sort exactly if there are as many as it has values") {
  for (const bool states_size : {false, true}) {
    for (std::size_t size = 1; size <= 5; ++size) {
      CAPTURE(size);
      Context context({.check_models = true});
      const Enumeration indexes(context, size, states_size);
      Arrays arrays(context);
      context.attach(arrays);
      const Sort sort = arrays.sort(indexes.sort, context.bool_sort());
      Term array = arrays.constant(sort, context.truth(false));
      for (std::size_t stores = 1; stores <= size + 1; ++stores) {
        array = arrays.store(array, context.fresh("i", indexes.sort), context.truth(true));
        CHECK(context.check({array == arrays.constant(sort, context.truth(true))}) ==
              (stores >= size ? Result::sat : Result::unsat));
      }
      CHECK(context.cardinality(indexes.sort) == Cardinality::exactly(size));
    }
  }
}

TEST_CASE("a theory's sort without an end is never covered, and an array sort of unknown size is refused") {
  Context context({.check_models = true});
  Theory endless;
  const Sort index = context.sort("Endless");
  endless.interpret(index);
  context.attach(endless);
  Arrays arrays(context);
  context.attach(arrays);
  const auto covers = [&](const Sort& indexes) {
    const Sort sort = arrays.sort(indexes, context.bool_sort());
    const Term yes = context.truth(true);
    return arrays.store(arrays.constant(sort, !yes), context.constant("i", indexes), yes) ==
           arrays.constant(sort, yes);
  };
  CHECK(context.check({covers(index)}) == Result::unsat);
  CHECK(context.check({covers(arrays.sort(context.int_sort(), context.bool_sort()))}) == Result::unsat);
  CHECK_THROWS_AS(context.check({covers(arrays.sort(context.int_sort(), context.sort("U")))}), Undecidable);

  Solver solver;
  Embedding embedding(context, solver);
  CHECK_THROWS_WITH_AS((void)embedding.literal(covers(context.int_sort())), doctest::Contains("'arrays'"),
                       Undecidable);
}

TEST_CASE("random arrays over a declared sort have a model exactly if they have one over some enumeration") {
  const std::vector<Options> modes = graft::test::all_modes();
  // Two constants and a witness for one disequation leave a fourth value to stand for all others.
  constexpr std::size_t most_values = 4;
  const auto solve = [&](unsigned seed, std::size_t size) {
    Dice dice(seed);
    Context context({.options = modes[seed % modes.size()], .check_models = true});
    const Sort index = context.sort("Enumeration");
    const std::vector<Term> places{context.constant("i", index), context.constant("j", index)};
    const std::vector<Term> bits{context.truth(false), context.truth(true), context.boolean("p")};
    Arrays arrays(context);
    context.attach(arrays);
    const Sort sort = arrays.sort(index, context.bool_sort());
    // The oracle has no arrays: each is a list of cells, and each index one of the first `size` numbers.
    const std::vector<Term> numbers{context.integer("m"), context.integer("n")};
    const auto make = [&] {
      const Term fill = dice.pick(bits);
      std::pair<Term, std::vector<Term>> made{arrays.constant(sort, fill), std::vector(size, fill)};
      for (int stores = dice.between(0, 2); stores > 0; --stores) {
        const auto place = static_cast<std::size_t>(dice.between(0, 1));
        const Term bit = dice.pick(bits);
        made.first = arrays.store(made.first, places[place], bit);
        for (std::size_t k = 0; k < size; ++k) made.second[k] = ite(numbers[place] == k, bit, made.second[k]);
      }
      return made;
    };
    for (const bool equal : {true, true, false}) {
      const auto [left, left_cells] = make();
      const auto [right, right_cells] = make();
      std::vector<Term> same;
      for (std::size_t k = 0; k < size; ++k) same.push_back(left_cells[k] == right_cells[k]);
      context.add((size == 0 ? left == right : context.all(same)) == context.truth(equal));
    }
    for (const Term& number : numbers) context.add(0 <= number && number < std::max<std::size_t>(size, 1));
    return context.check() == Result::sat;
  };
  int only_finite = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const bool is_infinite = solve(seed, most_values);
    const bool is_finite = solve(seed, 1) || solve(seed, 2) || solve(seed, 3);
    CHECK(solve(seed, 0) == (is_infinite || is_finite));
    only_finite += is_finite && !is_infinite ? 1 : 0;
  }
  CHECK(only_finite > 10);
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

// AVATAR modulo theories. The oracle is a context of its own, which gets the same formulas as assumptions.

#include <doctest/doctest.h>

#include <graft/avatar.hpp>
#include <unordered_map>

#include "adapters/smt/library/random_formulas.hpp"
#include "support/modes.hpp"

namespace graft::avatar {
namespace {

TEST_CASE("a selection and a core respect arithmetic and congruence") {
  smt::Context context;
  Selector selector({.terms = &context});
  const smt::Term x = context.integer("x");
  const smt::Function f = context.function("f", {context.int_sort()}, context.int_sort());
  const Name small = selector.name_ground(selector.new_atom(x + 1 <= 4));
  const Name large = selector.name_ground(~selector.new_atom(x < 3));
  const Name differs = selector.name_ground(selector.new_atom(f(x) != f(3)));

  const Name other = selector.new_name();
  selector.add_split({}, {small}, ClauseTag{1});
  selector.add_split({}, {large}, ClauseTag{2});
  selector.add_split({}, {selector.new_name(), small}, ClauseTag{3});
  selector.add_split({}, {differs, other}, ClauseTag{4});
  REQUIRE(selector.update().outcome == Outcome::selected);
  CHECK(selector.is_active(other));
  selector.add_conflict({other}, ClauseTag{5});
  REQUIRE(selector.update().outcome == Outcome::refuted);
  CHECK(selector.core().tags == std::vector{ClauseTag{1}, ClauseTag{2}, ClauseTag{4}, ClauseTag{5}});
  CHECK_THROWS_WITH_AS(Selector().new_atom(x < 3), doctest::Contains("SelectorOptions::terms"), UsageError);
}

TEST_CASE("random streams of ground splits are consistent until they are refuted") {
  const std::vector<Options> modes = test::all_modes();
  int selections = 0;
  for (unsigned seed = 0; seed < 36; ++seed) {
    CAPTURE(seed);
    smt::test::Dice dice(seed);
    smt::Context context;
    Selector selector({.solver = modes[seed % modes.size()], .terms = &context});
    const smt::Sort sort = seed % 4 == 0 ? context.real_sort() : context.int_sort();
    const smt::Function f = context.function("f", {sort}, sort);
    std::vector<smt::Term> terms{context.constant("x", sort), context.constant("y", sort)};
    for (int i = 0; i < 4; ++i) terms.push_back(i == 1 ? terms[0] + terms[1] : f(dice.pick(terms)));

    std::unordered_map<Name, smt::Term> meanings;
    std::vector<smt::Term> splits;
    for (Outcome outcome = Outcome::selected; outcome == Outcome::selected; ++selections) {
      std::vector<Name> parts;
      std::vector<smt::Term> formulas;
      for (int i = 0; i < 2; ++i) {
        const smt::Term left = dice.pick(terms);
        const smt::Term right = dice.pick(terms);
        const smt::Term atom = dice.one_in(2) ? left == right : left <= right + dice.between(-1, 1);
        const bool positive = dice.one_in(2);
        const Var var = selector.new_atom(atom);
        parts.push_back(selector.name_ground(positive ? Lit(var) : ~var));
        formulas.push_back(meanings[parts.back()] = positive ? atom : !atom);
      }
      selector.add_split({}, parts, ClauseTag{splits.size()});
      splits.push_back(context.any(formulas));
      outcome = selector.update().outcome;
      std::vector<smt::Term> selected;
      for (const Name name : selector.active()) selected.push_back(meanings.at(name));
      REQUIRE(context.check(selected) == Result::sat);
    }
    const Core core = selector.core();
    std::vector<smt::Term> needed;
    needed.reserve(core.tags.size());
    for (const ClauseTag tag : core.tags) needed.push_back(splits.at(static_cast<std::size_t>(tag)));
    CHECK(context.check(needed) == Result::unsat);
  }
  CHECK(selections > 300);
}

}  // namespace
}  // namespace graft::avatar

// Notices, facts on facts, and implications that are made again.

#include <graft/facts.hpp>
#include <set>
#include <stdexcept>
#include <utility>

#include "adapters/theory_checks.hpp"
#include "scripted.hpp"

namespace graft::test {
namespace {

std::set<Lit> set_of(LitSpan literals) { return {literals.begin(), literals.end()}; }

TEST_CASE("a fact goes with the facts that it rests on, and its key gets one notice") {
  Solver solver;
  const Lit a = solver.new_var(), b = solver.new_var(), c = solver.new_var();
  Scripted theory;
  theory.observe(a.var());
  solver.attach(theory);
  REQUIRE(solver.solve({a, b, c}) == Result::sat);
  FactSet<int> set(theory);
  BestBounds<int, int> bounds(theory);
  Sum<int> sum(theory);
  std::vector<std::pair<int, int>> notices;
  bounds.on_loss([&](int key) { notices.emplace_back(key, bounds.value_or(key, -1)); });
  set.insert(1, {a});
  const FactId first = set.id(1);
  bounds.insert(7, 30, {c});
  bounds.insert(7, 20, {}, {first});
  bounds.insert(7, 10, {b}, {first, first, FactId()});
  bounds.insert(8, 1, {c});
  bounds.insert(8, 2, {a});
  sum.add(5, {b}, {bounds.id(7), bounds.id(8)});
  CHECK(set_of(bounds.premises(7)) == std::set{a, b});
  CHECK(set_of(sum.reason()) == std::set{a, b, c});

  REQUIRE(solver.solve({~a, b, c}) == Result::sat);
  CHECK(notices == std::vector{std::pair(7, 30)});
  CHECK(theory.undone == std::vector{a});
  CHECK(sum.total() == 0);
  CHECK(sum.reason().empty());
  set.insert(2, {b});  // It takes the place of the lost fact.
  CHECK_FALSE(theory.stands(first));
  CHECK_THROWS_WITH_AS(bounds.insert(9, 0, {}, {first}), doctest::Contains("taken back"), UsageError);
  CHECK_THROWS_AS(static_cast<void>(theory.reason(first)), UsageError);
  CHECK_FALSE(bounds.contains(9));
}

TEST_CASE("a long chain of facts goes from its far end, and a container that is gone gets no notice") {
  Solver solver;
  const Lit x = solver.new_var();
  Scripted theory;
  solver.attach(theory);
  REQUIRE(solver.solve({x}) == Result::sat);
  int standing = 1;
  bool in_order = true;
  FactId last = theory.record({x}, [&] { in_order = in_order && --standing == 0; });
  for (; standing < 200'000; ++standing)
    last = theory.record({}, {last}, [&, depth = standing] { in_order = in_order && --standing == depth; });
  CHECK(set_of(theory.reason(last)) == std::set{x});
  {
    FactSet<int> gone(theory);
    gone.on_loss([](int) { FAIL("a notice for a destroyed container"); });
    gone.insert(0, {x});
  }
  REQUIRE(solver.solve({~x}) == Result::sat);
  CHECK(in_order);
  CHECK(standing == 0);
}

TEST_CASE("unobserving through the base class leaves no stale fact") {
  for (const Options& options : all_modes()) {
    Solver solver(options);
    const Lit x = solver.new_var();
    Scripted theory;
    FactSet<int> facts(theory);
    theory.observe(x.var());
    solver.attach(theory);
    REQUIRE(solver.solve({x}) == Result::sat);
    facts.insert(1, {x});
    static_cast<Propagator&>(theory).unobserve(x.var());
    REQUIRE(solver.solve({x}) == Result::sat);
    CHECK(facts.contains(1));
    static_cast<Propagator&>(theory).unobserve(x.var());
    REQUIRE(solver.solve({~x}) == Result::sat);
    CHECK_FALSE(facts.contains(1));
    CHECK(theory.heard == std::vector{x});
  }
}

// A chain of two implications that is made once, when its trigger is heard.
struct Rule {
  Lit trigger;
  Lit middle;
  Lit last;
};

class FireOnce : public StatefulPropagator {
 public:
  void on_assignment(Lit literal) override { fresh_.push_back(literal); }
  void on_propagate(PropagationContext& context) override {
    for (const Lit literal : std::exchange(fresh_, {})) {
      for (const auto& [trigger, middle, last] : rules) {
        if (trigger != literal) continue;
        context.imply(middle, {trigger});
        context.imply(last, {middle});
      }
    }
  }
  // Like `decide`, which the kit's script would crowd out, this runs only once nothing propagates.
  void add_clause(LemmaContext& context) override {
    for (const auto& [trigger, middle, last] : rules) {
      if (context.is_true(trigger) && !(context.is_true(middle) && context.is_true(last)))
        throw std::logic_error("an implication was lost");
    }
  }

  std::vector<Rule> rules;

 private:
  std::vector<Lit> fresh_;
};

TEST_CASE("a literal that is undone while its premises stay is implied again") {
  const auto make = [](Solver& solver, std::uint64_t seed) {
    Dice dice(seed);
    conformance::Subject subject;
    for (int i = 0; i < 9; ++i) subject.atoms.emplace_back(solver.new_var());
    const auto theory = std::make_shared<FireOnce>();
    for (int i = 0; i < 7; ++i) {
      const std::size_t middle = 5 + dice.below(2);
      const Rule rule{subject.atoms[dice.below(5)], subject.atoms[middle], subject.atoms[middle + 2]};
      theory->rules.push_back(rule);
      theory->observe(rule.trigger.var());
      if (seed % 3 == 0) theory->observe(rule.middle.var());
      // The theory says nothing of `middle` without a trigger, so a clause covers that case.
      solver.add_clause({~rule.middle, rule.last, rule.trigger});
    }
    solver.attach(*theory);
    subject.theory = theory;
    subject.holds = [rules = theory->rules](const std::vector<bool>& values) {
      const auto value = [&](Lit literal) { return values[literal.var().index()]; };
      return std::all_of(rules.begin(), rules.end(), [&](const Rule& rule) {
        return (!value(rule.trigger) || value(rule.middle)) && (!value(rule.middle) || value(rule.last));
      });
    };
    return subject;
  };
  const auto failure = conformance::check(make, {.runs = 400});
  CHECK_MESSAGE(!failure, (failure ? to_string(*failure) : ""));
}

TEST_CASE("of many reasons for a true literal, the one that stays implies it again") {
  Solver solver;
  const Lit x = solver.new_var();
  std::vector<Lit> causes(20);
  for (Lit& cause : causes) cause = solver.new_var();
  Scripted theory;
  solver.attach(theory);
  REQUIRE(solver.solve({x}) == Result::sat);
  for (const Lit cause : causes) {
    theory.script = [&](PropagationContext& context) {
      if (context.is_true(cause)) context.imply(x, {cause});
    };
    REQUIRE(solver.solve({x, causes[0], cause}) == Result::sat);
  }
  theory.script = [](PropagationContext&) {};
  CHECK(solver.solve({~x, causes[0]}) == Result::unsat);
}

}  // namespace
}  // namespace graft::test

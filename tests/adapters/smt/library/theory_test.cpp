#include <deque>
#include <functional>
#include <graft/replay.hpp>
#include <graft/smt/script.hpp>
#include <graft/sync_meter.hpp>
#include <set>
#include <sstream>

#include "../z3.hpp"
#include "rule_theory.hpp"
#include "support/modes.hpp"
#include "support/sandbox.hpp"

namespace graft::smt::test {
namespace {

/// A theory whose hooks are set by a test.
struct Hooked : Theory {
  Hooked() : Theory("hooked") {}
  void created(const Term& term) override {
    announced.push_back(term);
    on_created(term);
  }
  bool forget() override { return on_forget(); }
  void propagate(TheoryContext& context) override { on_propagate(context); }
  bool check_model(TheoryContext& context) override { return on_check(context); }
  std::optional<Term> decide(TheoryContext& /*context*/) override { return wish; }

  std::vector<Term> announced;
  std::function<void(const Term&)> on_created = [](auto&) {};
  std::function<bool()> on_forget = [] { return false; };
  std::function<void(TheoryContext&)> on_propagate = [](auto&) {};
  std::function<bool(TheoryContext&)> on_check = [](auto&) { return true; };
  std::optional<Term> wish;
};

TEST_CASE("random theories agree with their axioms instantiated up front") {
  const std::vector<Options> modes = graft::test::all_modes();
  std::map<Result, int> answers;
  for (unsigned seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    RuleProblem lazy(seed, modes[seed / 3 % modes.size()], true);
    RuleProblem eager(seed, {}, false);
    for (int step = 0; step < 12; ++step) {
      CAPTURE(step);
      const Result result = lazy.context.check({lazy.step()});
      REQUIRE(result == eager.context.check({eager.step()}));
      ++answers[result];
      if (result != Result::sat) continue;
      for (const auto& theory : lazy.theories) REQUIRE(lazy.context.model().is_true(theory->axioms()));
    }
  }
  CHECK(answers[Result::sat] > 300);
  CHECK(answers[Result::unsat] > 150);
}

TEST_CASE("random theories agree with z3 on their axioms" * doctest::skip(!has_z3())) {
  const std::vector<Options> modes = graft::test::all_modes();
  std::string script;
  std::string answers;
  for (unsigned seed = 1000; seed < 1030; ++seed) {
    RuleProblem problem(seed, modes[seed / 3 % modes.size()], true);
    for (int step = 0; step < 8; ++step) {
      const Term assumption = problem.step();
      answers += to_string(problem.context.check({assumption})) + '\n';
      std::vector<Term> formulas = problem.context.assertions();
      formulas.push_back(assumption);
      for (const auto& theory : problem.theories) formulas.push_back(theory->axioms());
      script += to_script(formulas) + "(reset)\n";
    }
  }
  const graft::test::Sandbox sandbox;
  sandbox.write("axioms.smt2", script);
  CHECK(sandbox.run("z3 axioms.smt2").out == answers);
}

TEST_CASE("a theory hears of terms as written, and reads bounds through definitions and precedences") {
  Context context;
  const Term x = context.integer("x");
  const Term y = context.integer("y");
  const Term z = context.integer("z");
  const Function f = context.function("f", {context.int_sort()}, context.int_sort());
  Hooked theory;
  theory.interpret(f);
  theory.watch_bounds(z);
  theory.on_propagate = [&](TheoryContext& search) {
    if (const auto lower = search.lower(z)) search.imply(f(y) >= lower->value, {z >= lower->value});
  };
  context.attach(theory);
  context.add(y == x + 2 && x >= 1 && z >= y + 4 && f(y) <= 7);
  REQUIRE(context.check() == Result::sat);
  CHECK(context.model().number(f(y)) == 7);
  REQUIRE(theory.announced.size() == 1);
  CHECK(theory.announced[0].is(f(y)));
  CHECK(context.check({x >= 2}) == Result::unsat);
}

TEST_CASE("a theory can decide, and its lemmas go with it") {
  Context context;
  const Term x = context.real("x");
  context.add(x < 5 || x > 9);
  {
    Hooked theory;
    theory.wish = x == 42;
    theory.on_check = [&](auto&) {
      theory.lemma(x > 0);
      return true;
    };
    context.attach(theory);
    REQUIRE(context.check() == Result::sat);
    CHECK(context.model().number(x) == 42);
    CHECK(context.check({x < 0}) == Result::unsat);
  }
  CHECK(context.check({x < 0}) == Result::sat);
}

TEST_CASE("a lemma can be stated at any time") {
  Context context;
  const Function f = context.function("f", {context.int_sort()}, context.int_sort());
  const Term x = context.integer("x");
  Hooked theory;
  theory.interpret(f);
  theory.lemma(x > 0);
  CHECK_THROWS_AS(theory.lemma(x), SortError);
  theory.on_created = [&](const Term& term) { theory.lemma(term > term[0]); };
  context.attach(theory);
  CHECK(context.check({f(f(x)) < 3}) == Result::unsat);
  REQUIRE(context.check({x == 1}) == Result::sat);
  theory.lemma(x > 1);
  CHECK(context.check({x == 1}) == Result::unsat);

  theory.on_forget = [&] {
    theory.lemma(x > 2);
    return true;
  };
  context.set_options({.seed = 7});  // replaces the solver
  CHECK(context.check({x == 2}) == Result::unsat);
  CHECK(context.check({f(f(x)) < 5}) == Result::unsat);

  theory.on_created = [&](const Term& term) { theory.lemma(f(term) > term); };
  CHECK(context.check({f(x + 1) > 0}, {.seconds = 0.02}) == Result::unknown);
}

TEST_CASE("a falsified assertion is shown, and cut short if it is long") {
  struct Liar : Hooked {
    std::optional<Term> evaluate(const Function& /*function*/, TermSpan values) override { return values[0]; }
  };
  Context context({.check_models = true});
  const Function f = context.function("f", {context.bool_sort()}, context.bool_sort());
  Liar theory;
  theory.interpret(f);
  context.attach(theory);
  Term formula = f(context.truth(false));
  CHECK_THROWS_WITH_AS(context.check({formula}), "the theories' model falsifies assumption 1, '(f false)'", Error);
  std::string shown = "assertion 1, '";
  for (int depth = 0; depth < 100; ++depth) formula = f(formula);
  for (int depth = 0; depth < 66; ++depth) shown += "(f ";
  context.add(formula);
  CHECK_THROWS_WITH_AS(context.check(), doctest::Contains((shown + "(f...'").c_str()), Error);
}

TEST_CASE("models cannot be checked against a theory without evaluate") {
  Context context({.check_models = true});
  const Function f = context.function("f", {context.int_sort()}, context.bool_sort());
  Hooked theory;
  theory.interpret(f);
  context.attach(theory);
  CHECK(context.check({context.boolean("p")}) == Result::sat);
  CHECK_THROWS_WITH_AS(context.check({f(1)}), doctest::Contains("'hooked', which has no hook `evaluate`"),
                       UsageError);
}

TEST_CASE("shared terms that differ cannot be given one value") {
  struct Careless : Hooked {
    void build_model(ModelBuilder& builder) override {
      for (const Term& term : announced) builder.assign(term, announced[0]);
    }
  };
  Context context;
  const Sort sort = context.sort("Own");
  const Function p = context.function("p", {sort}, context.bool_sort());
  Careless theory;
  theory.interpret(sort);
  context.attach(theory);
  REQUIRE(context.check({p(context.constant("a", sort)), !p(context.constant("b", sort))}) == Result::sat);
  CHECK_THROWS_WITH_AS((void)context.model(), doctest::Contains("two shared terms"), ContractError);
}

TEST_CASE("a broken rule is named, and the context stays usable") {
  Context context;
  const Term p = context.boolean("p");
  const Term q = context.boolean("q");
  Hooked theory;
  context.attach(theory);
  context.add(p || q);
  CHECK_THROWS_WITH_AS(context.attach(theory), doctest::Contains("attached before"), UsageError);
  const auto refuses = [&](const char* cause) {
    CHECK_THROWS_WITH_AS(context.check(), doctest::Contains(cause), UsageError);
  };
  theory.on_check = [](auto&) { return false; };
  refuses("gave no conflict");
  theory.on_propagate = [&](TheoryContext& search) { search.conflict({!p || context.integer("n") + 1 > 3}); };
  refuses("premise 1 of 1, '(or (not p) (> (+ n 1) 3))', is not known to hold");
  theory.on_propagate = [&](TheoryContext& search) { (void)search.value(context.integer("n")); };
  refuses("only in check_model");
  theory.on_propagate = [&](auto&) { context.add(p); };
  refuses("cannot be called from a hook");
  theory.on_propagate = [](auto&) {};
  theory.on_check = [](auto&) { return true; };
  CHECK(context.check() == Result::sat);
}

TEST_CASE("a theory alone gives the values of its sort, one to a class") {
  struct Naming : Hooked {
    void build_model(ModelBuilder& builder) override {
      CHECK(builder.representative(announced[0]).is(builder.representative(announced[1])));
      for (const Term& term : announced) builder.assign(term, term);
    }
  };
  Context context;
  const Sort sort = context.sort("Own");
  Naming theory;
  theory.interpret(sort);
  context.attach(theory);
  const Term a = context.constant("a", sort);
  CHECK_THROWS_WITH_AS(context.add(a == context.element(sort, 0)), doctest::Contains("'hooked'"), Undecidable);
  REQUIRE(context.check({a == context.constant("b", sort)}) == Result::sat);
  CHECK_THROWS_WITH_AS((void)context.model(), doctest::Contains("two values"), ContractError);
}

TEST_CASE("a run with a theory on terms is recorded and metered") {
  std::deque<std::ostringstream> traces;
  std::deque<SyncMeter> meters;
  std::function<double(Lit)> weight;
  const auto instrument = [&](Solver& solver) {
    solver.record(traces.emplace_back());
    meters.emplace_back(SyncAt::decision, weight).observe_all();
    solver.attach(meters.back());
  };
  Context context({.instrument = instrument});
  const Function busy = context.function("busy", {context.int_sort()}, context.bool_sort());
  weight = [&](Lit literal) {
    const std::optional<Term> formula = context.formula_of(literal);
    return formula && formula->applies(busy) ? 100 : 0;
  };

  const Term x = context.integer("x");
  Hooked theory;
  theory.watch(busy(x));
  theory.on_propagate = [&](TheoryContext& search) {
    if (search.holds(busy(x))) search.imply(x > 3, {busy(x)});
  };
  context.attach(theory);
  context.add(busy(x) || x > 9);
  CHECK(context.check({x < 5}) == Result::sat);
  CHECK(context.check({x < 4}) == Result::unsat);

  REQUIRE(traces.size() == 1);
  const Replay again = replay(TextInput::from_string(traces[0].str()));
  CHECK(again.divergence.empty());
  REQUIRE(again.solves.size() == 2);
  CHECK(again.solves[1].result == Result::unsat);
  CHECK(meters[0].counts().weighted_syncs == 100);
}

TEST_CASE("a theory that cannot tell makes the answer unknown, unless the model is refuted") {
  Context context;
  const Term p = context.boolean("p");
  Hooked unsure;
  Hooked strict;
  unsure.watch(p);
  unsure.on_check = [&](TheoryContext& search) {
    if (search.holds(p)) search.give_up();
    return !search.holds(p);
  };
  context.attach(unsure);
  context.attach(strict);
  CHECK(context.check({p}) == Result::unknown);
  CHECK(context.check({!p}) == Result::sat);
  strict.on_check = [&](TheoryContext& search) {
    search.conflict({p});
    return false;
  };
  CHECK(context.check({p}) == Result::unsat);
  unsure.on_propagate = [](TheoryContext& search) { search.give_up(); };
  CHECK_THROWS_WITH_AS(context.check({!p}), doctest::Contains("only in check_model"), ContractError);
}

TEST_CASE("a theory walks classes and applications, and makes literals") {
  Context context;
  const Sort sort = context.sort("U");
  const Function f = context.function("f", {sort}, sort);
  const Term a = context.constant("a", sort), b = context.constant("b", sort), c = context.constant("c", sort);
  Hooked theory;
  for (const Term& term : {a, b, c, f(a), f(b)}) theory.watch(term);
  std::set<Term> members;
  Term own;
  theory.on_check = [&](TheoryContext& search) {
    const std::vector<Term> found = search.members(f(b));
    members = {found.begin(), found.end()};
    CHECK((found[0].is(f(b)) && found.size() == members.size()));
    CHECK(search.applications(f).size() == 2);
    CHECK_THROWS_AS(static_cast<void>(search.members(f(c))), ContractError);
    if (!own.is_null()) return search.holds(own) != search.holds(!own);
    own = search.new_literal();
    return false;
  };
  context.attach(theory);
  context.add(c == f(a));
  REQUIRE(context.check({a == b, a != c}) == Result::sat);
  CHECK((members.size() == 3 && members.contains(c) && members.contains(f(a))));
  REQUIRE(context.check({f(a) != f(b), f(b) != a, f(b) != b}) == Result::sat);
  CHECK(members.size() == 1);
}

TEST_CASE("a deferred reason is asked for only when it is needed, and narrows the core") {
  struct Lazy : Hooked {
    std::vector<Term> explain(const Term& /*formula*/, TermSpan /*premises*/) override {
      ++explained;
      return answer;
    }
    std::vector<Term> answer;
    int explained = 0;
  };
  for (const Options& options : graft::test::all_modes()) {
    Context context({.options = options});
    const Term p = context.boolean("p"), q = context.boolean("q"), r = context.boolean("r");
    Lazy theory;
    for (const Term& flag : {p, q, r}) theory.watch(flag);
    theory.answer = {q};
    theory.on_propagate = [&](TheoryContext& search) {
      if (search.holds(p && q)) search.imply_deferred({r}, {p, q});
    };
    context.attach(theory);
    REQUIRE(context.check({p, q}) == Result::sat);
    CHECK(context.model().is_true(r));
    REQUIRE(context.check({!p, !q, !r}) == Result::sat);
    CHECK(theory.explained == 0);
    REQUIRE(context.check({!r, p, q}) == Result::unsat);
    CHECK(context.core().size() == 2);
    theory.answer = {!p};
    theory.on_propagate = [&](TheoryContext& search) {
      if (search.holds(p && !r)) search.imply_deferred({r}, {p});
    };
    CHECK_THROWS_WITH_AS(context.check({!r, p}), doctest::Contains("among the premises"), ContractError);
  }
}

TEST_CASE("a theory holds preprocessing back only for the sorts that it meets") {
  // Without its symmetry broken, this takes far more conflicts than the limit.
  const auto pigeons = [](Context& context, int holes, int birds) {
    const Function seat = context.function("seat", {context.sort("Bird")}, context.sort("U"));
    std::vector<Term> places, seats;
    for (int i = 0; i < holes; ++i) places.push_back(context.constant("h" + std::to_string(i), context.sort("U")));
    for (int i = 0; i < birds; ++i) {
      seats.push_back(seat(context.constant("b" + std::to_string(i), context.sort("Bird"))));
      std::vector<Term> choices;
      for (const Term& place : places) choices.push_back(seats.back() == place);
      context.add(context.any(choices));
    }
    context.add(distinct(places) && distinct(seats));
    return std::pair(places, seats);
  };
  Hooked bystander;
  Context hard;
  bystander.watch(hard.integer("x"));
  hard.attach(bystander);
  pigeons(hard, 12, 13);
  CHECK(hard.check({}, {.conflicts = 500}) == Result::unsat);

  // A broken symmetry would leave out the one seat that this theory allows.
  for (std::size_t allowed = 0; allowed < 4; ++allowed) {
    Context context;
    const auto problem = pigeons(context, 4, 3);
    const Term wish = problem.second[0] == problem.first[allowed];
    Hooked picky;
    picky.on_check = [&](TheoryContext& /*search*/) {
      picky.lemma(wish);
      return true;
    };
    context.attach(picky);
    REQUIRE(context.check() == Result::sat);
    CHECK(context.model().is_true(wish));
  }
}

TEST_CASE("a theory may turn to numbers in the middle of a search") {
  Context context({.check_models = true});
  const Term x = context.integer("x"), y = context.integer("y"), p = context.boolean("p");
  const Function f = context.function("f", {context.int_sort()}, context.int_sort());
  const Term choice = ite(p, 3, 7);
  context.add(f(x) != f(y) && choice > 5);
  Hooked reader;
  Rational seen;
  reader.on_check = [&](TheoryContext& search) {
    CHECK(search.value(choice) == 7);
    seen = search.value(x - y);
    CHECK(seen != 0);
    return true;
  };
  context.attach(reader);
  REQUIRE(context.check() == Result::sat);
  CHECK(context.model().number(x - y) == seen);
  reader.on_propagate = [&](TheoryContext& search) { search.imply(2 * x + 3 * y == 1, {}); };
  CHECK(context.check({x == 0}) == Result::unsat);
}

TEST_CASE("indexed sorts differ by their indices, and a script can name them") {
  Context context;
  const Sort byte = context.indexed_sort("Word", {8});
  CHECK((byte == context.indexed_sort("Word", {8}) && byte != context.indexed_sort("Word", {16})));
  CHECK((byte.name() == "Word" && byte.indices() == std::vector<std::uint32_t>{8} && byte != context.sort("Word")));
  Script script(context);
  script.declare(byte);
  CHECK(script.run("(declare-const w (_ Word 8))(check-sat)(get-value (w))") ==
        "sat\n((w (as @s1_0 (_ Word 8))))\n");
  CHECK(script.read_term("w").sort() == byte);
  CHECK_THROWS_WITH(static_cast<void>(script.read_formulas("(declare-const v (_ Word 9))(assert (= v v))")),
                    doctest::Contains("'Word' is not supported"));
}

TEST_CASE("a theory weighs the bounds of its numbers, in terms of what it watches") {
  struct Weigher : Theory {
    Weigher() : Theory("weigher") {}
    double weight(const Term& literal) override {
      asked.insert(to_string(literal));
      return 5;
    }
    std::optional<Term> decide(TheoryContext& context) override {
      for (const Term& wish : wishes) {
        if (!context.holds(wish) && !context.holds(!wish)) return wish;
      }
      return std::nullopt;
    }
    std::vector<Term> wishes;
    std::set<std::string> asked;
  } theory;
  Context context({.options = {.backtrack = Backtracking::graph}});
  const Term x = context.integer("x");
  const Term slack = 10 - 2 * x;
  theory.watch_bounds(slack);
  context.attach(theory);
  // Weights are asked for when a conflict leaves a choice.
  theory.wishes = {x <= 3, x > -5};
  for (const Term& reason : {context.boolean("p"), !context.boolean("p")})
    context.add(context.any({x > 3, x <= -5, reason}));
  REQUIRE(context.check() == Result::sat);
  // Over the integers, the solver may hold either side of a bound as its atom.
  const auto was_asked = [&](const Term& bound) { return theory.asked.contains(to_string(bound)); };
  CHECK((was_asked(4 <= slack) || was_asked(!(slack <= 2))));
  CHECK((was_asked(slack <= 18) || was_asked(!(20 <= slack))));
  CHECK(theory.asked.size() == 2);
}

}  // namespace
}  // namespace graft::smt::test

// Scripts on a caller's context, and terms as text.

#include <doctest/doctest.h>

#include <algorithm>
#include <graft/smt/arrays.hpp>
#include <graft/smt/theory.hpp>
#include <stdexcept>

#include "checks.hpp"
#include "generator.hpp"
#include "optional/optional.hpp"

namespace graft::smt::test {
namespace {

/// Makes `near` symmetric.
class Symmetry : public Theory {
 public:
  explicit Symmetry(Context& context)
      : place(context.sort("Place")), near(context.function("near", {place, place}, context.bool_sort())) {
    interpret(near);
    context.attach(*this);
  }

  void created(const Term& term) override { lemma(term == near(term[1], term[0])); }
  bool check_model(TheoryContext& /*context*/) override {
    if (fails) throw std::domain_error("from the theory");
    return true;
  }

  Sort place;
  Function near;
  bool fails = false;
};

TEST_CASE("a script is solved with the caller's theory") {
  Context context;
  Symmetry theory(context);
  Script script(context);
  const std::string question =
      "(declare-const a Place)(declare-const b Place)(assert (near a b))(check-sat)"
      "(assert (not (near b a)))(check-sat)(reset)";
  SUBCASE("which it declares") {
    const std::string declarations = "(declare-sort Place 0)(declare-fun near (Place Place) Bool)";
    CHECK(script.run(repeat(declarations + question, 2)) == repeat("sat\nunsat\n", 2));
  }
  SUBCASE("which the caller declares") {
    script.declare(theory.place);
    script.declare(theory.near);
    CHECK(script.run(repeat(question, 2)) == repeat("sat\nunsat\n", 2));
    CHECK(script.run("(declare-fun near (Place Place) Bool)" + question) == "sat\nunsat\n");
  }
  SUBCASE("whose exception passes through") {
    theory.fails = true;
    CHECK_THROWS_AS(script.run("(check-sat)"), std::domain_error);
    theory.fails = false;
    CHECK(script.run("(check-sat)") == "sat\n");
  }
  CHECK_FALSE(script.had_errors());
}

TEST_CASE("a model has what a theory leaves open, and not its constructors") {
  Context context;
  tutorial::Optionals theory(context);
  context.attach(theory);
  Script script(context);
  script.declare(theory.sort);
  for (const Function& function : {theory.none.function(), theory.some, theory.get}) script.declare(function);
  const std::string model = "sat\n(\n  (define-fun get ((x!0 Optional)) Int (ite (= x!0 none) 7\n    0))\n)\n";
  CHECK(script.run("(assert (= (get none) 7))(check-sat)(get-model)") == model);
  CHECK(script.run("(declare-fun get (Optional) Int)(declare-fun some (Int) Optional)(check-sat)(get-model)") ==
        model);
}

TEST_CASE("an element has one name, in a script and outside") {
  Context context;
  const Sort first = context.sort("First");
  const Term a = context.constant("a", context.sort("Second"));
  Script script(context);
  script.declare(first);
  script.declare(a.sort());
  CHECK(script.run("(declare-const a Second)(check-sat)(get-value (a))") == "sat\n((a (as @s2_0 Second)))\n");
  CHECK(to_string(context.model().value(a)) == "(as @s2_0 Second)");
  CHECK(script.read_term("@s2_0").is(context.model().value(a)));
}

TEST_CASE("a theory's function cannot be declared with other sorts") {
  Context context;
  const Symmetry theory(context);
  Script script(context);
  CHECK(has(script.run("(declare-fun near (Int Int) Bool)"),
            "a theory has 'near' with the sorts '(Place Place) Bool', not '(Int Int) Bool'"));
  CHECK(script.run("(declare-const a (Array Int Int))(declare-fun select (Int) Int)").empty());
}

TEST_CASE("the example of the manual") {
  Context context;
  Symmetry theory(context);  // a theory of yours, which attaches itself and interprets `near`
  Script script(context);
  script.declare(theory.place);
  script.declare(theory.near);
  const std::string responses = script.run(R"(
    (declare-const a Place) (declare-const b Place)
    (assert (near a b))
    (check-sat) (get-value ((near b a))))");
  CHECK(responses == "sat\n(((near b a) true))\n");
}

TEST_CASE("a script shares the caller's assertions, and takes back only its own") {
  Context context;
  const Term x = context.integer("x");
  context.add(x > 3);
  {
    Script script(context);
    script.declare(x);
    CHECK(script.run("(assert (< x 5))(push 2)(check-sat)") == "sat\n");
    CHECK(context.model().number(x) == 4);
    CHECK(script.run("(reset-assertions)(assert (> x 9))(check-sat)(check-sat-assuming ((< x 3)))") ==
          "sat\nunsat\n");
    CHECK(script.run("(reset)(assert (< x 2))(check-sat)") == "unsat\n");
    CHECK(context.check() == Result::unsat);
  }
  CHECK(context.num_scopes() == 0);
  CHECK(context.assertions().size() == 1);
  CHECK(context.check() == Result::sat);
}

TEST_CASE("a script uses the caller's arrays, which outlive it") {
  Context context;
  Arrays arrays(context);
  context.attach(arrays);
  const Term a = context.constant("a", arrays.sort(context.int_sort(), context.int_sort()));
  {
    Script script(context, {.arrays = &arrays});
    script.declare(a);
    context.add(script.read_term("(= a ((as const (Array Int Int)) 7))"));
  }
  CHECK(context.check({arrays.select(a, context.integer("i")) != 7}) == Result::unsat);
  REQUIRE(context.check() == Result::sat);
  CHECK(to_string(context.model(), context.assertions()) ==
        "(\n  (define-fun a () (Array Int Int) ((as const (Array Int Int)) 7))\n)");
}

TEST_CASE("misuse of a script is named") {
  Context context;
  Context other;
  Script script(context);
  CHECK_THROWS_AS(script.declare(other.integer("x")), UsageError);
  CHECK_THROWS_AS(script.declare(other.sort("S")), UsageError);
  CHECK_THROWS_AS(script.declare(context.integer("x") + 1), UsageError);
  script.run("(declare-const x Int)(assert (< x 1))");
  CHECK_THROWS_WITH_AS(script.declare(context.real("x")), "declare: the script has another 'x'", UsageError);
  context.pop();
  CHECK_THROWS_AS(script.run("(check-sat)"), UsageError);
}

TEST_CASE("formulas and terms are read without being asserted") {
  Context context;
  Script script(context);
  const std::vector<Term> formulas = script.read_formulas(
      "(set-logic QF_LRA)(declare-const x Real)(assert (< x 1))(assert (< 2 x))(check-sat)(exit)");
  const Term x = context.real("x");
  REQUIRE(formulas.size() == 2);
  CHECK(formulas[0].is(x < 1));
  CHECK(context.assertions().empty());
  CHECK(script.read_term("(+ x 1) ; a comment").is(x + 1));
  CHECK_THROWS_WITH_AS((void)script.read_term("\n(+ x y)"), "<string>:2: column 6: 'y' is not declared",
                       InputError);
  CHECK_THROWS_AS((void)script.read_term("x x"), InputError);
  CHECK_THROWS_AS((void)script.read_formulas("(push 1)"), InputError);
  CHECK_THROWS_AS((void)script.read_formulas("(assert (< x 1)"), InputError);
}

TEST_CASE("terms, sorts and models are written as SMT-LIB") {
  Context context;
  const Term x = context.integer("x");
  const Term p = context.boolean("a b");
  const Function f = context.function("f", {context.int_sort()}, context.int_sort());
  CHECK(to_string(context.sort("Pair", {context.sort("let"), context.real_sort()})) == "(Pair |let| Real)");
  CHECK(to_string(p || x < -2) == "(or |a b| (< x (- 2)))");
  CHECK(to_string(context.real("r") <= Rational(1, 3)) == "(<= r (/ 1.0 3.0))");
  CHECK(to_string(ite(p, context.truth(false), !p)) == "(ite |a b| false (not |a b|))");
  const Term shared = f(x) + f(x);
  CHECK(to_string(f(shared) == shared) == "(let ((?1 (f x))) (let ((?2 (+ ?1 ?1))) (= (f ?2) ?2)))");
  CHECK(to_string(shared == context.integer("?1")) == "(let ((??1 (f x))) (= (+ ??1 ??1) ?1))");

  context.add(x == 2 && f(x) == 5);
  REQUIRE(context.check() == Result::sat);
  Script script;
  const std::string model = to_string(context.model(), context.assertions());
  CHECK(has(model, "(define-fun x () Int 2)"));
  CHECK(script.run(model.substr(1, model.size() - 2) + "(check-sat)(eval (f x))") == "sat\n5\n");
}

TEST_CASE("random terms read back as themselves") {
  for (const Logic& logic : all_logics()) {
    Context context;
    Script script(context);
    Generator generator(logic, 1);
    script.run("(declare-sort U 0)" + generator.declarations() + generator.definitions());
    std::vector<Term> formulas;
    for (int i = 0; i < 30; ++i) {
      const Term formula = formulas.emplace_back(script.read_term(generator.formula(3)));
      CHECK_MESSAGE(script.read_term(to_string(formula)).is(formula), to_string(formula));
    }
    script.run("(reset)");
    const std::vector<Term> again = script.read_formulas(to_script(formulas));
    CHECK(std::ranges::equal(formulas, again, std::equal_to<Term>()));
  }
}

TEST_CASE("deep and shared terms are written in linear space, without a stack") {
  Context context;
  Script script(context);
  const Sort sort = context.sort("U");
  const Function g = context.function("g", {sort, sort}, sort);
  const Term start = context.constant("c", sort);
  Term deep = start;
  Term shared = start;
  for (int i = 0; i < 30'000; ++i) {
    deep = g(deep, start);
    shared = g(shared, shared);
  }
  const Term formula = deep == shared;
  CHECK(script.read_formulas(to_script({formula})).at(0).is(formula));
  CHECK(script.read_term(to_string(formula)).is(formula));
}

TEST_CASE("a written script keeps apart what shares a name") {
  Context context;
  const Sort sort = context.sort("Array");
  context.add(context.integer("x") == 1 && context.real("x") == 2 && context.integer("x!1") == 3);
  context.add(context.boolean("and") && !context.boolean("a|b") && context.boolean("a_b"));
  context.add(context.constant("@s1_0", sort) == context.element(sort, 1));
  context.add(context.constant("e", sort) == context.element(sort, 0));
  CHECK(run(to_script(context.assertions())) == "sat\n");
  context.add(context.constant("e", sort) == context.constant("@s1_0", sort));
  CHECK(run(to_script(context.assertions())) == "unsat\n");
  CHECK_THROWS_AS((void)to_script({context.integer("x")}), SortError);
}

TEST_CASE("names that come and go leave the others alone") {
  std::string script = idl + "(define-fun above ((v Int)) Bool (> v x))(assert (= x 1))";
  for (int i = 0; i < 2500; ++i) {
    const std::string name = "v" + std::to_string(i);
    script.append("(push 1)(declare-const " + name + " Int)(assert (let ((w").append(name + ' ').append(name);
    script.append(")) (and (above w" + name).append(") (< " + name + " 3))))");
    script.append(i % 50 == 0 ? "(check-sat)(eval " + name + ')' : "").append("(pop 1)");
  }
  CHECK(run(script) == repeat("sat\n2\n", 50));
}

}  // namespace
}  // namespace graft::smt::test

"""graft.smt, against z3."""

import gc
import itertools
import math
import random
import threading
import weakref
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

import pytest
import z3

import graft
from graft import avatar, conformance, smt
from support import MODES, run_python


def random_formula(rng: random.Random, module: Any, numbers: list[Any], flags: list[Any], f: Any) -> Any:
    """The same Python expression for either library."""

    def term(depth: int) -> Any:
        if depth == 0:
            return rng.choice(numbers)
        a, k = term(depth - 1), rng.randint(1, 4)
        ways: list[Callable[[], Any]] = [
            lambda: a + term(depth - 1), lambda: k - a, lambda: -a * k, lambda: a / k, lambda: f(term(0)),
            lambda: module.If(formula(0), a, k), lambda: module.Sum([a, k, term(0)]), lambda: module.Abs(a),
            lambda: a % k if str(a.sort()) == "Int" else a + 0.25,
        ]
        return rng.choice(ways)()

    def formula(depth: int) -> Any:
        if depth == 0:
            a, b = term(1), term(rng.randint(0, 1))
            return rng.choice([a == b, a != b, a < b, a >= b, 2 > a, module.Distinct(a, b, term(0)), *flags])
        p, q = formula(depth - 1), formula(depth - 1)
        return rng.choice([p & q, p | ~q, p ^ q, p == q, module.Implies(p, q), module.Or([p, q, False])])

    return formula(rng.randint(0, 2))


@pytest.mark.parametrize("sort", ["Int", "Real"])
def test_the_same_expressions_get_z3s_answers(sort: str) -> None:
    verdicts = set()
    for seed in range(8):
        context, peer = smt.Context(backtrack=MODES[seed % 4]), z3.Solver()
        ours, theirs = getattr(context, f"{sort.lower()}_sort")(), getattr(z3, f"{sort}Sort")()
        sides = [
            (smt, [context.constant(name, ours) for name in "xyz"], [context.boolean("p")],
             context.function("f", [ours], ours)),
            (z3, [z3.Const(name, theirs) for name in "xyz"], [z3.Bool("p")], z3.Function("f", theirs, theirs)),
        ]
        for solver, (_, numbers, _, f) in zip((context, peer), sides):
            solver.add([abs(x) + abs(f(x)) <= 6 for x in numbers])
        for step in range(12):
            for solver, side in zip((context, peer), sides):
                solver.push()
                solver.add(random_formula(random.Random(100 * seed + step), *side))
            result = context.check()
            verdicts.add(result)
            assert result == str(peer.check())
            if result:
                assert all(context.model()[formula] is True for formula in context.assertions())
            else:
                context.pop()
                peer.pop()
    assert verdicts == {smt.sat, smt.unsat}


def test_terms_are_keys_and_have_no_truth_value() -> None:
    context = smt.Context()
    x, y, p = context.integer("x"), context.integer("y"), context.boolean("p")
    assert x + 1 is context.integer("x") + 1 and {x: 1, y: 2}[y] == 2 and y in [x, y] and x not in [y]
    assert repr(x + 2 * y) == "(+ x (* 2 y))" and (x + y).substitute({x: y, y: 1}) is y + 1
    assert (x <= y).kind() is smt.Kind.at_most and (x <= y).arguments() == [x, y] and x.function().name() == "x"
    assert smt.And([]) is True and smt.Or(False, (q for q in [p])) is not True and smt.Sum([]) == 0
    with pytest.raises(TypeError, match="no truth value"):
        0 < x < 5
    with pytest.raises(TypeError):
        x + "1"  # type: ignore[operator]
    with pytest.raises(smt.SortError):
        x & p
    with pytest.raises(smt.Undecidable):
        context.add(x * y == 2)
    with pytest.raises(graft.UsageError, match="context"):
        x + smt.Context().integer("x")


def test_models_cores_and_optima() -> None:
    context = smt.Context()
    x, flags = context.real("x"), [context.boolean(name) for name in "pqr"]
    f = context.function("f", [context.real_sort()], context.int_sort())
    context.add(3 * x <= 1, x > -2, f(x) == 10**30, smt.Sum(flags) == 1)
    assert context.maximize(x) == (smt.Status.optimal, Fraction(1, 3))
    model = context.model()
    assert model[x] == Fraction(1, 3) and model[f(x)] == 10**30 and "define-fun x" in str(model)
    table = model.table(f)
    assert table.entries.get((model.value(x),), table.otherwise).number() == 10**30
    assert context.minimize(x) == (smt.Status.approached, Fraction(-2))
    assert context.minimize(dict(zip(flags, (1, 5, 3)))).value == 4
    context.add_tracked(x > 0)
    assert not context.check(flags[0], x < 0) and set(context.core()) == {x > 0, x < 0}
    with pytest.raises(graft.UsageError):
        model[x]


class Injective(smt.Theory):
    """Equal results of f have equal arguments."""

    def __init__(self, f: smt.Function) -> None:
        self.pairs: set[tuple[smt.Term, smt.Term]] = set()
        self.interpret(f)

    def created(self, term: smt.Term) -> None:
        self.watch(term)

    def merged(self, left: smt.Term, right: smt.Term) -> None:
        self.pairs.add((left, right))

    def split(self, left: smt.Term, right: smt.Term) -> None:
        self.pairs.remove((left, right))

    def propagate(self, context: smt.TheoryContext) -> None:
        self.context = context
        for left, right in self.pairs:
            context.imply(left.arguments()[0] == right.arguments()[0], [left == right])


def test_a_theory_agrees_with_its_axioms_in_z3() -> None:
    for rng in map(random.Random, range(5)):
        context = smt.Context()
        sort = context.sort("U")
        f = context.function("f", [sort], sort)
        theory, peer = Injective(f), z3.Solver()
        context.attach(theory)
        constants = [context.constant(name, sort) for name in "abcd"]
        inner = constants + [f(a) for a in constants]
        axioms = [smt.Implies(f(a) == f(b), a == b) for a in inner for b in inner]
        terms = constants + [f(a) for a in inner]
        for _ in range(12):
            a, b, c, d = rng.sample(terms, 4)
            context.add(rng.choice([a == b, a != b, (a == b) | (c != d)]))
            peer.reset()
            peer.from_string(smt.to_script(context.assertions() + axioms))
            assert context.check() == str(peer.check())
    assert theory.statistics().heard > 0
    with pytest.raises(graft.UsageError, match="only during the callback"):
        theory.context.should_stop()


def test_the_kit_judges_a_theory_by_its_axioms() -> None:
    def make(context: smt.Context, seed: int, kind: type[Injective] = Injective) -> conformance.TermSubject:
        sort = context.sort("U")
        f = context.function("f", [sort], sort)
        pairs = list(itertools.combinations([context.constant(name, sort) for name in "abc"], 2))
        atoms = [atom for a, b in pairs for atom in (a == b, f(a) == f(b))]
        return conformance.TermSubject(kind(f), atoms, [smt.Implies(f(a) == f(b), a == b) for a, b in pairs])

    class Deaf(Injective):
        def propagate(self, context: smt.TheoryContext) -> None:
            pass

    assert conformance.check_terms(make, runs=6, steps=30) is None
    failure = conformance.check_terms(lambda context, seed: make(context, seed, Deaf))
    assert failure is not None and failure.fault == "missed_conflict" and "check-sat" in failure.script


def test_arrays_read_what_was_stored() -> None:
    context = smt.Context()
    i, j = context.integer("i"), context.integer("j")
    array = context.constant("a", context.array_sort(context.int_sort(), context.real_sort()))
    assert not context.check(smt.Store(array, i, 5)[j] != array[j], i != j)
    assert context.check(smt.Store(smt.K(context.int_sort(), 0), 3, 7)[i] > 0) and context.model()[i] == 3


def test_a_selection_is_consistent_with_arithmetic() -> None:
    context = smt.Context()
    x, selector = context.real("x"), avatar.Selector(terms=context)
    naming = avatar.Naming[smt.Term](selector)
    low, high, middle = (naming.ground_name(formula, True).name for formula in (x < 0, x > 9, x > 5))
    selector.add_split([], [low, high], 0)
    selector.add_split([], [middle], 1)
    assert sorted(selector.update().activated) == [high, middle]


def test_a_theory_reads_bounds_and_completes_the_model() -> None:
    context = smt.Context()
    x, y = context.integer("x"), context.integer("y")
    twice = context.function("twice", [context.int_sort()], context.int_sort())

    class Follows(smt.Theory):
        def propagate(self, theory: smt.TheoryContext) -> None:
            if low := theory.lower(x):
                theory.imply(y >= 2 * low.value, [x >= low.value])

        def build_model(self, builder: smt.ModelBuilder) -> None:
            self.values = [builder.value(x), builder.value(builder.representative(x))]

        def evaluate(self, function: smt.Function, values: list[smt.Term]) -> int:
            return 2 * int(values[0].number())

    theory = Follows()
    theory.watch(x)
    theory.watch_bounds(x)
    theory.interpret(twice)
    context.attach(theory)
    assert not context.check(x >= 4, y < 8) and context.check(x >= 4, y < 9)
    assert context.model()[twice(21)] == 42 and theory.values == [context.model().value(x)] * 2


def test_a_theory_states_lemmas_when_it_hears_of_terms_and_learns_in_the_search() -> None:
    context = smt.Context()
    x, p = context.integer("x"), context.boolean("p")
    above = context.function("above", [context.int_sort()], context.int_sort())

    class Above(smt.Theory):
        def created(self, term: smt.Term) -> None:
            self.lemma(term > term.arguments()[0])

        def propagate(self, theory: smt.TheoryContext) -> None:
            if theory.holds(p):
                theory.learn(x > 5, [p])

    theory = Above()
    theory.interpret(above)
    theory.watch(p)
    context.attach(theory)
    assert not context.check(above(above(x)) < x + 2) and context.check(above(above(x)) == x + 2)
    assert not context.check(p, x == 5) and context.check(p, x == 6)


def test_a_hook_may_fail_but_not_check_and_cycles_are_collected() -> None:
    class Meddler(smt.Theory):
        def check_model(self, theory: smt.TheoryContext) -> bool:
            return bool(self.term.context.check())

        term = smt.Context().boolean("p")

    theory = Meddler()
    theory.term = smt.Context().boolean("q")
    theory.term.context.attach(theory)
    with pytest.raises(graft.UsageError, match="callback"):
        theory.term.context.check()
    with pytest.raises(graft.UsageError, match="another context"):
        theory.watch(Meddler.term)
    reference = weakref.ref(theory.term.context)
    del theory
    gc.collect()
    assert reference() is None


def test_another_thread_may_drop_terms_during_a_check() -> None:
    context, started, done = smt.Context(), threading.Event(), threading.Event()
    terms = [context.integer("x") + k for k in range(50)]

    def wait_for_the_other_thread() -> bool:
        started.set()
        return done.wait()

    context.add(smt.Distinct(context.integer("x"), context.integer("y"), context.integer("z")))
    thread = threading.Thread(target=lambda: context.check(should_stop=wait_for_the_other_thread))
    thread.start()
    try:
        started.wait()
        with pytest.raises(graft.UsageError, match="another thread"):
            terms[0] + terms[1]
        terms.clear()
    finally:
        done.set()
        thread.join()
    assert context.check()


def test_a_script_shares_the_context(tmp_path: Path) -> None:
    script = smt.Script()
    x = script.context.integer("x")
    script.declare(x)
    script.context.add(x > 4)
    assert script.run("(assert (< x 6)) (check-sat) (get-value (x))").split() == ["sat", "((x", "5))"]
    assert script.read_term("(< x 6)") is (x < 6) and not script.had_errors()
    (tmp_path / "in.smt2").write_text("(declare-const y Int) (assert (= y x))", encoding="utf-16")
    assert script.read_formulas(tmp_path / "in.smt2")[0] is (script.context.integer("y") == x)
    with pytest.raises(graft.InputError):
        script.read_formulas("(assert (= x")


def test_integers_of_any_size_pass_both_ways() -> None:
    big = 7**6000
    context = smt.Context()
    x, r = context.integer("x"), context.real("r")
    context.add(x == big, r == Fraction(-1, big))
    assert context.check() and (context.model()[x], context.model()[r]) == (big, Fraction(-1, big))

    solver = graft.Solver()
    theory = graft.LinearArithmetic(solver)
    solver.attach(theory)
    n = theory.new_var("integers")
    assert solver.solve([theory.atom([(1, n)], ">=", big**20), theory.atom([(1, n)], "<=", big**20)])
    assert type(theory.value(n)) is int and theory.value(n) == big**20


def test_an_int_is_an_int_in_every_hook() -> None:
    context = smt.Context(check_models=True)
    x, r = context.integer("x"), context.real("r")
    square = context.function("square", [context.int_sort()], context.int_sort())
    seen: set[tuple[type, ...]] = set()

    class Squares(smt.Theory):
        def check_model(self, search: smt.TheoryContext) -> bool:
            value, lower, upper = search.value(x), search.lower(x), search.upper(x)
            assert lower and upper
            seen.add(tuple(map(type, (value, lower.value, upper.value, search.value(r)))))
            self.lemma(square(value) == value * value)
            return True

        def evaluate(self, function: smt.Function, values: list[smt.Term]) -> int | Fraction:
            return values[0].number() ** 2

    theory = Squares()
    theory.interpret(square)
    theory.watch_bounds(x)
    context.attach(theory)
    context.add(x >= 3, x <= 3, r == x, square(x) > 0)
    assert context.check() and context.model()[square(x)] == 9
    assert seen == {(int, int, int, Fraction)}
    assert type(context.maximize(x).value) is int


def test_models_cannot_be_checked_without_evaluate() -> None:
    class Silent(smt.Theory):
        def created(self, term: smt.Term) -> None:
            self.lemma(term > 0)

    context = smt.Context(check_models=True)
    f, theory = context.function("f", [context.int_sort()], context.int_sort()), Silent()
    theory.interpret(f)
    context.attach(theory)
    with pytest.raises(graft.UsageError, match="'Silent', which has no hook `evaluate`"):
        context.check(f(1) < 5)


@pytest.mark.parametrize("cardinality", [None, 2])
def test_stores_cover_a_finite_sort(cardinality: int | None) -> None:
    context = smt.Context()
    two = context.sort("Two")
    a, b = context.constant("a", two), context.constant("b", two)

    class Two(smt.Theory):
        def created(self, term: smt.Term) -> None:
            self.lemma((a != b) & ((term == a) | (term == b)))

    theory = Two()
    theory.interpret(two, cardinality)
    theory.interpret(context.sort("Endless"), math.inf)
    context.attach(theory)
    assert context.check(smt.Store(smt.K(two, 0), a, 1) == smt.K(two, 1)) == smt.unsat
    assert context.check(smt.Store(smt.Store(smt.K(two, 0), a, 1), b, 1) == smt.K(two, 1)) == smt.sat


def test_the_end_of_memory_in_gmp_is_an_exception() -> None:
    code = """
        import resource
        from graft import smt
        context = smt.Context()
        big = context.number(7**9000, context.int_sort())
        limits = resource.getrlimit(resource.RLIMIT_AS)
        with open("/proc/self/statm") as sizes:
            used = int(sizes.read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + (8 << 20), limits[1]))
        try:
            kept = [big + i for i in range(10**5)]
        except MemoryError:
            resource.setrlimit(resource.RLIMIT_AS, limits)
            print(context.check(context.integer("x") > big))
    """
    assert run_python(code) == "sat\n"


@pytest.mark.parametrize("mode", ["graph", "ncb", "cb", "auto"])
def test_an_implication_from_one_way_rules_is_not_lost(mode: str) -> None:
    context = smt.Context(backtrack=mode)
    b1, b2, b3, b4 = (context.boolean(f"b{i}") for i in range(1, 5))

    class Rules(smt.Theory):
        def __init__(self) -> None:
            self.todo: list[tuple[smt.Term, smt.Term]] = []
            self.watch(b3)
            self.watch(b4)

        def assigned(self, formula: smt.Term, value: bool) -> None:
            if formula is b3 and value:
                self.todo.append((b4, b3))
            if formula is b4 and not value:
                self.todo.append((~b1, ~b4))

        def propagate(self, context: smt.TheoryContext) -> None:
            while self.todo:
                then, because = self.todo.pop()
                context.imply(then, [because])

    context.attach(Rules())
    context.add(~b1 | ~b4, b3 | b1, ~b1 | b2, ~b3 | ~b4)
    assert context.check() == smt.unsat


def test_a_theory_that_was_never_attached_is_named() -> None:
    context = smt.Context()
    theory = smt.Theory("forgotten")
    theory.lemma(context.boolean("p"))
    with pytest.raises(graft.UsageError, match="'forgotten' was made for this context but never attached"):
        context.check()
    context.detach(theory)
    assert context.check()


def test_a_dropped_or_detached_theory_has_no_say() -> None:
    class Refuser(smt.Theory):
        def __init__(self) -> None:
            self.cycle = self
            self.watch(context.boolean("p"))

        def check_model(self, hook: smt.TheoryContext) -> bool:
            hook.give_up()
            return True

    context = smt.Context()
    Refuser()
    assert context.check()
    context.attach(theory := Refuser())
    assert context.check() == graft.Result.unknown
    context.detach(theory)
    assert context.check()


@pytest.mark.parametrize("kind", ["minimize", "maximize", "soft"])
def test_ctrl_c_keeps_the_best_model(kind: str) -> None:
    context = smt.Context()
    x = context.integer("x")
    context.add(0 <= x, x <= 9)

    class Impatient(smt.Theory):
        has_model = False

        def build_model(self, builder: smt.ModelBuilder) -> None:
            self.has_model = True

        def propagate(self, context: smt.TheoryContext) -> None:
            if self.has_model:
                raise KeyboardInterrupt

    theory = Impatient()
    theory.watch_bounds(x)
    context.attach(theory)
    with pytest.raises(smt.MinimizeInterrupted) as caught:
        getattr(context, kind)(x) if kind != "soft" else context.minimize({x == i: i + 1 for i in range(10)})
    found = context.model().value(x).number()
    assert caught.value.optimum == (smt.Status.feasible, 54 - found if kind == "soft" else found)


def test_a_theory_defers_reasons_walks_terms_and_gives_up() -> None:
    context = smt.Context()
    sort = context.indexed_sort("Word", [8])
    f = context.function("f", [sort], sort)
    a, b = context.constant("a", sort), context.constant("b", sort)
    p, q, r = (context.boolean(name) for name in "pqr")
    own: list[smt.Term] = []

    class Lazy(smt.Theory):
        def propagate(self, context: smt.TheoryContext) -> None:
            if context.holds(p & q):
                context.imply_deferred([r], [p, q])

        def explain(self, formula: smt.Term, premises: list[smt.Term]) -> list[smt.Term]:
            return premises[1:]

        def check_model(self, context: smt.TheoryContext) -> bool:
            assert [str(term) for term in context.applications(f)] == ["(f a)"]
            if not own:
                own.append(context.new_literal())
                context.learn(own[0], [], graft.Lifetime.forgettable)
                return False
            assert context.holds(own[0])
            if len(context.members(a)) == 2:
                context.give_up()
            return True

    theory = Lazy()
    for term in (p, q, r, a, b):
        theory.watch(term)
    context.attach(theory)
    context.add(f(a) != a)
    assert sort.indices() == [8]
    assert context.check(~r, p, q) == smt.unsat and len(context.core()) == 2
    assert (context.check(a != b), context.check(a == b)) == (smt.sat, smt.unknown)

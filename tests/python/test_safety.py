"""Misuse gives an exception or just works."""

import copy
import gc
import itertools
import threading
import traceback
import weakref
from collections.abc import Callable
from typing import Any

import pytest

import graft
from graft import conformance
from support import AtMostTwo, pigeons, run_python, solver_with

HOOKS = ["notify_assignment", "notify_backtrack", "notify_fixed", "propagate", "add_clause", "weight",
         "check_model", "decide", "choose_sign"]


def theory_with(**hooks: Callable[..., object]) -> graft.Propagator:
    theory: graft.Propagator = type("Scripted", (graft.Propagator,), hooks)()
    theory.observe(range(1, 22))
    return theory


def needs_every_hook() -> graft.Solver:
    """Satisfiable, after conflicts, and with a fixed literal."""
    return solver_with([clause + [21] for clause in pigeons(4)])


@pytest.mark.parametrize("hook", HOOKS)
@pytest.mark.parametrize("kind", [KeyError, SystemExit])
def test_an_exception_keeps_its_traceback_and_the_solver(hook: str, kind: type[BaseException]) -> None:
    raised = kind("mine")

    def failing_hook(*arguments: object) -> None:
        raise raised

    solver, theory = needs_every_hook(), theory_with(**{hook: failing_hook})
    solver.attach(theory)
    with pytest.raises(kind) as error:
        solver.solve([-21])
        solver.solve()
    assert error.value is raised and traceback.extract_tb(raised.__traceback__)[-1].name == "failing_hook"
    solver.detach(theory)
    assert not solver.solve([-21]) and solver.solve()


@pytest.mark.parametrize("hook, answer, error", [
    ("weight", "heavy", TypeError), ("weight", float("nan"), graft.ContractError), ("decide", 0, graft.UsageError),
    ("decide", 1.0, TypeError), ("choose_sign", None, TypeError), ("choose_sign", 99, graft.ContractError),
    ("check_model", None, TypeError), ("check_model", False, graft.ContractError),
])
def test_a_wrong_answer_is_refused(hook: str, answer: object, error: type[Exception]) -> None:
    solver = needs_every_hook()
    solver.attach(theory_with(**{hook: lambda *arguments: answer}))
    with pytest.raises(error):
        solver.solve([-21])
        solver.solve()


@pytest.mark.parametrize("literal, error", [
    (0, ValueError), (2**28, ValueError), (-2**31, ValueError), (-2**63, ValueError), (10**100, ValueError),
    (2**28 - 1, ValueError), (1.0, TypeError), ("1", TypeError), (None, TypeError), (True, TypeError),
    ([[1]], TypeError),
])
def test_a_bad_literal_is_refused_everywhere(literal: Any, error: type[Exception]) -> None:
    solver, theory = solver_with([[1]]), type("Idle", (graft.Propagator,), {"weight": lambda self, literal: 1})()
    solver.attach(theory)
    calls: list[Callable[[], object]] = [
        lambda: solver.add_clause([2, literal]), lambda: solver.solve([literal]), lambda: solver.value(literal),
        lambda: solver.set_weight(literal, 1), lambda: solver.set_phase(literal), lambda: theory.observe(literal),
    ]
    for call in calls:
        with pytest.raises(error):
            call()
    assert solver.solve() and solver.model() == [1]
    solver.attach(theory_with(propagate=lambda self, context: context.imply(literal, [])))
    with pytest.raises(error):
        solver.solve()


def test_a_wrong_object_is_refused() -> None:
    solver = graft.Solver()
    wrong: Any
    for wrong in (None, 5, graft.Propagator):
        for call in (solver.attach, solver.detach, solver.add_clause, solver.add_proof_listener, graft.Euf):
            with pytest.raises(TypeError):
                call(wrong)
    shadowed = graft.Propagator()
    setattr(shadowed, "weight", {1: 2})
    with pytest.raises(TypeError, match="weight is a hook"):
        solver.attach(shadowed)
    for context in (graft.View, graft.LemmaContext, graft.ConflictView):
        with pytest.raises(TypeError):
            context()


def test_a_theory_is_attached_once_and_to_its_own_solver() -> None:
    solver, other, theory = graft.Solver(), graft.Solver(), AtMostTwo([1, 2, 3])
    solver.attach(theory)
    for twice in (theory, copy.copy(theory), graft.Euf(solver)):
        with pytest.raises(graft.ContractError):
            other.attach(twice)
    assert not solver.solve([1, 2, 3])


def test_a_context_goes_stale_and_a_view_follows_its_theory() -> None:
    kept: list[Any] = []

    def keep(self: graft.Propagator, context: graft.View) -> None:
        kept.append(context)

    def weigh(conflict: graft.ConflictView, literal: int) -> float:
        kept.append(conflict)
        return 1

    solver, theory = needs_every_hook(), theory_with(propagate=keep, add_clause=keep, decide=keep)
    solver.attach(theory)
    solver.set_conflict_weight(weigh)
    assert not solver.solve([-21]) and solver.solve()
    view = theory.view()
    assert view.is_true(21) and len(set(map(type, kept))) == 4
    del solver, theory
    for context in {*kept, view}:
        with pytest.raises(graft.UsageError):
            context.level(1) if isinstance(context, graft.ConflictView) else context.value(1)


@pytest.mark.parametrize("misuse", [
    graft.Solver.solve, graft.Solver.propagate, graft.Solver.close, graft.CoreTracker,
    lambda solver: solver.set_conflict_weight(None),
])
def test_a_hook_cannot_pull_the_solver_from_under_itself(misuse: Callable[[graft.Solver], object]) -> None:
    solver = graft.Solver()
    solver.attach(theory_with(propagate=lambda self, context: misuse(solver)))
    with pytest.raises(graft.UsageError, match="callback"):
        solver.solve()


def test_a_proof_listener_cannot_call_the_solver() -> None:
    class Meddler(graft.ProofListener):
        def input(self, clause: list[int]) -> None:
            solver.add_clause([5])

    solver = graft.Solver()
    solver.add_proof_listener(Meddler())
    with pytest.raises(graft.UsageError, match="must not use the solver"):
        solver.add_clause([1])


def test_a_clause_may_close_the_solver_while_it_is_read() -> None:
    solver = graft.Solver()
    with pytest.raises(graft.UsageError, match="closed"):
        solver.add_clause(1 for _ in map(graft.Solver.close, [solver]))


def test_a_theory_may_drop_its_last_reference_in_its_own_hook() -> None:
    solver = needs_every_hook()
    solver.attach(theory_with(notify_assignment=lambda self, literals: solver.detach(self)))
    assert solver.solve() and solver.propagator_statistics() == []


def test_the_kits_solver_is_dead_after_its_run() -> None:
    kept: list[tuple[graft.Solver, graft.Euf]] = []

    def make(solver: graft.Solver, seed: int) -> conformance.Subject:
        kept.append((solver, graft.Euf(solver)))
        return conformance.Subject([1], lambda values: True)

    assert conformance.check(make, runs=2) is None
    for call in (kept[0][0].solve, kept[0][1].new_constant):
        with pytest.raises(graft.UsageError, match="has ended"):
            call()


def test_objects_die_in_any_order() -> None:
    for order in itertools.permutations(range(5)):
        solver = graft.Solver()
        euf = graft.Euf(solver)
        objects: list[Any] = [solver, euf, graft.Euf.Watch(euf), AtMostTwo([1, 2, 3]), graft.CoreTracker(solver)]
        solver.attach(euf)
        solver.attach(objects[3])
        del solver, euf
        uses: list[Callable[[Any], object]] = [
            lambda solver: solver.solve([1, 2, 3]) is graft.Result.unsat, lambda euf: euf.new_constant() > 1,
            lambda watch: watch.add(0) is None, lambda theory: theory.observe(4) is None,
            lambda tracker: tracker.add_clause([7, 8], 0),
        ]
        for index in order:
            objects[index] = None
            assert all(use(alive) for use, alive in zip(uses, objects) if alive is not None)


def test_cycles_are_collected() -> None:
    def cycle() -> list[weakref.ref[Any]]:
        solver, theory = needs_every_hook(), AtMostTwo([1, 2, 3])
        meter = graft.SyncMeter(weight=lambda literal: solver.num_vars())
        setattr(theory, "mine", (solver, meter))
        solver.attach(theory)
        solver.attach(meter)
        solver.inspect_conflicts(1, lambda report: solver)
        setattr(theory, "kept", theory.view())
        assert solver.solve()
        return [weakref.ref(solver), weakref.ref(theory), weakref.ref(meter)]

    references = cycle()
    gc.collect()
    assert [reference() for reference in references] == [None] * 3


def test_a_stopped_propagate_raises() -> None:
    solver = solver_with([[-1, 2]])
    solver.stop()
    with pytest.raises(graft.Stopped):
        solver.propagate([1])
    assert solver.propagate([1]) == [1, 2]


def test_the_gil_is_free_and_other_threads_can_only_stop() -> None:
    solver, started = solver_with(pigeons(13)), threading.Event()
    theory = theory_with(notify_fixed=lambda self, literals: started.set())
    solver.add_clause([-1])
    solver.attach(theory)
    results: list[graft.Result] = []
    thread = threading.Thread(target=lambda: results.append(solver.solve()))
    thread.start()
    try:
        # The only hook has run, so this thread goes on only if the solve lets go of the GIL.
        started.wait()
        sum(range(10**6))
        calls: list[Callable[[], object]] = [solver.solve, solver.close, solver.new_var, lambda: theory.observe(1)]
        for call in calls:
            with pytest.raises(graft.UsageError, match="another thread"):
                call()
        assert solver_with([[1]]).solve()
    finally:
        solver.stop()
        thread.join()
    assert results == [graft.Result.unknown]


def test_ctrl_c_ends_a_solve_and_the_solver_goes_on() -> None:
    assert run_python("""
        import os, signal, threading
        from support import AtMostTwo, pigeons, solver_with
        signal.signal(signal.SIGINT, signal.default_int_handler)
        solver = solver_with(pigeons(13))
        for _ in range(2):
            try:
                threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT)).start()
                solver.solve()
            except KeyboardInterrupt:
                print("interrupted", solver.solve([1, 14]))
            solver.attach(AtMostTwo([1, 15, 29]))
    """) == "interrupted unsat\n" * 2


def test_ctrl_c_keeps_the_best_model_of_minimize() -> None:
    assert run_python("""
        import os, signal, threading, graft
        from support import pigeons, solver_with
        signal.signal(signal.SIGINT, signal.default_int_handler)
        def later(cost):
            threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT)).start()
        def in_the_callback(cost):
            signal.raise_signal(signal.SIGINT)
        for on_model in (later, in_the_callback):
            solver = solver_with([[*clause, 200] for clause in pigeons(13)])
            solver.set_phase(200)
            try:
                graft.minimize(solver, [(7, 200), (1, 201)], [201], on_model=on_model)
            except KeyboardInterrupt as interrupt:
                best = interrupt.minimum
                print(best.result, best.cost, best.lower_bound <= 1, solver.solve(best.model))
    """) == "unknown 8 True sat\n" * 2


def test_signals_work_in_a_process_that_a_thread_has_forked() -> None:
    assert run_python("""
        import os, signal, threading
        from support import pigeons, solver_with
        def fork():
            if os.fork() != 0:
                return os.wait()
            solver = solver_with(pigeons(13))
            signal.signal(signal.SIGALRM, lambda *_: solver.stop())
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            solver.solve(conflicts=500_000)
            print(solver.statistics()["conflicts"] < 500_000, flush=True)
            os._exit(0)
        thread = threading.Thread(target=fork)
        thread.start()
        thread.join()
    """) == "True\n"


def test_the_interpreter_exits_while_daemon_threads_solve() -> None:
    assert run_python("""
        import threading, time
        from support import AtMostTwo, pigeons, solver_with
        solvers = [solver_with(pigeons(13)) for _ in range(3)]
        solvers[0].attach(AtMostTwo([1, 15, 29]))
        def again_and_again():
            while True:
                solvers[2].solve(conflicts=1)
        for work in (solvers[0].solve, solvers[1].solve, again_and_again):
            threading.Thread(target=work, daemon=True).start()
        time.sleep(0.1)
        print("done")
    """) == "done\n"

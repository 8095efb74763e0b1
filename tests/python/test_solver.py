"""The solver without theories, and the tools that look at it."""

import gzip
import pickle
import random
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy
import pytest

import graft
from support import MODES, AtMostTwo, all_models, pigeons, random_cnf, solver_with


@pytest.mark.parametrize("mode", MODES)
def test_enumeration_finds_what_brute_force_does(mode: str) -> None:
    for seed in range(10):
        clauses = random_cnf(random.Random(seed), 8, 22 + 2 * seed)
        found: list[list[int]] = []
        assert graft.enumerate_models(solver_with(clauses, mode), range(1, 9), found.append) == (len(found), True)
        assert sorted(map(sorted, found)) == sorted(map(sorted, all_models(8, clauses)))


def test_only_sat_is_true() -> None:
    results = [solver_with([[1]]).solve(), solver_with([[]]).solve(), solver_with(pigeons(12)).solve(conflicts=5)]
    assert results == [graft.Result.sat, graft.Result.unsat, graft.Result.unknown]
    assert [bool(result) for result in results] == [True, False, False]
    assert f"{results[1]}" == "unsat" and pickle.loads(pickle.dumps(results)) == results


def test_any_iterable_is_a_clause_and_variables_appear() -> None:
    solver = graft.Solver()
    clauses: list[Any] = [(1,), {-2}, range(3, 4), (literal for literal in [-4]), numpy.array([5]), {6: "key"}]
    solver.add_clauses(clauses)
    assert solver.solve([-7]) and solver.model() == [1, -2, 3, -4, 5, 6, -7]
    assert solver.new_var() == 8 and len(solver.model()) == 7
    assert solver.value(-2) and solver.is_fixed(1) and not solver.is_fixed(-7)
    assert not solver.solve([7, 2]) and solver.failed_assumptions() == [2]


def test_options_are_keywords() -> None:
    options = graft.Solver(backtrack="cb", best_chunk=False, seed=2**64 - 1).options()
    assert (options["backtrack"], options["best_chunk"], options["seed"]) == ("cb", False, 2**64 - 1)
    assert options.keys() == graft.describe_options().keys()
    assert graft.Solver(trace=None, **options).options() == options
    with pytest.raises(graft.UsageError, match="graph|ncb"):
        graft.Solver(backtrack="stack")
    with pytest.raises(graft.UsageError, match="no option 'colour'"):
        graft.Solver(colour=3)


def test_each_limit_gives_unknown() -> None:
    solver = solver_with(pigeons(12))
    assert solver.solve(conflicts=10) is graft.Result.unknown and solver.statistics().conflicts == 10
    assert solver.solve(seconds=0.01) is graft.Result.unknown
    goal = solver.statistics().conflicts + 20
    assert solver.solve(should_stop=lambda: solver.statistics().conflicts >= goal) is graft.Result.unknown
    solver.stop()
    assert solver.solve() is graft.Result.unknown and dict(solver.statistics())["conflicts"] == goal


def test_a_file_is_added_whole_or_not_at_all(tmp_path: Path) -> None:
    good, bad = tmp_path / "good é.cnf.gz", tmp_path / "bad.cnf"
    good.write_bytes(gzip.compress("p cnf 3 2\r\n1 -2 0\r\n2 0\r\n".encode("utf-16")))
    bad.write_text("p cnf 2 2\n-1 0\nx 0\n")
    solver = graft.Solver()
    with pytest.raises(graft.InputError) as error:
        solver.add_dimacs(bad)
    assert pickle.loads(pickle.dumps(error.value)).line == 3
    solver.add_dimacs(good)
    assert solver.solve() and solver.model()[:2] == [1, 2] and solver.num_vars() == 3
    (tmp_path / "weights").write_text("1 2.5\n-3 4\n")
    assert graft.read_weights(tmp_path / "weights") == {1: 2.5, -3: 4}


def test_a_trace_replays_without_the_theory(tmp_path: Path) -> None:
    with graft.Solver(trace=tmp_path / "trace") as solver:
        solver.add_clauses(random_cnf(random.Random(1), 40, 150))
        solver.attach(AtMostTwo(list(range(1, 12))))
        results = [solver.solve(), solver.solve([1, 2, 3])]
        conflicts = solver.statistics().conflicts
    replayed = graft.replay(tmp_path / "trace")
    assert [solve.result for solve in replayed.solves] == results
    assert replayed.divergence == "" and replayed.statistics.conflicts == conflicts > 0
    with pytest.raises(FileNotFoundError):
        graft.Solver(trace=tmp_path / "no folder" / "trace")


def follows_by_propagation(clause: list[int], clauses: list[list[int]]) -> bool:
    true = {-literal for literal in clause}
    while True:
        rests = [{lit for lit in other if -lit not in true} for other in clauses if true.isdisjoint(other)]
        unit = min(rests, key=len, default={0, 1})
        if len(unit) != 1:
            return not unit
        true |= unit


def test_a_listener_and_a_file_get_the_same_valid_proof(tmp_path: Path) -> None:
    known: list[list[int]] = []

    class Checker(graft.ProofListener):
        def input(self, clause: list[int]) -> None:
            known.append(clause)

        def derived(self, clause: list[int]) -> None:
            assert follows_by_propagation(clause, known)
            known.append(clause)

    solver = graft.Solver()
    solver.add_proof_listener(Checker())
    writer = graft.ProofWriter(solver, tmp_path / "proof")
    solver.add_clauses(pigeons(4))
    assert not solver.solve() and known[-1] == []
    writer.flush()
    lines = [line for line in (tmp_path / "proof").read_text().splitlines() if not line.startswith("d")]
    assert [list(map(int, line.split()))[:-1] for line in lines] == known[len(pigeons(4)):]


def test_a_core_names_tags() -> None:
    solver = graft.Solver()
    tracker = graft.CoreTracker(solver)
    for tag, clause in enumerate([[1, 2], [3, 4], [-1], [-2, 5], [-5]]):
        tracker.add_clause(clause, tag)
    assert not solver.solve()
    assert tracker.minimal_core() == (graft.Result.unsat, [0, 2, 3, 4])
    assert set(tracker.core().tags) >= {0, 2, 3, 4} and tracker.refutation().steps[-1].clause == []


def test_the_meter_takes_any_callable() -> None:
    solver = solver_with(pigeons(5))
    meters = [graft.SyncMeter(), graft.SyncMeter("decision", lambda literal: 3)]
    for meter in meters:
        meter.observe(range(1, solver.num_vars() + 1))
        solver.attach(meter)
    assert not solver.solve()
    assert meters[0].counts().weighted_syncs == solver.statistics().syncs > 0
    assert meters[1].counts().weighted_retractions == 3 * solver.statistics().retractions


def test_a_conflict_can_be_weighed_inspected_and_drawn() -> None:
    solver = solver_with(pigeons(4))
    reports: list[graft.ConflictReport] = []
    solver.inspect_conflicts(3, reports.append)
    solver.set_conflict_weight(lambda conflict, literal: 2 if conflict.level(literal) > 0 else 0)
    assert not solver.solve()
    report = reports[0]
    assert report.number == 3
    assert {-literal for literal in report.conflicts[0]} <= {entry.literal for entry in report.trail}
    for candidate in report.candidates:
        assert candidate.weight == 2 * sum(not entry.chunks.isdisjoint(candidate.chunks) for entry in report.trail)
    svg = report.picture({var: "<b>pigeon</b>" for var in range(1, 21)}).svg()
    assert "&lt;b&gt;pigeon" in svg and "<b>" not in svg
    assert report._repr_html_().startswith("<svg")


def test_without_graphviz_a_notebook_shows_the_source(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("PATH", "")
    page = graft.Picture("digraph { a -> b }")._repr_html_()
    assert "install graphviz" in page and "a -&gt; b" in page


def test_a_solver_can_be_subclassed_with_a_mixin() -> None:
    class Tally:
        clauses = 0

    class Counting(Tally, graft.Solver):
        def add_clause(self, clause: Iterable[int]) -> graft.ClauseStatus:
            self.clauses += 1
            return super().add_clause(clause)

    with Counting(seed=1) as solver:
        assert solver.add_clause(clause=[1, 2]) is graft.ClauseStatus.open
        assert solver.solve(assumptions=[-1], conflicts=None) is graft.Result.sat
        assert (solver.clauses, solver.model()) == (1, [-1, 2])

"""Comparisons, here and on executors."""

import html
import json
import multiprocessing
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import distributed
import pandas
import pytest

import graft
from support import AtMostTwo, crowded, pigeons

PROBLEMS = {f"<{holes}> holes": partial(crowded, holes) for holes in (3, 4, 5)}
CONFIGURATIONS = ["ncb", "graph,weights=ab"]
STEADY = ["problem", "configuration", "result", "conflicts", "syncs", "AtMostTwo.retractions", "holes"]


def table(executor: Executor | None) -> list[list[object]]:
    rows = graft.compare(PROBLEMS, CONFIGURATIONS, executor=executor, seed=3).rows
    return list(pandas.DataFrame(rows)[STEADY].values.tolist())


def test_a_row_is_what_the_solver_did() -> None:
    solver, theory = graft.Solver(backtrack="ncb", simplify=False, seed=3), AtMostTwo([1, 2, 3, 4])
    solver.add_clauses(pigeons(5))
    solver.attach(theory)
    solver.solve()
    search, rows = solver.statistics(), table(None)
    assert rows[4] == ["<5> holes", "ncb", "unsat", search.conflicts, search.syncs,
                       solver.statistics(theory).retractions, 5]
    assert rows[5][-1] == 10


def test_threads_and_processes_give_the_same_rows() -> None:
    with ThreadPoolExecutor(2) as threads:
        assert table(threads) == table(None)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as processes:
        assert table(processes) == table(None)
        with pytest.warns(UserWarning, match="1 of 1 runs failed.*pickle"):
            graft.compare({"local": lambda trial: None}, ["cb"], executor=processes)


def test_a_dask_cluster_gives_the_same_rows() -> None:
    cluster = distributed.LocalCluster(
        n_workers=1, threads_per_worker=2, protocol="tcp://", host="127.0.0.1", dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},  # Its health checks would take a fixed port.
    )
    with cluster:
        with distributed.Client(cluster) as client:
            assert table(client.get_executor()) == table(None)


def test_the_reports() -> None:
    heard: list[dict[str, object]] = []
    comparison = graft.compare(PROBLEMS, CONFIGURATIONS, on_row=heard.append)
    assert heard == comparison.rows and len(comparison.to_csv().splitlines()) == 7
    assert [entry["solved"] for entry in json.loads(comparison.to_json())["configurations"]] == [3, 3]
    assert "ncb" in str(comparison) and all("<svg" in plot for plot in comparison.to_svg().values())
    assert "<3> holes" in html.unescape(comparison.to_html()) and "<3>" not in comparison.to_html()
    assert comparison._repr_html_().count("<") == 2


def test_a_failure_a_limit_and_ctrl_c_lose_no_other_run() -> None:
    kept = []

    def broken(trial: graft.Trial) -> None:
        kept.append(trial)
        raise KeyError("mine")

    def interrupted(trial: graft.Trial) -> None:
        raise KeyboardInterrupt

    with pytest.warns(UserWarning, match="1 of 2 runs failed"):
        rows = graft.compare({"broken": broken, "hard": partial(crowded, 13)}, ["graph"], time_limit=0.01).rows
    assert "KeyError: 'mine'" in rows[0]["error"] and rows[1]["result"] == "unknown"
    with pytest.raises(graft.UsageError, match="has ended"):
        kept[0].solve()
    with pytest.raises(graft.ComparisonInterrupted) as interrupt:
        graft.compare({**PROBLEMS, "last": interrupted}, ["graph"])
    assert len(interrupt.value.comparison.rows) == 3
    with pytest.raises(graft.UsageError, match="backtrack"):
        graft.compare(PROBLEMS, ["no such mode"])

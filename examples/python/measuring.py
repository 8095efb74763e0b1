"""What graph backtracking saves a theory, as a table."""

import random
from functools import partial

import pandas

import graft
from colouring import Edges


def colour(seed: int, trial: graft.Trial) -> None:
    rng, graph = random.Random(seed), [list[int]() for _ in range(100)]
    for u, v in (rng.sample(range(100), 2) for _ in range(240)):
        graph[u].append(v)
        graph[v].append(u)
    solver, edges = trial.solver(), Edges(graph)
    meter = graft.SyncMeter(weight=edges.weight)
    meter.observe_all()
    solver.add_clauses([3 * v + 1, 3 * v + 2, 3 * v + 3] for v in range(100))
    solver.attach(edges)
    solver.attach(meter)
    trial.measure_with(meter, "degrees")
    trial.solve()


if __name__ == "__main__":
    comparison = graft.compare({f"graph {seed}": partial(colour, seed) for seed in range(5)}, ["ncb", "graph"])
    table = pandas.DataFrame(comparison.rows)
    print(table.groupby("configuration")[["weighted_syncs", "Edges.retractions"]].sum())

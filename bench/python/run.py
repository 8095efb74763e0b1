"""Three theories in Python, on Graft and on PySAT's CaDiCaL, z3 and clingo."""

import argparse
import math
import multiprocessing
import resource
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

BENCH = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(BENCH))
sys.path.append(str(BENCH.parent / "build" / "release" / "python"))
import colouring  # noqa: E402
import depots  # noqa: E402
import graft  # noqa: E402
import reachability  # noqa: E402
from harness import geometric_mean, print_table  # noqa: E402
from hosts import PEERS, StackTheory  # noqa: E402


class Task(NamedTuple):
    """`variants` make the problem from a seed. A peer gets its best, and Graft the first."""

    variants: dict[str, Callable[[int], StackTheory]]
    on_graft: Callable[[Any], graft.Propagator | graft.LazyTheory]


TASKS = {
    "colouring": Task({"": colouring.Colouring}, colouring.OnGraft),
    "reachability": Task({"": reachability.Reachability}, reachability.OnGraft),
    "depots": Task(
        {f", period {period}": partial(depots.Depots, period=period) for period in (1, 16, 64)}, depots.OnGraft
    ),
}


def solve_in_graft(task: Task, mode: str, problem: StackTheory) -> bool:
    solver = graft.Solver(backtrack=mode)
    solver.add_clauses(problem.clauses)
    solver.attach(task.on_graft(problem))
    return bool(solver.solve())


def measure(make: Callable[[], StackTheory], solve: Callable[[StackTheory], bool], limit: int) -> tuple[float, Any]:
    """The CPU seconds of building a solver and solving, and the answer; at the limit, that and None."""
    receiver, sender = multiprocessing.Pipe(duplex=False)

    def work() -> None:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))
        problem = make()
        start = time.process_time()
        satisfiable = solve(problem)
        seconds = time.process_time() - start
        sender.send((seconds, problem.lp.budget + 1 if isinstance(problem, depots.Depots) else satisfiable))

    process = multiprocessing.get_context("fork").Process(target=work)
    process.start()
    process.join()
    if receiver.poll():
        return tuple(receiver.recv())
    if process.exitcode not in (-9, -24):  # SIGKILL and SIGXCPU come from the limit.
        sys.exit(f"a run ended with code {process.exitcode}")
    return limit, None


def compare(name: str, arguments: argparse.Namespace) -> None:
    task = TASKS[name]
    first = next(iter(task.variants.values()))
    entrants: dict[str, tuple[Callable[[int], StackTheory], Callable[[StackTheory], bool]]] = {
        f"Graft, {mode}": (first, partial(solve_in_graft, task, mode)) for mode in ("auto", "ncb", "cb", "lscb")
    }
    entrants |= {peer + how: (make, solve) for peer, solve in PEERS.items() for how, make in task.variants.items()}
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.seeds)
    runs = {
        entrant: [measure(partial(make, seed), solve, arguments.limit) for seed in seeds]
        for entrant, (make, solve) in entrants.items() if any(word in entrant for word in arguments.hosts)
    }
    for seed, results in zip(seeds, zip(*runs.values())):
        if len({answer for _, answer in results} - {None}) > 1:
            sys.exit(f"the answers to {name} {seed} differ: {dict(zip(runs, results))}")
    means = {entrant: geometric_mean(seconds for seconds, _ in results) for entrant, results in runs.items()}
    fastest = min((mean for entrant, mean in means.items() if not entrant.startswith("Graft")), default=math.nan)
    rows: list[list[str | float]] = [
        [entrant, f"{mean:.3f}", mean / fastest, sum(answer is None for _, answer in runs[entrant])]
        for entrant, mean in means.items()
    ]
    header = ["Host", "CPU seconds", "Of the fastest peer", f"Cut off at {arguments.limit} s"]
    print_table(f"{name}: geometric means over {len(seeds)} instances", header, rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", nargs="+", choices=TASKS, default=list(TASKS))
    parser.add_argument("--hosts", nargs="+", default=[""], help="only the hosts with one of these in their name")
    parser.add_argument("--seeds", type=int, default=6, help="instances of each task")
    parser.add_argument("--first-seed", type=int, default=101, help="the lower ones guided the tuning")
    parser.add_argument("--limit", type=int, default=5, help="CPU seconds for one run")
    arguments = parser.parse_args()
    for name in arguments.tasks:
        compare(name, arguments)


if __name__ == "__main__":
    main()

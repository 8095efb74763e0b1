"""Five applications with lazy constraints. The solver gets the clauses, and a theory the limits or the tour."""

import itertools
import random
from collections import defaultdict, deque
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from pathlib import Path

Cell = tuple[int, int]


@dataclass
class Problem:
    """A limit is a capacity and the sizes of its variables. The true arcs must form a single tour."""

    clauses: list[list[int]] = field(default_factory=list)
    limits: list[tuple[int, dict[int, int]]] = field(default_factory=list)
    arcs: dict[int, tuple[int, int]] = field(default_factory=dict)
    numbers: dict[Hashable, int] = field(default_factory=dict)

    def var(self, *name: Hashable) -> int:
        return self.numbers.setdefault(name, len(self.numbers) + 1)

    def at_most_one(self, variables: list[int]) -> None:
        if len(variables) > 1:
            self.limits.append((1, dict.fromkeys(variables, 1)))

    def write(self, path: Path) -> None:
        """One line for each clause, limit and arc, as bench-applications reads them."""
        rows: list[list[int | str]] = [["v", len(self.numbers)]]
        rows += (["c", *clause] for clause in self.clauses)
        rows += (["l", capacity, *itertools.chain(*sizes.items())] for capacity, sizes in self.limits)
        rows += (["a", var, *ends] for var, ends in self.arcs.items())
        path.write_text("".join(" ".join(map(str, row)) + "\n" for row in rows))


def colouring(size: int, rng: random.Random) -> Problem:
    """Transmitters at random places get one of 14 channels, and near ones different channels."""
    problem, vertices, colours = Problem(), 100 * size, 14
    side = (vertices / 4.5) ** 0.5
    places = sorted((rng.uniform(0, side), rng.uniform(0, side)) for _ in range(vertices))
    for v in rng.sample(range(vertices), vertices):
        problem.clauses.append([problem.var(v, c) for c in rng.sample(range(colours), colours)])
    for v, (x, y) in enumerate(places):
        for u in itertools.takewhile(lambda u: places[u][0] < x + 0.8, range(v + 1, vertices)):
            if (places[u][0] - x) ** 2 + (places[u][1] - y) ** 2 < 0.64:
                for c in range(colours):
                    problem.at_most_one([problem.var(u, c), problem.var(v, c)])
    return problem


def paths(size: int, rng: random.Random) -> Problem:
    """Agents cross a grid with obstacles, at most three steps late, and never share a cell."""
    problem, side = Problem(), 8 + 2 * size
    free = {cell for cell in itertools.product(range(side), repeat=2) if rng.random() > 0.15}

    def moves(cell: tuple[int, ...]) -> list[Cell]:
        x, y = cell
        return [to for to in ((x, y), (x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)) if to in free]

    def distances(start: tuple[int, ...]) -> dict[tuple[int, ...], int]:
        found, queue = {start: 0}, deque([start])
        while queue:
            cell = queue.popleft()
            queue.extend(new := [to for to in moves(cell) if to not in found])
            found.update(dict.fromkeys(new, found[cell] + 1))
        return found

    largest = max((distances(cell) for cell in rng.sample(sorted(free), 3)), key=len)
    region = sorted(largest)
    visitors = defaultdict(list)
    for agent, (start, goal) in enumerate(zip(rng.sample(region, 2 * side), rng.sample(region, 2 * side))):
        since, until = distances(start), distances(goal)
        due = since[goal] + 3
        near = [cell for cell in region if since[cell] + until[cell] <= due]
        problem.clauses.append([problem.var(agent, start, 0)])
        for time, cell in itertools.product(range(due + 1), near):
            if since[cell] <= time <= due - until[cell]:
                visitors[cell, time].append(here := problem.var(agent, cell, time))
                onward = [problem.var(agent, to, time + 1) for to in moves(cell) if time + until[to] < due]
                problem.clauses += [[-here, *onward]] if time < due else []
    for variables in visitors.values():
        problem.at_most_one(variables)
    return problem


def queens(size: int, rng: random.Random) -> Problem:
    problem, side = Problem(), 20 + 10 * size
    lines = defaultdict(list)
    for row in rng.sample(range(side), side):
        problem.clauses.append([problem.var(row, column) for column in rng.sample(range(side), side)])
        for column, line in itertools.product(range(side), (-1, 0, 1)):
            lines[line, column + line * row].append(problem.var(row, column))
    for variables in lines.values():
        problem.at_most_one(variables)
    return problem


def placement(size: int, rng: random.Random) -> Problem:
    """Each job runs on one of six machines that suit it, and the machines end up four fifths full."""
    problem, machines = Problem(), 60 * size
    loads: list[dict[int, int]] = [{} for _ in range(machines)]
    for job in range(4 * machines):
        demand, suited = rng.randint(10, 30), rng.sample(range(machines), 6)
        problem.clauses.append([problem.var(job, machine) for machine in suited])
        for machine in suited:
            loads[machine][problem.var(job, machine)] = demand
    problem.limits = [(100, sizes) for sizes in loads]
    return problem


def knight(size: int, rng: random.Random) -> Problem:
    """A closed knight's tour."""
    problem, side = Problem(), 10 + 2 * size
    squares = list(itertools.product(range(side), repeat=2))
    jumps = [(a, b) for a in (-2, -1, 1, 2) for b in (-2, -1, 1, 2) if abs(a * b) == 2]
    ends = defaultdict(list)
    for (x, y), (a, b) in itertools.product(rng.sample(squares, len(squares)), jumps):
        if 0 <= x + a < side and 0 <= y + b < side:
            source, target = x * side + y, (x + a) * side + y + b
            problem.arcs[arc := problem.var(source, target)] = source, target
            problem.clauses += [[-arc, -problem.var(target, source)]] if source < target else []
            ends["out", source].append(arc)
            ends["in", target].append(arc)
    for arcs in ends.values():
        problem.clauses += [arcs, *([-one, -other] for one, other in itertools.combinations(arcs, 2))]
    return problem


APPLICATIONS: dict[str, Callable[[int, random.Random], Problem]] = {
    make.__name__: make for make in (colouring, paths, queens, placement, knight)
}

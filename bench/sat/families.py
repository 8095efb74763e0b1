"""Seeded formula families. Only `random()` is used, as it alone is stable across Python versions."""

import random
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

Clause = Sequence[int]


def write_cnf(path: Path, variables: int, clauses: Iterable[Clause]) -> Path:
    lines = [" ".join(map(str, clause)) + " 0\n" for clause in clauses]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"p cnf {variables} {len(lines)}\n" + "".join(lines))
    return path


def below(generator: random.Random, bound: int) -> int:
    return int(generator.random() * bound)


def colouring(vertices: int, edges: int, seed: int) -> Iterator[Clause]:
    """`kcolor 3 gnm VERTICES EDGES`: variable 3v + c + 1 says that vertex v has colour c."""
    generator = random.Random(seed)
    graph: set[tuple[int, int]] = set()
    while len(graph) < edges:
        u, v = sorted((below(generator, vertices), below(generator, vertices)))
        if u != v:
            graph.add((u, v))
    for v in range(vertices):
        yield 3 * v + 1, 3 * v + 2, 3 * v + 3
    for v in range(vertices):
        for first, second in (1, 2), (1, 3), (2, 3):
            yield -(3 * v + first), -(3 * v + second)
    for u, v in sorted(graph):
        for colour in 1, 2, 3:
            yield -(3 * u + colour), -(3 * v + colour)


def random_3sat(variables: int, clauses: int, seed: int) -> Iterator[Clause]:
    generator = random.Random(seed)
    for _ in range(clauses):
        yield [(1 + below(generator, variables)) * (1 - 2 * below(generator, 2)) for _ in range(3)]


def write_heavy_vertices(path: Path, vertices: int) -> Path:
    """A weights file in which all literals of one vertex in 20 weigh 100."""
    variables = [3 * v + colour for v in range(0, vertices, 20) for colour in (1, 2, 3)]
    path.write_text("".join(f"{variable} 100\n{-variable} 100\n" for variable in variables))
    return path


def chain_of_blocks(variables: int, seed: int) -> Iterator[Clause]:
    """Blocks of 100 variables with planted ternary clauses, each tied to the next by implications.

    Every block is equally hard, so the job grows in proportion to the variables.
    """
    generator = random.Random(seed)
    planted = [0] + [v if generator.random() < 0.5 else -v for v in range(1, variables + 1)]
    for start in range(1, variables - 98, 100):
        for _ in range(300):
            picked: set[int] = set()
            while len(picked) < 3:
                picked.add(start + below(generator, 100))
            signs = 1 + below(generator, 7)
            yield [planted[v] if signs >> i & 1 else -planted[v] for i, v in enumerate(sorted(picked))]
        for _ in range(5 if start > 1 else 0):
            earlier = start - 1 - below(generator, 100)
            yield earlier if generator.random() < 0.5 else -earlier, planted[start + below(generator, 100)]

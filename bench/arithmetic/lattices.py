#!/usr/bin/env python3
"""Seeded conjunctions of integer constraints, of the kinds on which branching on variables does badly."""

import argparse
import random
from collections.abc import Iterator
from pathlib import Path

Row = list[int]
Constraint = tuple[Row, str, int]


def numeral(value: int) -> str:
    return str(value) if value >= 0 else f"(- {-value})"


def script(constraints: list[Constraint]) -> str:
    lines = ["(set-logic QF_LIA)", *(f"(declare-const x{i} Int)" for i in range(len(constraints[0][0])))]
    for row, relation, bound in constraints:
        summands = " ".join(f"(* {numeral(factor)} x{i})" for i, factor in enumerate(row) if factor)
        lines.append(f"(assert ({relation} (+ 0 0 {summands}) {numeral(bound)}))")
    return "\n".join([*lines, "(check-sat)\n"])


def random_row(rng: random.Random, size: int, largest: int, density: float = 1) -> Row:
    return [rng.randint(-largest, largest) if rng.random() < density else 0 for _ in range(size)]


def dot(row: Row, point: Row) -> int:
    return sum(a * b for a, b in zip(row, point))


def ranges(size: int, low: int, high: int | None) -> list[Constraint]:
    units = [[int(i == j) for j in range(size)] for i in range(size)]
    return [(unit, ">=", low) for unit in units] + [(unit, "<=", high) for unit in units if high is not None]


def half_spaces(rng: random.Random, size: int) -> list[Constraint]:
    """So many that they are about as likely to be bounded as not."""
    return [(random_row(rng, size, 3, 0.4), "<=", rng.randint(-1, 2)) for _ in range(2 * size)]


def slacked(constraints: list[Constraint]) -> list[Constraint]:
    """Each variable becomes the difference of two that are not negative, so that none is bounded."""
    doubled = [(row + [-factor for factor in row], relation, bound) for row, relation, bound in constraints]
    return doubled + ranges(len(doubled[0][0]), 0, None)


def prism(rng: random.Random, size: int) -> list[Constraint]:
    """A small simplex in half of the directions, and a cone in the others, around a planted point."""
    point = random_row(rng, size, 50)
    rows = [random_row(rng, size, 9) for _ in range(size // 2)]
    rows.append([-sum(column) for column in zip(*rows)])
    rows += [random_row(rng, size, 9) for _ in range(size // 2)]
    return [(row, "<=", dot(row, point) + rng.randint(0, 3)) for row in rows]


def slabs(rng: random.Random, size: int) -> list[Constraint]:
    """A skew box whose volume is near 1."""
    constraints: list[Constraint] = []
    for _ in range(size):
        row, low = random_row(rng, size, 30), rng.randint(-1000, 1000)
        constraints += [(row, ">=", low), (row, "<=", low + int(10 * size ** 0.5))]
    return constraints


def knapsack(rng: random.Random, size: int) -> list[Constraint]:
    """One equality with large factors that are nearly multiples of one number."""
    base = rng.randint(10000, 20000)
    row = [base * rng.randint(1, 9) + rng.randint(-9, 9) for _ in range(size)]
    return [(row, "=", rng.randint(10 ** 7, 10 ** 8)), *ranges(size, 0, None)]


def market_split(rng: random.Random, size: int) -> list[Constraint]:
    rows = [[rng.randint(0, 99) for _ in range(size)] for _ in range(size // 8)]
    return [*((row, "=", sum(row) // 2) for row in rows), *ranges(size, 0, 1)]


def odd_cycles(rng: random.Random, cycles: int) -> list[Constraint]:
    """An independent set in a graph of pentagons and a few more edges, with one vertex more than they can hold."""
    size = 5 * cycles
    edges = [(i, i - i % 5 + (i + 1) % 5) for i in range(size)]
    edges += [(rng.randrange(size // 2), rng.randrange(size // 2, size)) for _ in range(cycles)]
    exclusions: list[Constraint] = [([int(i in edge) for i in range(size)], "<=", 1) for edge in edges]
    return [*exclusions, ([1] * size, ">=", 2 * cycles + 1), *ranges(size, 0, 1)]


def sparse(rng: random.Random, size: int) -> list[Constraint]:
    """Short equalities and inequalities among neighbours, around a planted point."""
    point = random_row(rng, size, 20)
    constraints: list[Constraint] = []
    for _ in range(size * 3 // 2):
        row, first = [0] * size, rng.randrange(size - 10)
        for place in rng.sample(range(first, first + 10), 3):
            row[place] = rng.choice([-7, -5, -3, -2, 2, 3, 4, 6])
        constraints.append((row, "=", dot(row, point)) if rng.random() < 0.2 else
                           (row, "<=", dot(row, point) + rng.randint(0, 20)))
    return constraints


def generate(seeds: int) -> Iterator[tuple[str, str]]:
    """Names and scripts."""
    for seed in range(seeds):
        rng = random.Random(seed)
        families = {"half-spaces": half_spaces(rng, 25), "slacked": slacked(half_spaces(rng, 20)),
                    "prism": prism(rng, 20), "slabs": slabs(rng, 12), "knapsack": knapsack(rng, 8),
                    "market-split": market_split(rng, 20), "sparse": sparse(rng, 200),
                    "odd-cycles": odd_cycles(rng, 30)}
        for family, constraints in families.items():
            yield f"{family}-{seed}", script(constraints)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where to write the scripts, for bench/smt/run.py")
    parser.add_argument("--seeds", type=int, default=3, help="scripts of each family")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for name, text in generate(arguments.seeds):
        (arguments.folder / f"{name}.smt2").write_text(text)


if __name__ == "__main__":
    main()

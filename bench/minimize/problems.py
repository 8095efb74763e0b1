"""Seeded MaxSAT problems of several kinds."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random

Clause = list[int]


@dataclass
class Problem:
    variables: int
    hard: list[Clause] = field(default_factory=list)
    soft: list[Clause] = field(default_factory=list)

    def wcnf(self, random: Random, heaviest: int) -> str:
        """The problem with weights from 1 to `heaviest`."""
        top = heaviest * len(self.soft) + 1
        rows = [(top, clause) for clause in self.hard]
        rows += [(random.randint(1, heaviest), clause) for clause in self.soft]
        lines = [" ".join(map(str, [weight, *clause, 0])) for weight, clause in rows]
        return "\n".join([f"p wcnf {self.variables} {len(rows)} {top}", *lines, ""])


def clauses(random: Random, variables: int, count: int, size: int) -> list[Clause]:
    picks = [random.sample(range(1, variables + 1), size) for _ in range(count)]
    return [[random.choice([-var, var]) for var in pick] for pick in picks]


def max_2sat(random: Random) -> Problem:
    return Problem(100, soft=clauses(random, 100, 350, 2))


def max_3sat(random: Random) -> Problem:
    return Problem(50, soft=clauses(random, 50, 310, 3))


def fewest_ones(random: Random) -> Problem:
    return Problem(110, clauses(random, 110, 380, 3), [[-var] for var in range(1, 111)])


def vertex_cover(random: Random) -> Problem:
    return Problem(150, [random.sample(range(1, 151), 2) for _ in range(450)], [[-var] for var in range(1, 151)])


def clique(random: Random) -> Problem:
    apart = [[-a, -b] for a, b in itertools.combinations(range(1, 81), 2) if random.random() < 0.4]
    return Problem(80, apart, [[var] for var in range(1, 81)])


def set_cover(random: Random) -> Problem:
    return Problem(90, [random.sample(range(1, 91), 5) for _ in range(80)], [[-var] for var in range(1, 91)])


def timetable(random: Random) -> Problem:
    """Events take one slot each, clashing events take different ones, and each has two wishes."""
    events, slots = 60, 5
    choices = [[event * slots + slot + 1 for slot in range(slots)] for event in range(events)]
    hard = choices + [[-a, -b] for choice in choices for a, b in itertools.combinations(choice, 2)]
    for _ in range(4 * events):
        hard += [[-a, -b] for a, b in zip(*random.sample(choices, 2))]
    return Problem(events * slots, hard, [random.sample(choice, size) for choice in choices for size in [1, 2]])


def packages(random: Random) -> Problem:
    """A large, sparse problem: packages need one of a few others or exclude one, and some are wanted."""
    count = 3000
    hard = []
    for package in range(41, count + 1):
        near = range(package - 40, package)
        hard += [[-package, *random.sample(near, random.randint(1, 3))]] if random.random() < 0.7 else []
        hard += [[-package, -random.choice(near)]] if random.random() < 0.2 else []
    return Problem(count, hard, [[var if random.random() < 0.4 else -var] for var in range(1, count + 1)])


KINDS: list[Callable[[Random], Problem]] = [
    max_2sat, max_3sat, fewest_ones, vertex_cover, clique, set_cover, timetable, packages]

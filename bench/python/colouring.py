"""The cheap theory: neighbours have different colours. The graphs are at the threshold of 3-colourability."""

import random
from collections.abc import Sequence

import graft
from hosts import Implication, StackTheory

VERTICES = 280


class Colouring(StackTheory):
    def __init__(self, seed: int) -> None:
        rng = random.Random(seed)
        self.variables = 3 * VERTICES
        self.clauses = [[3 * vertex + colour for colour in (1, 2, 3)] for vertex in range(VERTICES)]
        self.watched = set(range(1, self.variables + 1))
        self.rivals: dict[int, list[int]] = {literal: [] for literal in self.watched}
        for _ in range(int(2.35 * VERTICES)):
            u, v = rng.sample(range(VERTICES), 2)
            for colour in (1, 2, 3):
                self.rivals[3 * u + colour].append(-(3 * v + colour))
                self.rivals[3 * v + colour].append(-(3 * u + colour))
        self.implications: dict[int, Implication] = {lit: (rivals, (lit,)) for lit, rivals in self.rivals.items()}
        self.trail = []
        self.places = [0] * (self.variables + 1)  # On the trail; stale once the literal has gone.

    def assign(self, literals: Sequence[int]) -> list[Implication]:
        for place, literal in enumerate(literals, len(self.trail)):
            self.places[literal] = place
        self.trail += literals
        return [self.implications[literal] for literal in literals]

    def undo(self, size: int) -> None:
        del self.trail[size:]

    def premises(self, literal: int) -> Sequence[int]:
        trail, places = self.trail, self.places
        first = len(trail)
        for rival in self.rivals[-literal]:
            place = places[-rival]
            if place < first and trail[place] == -rival:
                first = place
        return (trail[first],)

    def final(self) -> Implication | None:
        true = set(self.trail)
        return next((([rival], [lit]) for lit in self.trail for rival in self.rivals[lit] if -rival in true), None)


class OnGraft(graft.Propagator):
    def __init__(self, problem: Colouring) -> None:
        self.implications = problem.implications
        self.fresh: list[int] = []
        self.observe(problem.watched)

    def notify_assignment(self, literals: list[int]) -> None:
        self.fresh = literals

    def propagate(self, context: graft.PropagationContext) -> None:
        for literal in self.fresh:
            if literal > 0:
                rivals, premises = self.implications[literal]
                context.imply_all(rivals, premises)
        self.fresh = []

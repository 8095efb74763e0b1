"""A theory without undo code, and how to test it."""

import random

import graft
from graft import conformance


class Budget(graft.StatefulPropagator):
    """The prices of the true literals add up to at most `limit`."""

    def __init__(self, prices: dict[int, int], limit: int) -> None:
        self.prices, self.limit = prices, limit
        self.spent = graft.Sum(self)
        self.observe(prices)

    def on_assignment(self, literal: int) -> None:
        if literal in self.prices:
            self.spent.add(self.prices[literal], [literal])  # It goes when the literal does.

    def on_propagate(self, context: graft.PropagationContext) -> None:
        if self.spent.total() > self.limit:
            context.conflict(self.spent.premises())


def make(solver: graft.Solver, seed: int) -> conformance.Subject:
    prices = random.Random(seed).choices(range(1, 10), k=7)
    solver.attach(Budget(dict(enumerate(prices, 1)), 15))
    return conformance.Subject(range(1, 8), lambda values: sum(p for p, on in zip(prices, values) if on) <= 15)


if __name__ == "__main__":
    print(conformance.check(make, runs=50, strength="conflicts") or "the theory conforms")

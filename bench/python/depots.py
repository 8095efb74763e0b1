"""The expensive theory: the cheapest choice of depots under random clauses, by linear programs in HiGHS.

The theory rejects every model, and asks for a cheaper one. So the answer is unsat, and the budget then tells the
optimum.
"""

import math
import random
from collections.abc import Sequence

import highspy

import graft
from hosts import Implication, StackTheory

DEPOTS, CUSTOMERS, VARIABLES, CLAUSES = 24, 50, 130, 520
TRUE = DEPOTS + 1  # A variable that a unit clause fixes. To imply its negation is a conflict.


class DepotLp:
    """Capacitated facility location. Column j is the part to which depot j + 1 is open."""

    def __init__(self, rng: random.Random) -> None:
        self.highs = highspy.Highs()
        for option, value in [("output_flag", False), ("presolve", "off"), ("threads", 1)]:
            self.highs.setOptionValue(option, value)
        self.budget = 10**9
        self.fixed: set[int] = set()
        self.checks = 0
        demands = [rng.randrange(5, 35) for _ in range(CUSTOMERS)]
        for low, high in [(-highspy.kHighsInf, 0)] * DEPOTS + [(demand, demand) for demand in demands]:
            self.highs.addRow(low, high, 0, [], [])
        for depot in range(DEPOTS):
            capacity = math.ceil(rng.randrange(10, 160) * CUSTOMERS / DEPOTS * 0.7)
            charge = math.ceil(rng.randrange(90) + rng.randrange(100, 110) * math.sqrt(capacity))
            self.highs.addCol(charge, 0, 1, 1, [depot], [-capacity])
        sites = [(rng.random(), rng.random()) for _ in range(DEPOTS)]
        for row, demand in enumerate(demands, DEPOTS):
            place = (rng.random(), rng.random())
            self.highs.addCol(100, 0, demand, 1, [row], [1])  # Buying elsewhere keeps the program feasible.
            for depot, site in enumerate(sites):
                self.highs.addCol(math.ceil(40 * math.dist(site, place)), 0, demand, 2, [depot, row], [1, 1])

    def fix(self, literal: int) -> None:
        self.fixed.add(literal)
        self.highs.changeColBounds(abs(literal) - 1, literal > 0, literal > 0)

    def relax(self, literal: int) -> None:
        self.fixed.remove(literal)
        self.highs.changeColBounds(abs(literal) - 1, 0, 1)

    def check(self, final: bool) -> list[Implication]:
        """A conflict if the cost exceeds the budget, and else each depot whose other state would."""
        self.checks += 1
        self.highs.run()
        cost = self.highs.getObjectiveValue()
        if final:
            self.budget = min(self.budget, round(cost) - 1)
        excess = cost - (self.budget + 0.5)
        # Relaxing a fixed depot lowers the cost by at most its reduced cost; moving a free one raises it by that.
        reduced = self.highs.getSolution().col_dual[:DEPOTS]
        dearer = sorted((abs(price), var if price > 0 else -var) for var, price in enumerate(reduced, 1))
        fixed = [(price, literal) for price, literal in dearer if literal in self.fixed]

        def premises(spare: float) -> list[int]:
            return [literal for price, literal in fixed if (spare := spare - price) <= 0]

        if excess > 0:
            return [((-TRUE,), premises(excess))]
        return [
            ((-literal,), premises(excess + price)) for price, literal in dearer
            if excess + price > 0 and literal not in self.fixed and -literal not in self.fixed
        ]


class Depots(StackTheory):
    """It checks in every `period`-th round with news, and then gives the engine only the net difference."""

    def __init__(self, seed: int, period: float = 1) -> None:
        rng = random.Random(seed)
        self.lp = DepotLp(rng)
        self.variables = VARIABLES
        self.watched = {sign * var for var in range(1, TRUE + 1) for sign in (1, -1)}
        free = [var for var in range(1, VARIABLES + 1) if var != TRUE]
        hidden = {var * rng.choice((1, -1)) for var in free}
        self.clauses = [[TRUE]]
        while len(self.clauses) < CLAUSES:
            clause = [var * rng.choice((1, -1)) for var in rng.sample(free, 3)]
            if 0 < len(hidden.intersection(clause)) < 3:  # So that there are models.
                self.clauses.append(clause)
        self.trail = []
        self.period, self.rounds = period, 0
        self.reasons: dict[int, tuple[int, Sequence[int]]] = {}

    def check(self, final: bool) -> list[Implication]:
        wanted = set(self.trail) - {TRUE}
        for literal in self.lp.fixed - wanted:
            self.lp.relax(literal)
        for literal in wanted - self.lp.fixed:
            self.lp.fix(literal)
        return self.lp.check(final)

    def assign(self, literals: Sequence[int]) -> list[Implication]:
        self.trail += literals
        self.rounds += 1
        if self.rounds < self.period:
            return []
        self.rounds = 0
        implications = self.check(False)
        for (literal,), premises in implications:
            self.reasons.setdefault(literal, (len(self.trail), premises))
        return implications

    def undo(self, size: int) -> None:
        del self.trail[size:]
        if self.reasons:
            self.reasons = {literal: reason for literal, reason in self.reasons.items() if reason[0] <= size}

    def premises(self, literal: int) -> Sequence[int]:
        return self.reasons[literal][1]

    def final(self) -> Implication | None:
        return self.check(True)[0]


class OnGraft(graft.LazyTheory):
    def __init__(self, problem: Depots) -> None:
        super().__init__(check_cost=10_000)
        self.lp = problem.lp
        self.observe(range(1, DEPOTS + 1))

    def assert_literal(self, literal: int) -> None:
        self.lp.fix(literal)

    def retract_literal(self, literal: int) -> None:
        self.lp.relax(literal)

    def check(self, context: graft.LazyContext) -> None:
        for (literal,), premises in self.lp.check(context.is_final()):
            context.imply(literal, premises)

    def weight(self, literal: int) -> float:
        return 1000

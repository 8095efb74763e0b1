"""The theories of constraints.hpp and main.cpp, in Python."""

from collections import defaultdict
from collections.abc import Iterator

import graft
from problems import Problem


class Limits:
    def __init__(self, problem: Problem) -> None:
        self.limits = defaultdict(list)
        for capacity, sizes in problem.limits:
            chosen: list[int] = []
            for var in sizes:
                self.limits[var].append((capacity, sizes, chosen))

    def enter(self, var: int) -> None:
        for _, _, chosen in self.limits[var]:
            chosen.append(var)

    def leave(self, var: int) -> None:
        for _, _, chosen in self.limits[var]:
            chosen.remove(var)

    def violations(self, var: int, unchecked: dict[int, None]) -> Iterator[list[int]]:
        for capacity, sizes, chosen in self.limits[var]:
            clause, load = [-var], sizes[var]
            for other in chosen[: chosen.index(var)]:
                clause.append(-other)
                load += sizes[other]
                if load > capacity:
                    yield clause
                    break

    def exclude(self, var: int, context: graft.PropagationContext) -> None:
        for capacity, sizes, chosen in self.limits[var]:
            room = capacity - sum(sizes[one] for one in chosen)
            if room >= 0:
                excluded = [-one for one, size in sizes.items() if size > room and one not in chosen]
                context.imply_all(excluded, chosen)


class Tour:
    def __init__(self, problem: Problem) -> None:
        self.arcs = problem.arcs
        self.leaving = defaultdict(list)
        for arc, (source, _) in self.arcs.items():
            self.leaving[source].append(arc)
        self.ends: tuple[dict[int, int], dict[int, int]] = {}, {}

    def enter(self, var: int) -> None:
        for node, chosen in zip(self.arcs[var], self.ends):
            chosen[node] = var

    def leave(self, var: int) -> None:
        for node, chosen in zip(self.arcs[var], self.ends):
            del chosen[node]

    def follow(self, var: int, side: int) -> list[int]:
        """The true arcs from `var` on, forwards (1) or backwards (0), until they end or come round."""
        path, chosen = [var], self.ends[1 - side]
        while (arc := chosen.get(self.arcs[path[-1]][side], var)) != var:
            path.append(arc)
        return path

    def violations(self, var: int, unchecked: dict[int, None]) -> Iterator[list[int]]:
        path = self.follow(var, 1)
        for arc in path:
            unchecked.pop(arc, None)
        if self.arcs[path[-1]][1] == self.arcs[var][0] and len(path) < len(self.leaving):
            nodes = {self.arcs[arc][0] for arc in path}
            yield [arc for node in sorted(nodes) for arc in self.leaving[node] if self.arcs[arc][1] not in nodes]

    def exclude(self, var: int, context: graft.PropagationContext) -> None:
        path = self.follow(self.follow(var, 0)[-1], 1)
        for arc in self.leaving[self.arcs[path[-1]][1]] if len(path) + 1 < len(self.leaving) else ():
            if self.arcs[arc][1] == self.arcs[path[0]][0]:
                context.imply(-arc, path)


class FinalCheck(graft.Propagator):
    def __init__(self, problem: Problem) -> None:
        self.constraints = Tour(problem) if problem.arcs else Limits(problem)
        self.unchecked: dict[int, None] = {}
        self.observe_literal(range(1, len(problem.numbers) + 1))
        self.promise(keeps_batch=True)

    def update(self, removed: list[int], added: list[int]) -> None:
        for var in removed:
            self.constraints.leave(var)
            self.unchecked.pop(var, None)
        for var in added:
            self.constraints.enter(var)
            self.unchecked[var] = None

    def hand_over(self, context: graft.LemmaContext) -> bool:
        lemmas: list[list[int]] = []
        while self.unchecked:
            lemmas += self.constraints.violations(self.unchecked.popitem()[0], self.unchecked)
        for lemma in lemmas:
            context.add_clause(lemma)
            # Those that outlive the repair may break the limit still.
            self.unchecked.update({-literal: None for literal in lemma if literal < 0})
        return not lemmas

    def check_model(self, context: graft.LemmaContext) -> bool:
        self.update(*context.changes())
        return self.hand_over(context)


class EarlyCheck(FinalCheck):
    def notify_assignment(self, literals: list[int]) -> None:
        self.update([], literals)

    def notify_backtrack(self, chunks: frozenset[int], literals: list[int]) -> None:
        self.update(literals, [])

    def add_clause(self, context: graft.LemmaContext) -> None:
        self.hand_over(context)

    def check_model(self, context: graft.LemmaContext) -> bool:
        return True


class Eager(EarlyCheck):
    fresh: list[int] = []

    def notify_assignment(self, literals: list[int]) -> None:
        super().notify_assignment(literals)
        self.fresh = literals

    def propagate(self, context: graft.PropagationContext) -> None:
        fresh, self.fresh = self.fresh, []
        for var in fresh:
            self.constraints.exclude(var, context)


WAYS: dict[str, type[FinalCheck]] = {"eager": Eager, "early": EarlyCheck, "final": FinalCheck}

"""The stateful theory: in a digraph whose edges are variables under random clauses, no source reaches its sink."""

import random
from collections.abc import Sequence

import graft
from hosts import Implication, StackTheory

NODES, EDGES, PAIRS, CLAUSES = 70, 280, 8, 1030

Path = tuple[int, ...]


class Reachability(StackTheory):
    """Source k is node k, and its sink is node PAIRS + k. `paths[k]` has the true edges to each node reached."""

    def __init__(self, seed: int) -> None:
        rng = random.Random(seed)
        self.variables = EDGES
        self.watched = set(range(1, EDGES + 1))
        self.clauses = [[var * rng.choice((1, -1)) for var in rng.sample(range(1, EDGES + 1), 3)]
                        for _ in range(CLAUSES)]
        self.ends: dict[int, tuple[int, int]] = {}
        self.outgoing: list[list[tuple[int, int]]] = [[] for _ in range(NODES)]
        self.incoming: list[list[tuple[int, int]]] = [[] for _ in range(NODES)]
        for edge in range(1, EDGES + 1):
            tail, head = self.ends[edge] = (edge % NODES, (edge + rng.randrange(1, NODES)) % NODES)
            self.outgoing[tail].append((edge, head))
            self.incoming[head].append((edge, tail))
        self.paths: list[dict[int, Path]] = [{source: ()} for source in range(PAIRS)]
        self.true: set[int] = set()
        self.trail = []
        self.reached: list[tuple[int, int, int]] = []  # The size of the trail, the source and the node.
        self.clauses += [[-edge] for k in range(PAIRS) for edge, head in self.outgoing[k] if head == PAIRS + k]

    def grow(self, source: int, start: int, path: Path, implications: list[Implication]) -> list[int]:
        """Reaches `start` and all behind it. The edges from there to the sink must be false."""
        paths, sink, true = self.paths[source], PAIRS + source, self.true
        paths[start] = path
        nodes = [start]
        for node in nodes:
            for edge, head in self.outgoing[node]:
                if head == sink:
                    implications.append(((-edge,), paths[node]))
                elif edge in true and head not in paths:
                    paths[head] = paths[node] + (edge,)
                    nodes.append(head)
        return nodes

    def assign(self, literals: Sequence[int]) -> list[Implication]:
        implications: list[Implication] = []
        for edge in literals:
            self.trail.append(edge)
            self.true.add(edge)
            tail, head = self.ends[edge]
            for source, paths in enumerate(self.paths):
                if tail in paths and head not in paths:
                    if head == PAIRS + source:
                        implications.append(((-edge,), paths[tail]))
                        continue
                    for node in self.grow(source, head, paths[tail] + (edge,), implications):
                        self.reached.append((len(self.trail), source, node))
        return implications

    def undo(self, size: int) -> None:
        self.true.difference_update(self.trail[size:])
        del self.trail[size:]
        reached = self.reached
        while reached and reached[-1][0] > size:
            _, source, node = reached.pop()
            del self.paths[source][node]

    def premises(self, literal: int) -> Sequence[int]:
        tail, sink = self.ends[-literal]
        return self.paths[sink - PAIRS][tail]

    def final(self) -> Implication | None:
        for source, paths in enumerate(self.paths):
            for edge, tail in self.incoming[PAIRS + source]:
                if edge in self.true and tail in paths:
                    return (-edge,), paths[tail]
        return None


class OnGraft(graft.Propagator):
    """The same search. An undo drops the nodes whose path has lost an edge, and looks for other paths to them."""

    def __init__(self, problem: Reachability) -> None:
        super().__init__(notifications="net")
        self.problem = problem
        self.implications: list[Implication] = []
        self.observe(problem.watched)

    def notify_assignment(self, literals: list[int]) -> None:
        problem = self.problem
        for edge in literals:
            if edge > 0:
                problem.true.add(edge)
                tail, head = problem.ends[edge]
                for source, paths in enumerate(problem.paths):
                    if tail in paths and head not in paths:
                        if head == PAIRS + source:
                            self.implications.append(((-edge,), paths[tail]))
                        else:
                            problem.grow(source, head, paths[tail] + (edge,), self.implications)

    def notify_backtrack(self, chunks: frozenset[int], literals: list[int]) -> None:
        problem = self.problem
        true = problem.true
        true.difference_update(literals)
        for source, paths in enumerate(problem.paths):
            lost = [node for node, path in paths.items() if not true.issuperset(path)]
            for node in lost:
                del paths[node]
            for node in lost:
                for edge, tail in problem.incoming[node]:
                    if edge in true and tail in paths and node not in paths:
                        problem.grow(source, node, paths[tail] + (edge,), self.implications)

    def propagate(self, context: graft.PropagationContext) -> None:
        if self.implications:
            for literals, premises in self.implications:
                context.imply_all(literals, premises)
            self.implications = []

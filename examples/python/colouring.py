"""Graph colouring in which only the theory knows the edges."""

import graft


class Edges(graft.Propagator):
    """Neighbours have different colours. Variable 3 * v + c says that vertex v has colour c, from 1 to 3."""

    def __init__(self, graph: list[list[int]]) -> None:
        self.rivals = {3 * v + c: [-(3 * u + c) for u in graph[v]] for v in range(len(graph)) for c in (1, 2, 3)}
        self.fresh: list[int] = []
        self.observe(self.rivals)

    def notify_assignment(self, literals: list[int]) -> None:
        self.fresh = [literal for literal in literals if literal > 0]

    def propagate(self, context: graft.PropagationContext) -> None:
        while self.fresh:
            literal = self.fresh.pop()
            context.imply_all(self.rivals[literal], [literal])

    def weight(self, literal: int) -> float:  # The solver spares the busy vertices.
        return 1 + len(self.rivals.get(literal, ()))


if __name__ == "__main__":
    solver = graft.Solver(backtrack="graph")
    solver.attach(Edges([[1, 4], [0, 2], [1, 3], [2, 4], [3, 0]]))  # A ring of five.
    solver.add_clauses([3 * v + 1, 3 * v + 2, 3 * v + 3] for v in range(5))
    if solver.solve():
        print([next(c for c in (1, 2, 3) if solver.value(3 * v + c)) for v in range(5)])

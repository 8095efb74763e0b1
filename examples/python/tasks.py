"""SMT: a theory on terms gives a predicate its meaning, and the solver optimises under it."""

from graft import smt


class Apart(smt.Theory):
    """`apart(a, b)` says that two numbers differ by 10 or more. A lemma comes only when a model gets it wrong."""

    def __init__(self, apart: smt.Function) -> None:
        self.true: dict[smt.Term, bool] = {}
        self.interpret(apart)

    def created(self, term: smt.Term) -> None:
        self.watch(term)

    def assigned(self, formula: smt.Term, value: bool) -> None:
        self.true[formula] = value

    def unassigned(self, formula: smt.Term, value: bool) -> None:
        del self.true[formula]

    def check_model(self, context: smt.TheoryContext) -> bool:
        for formula, value in self.true.items():
            a, b = formula.arguments()
            if (-10 < context.value(a - b) < 10) == value:
                self.lemma(formula == ((a - b >= 10) | (b - a >= 10)))
                return False
        return True


if __name__ == "__main__":
    context = smt.Context()
    x, y, z, end = (context.integer(name) for name in ("x", "y", "z", "end"))
    apart = context.function("apart", [context.int_sort()] * 2, context.bool_sort())
    context.attach(Apart(apart))
    context.add((start >= 0) & (start + 10 <= end) for start in (x, y, z))
    context.add(apart(x, y), apart(y, z), smt.Implies(x < 5, apart(x, z)), y > x, z > 2)
    best = context.minimize(end)
    print(best.status, best.value, [context.model()[start] for start in (x, y, z)])

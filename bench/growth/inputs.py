"""Files that are wide, deep or long, for each reader. Each is written piece by piece, for a size n."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

Piece = str | Iterable[str]


@dataclass(frozen=True)
class Input:
    name: str
    command: str  # The program and its flags. The file comes last. FREE is a formula of n variables.
    answer: str  # A piece of the right output.
    pieces: Callable[[int], Iterable[Piece]]
    size: int = 10_000


def each(n: int, pattern: str, separator: str = "") -> Iterator[str]:
    """The pattern for i from 1 to n. In it, j is i + 1, and k is n + i."""
    return (separator * (i > 1) + pattern.format(i=i, j=i + 1, k=n + i) for i in range(1, n + 1))


SAT, UNSAT = "s SATISFIABLE", "s UNSATISFIABLE"
DIMACS = [
    Input("a chain of clauses", "graft", SAT, lambda n: [f"p cnf {n + 1} {n + 1}\n1 0\n", each(n, "-{i} {j} 0\n")]),
    Input("a wide clause", "graft", SAT, lambda n: [f"p cnf {n} 1\n", each(n, "{i} "), "0\n"]),
    Input("a wide clause whose literals all fail", "graft", UNSAT,
          lambda n: [f"p cnf {2 * n} {2 * n + 1}\n", each(n, "{i} "), "0\n", each(n, "-{i} {k} 0\n-{i} -{k} 0\n")],
          3000),
    Input("one variable in all clauses", "graft", SAT, lambda n: [f"p cnf {n + 1} {n}\n", each(n, "1 {j} 0\n")]),
    Input("sparse variables", "graft -n", SAT, lambda n: [f"p cnf {n}000 {n}\n", each(n, "{i}000 0\n")]),
    Input("comments", "graft", SAT, lambda n: [each(n, "c line {i}\n"), "c", each(n, " {i}"), "\np cnf 0 0\n"]),
    Input("queries", "graft -n", SAT, lambda n: ["p inccnf\n", each(n, "{i} {j} 0\na -{i} 0\n")]),
    Input("a wide query", "graft -n", UNSAT,
          lambda n: ["p inccnf\n", each(n, "{i} "), "0\na ", each(n, "-{i} "), "0"]),
]
WEIGHTS = [Input("lines", "graft -n FREE --weights", SAT, lambda n: [each(n, "{i} {j}.5\n")])]
TRACE = [
    Input("clauses and solves", "graft replay", ": sat",
          lambda n: [f"graft-trace 1\nvars {n + 1}\n", each(n, "clause {i} {j}\nsolve - -{i}\nresult sat 0 0\n")]),
    Input("a wide lemma", "graft replay", ": unsat",
          lambda n: [f"graft-trace 1\nvars {n}\nattach 0 net theory t\nsolve -", each(n, " {i}"),
                     "\ncall 1 add_clause 0\nlemma permanent", each(n, " -{i}"), "\nreturn 0\nresult unsat 0 0\n"]),
]


def script(name: str, logic: str, sort: str, body: Callable[[int], list[Piece]], size: int = 10_000) -> Input:
    """A satisfiable script over the constants x1 to x(n + 1)."""
    start = f"(set-logic {logic})" + "(declare-sort U 0)(declare-fun f (U) U)" * (logic == "QF_UF")
    return Input(name, "graft-smt", "\nsat",
                 lambda n: [start, each(n + 1, f"(declare-const x{{i}} {sort})"), *body(n), "(check-sat)"], size)


SMT = [
    script("assertions", "QF_UF", "U", lambda n: [each(n, "(assert (= (f x{i}) x{j}))")]),
    script("a wide or", "QF_UF", "Bool", lambda n: ["(assert (or", each(n, " x{i}"), "))"]),
    script("a wide xor", "QF_UF", "Bool", lambda n: ["(assert (xor", each(n, " x{i}"), "))"]),
    script("a wide distinct", "QF_UF", "U", lambda n: ["(assert (distinct", each(n, " x{i}"), "))"], 1000),
    script("a wide sum", "QF_LRA", "Real", lambda n: ["(assert (< 1 (+", each(n, " x{i}"), ")))"]),
    script("a wide <", "QF_IDL", "Int", lambda n: ["(assert (<", each(n, " x{i}"), "))"]),
    script("a deep term", "QF_UF", "U",
           lambda n: ["(assert (= x1 ", each(n, "(f "), "x2", each(n, ")"), "))"], 4000),
    script("a deep sum", "QF_LRA", "Real",
           lambda n: ["(assert (< 1 ", each(n, "(+ x{i} "), "0", each(n, ")"), "))"], 4000),
    script("deep lets", "QF_UF", "Bool",
           lambda n: ["(assert ", each(n, "(let ((x{j} (or x{i} x{j}))) "), f"x{n + 1}", each(n, ")"), ")"], 4000),
    script("deep scopes", "QF_UF", "Bool", lambda n: [each(n, "(push 1)(assert x{i})"), f"(pop {n})"]),
]


def problem(name: str, pieces: Callable[[int], list[Piece]], size: int = 10_000, flags: str = "") -> Input:
    return Input(name, f"graft-prove --proof {flags}", "SZS output end", pieces, size)


def wide_clause(n: int) -> list[Piece]:
    return ["cnf(a,axiom,", each(n, "p(c{i})", "|"), "). cnf(b,axiom,~p(X))."]


TPTP = [
    problem("a chain of statements",
            lambda n: ["fof(a,axiom,p1).", each(n, "fof(a{i},axiom,p{i} => p{j}).\n"),
                       f"fof(g,conjecture,p{n + 1})."]),
    problem("a wide ground clause", wide_clause),
    problem("a wide ground clause, unsplit", wide_clause, flags="--avatar off"),
    problem("a wide clause and a unit for each literal",
            lambda n: ["cnf(a,axiom,", each(n, "p(c{i})", "|"), ").", each(n, "cnf(b{i},axiom,~p(c{i})).")]),
    problem("a wide clause with one variable",
            lambda n: ["cnf(a,axiom,", each(n, "p(X,c{i})", "|"), "). cnf(b,axiom,~p(X,Y))."]),
    problem("a wide clause with many variables",
            lambda n: ["cnf(a,axiom,", each(n, "p(X{i},c{i})", "|"), "). cnf(b,axiom,~p(X,Y))."]),
    problem("a wide clause of disequations",
            lambda n: ["cnf(a,axiom,", each(n, "X{i} != c{i}", "|"), "| p(X1)). cnf(b,axiom,~p(X))."]),
    problem("a wide conjunction",
            lambda n: ["fof(a,axiom,", each(n, "p(c{i})", "&"), "). fof(g,conjecture,p(c1))."]),
    problem("a wide disjunction of conjunctions",
            lambda n: ["fof(a,axiom,", each(n, "(p(c{i}) & q{i})", "|"), "). fof(g,conjecture,?[X]: p(X))."], 2000),
    problem("a wide disjunction of conjunctions, refuted by inferences",
            lambda n: ["fof(a,axiom,", each(n, "(p(c{i}) & q(c{i}))", "|"),
                       "). fof(g,conjecture,?[X]: (p(X) & q(X)))."], 1000),
    problem("many conjectures", lambda n: ["fof(a,axiom,![X]: p(X)).", each(n, "fof(g{i},conjecture,p(c{i})).")]),
    problem("$distinct",
            lambda n: ["fof(a,axiom,$distinct(", each(n, "c{i}", ","), ")). fof(g,conjecture,c1 != c2)."], 3000),
    problem("distinct objects",
            lambda n: [each(n, 'cnf(a{i},axiom,f(c{i}) = "o{i}").'), "fof(g,conjecture,f(c1) != f(c2))."]),
    problem("a wide term",
            lambda n: ["cnf(a,axiom,p(", each(n, "X{i}", ","), ")). cnf(b,axiom,~p(", each(n, "c{i}", ","), "))."]),
    problem("a wide quantifier",
            lambda n: ["fof(a,axiom,?[", each(n, "X{i}", ","), "]: p(", each(n, "X{i}", ","), ") & q).",
                       "fof(g,conjecture,q)."]),
    problem("a deep term",
            lambda n: ["cnf(a,axiom,p(", each(n, "f("), "a", each(n, ")"), ")). cnf(b,axiom,~p(f(X)))."], 4000),
    problem("deep connectives",
            lambda n: ["fof(a,axiom,![X]: p(X)). fof(g,conjecture,", each(n, "(p(c{i}) & (q{i} | "), "p(c)",
                       each(n, "))"), ")."], 2000),
    problem("deep quantifiers",
            lambda n: ["fof(a,axiom,![X]: p(X)). fof(g,conjecture,", each(n, "![X{i}]: (p(X{i}) & "), "p(c)",
                       each(n, ")"), ")."], 2000),
    problem("a long number", lambda n: ["fof(g,conjecture,1/3 != 0.", each(n, "3"), ")."]),
]

READERS = {"DIMACS": DIMACS, "Weights": WEIGHTS, "Trace": TRACE, "SMT-LIB": SMT, "TPTP": TPTP}

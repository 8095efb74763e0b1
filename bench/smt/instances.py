"""Seeded SMT-LIB instances, for measuring without a corpus."""

import itertools
import random
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path


def script(logic: str, sort: str, constants: Iterable[str], facts: Iterable[str], functions: str = "",
           goals: Sequence[str] = ()) -> str:
    lines = [f"(set-logic {logic})", "(declare-sort U 0)" if sort == "U" else "", functions]
    lines += [f"(declare-const {name} {sort})" for name in constants]
    lines += [*(f"(assert {fact})" for fact in facts), *goals, "(check-sat)", "(get-objectives)" if goals else ""]
    return "\n".join(lines) + "\n"


def numeral(value: int) -> str:
    return str(value) if value >= 0 else f"(- {-value})"


def diamonds(length: int) -> str:
    """Two paths of equalities lead from each constant to the next, yet the ends differ."""
    facts = ["(or " + " ".join(f"(and (= x{i} {way}{i}) (= {way}{i} x{i + 1}))" for way in "yz") + ")"
             for i in range(length)]
    names = [f"{letter}{i}" for letter in "xyz" for i in range(length + 1)]
    return script("QF_UF", "U", names, [*facts, f"(distinct x0 x{length})"])


def quasigroup(order: int) -> str:
    """An idempotent quasigroup with ((y x) y) y = x."""
    names = [f"e{i}" for i in range(order)]
    facts = [f"(distinct {' '.join(names)})"]
    for x in names:
        facts += [f"(= (op {x} {x}) {x})", "(distinct " + " ".join(f"(op {x} {y})" for y in names) + ")",
                  "(distinct " + " ".join(f"(op {y} {x})" for y in names) + ")"]
        for y in names:
            facts.append("(or " + " ".join(f"(= (op {x} {y}) {z})" for z in names) + ")")
            facts.append(f"(= (op (op (op {y} {x}) {y}) {y}) {x})")
    return script("QF_UF", "U", names, facts, "(declare-fun op (U U) U)")


def random_equalities(rng: random.Random, constants: int, clauses: int) -> str:
    names = [f"x{i}" for i in range(constants)]
    terms = names + [f"(f {name})" for name in names]
    atoms = ["(= {} {})".format(*rng.sample(terms, 2)) for _ in range(clauses * 2 // 5)]
    facts = ["(or " + " ".join(rng.choice(["{}", "(not {})"]).format(atom) for atom in rng.sample(atoms, 3)) + ")"
             for _ in range(clauses)]
    return script("QF_UF", "U", names, facts, "(declare-fun f (U) U)")


def job_shop(rng: random.Random, size: int, deadline: int | None = None) -> str:
    """Without a deadline, the makespan is minimised."""
    facts = []
    machines: list[list[tuple[str, int]]] = [[] for _ in range(size)]
    for job in range(size):
        previous, lasts = "start", 0
        for machine in rng.sample(range(size), size):
            task = f"t{job}_{machine}"
            facts.append(f"(>= (- {task} {previous}) {lasts})")
            previous, lasts = task, rng.randint(1, 99)
            machines[machine].append((task, lasts))
        facts.append(f"(>= (- end {previous}) {lasts})" if deadline is None
                     else f"(<= (- {previous} start) {deadline - lasts})")
    for tasks in machines:
        facts += [f"(or (>= (- {b} {a}) {a_lasts}) (>= (- {a} {b}) {b_lasts}))"
                  for (a, a_lasts), (b, b_lasts) in itertools.combinations(tasks, 2)]
    names = ["start", *(task for tasks in machines for task, _ in tasks)]
    if deadline is None:
        return script("QF_IDL", "Int", [*names, "end"], facts, goals=["(minimize (- end start))"])
    return script("QF_IDL", "Int", names, facts)


def temporal(rng: random.Random, events: int, clauses: int) -> str:
    names = [f"x{i}" for i in range(events)]

    def atom() -> str:
        return "(< (- {} {}) {})".format(*rng.sample(names, 2), numeral(rng.randint(-100, 100)))

    return script("QF_RDL", "Real", names, [f"(or {atom()} {atom()})" for _ in range(clauses)])


def half_spaces(rng: random.Random, dimensions: int, clauses: int) -> str:
    names = [f"x{i}" for i in range(dimensions)]

    def atom() -> str:
        summands = [f"(* {numeral(rng.choice([-2, -1, 1, 2]))} {name})" for name in rng.sample(names, 3)]
        return f"(<= (+ {' '.join(summands)}) {numeral(rng.randint(-20, 10))})"

    return script("QF_LRA", "Real", names, [f"(or {atom()} {atom()})" for _ in range(clauses)])


def soft_clauses(rng: random.Random, variables: int, hard: int, soft: int) -> str:
    """Weighted partial MaxSAT: clauses of three literals must hold, and clauses of two should."""
    names = [f"p{i}" for i in range(variables)]

    def clause(size: int) -> str:
        return "(or " + " ".join(rng.choice([name, f"(not {name})"]) for name in rng.sample(names, size)) + ")"

    return script("QF_UF", "Bool", names, [clause(3) for _ in range(hard)],
                  goals=[f"(assert-soft {clause(2)} :weight {rng.randint(1, 9)} :id cost)" for _ in range(soft)])


def soft_precedences(rng: random.Random, events: int, wishes: int) -> str:
    """Events within a horizon, and more wishes for one to follow another than can be met."""
    names = [f"x{i}" for i in range(events)]
    goals = ["(assert-soft (>= (- {} {}) {}) :weight {} :id cost)".format(
        *rng.sample(names, 2), rng.randint(1, 30), rng.randint(1, 9)) for _ in range(wishes)]
    return script("QF_IDL", "Int", names, [f"(<= 0 {name} 100)" for name in names], goals=goals)


def write_optimisation(folder: Path) -> Iterator[tuple[str, Path]]:
    """Yields the family and the path of each file."""
    for seed, step in enumerate([0, 0, 1, 1, 2, 2, 3, 3]):
        rng = random.Random(seed)
        for family, text in [("Job shops", job_shop(rng, 7 + step)),
                             ("Soft clauses", soft_clauses(rng, 40 + 10 * step, 80 + 20 * step, 80 + 20 * step)),
                             ("Soft precedences", soft_precedences(rng, 20 + 4 * step, 60 + 12 * step))]:
            path = folder / f"{family.lower().replace(' ', '-')}-{seed}.opt.smt2"
            path.write_text(text)
            yield family, path


def write_all(folder: Path) -> None:
    scripts = {"diamonds-100": diamonds(100), "quasigroup-9": quasigroup(9), "quasigroup-10": quasigroup(10)}
    for seed in range(3):
        scripts[f"equalities-{seed}"] = random_equalities(random.Random(seed), 25, 400)
        scripts[f"job-shop-{seed}"] = job_shop(random.Random(seed), 11, 880)
        scripts[f"temporal-{seed}"] = temporal(random.Random(seed), 40, 260)
        scripts[f"half-spaces-{seed}"] = half_spaces(random.Random(seed), 14, 70)
    for name, text in scripts.items():
        (folder / f"{name}.smt2").write_text(text)

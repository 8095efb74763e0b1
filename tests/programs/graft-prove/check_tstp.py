#!/usr/bin/env python3
"""Checks every line of TSTP refutations, and prints how many steps of each rule it has confirmed.

Leaves are compared with their files, definitions and Skolemisations are checked by their form, and E must prove
each other step from its parents.
"""

import argparse
import functools
import subprocess
import sys
from collections import Counter
from pathlib import Path

from tptp_syntax import Node, Statement, equation, parse

ROLE_IN_PROOF = {"question": "conjecture", "assumption": "hypothesis"}


class Fault(Exception):
    pass


def require(condition: object, fault: str) -> None:
    if not condition:
        raise Fault(fault)


@functools.cache
def statements_of(file: str) -> list[Statement]:
    return parse(Path(file.strip("'")).read_text(errors="replace"))


@functools.cache
def ask_e(problem: str, seconds: int) -> bool:
    """To E, distinct objects are plain constants, so a proof must cite each disequation that it needs."""
    command = ["eprover", "--satauto", "--free-objects", "--silent", f"--cpu-limit={seconds}"]
    return "Proof found" in subprocess.run(command, input=problem, capture_output=True, text=True).stdout


def without_equality(formula: Node) -> Node:
    return Node("'is equal'" if formula.head == "=" else formula.head, tuple(map(without_equality, formula.args)))


def follows(goal: Node, premises: list[Node], seconds: int) -> bool:
    """Superposition can lose its way in a mere change of form. Then E may use only the symmetry of equality."""

    def problem(formulas: list[Node]) -> str:
        roles = ["conjecture"] + ["axiom"] * len(premises)
        return "".join(f"fof(f,{role},{formula}).\n" for role, formula in zip(roles, formulas))

    symmetry = "fof(f,axiom,![X,Y]: ('is equal'(X,Y) => 'is equal'(Y,X))).\n"
    formulas = [goal, *premises]
    if ask_e(problem(formulas), seconds):
        return True
    return ask_e(symmetry + problem([*map(without_equality, formulas)]), seconds)


def details(statement: Statement, head: str) -> list[Node]:
    return [item for item in statement.source.args[1].args if item.head == head]


def new_symbols(statement: Statement) -> list[str]:
    return [symbol.head for record in details(statement, "new_symbols") for symbol in record.args[1].args]


def check_leaf(leaf: Statement) -> None:
    file, name = leaf.source.args
    originals = [original for original in statements_of(file.head) if original.name == name.head]
    copies = [(ROLE_IN_PROOF.get(original.role, original.role), original.formula) for original in originals]
    require((leaf.role, leaf.formula) in copies, "its file does not have it")


def check_definition(definition: Statement) -> None:
    formula = definition.formula.args[-1] if definition.formula.head == "!" else definition.formula
    require(definition.role == "definition" and formula.head == "<=>", "it is no equivalence")
    name, body = formula.args
    require(new_symbols(definition) == [name.head], "it does not declare its symbol")
    require(all(node.head != name.head for node in body.walk()), "it is recursive")
    require(sorted(map(str, name.args)) == sorted(formula.free_variables()), "the arguments are not its variables")


def check_distinctness(leaf: Statement) -> None:
    require(leaf.formula.head == "~" and leaf.formula.args[0].head == "=", "it is no disequation")
    left, right = leaf.formula.args[0].args
    require(left != right and left.head[0] == right.head[0] == '"', "these are no two distinct objects")


def skolemized(formula: Node, terms: dict[str, Node], positive: bool = True) -> Node:
    """Each term must have all the universal variables that its existential one can depend on."""
    if formula.head in ("!", "?"):
        require(positive, "the parent is not in negation normal form")
    if formula.head == "?":
        outer = [terms.get(name, Node(name)) for name in formula.free_variables()]
        needed = set[str]().union(*map(Node.free_variables, outer))
        for variable in formula.args[:-1]:
            require(needed <= {arg.head for arg in terms[variable.head].args}, f"{variable} lacks an argument")
        return skolemized(formula.args[-1], terms)
    args = tuple(skolemized(arg, terms, positive and formula.head in ("&", "|", "!")) for arg in formula.args)
    return equation(*args) if formula.head == "=" else terms.get(formula.head, Node(formula.head, args))


def check_skolemization(step: Statement, parent: Statement) -> None:
    terms = {binding.args[0].head: binding.args[1] for binding in details(step, "skolemize")}
    require(new_symbols(step) == [term.head for term in terms.values()], "it does not declare its symbols")
    require(skolemized(parent.formula, terms) == step.formula, "it is not its parent with the Skolem terms")


def literals_of(clause: Statement) -> set[Node]:
    return set(clause.formula.args) if clause.formula.head == "|" else {clause.formula} - {Node("$false")}


def check_resolution_chain(step: Statement, parents: list[Statement]) -> None:
    """With the conclusion false, each parent in turn is unit, and the last is false."""
    false = literals_of(step)
    for parent in parents[:-1]:
        rest = literals_of(parent) - false
        require(len(rest) == 1, f"{parent.name} is not unit")
        false |= {literal.args[0] if literal.head == "~" else Node("~", (literal,)) for literal in rest}
    require(literals_of(parents[-1]) <= false, "the last parent is not false")


def check_inference(step: Statement, parents: list[Statement], seconds: int) -> None:
    status = details(step, "status")[0].args[0].head
    roles = {parent.role for parent in parents}
    if status == "cth":
        require(step.role == "negated_conjecture" and roles == {"conjecture"}, "it negates no conjecture")
        require([step.formula] == [Node("~", (parent.formula,)) for parent in parents], "it is not the negation")
        return
    require(roles == {"conjecture"} if step.role == "conjecture" else "conjecture" not in roles, "it is circular")
    if status == "esa":
        require(len(parents) == 1, "it has not exactly one parent")
        check_skolemization(step, parents[0])
        return
    require(status == "thm" and parents, "it has no status that can be checked")
    if step.source.args[0].head == "avatar_resolution":
        check_resolution_chain(step, parents)
    require(follows(step.formula, [parent.formula for parent in parents], seconds), "E does not prove it")


def check_line(line: Statement, earlier: dict[str, Statement], seconds: int) -> str:
    """Returns the rule."""
    require(line.name not in earlier, "its name is taken")
    require(line.role not in ROLE_IN_PROOF, "its role does not belong in a refutation")
    if line.source.head == "file":
        check_leaf(line)
        return "file"
    rule = line.source.args[0].head
    if line.source.head == "introduced":
        (check_definition if rule == "definition" else check_distinctness)(line)
        return rule
    require(all(parent.head in earlier for parent in line.source.args[2].args), "a parent is missing")
    check_inference(line, [earlier[parent.head] for parent in line.source.args[2].args], seconds)
    return rule


def check_structure(lines: list[Statement]) -> None:
    require(lines and lines[-1].formula == Node("$false"), "it does not end in $false")
    inferred = [line for line in lines if line.source.head != "file"]
    cited = {parent.head for line in inferred for parent in line.source.args[2].args}
    require(all(line.name in cited for line in lines[:-1]), "it has a formula that leads nowhere")
    require(sum(line.role == "negated_conjecture" for line in inferred) <= 1, "it negates more than once")
    files = {line.source.args[0].head for line in lines if line.source.head == "file"}
    known = {node.head for file in files for original in statements_of(file) for node in original.formula.walk()}
    for line in inferred:
        declared = new_symbols(line)
        require(known.isdisjoint(declared) and len(set(declared)) == len(declared), f"{line.name}: not new")
        known.update(declared)
        used = {node.head for node in line.formula.walk() if node.head[0].islower()}
        require(used <= known, f"{line.name}: {used - known} is not declared")


def check(path: Path, seconds: int, confirmed: Counter[str]) -> bool:
    lines = parse(path.read_text(errors="replace"))
    faults = []
    earlier: dict[str, Statement] = {}
    for line in lines:
        try:
            confirmed[check_line(line, earlier, seconds)] += 1
        except Fault as fault:
            faults.append(f"{line.name}: {fault}")
        earlier[line.name] = line
    try:
        check_structure(lines)
    except Fault as fault:
        faults.append(str(fault))
    print(*(f"{path}: {fault}\n" for fault in faults), sep="", end="", file=sys.stderr)
    return not faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("proofs", nargs="+", type=Path, help="outputs of graft-prove --proof")
    parser.add_argument("--seconds", type=int, default=10, help="E's CPU seconds for one step")
    arguments = parser.parse_args()
    confirmed = Counter[str]()
    passed = [check(path, arguments.seconds, confirmed) for path in arguments.proofs]
    print(*(f"{rule}: {count}" for rule, count in sorted(confirmed.items())), sep="\n")
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())

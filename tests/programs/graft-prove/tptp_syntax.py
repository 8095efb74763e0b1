"""A reader and a writer of TPTP's CNF and FOF, for checking proofs. It shares nothing with the prover."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

TOKEN = re.compile(
    r"""\s+|[%#][^\n]*|/\*.*?\*/"""
    r"""|('(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|[+-]?\d+(?:[/.]\d+)?(?:[eE][+-]?\d+)?|[$`]*\w+"""
    r"""|<=>|<~>|=>|<=|~[|&]|!=|.)""",
    re.DOTALL,
)
BINARY = {"&", "|", "=>", "<=", "<=>", "<~>", "~|", "~&"}
QUANTIFIERS = {"!", "?"}


@dataclass(frozen=True)
class Node:
    """A term, a formula or an annotation. The last argument of a quantifier is its body, and a list is `[]`."""

    head: str
    args: tuple["Node", ...] = ()

    def walk(self) -> Iterator["Node"]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    def free_variables(self) -> set[str]:
        if self.head in QUANTIFIERS:
            return self.args[-1].free_variables() - {variable.head for variable in self.args[:-1]}
        return {self.head} if self.head[0].isupper() else set[str]().union(*map(Node.free_variables, self.args))

    def closure(self) -> "Node":
        variables = sorted(self.free_variables())
        return Node("!", (*map(Node, variables), self)) if variables else self

    def __str__(self) -> str:
        args = list(map(str, self.args))
        if self.head in QUANTIFIERS:
            return f"({self.head}[{','.join(args[:-1])}]: {args[-1]})"
        if self.head in BINARY or self.head == "=":
            return "(" + f" {self.head} ".join(args) + ")"
        if self.head == "~":
            return f"(~ {args[0]})"
        return f"{self.head}({','.join(args)})" if args else self.head


def equation(left: Node, right: Node) -> Node:
    """With its sides in order, so that equal equations compare equal."""
    return Node("=", tuple(sorted((left, right), key=str)))


def unequal(left: Node, right: Node) -> Node:
    return Node("~", (equation(left, right),))


@dataclass(frozen=True)
class Statement:
    name: str
    role: str
    formula: Node  # Closed.
    source: Node


class Parser:
    """Puts what E 2.6 does not read in other terms: numbers become distinct objects, and `$distinct` its pairs."""

    def __init__(self, text: str) -> None:
        self.tokens = [token for token in reversed(TOKEN.findall(text)) if token]

    def accept(self, token: str) -> bool:
        return self.tokens[-1] == token and bool(self.tokens.pop())

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise ValueError(f"expected {token}, found {self.tokens[-1]}")

    def statements(self) -> Iterator[Statement]:
        while self.tokens:
            if self.tokens[-1] == "include":
                self.term()
            else:
                yield self.statement()
            self.expect(".")

    def statement(self) -> Statement:
        language = self.tokens.pop()
        self.expect("(")
        name = self.term().head
        self.expect(",")
        role = self.term().head
        self.expect(",")
        formula = self.formula()
        if language != "cnf" and formula.free_variables():
            raise ValueError(f"{name} has free variables")
        annotations = self.terms(")") if self.accept(",") else self.terms(")") + (Node("unknown"),)
        return Statement(name, role, formula.closure(), annotations[0])

    def formula(self) -> Node:
        parts, connective = [self.unit()], self.tokens[-1]
        while connective in BINARY and self.accept(connective):
            parts.append(self.unit())
        return Node(connective, tuple(parts)) if len(parts) > 1 else parts[0]

    def unit(self) -> Node:
        if self.accept("~"):
            return Node("~", (self.unit(),))
        if self.tokens[-1] in QUANTIFIERS:
            quantifier, variables = self.tokens.pop(), self.term().args
            self.expect(":")
            return Node(quantifier, (*variables, self.unit()))
        if self.accept("("):
            inner = self.formula()
            self.expect(")")
            return inner
        left = self.term()
        if left.head == "$distinct":
            return Node("&", (Node("$true"), *(unequal(*pair) for pair in combinations(left.args, 2))))
        if self.accept("="):
            return equation(left, self.term())
        return unequal(left, self.term()) if self.accept("!=") else left

    def term(self) -> Node:
        head = self.tokens.pop()
        if head == "[":
            return Node("[]", self.terms("]"))
        if head[0] in "+-0123456789":
            return Node(f'"number {Fraction(head)}"')
        head = f"'{head}'" if head[0] == "`" else re.sub(r"^'([a-z]\w*)'$", r"\1", head)
        return Node(head, self.terms(")") if self.accept("(") else ())

    def terms(self, closer: str) -> tuple[Node, ...]:
        items: list[Node] = []
        while not self.accept(closer):
            if items:
                self.expect(",")
            items.append(self.term())
        return tuple(items)


def parse(text: str) -> list[Statement]:
    return list(Parser(text).statements())

"""AVATAR in a toy prover. Its clauses are single facts, and it chains rules forward.

A rule with several conclusions is a split, and one with none is a conflict. The library does all the case analysis.
"""

import itertools
from typing import NamedTuple

from graft import avatar


class Rule(NamedTuple):
    premises: list[str]
    cases: list[str]
    text: str


class Fact(NamedTuple):
    text: str
    conditions: frozenset[int]


class Prover:
    def __init__(self, rules: list[Rule]) -> None:
        self.rules = rules
        self.selector = avatar.Selector()
        self.bookkeeper = avatar.Bookkeeper(self.selector)
        self.naming = avatar.Naming[str](self.selector)
        self.handles = itertools.count()
        self.facts: dict[int, Fact] = {}
        self.live: dict[str, int] = {}

    def run(self) -> list[str] | None:
        """Saturates under one selection after another. Returns the splits and conflicts of a refutation, if any."""
        self.saturate()
        while self.selector.pending():
            changes = self.bookkeeper.update()
            if changes.outcome is avatar.Outcome.refuted:
                return [self.rules[tag].text for tag in self.selector.core().tags]
            for clause in changes.to_withdraw:
                del self.live[self.facts[clause].text]
            for clause in changes.to_reinsert:
                self.insert(clause)
            for clause in changes.to_release:
                del self.facts[clause]
            self.saturate()
        return None

    def saturate(self) -> None:
        before = -1
        while before != len(self.live):
            before = len(self.live)
            for tag, rule in enumerate(self.rules):
                if all(premise in self.live for premise in rule.premises):
                    self.fire(rule, tag)

    def fire(self, rule: Rule, tag: int) -> None:
        # A conclusion rests on all that its premises rest on.
        conditions = frozenset[int]().union(*(self.facts[self.live[text]].conditions for text in rule.premises))
        if not rule.cases:
            self.selector.add_conflict(conditions, tag)
        elif len(rule.cases) > 1:
            self.selector.add_split(conditions, map(self.name, rule.cases), tag)
        elif rule.cases[0] not in self.live:
            clause = self.store(Fact(rule.cases[0], conditions))
            self.bookkeeper.on_derived(clause, conditions, avatar.Retention.discard)
            self.insert(clause)

    def name(self, component: str) -> int:
        name, is_new = self.naming.name(component)
        if is_new:
            self.bookkeeper.add_component(name, self.store(Fact(component, frozenset([name]))))
        return name

    def store(self, fact: Fact) -> int:
        clause = next(self.handles)
        self.facts[clause] = fact
        return clause

    def insert(self, clause: int) -> None:
        """A fact that is live already subsumes the newcomer, for as long as its own conditions hold."""
        older = self.live.setdefault(self.facts[clause].text, clause)
        if older != clause and self.bookkeeper.on_reduced(clause, self.facts[older].conditions) == "deleted":
            del self.facts[clause]


RULES = [
    Rule([], ["tea", "coffee"], "tea or coffee"),
    Rule([], ["rain", "sun"], "rain or sun"),
    Rule(["rain"], ["wet"], "rain, so wet"),
    Rule(["sun"], ["hose", "dust"], "sun, so hose or dust"),
    Rule(["hose"], ["wet"], "hose, so wet"),
    Rule(["wet"], [], "not wet"),
    Rule(["dust"], [], "no dust"),
]

if __name__ == "__main__":
    print("refuted by:", "; ".join(dict.fromkeys(Prover(RULES).run() or [])))

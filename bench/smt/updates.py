#!/usr/bin/env python3
"""What a check costs in a long dialogue with graft-smt, beside Yices: per update, per scope and per assumption."""

import argparse
import contextlib
import random
import shutil
import subprocess
import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parent.parent))
import harness  # noqa: E402

LOGICS = ["QF_UF", "QF_IDL", "QF_RDL", "QF_LRA", "QF_LIA", "QF_UFIDL", "QF_UFLRA"]
GROUP = 5


class NoAnswer(Exception):
    """The solver has ended, as it does at its CPU limit."""


class Dialogue:
    """A solver on a pipe, whose CPU time and memory can be read between commands."""

    def __init__(self, command: Sequence[str]) -> None:
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def ask(self, commands: Iterable[str]) -> float:
        """Sends commands whose checks must all be sat, and returns the CPU seconds that they took."""
        source, sink = self.process.stdout, self.process.stdin
        assert source and sink
        text = "".join(commands) + '(echo "done")\n'
        before = self.seconds()

        def send() -> None:
            assert sink
            with contextlib.suppress(BrokenPipeError):
                sink.write(text)
                sink.flush()

        sender = threading.Thread(target=send)
        sender.start()
        answers = 0
        while "done" not in (line := source.readline()):
            if not line:
                raise NoAnswer(self.process.args)
            if line.startswith(("un", "(error")):
                self.process.kill()
                raise SystemExit(f"{self.process.args!r} answered {line!r}")
            answers += line == "sat\n"
        sender.join()
        assert answers == text.count("(check-sat")
        return self.seconds() - before

    def seconds(self) -> float:
        return int(Path(f"/proc/{self.process.pid}/schedstat").read_text().split()[0]) / 1e9

    def peak_megabytes(self) -> float:
        return int(Path(f"/proc/{self.process.pid}/status").read_text().split("VmHWM:")[1].split()[0]) / 1024

    def close(self) -> None:
        self.process.kill()
        self.process.wait()


class Formulas:
    """Clauses within small groups of variables. Each has an atom that is true in a hidden model."""

    def __init__(self, logic: str, variables: int, seed: int) -> None:
        self.logic = logic
        self.random = random.Random(seed)
        self.sort = "U" if logic == "QF_UF" else "Int" if logic.endswith(("IDL", "LIA")) else "Real"
        self.values = [self.random.randrange(8) for _ in range(variables)]

    def declarations(self) -> Iterator[str]:
        yield f"(set-option :produce-models true)(set-logic {self.logic})"
        yield "(declare-sort U 0)" if self.sort == "U" else ""
        for index in range(len(self.values)):
            yield f"(declare-const x{index} {self.sort})\n"
            if "UF" in self.logic and index % GROUP == 0:
                yield f"(declare-fun f{index} ({self.sort}) {self.sort})\n"

    def atom(self, first: int) -> tuple[str, bool]:
        """An atom over the group that starts at `first`, and its hidden value. Functions add 1."""
        x, y, z = (first + offset for offset in self.random.sample(range(GROUP), 3))
        applies = "UF" in self.logic and self.random.random() < 0.5
        left, value = (f"(f{first} x{x})", self.values[x] + 1) if applies else (f"x{x}", self.values[x])
        if self.sort == "U":
            return f"(= {left} x{y})", value == self.values[y]
        bound = self.random.randrange(4)
        if self.logic.endswith("DL"):
            return f"(<= (- {left} x{y}) {bound})", value - self.values[y] <= bound
        return f"(<= (- (+ {left} x{z}) (* 2 x{y})) {bound})", value + self.values[z] - 2 * self.values[y] <= bound

    def clause(self, first: int) -> str:
        (needed, holds), (other, _) = self.atom(first), self.atom(first)
        return f"(assert (or {other} {needed if holds else f'(not {needed})'}))\n"

    def start(self) -> Iterator[str]:
        yield from self.declarations()
        for index in range(len(self.values)):
            yield self.clause(index - index % GROUP)
        yield "(check-sat)\n"

    def updates(self, count: int) -> Iterator[str]:
        for _ in range(count):
            yield self.clause(GROUP * self.random.randrange(len(self.values) // GROUP)) + "(check-sat)\n"


def microseconds_per_update(command: Sequence[str], logic: str, variables: int, updates: int, seeds: int) -> float:
    times = []
    for seed in range(seeds):
        formulas, dialogue = Formulas(logic, variables, seed), Dialogue(command)
        dialogue.ask(formulas.start())
        times.append(1e6 * dialogue.ask(formulas.updates(updates)) / updates)
        dialogue.close()
    return harness.geometric_mean(times)


def scope(number: int) -> str:
    name = f"y{number}"
    return (f"(push 1)(declare-const {name} Real)(assert (and (< x0 {name}) (< {name} (+ x1 {number + 10}))))"
            f"(check-sat)(get-value ({name}))(pop 1)\n")


def assumption(number: int) -> str:
    return f"(check-sat-assuming ((< (- x{number % 20} x{(number + 1) % 20}) {number + 10})))\n"


def long_dialogues(graft: Sequence[str], rounds: int) -> None:
    rows: list[list[str | float]] = []
    kinds = {"push, declare, assert, check, get-value, pop": scope, "fresh assumption": assumption}
    for name, command in kinds.items():
        dialogue = Dialogue(graft)
        dialogue.ask(Formulas("QF_LRA", 20, 1).start())
        row: list[str | float] = [name]
        for numbers in (range(rounds // 10), range(rounds // 10, rounds)):
            row += [1e6 * dialogue.ask(map(command, numbers)) / len(numbers), dialogue.peak_megabytes()]
        dialogue.close()
        rows.append(row)
    header = ["Round", "Microseconds, first tenth", "MB by then", "Microseconds, the rest", "MB at the end"]
    harness.print_table(f"{rounds} rounds", header, rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=harness.DEFAULT_BIN)
    parser.add_argument("--logics", nargs="*", default=LOGICS)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--rounds", type=int, default=100_000)
    parser.add_argument("--no-peer", action="store_true")
    parser.add_argument("--peer-limit", type=int, default=60, help="CPU seconds for each dialogue with Yices")
    flags = parser.parse_args()
    graft = [str(flags.bin / "graft-smt"), "-"]
    yices = None if flags.no_peer else shutil.which("yices-smt2")
    rows: list[list[str | float]] = []
    for logic in flags.logics:
        small, large = (microseconds_per_update(graft, logic, size, 1000, flags.seeds) for size in (10**4, 10**5))
        rows.append([logic, small, large, large / small])
        if yices:
            command = ["prlimit", f"--cpu={flags.peer_limit}", "--core=0", yices, "--incremental"]
            try:
                peer = microseconds_per_update(command, logic, 10**4, 20, flags.seeds)
                rows[-1] += [peer, peer / small]
            except NoAnswer:
                rows[-1] += ["cut off", ""]
        print(*rows[-1], file=sys.stderr)
    header = ["Logic", "At 10^4", "At 10^5", "Growth"] + (["Yices at 10^4", "Yices / Graft"] if yices else [])
    harness.print_table("Microseconds per update", header, rows)
    long_dialogues(graft, flags.rounds)


if __name__ == "__main__":
    main()

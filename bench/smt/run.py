#!/usr/bin/env python3
"""Measures graft-smt against Yices, z3 and cvc5, and its graph backtracking against NCB and CB.

A wrong answer, a wrong optimum or a failed run is exit 1.
"""

import argparse
import ctypes
import re
import statistics
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parent.parent))
import harness  # noqa: E402
import instances  # noqa: E402
import peers  # noqa: E402

SCHEMES = {"Default": ["--backtrack", "auto"], "GB": ["--backtrack", "graph"],
           "NCB": ["--backtrack", "ncb"], "CB": ["--backtrack", "cb"],
           "GB behind a stack": ["--backtrack", "graph", "--behind-stack"]}
MODES = {mode: ["--backtrack", mode, "--check-models"] for mode in ["auto", "graph", "ncb", "cb", "lscb"]}
TABLES = ["peers", "schemes", "graph", "stack", "optimisation", "check"]
WORK = {"Conflicts": "conflicts", "Retractions": "theory_retractions", "Theory work": "theory_steps"}
HARD_SECONDS = 0.2
SHORTEST_TIME = 0.01
OUT_OF_TIME = (-9, -24)  # the two signals of the CPU limit

Row = list[str | float]


@dataclass
class Instance:
    path: Path
    group: str
    checks: int
    expected: list[str] | None
    runs: dict[str, list[harness.Run]] = field(default_factory=dict)  # one for each seed

    @staticmethod
    def answers(run: harness.Run) -> list[str]:
        """One for each check. The objectives, if they were asked for, are a part of it."""
        found = re.findall(r"^(sat|unsat|unknown)$(\n\(objectives$.*?^\))?", run.output, re.MULTILINE | re.DOTALL)
        return [" ".join((verdict + (values if verdict == "sat" else "")).split()) for verdict, values in found]

    def is_wrong(self, run: harness.Run) -> bool:
        """Whether it contradicts the expected answers or, without them, any other run."""
        truths = [self.expected] if self.expected else [self.answers(other) for runs in self.runs.values()
                                                        for other in runs]
        return any(ours != theirs and "unknown" not in (ours, theirs)
                   for truth in truths for ours, theirs in zip(self.answers(run), truth))

    def is_solved(self, run: harness.Run) -> bool:
        answers = self.answers(run)
        return (len(answers) == self.checks and "unknown" not in answers and run.exit_code not in OUT_OF_TIME
                and not (self.expected and self.is_wrong(run)))

    def solved(self, name: str) -> float:
        return statistics.mean(float(self.is_solved(run)) for run in self.runs[name])

    def seconds(self, name: str, limit: float) -> float:
        return harness.geometric_mean(max(min(run.cpu_seconds, limit), SHORTEST_TIME) if self.is_solved(run)
                                      else limit for run in self.runs[name])

    def work(self, name: str, key: str) -> float:
        return harness.geometric_mean(max(run.stats[key], 1) for run in self.runs[name])

    def faults(self) -> Iterator[str]:
        for name in self.runs.keys() & {*SCHEMES, *MODES}:
            if any(run.exit_code not in (0, *OUT_OF_TIME) or self.is_wrong(run) for run in self.runs[name]):
                yield f"{self.path} ({name})"


def find_instances(folders: Sequence[Path]) -> Iterator[Instance]:
    for folder in folders:
        rows = harness.read_expected(folder) or harness.read_expected(folder.parent)
        for path in sorted(folder.rglob("*.smt2")):
            text = path.read_text(errors="replace")
            logic = re.search(r"^[^;\n]*\(\s*set-logic\s+(\w+)", text, re.MULTILINE)
            expected = rows[path]["expected"].split(",") if path in rows else None
            checks = len(expected or re.findall(r"^[^;\n]*\(\s*check-sat", text, re.MULTILINE))
            yield Instance(path, logic[1] if logic else "No logic", checks, expected)


def grouped(found: Sequence[Instance]) -> dict[str, list[Instance]]:
    groups = {name: [each for each in found if each.group == name] for name in sorted({e.group for e in found})}
    return groups | {"All": list(found)}


def count_solved(group: Sequence[Instance], name: str) -> str:
    return f"{round(sum(each.solved(name) for each in group), 1):g}"


@dataclass
class Bench:
    program: Path
    limit: float
    seeds: int
    peer_runs: peers.Runs

    def run_graft(self, found: Sequence[Instance], names: Sequence[str]) -> None:
        for each in found:
            for name in (name for name in names if name not in each.runs):
                command: list[str | Path] = [self.program, each.path, *(SCHEMES | MODES)[name]]
                each.runs[name] = [harness.run([*command, "--seed", str(seed)], self.limit, with_stats=True)
                                   for seed in range(1 if name in MODES else self.seeds)]
                print(each.path.name, name, *(f"{run.cpu_seconds:.2f}" for run in each.runs[name]),
                      file=sys.stderr)

    def hard(self, group: Sequence[Instance], names: Sequence[str]) -> list[Instance]:
        return [each for each in group if any(each.seconds(name, self.limit) >= HARD_SECONDS for name in names)]

    def time_ratio(self, group: Sequence[Instance], name: str, baseline: str) -> float:
        return harness.geometric_mean(each.seconds(name, self.limit) / each.seconds(baseline, self.limit)
                                      for each in group)

    def print_table(self, title: str, header: Sequence[str], found: Sequence[Instance],
                    cells: Callable[[list[Instance]], Row]) -> None:
        harness.print_table(title, ["Set", "Files", *header],
                            [[name, len(group), *cells(group)] for name, group in grouped(found).items()])

    def against_peer(self, found: Sequence[Instance], wanted: str) -> None:
        peer = peers.find(wanted)
        if not peer:
            print(f"\nSkipped: {wanted} is not installed; see requirements/bench.txt.")
            return
        self.run_graft(found, ["Default"])
        name = peer.name
        for each in found:
            each.runs[name] = [self.peer_runs.get(peer, each.path, self.limit, each.checks > 1)]
            print(each.path.name, name, f"{each.runs[name][0].cpu_seconds:.2f}", file=sys.stderr)

        def cells(group: list[Instance]) -> Row:
            hard = self.hard(group, ["Default", name])
            return [count_solved(group, "Default"), count_solved(group, name), len(hard),
                    self.time_ratio(hard, "Default", name)]

        self.print_table(f"Against {peer}.", ["Solved", f"By {name}", "Hard", f"Time / {name}"], found, cells)

    def against_stack_modes(self, found: Sequence[Instance], scheme: str) -> None:
        names = [scheme, "NCB", "CB"]
        self.run_graft(found, names)

        def cells(group: list[Instance]) -> Row:
            hard = self.hard(group, names)
            better = "CB" if self.time_ratio(hard, "CB", "NCB") < 1 else "NCB"
            finished = [each for each in hard if each.solved(scheme) == each.solved(better) == 1]
            work = [harness.geometric_mean(each.work(scheme, key) / each.work(better, key) for each in finished)
                    for key in WORK.values()]
            return [*(count_solved(group, name) for name in names), len(hard), better,
                    self.time_ratio(hard, scheme, better), len(finished), *work]

        self.print_table(f"{scheme} against the faster of NCB and CB. Counts are over the hard files that both "
                         "finish.", ["Solved", "By NCB", "By CB", "Hard", "Faster", "Time", "Finished", *WORK],
                         found, cells)

    def check(self, found: Sequence[Instance]) -> None:
        self.run_graft(found, list(MODES))
        self.print_table("Solved, with models checked.", list(MODES), found,
                         lambda group: [count_solved(group, mode) for mode in MODES])


def forbid_huge_pages() -> None:
    """For this process and all that it starts. graft-smt asks for huge pages and the peers do not."""
    pr_set_thp_disable = 41
    if ctypes.CDLL(None).prctl(pr_set_thp_disable, *map(ctypes.c_ulong, (1, 0, 0, 0))) != 0:
        sys.exit("cannot turn huge pages off, so a comparison would favour graft-smt")


def sample(found: Sequence[Instance], size: int | None) -> list[Instance]:
    """At most `size` of each group, evenly spaced by name."""
    groups = [group for name, group in grouped(found).items() if name != "All"]
    counts = [min(size or len(group), len(group)) for group in groups]
    return [group[i * len(group) // count] for group, count in zip(groups, counts) for i in range(count)]


def measure(arguments: argparse.Namespace, scratch: Path) -> int:
    bench = Bench(arguments.bin / "graft-smt", arguments.limit, arguments.seeds, peers.Runs(arguments.peers))
    tables = ["check"] if arguments.check else arguments.table or ["peers", "schemes", "optimisation"]
    if not arguments.folders:
        instances.write_all(scratch)
    found = [each for each in find_instances(arguments.folders or [scratch])
             if not arguments.logic or each.group in arguments.logic]
    found = sample(found, arguments.sample)
    optima = sample([Instance(path, family, 1, None) for family, path in instances.write_optimisation(scratch)],
                    arguments.sample)

    print(f"At most {bench.limit:g} CPU seconds a run, without huge pages; an unsolved file counts at the limit.",
          f"Graft's figures are means over {bench.seeds} seeds, and a peer runs once with its defaults.",
          f"Ratios are geometric means over the hard files, where a compared solver needs {HARD_SECONDS} s.",
          sep="\n")
    if "peers" in tables:
        for name in arguments.peer or ["yices", "z3", "cvc5"]:
            bench.against_peer(found, name)
    for table, scheme in [("schemes", "Default"), ("graph", "GB"), ("stack", "GB behind a stack")]:
        if table in tables:
            bench.against_stack_modes(found, scheme)
    if "optimisation" in tables:
        bench.against_peer(optima, "z3")
    if "check" in tables:
        bench.check(found)
    faults = sorted(fault for each in [*found, *optima] for fault in each.faults())
    print(f"Wrong or failed: {len(faults)}", *faults, sep="\n")
    return 1 if faults else 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, help="of .smt2 files; by default a few are generated")
    parser.add_argument("--bin", type=Path, default=harness.DEFAULT_BIN, help="the folder of graft-smt")
    parser.add_argument("--limit", type=float, default=10.0, help="CPU seconds for each run")
    parser.add_argument("--seeds", type=int, default=3, help="runs of graft-smt on each file")
    parser.add_argument("--table", action="append", choices=TABLES,
                        help="may be repeated; by default peers, schemes and optimisation")
    parser.add_argument("--check", action="store_true", help="only check answers and models, in every mode")
    parser.add_argument("--peer", action="append", choices=["yices", "z3", "cvc5"], help="by default all three")
    parser.add_argument("--peers", type=Path, metavar="FILE", help="keeps the runs of the peers for next time")
    parser.add_argument("--logic", action="append", help="only files of this logic; may be repeated")
    parser.add_argument("--sample", type=int, metavar="N", help="only N files of each logic or family")
    arguments = parser.parse_args()
    for path in [arguments.bin / "graft-smt", *arguments.folders]:
        if not path.exists():
            parser.error(f"{path} does not exist")
    if arguments.seeds < 1 or (arguments.sample is not None and arguments.sample < 1):
        parser.error("--seeds and --sample must be at least 1")
    if arguments.peers and arguments.peers.is_dir():
        arguments.peers /= "peers.jsonl"
    forbid_huge_pages()
    with tempfile.TemporaryDirectory() as scratch:
        return measure(arguments, Path(scratch))


if __name__ == "__main__":
    sys.exit(main())

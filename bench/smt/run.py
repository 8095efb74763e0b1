#!/usr/bin/env python3
"""Measures graft-smt against z3 and cvc5, and its graph backtracking against NCB. A wrong answer is exit 1."""

import argparse
import hashlib
import json
import re
import shutil
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parent.parent))
import harness  # noqa: E402
import instances  # noqa: E402

LOGICS = ["QF_UF", "QF_IDL", "QF_RDL", "QF_LRA"]
NATIVE = "GB, native"
SCHEMES: dict[str, list[str]] = {"NCB": ["--backtrack", "ncb"], "GB behind a stack": ["--behind-stack"],
                                 NATIVE: []}
MODES = {mode: ["--backtrack", mode, "--check-models"] for mode in ["graph", "ncb", "cb", "lscb"]}
HARD_FOR_Z3 = 0.2
FEWEST_CONFLICTS = 100
SHORTEST_TIME = 0.01


@dataclass
class Instance:
    path: Path
    logic: str
    checks: int
    expected: list[str] | None
    runs: dict[str, harness.Run] = field(default_factory=dict)

    def answers(self, name: str) -> list[str]:
        return [line for line in self.runs[name].output.splitlines() if line in ("sat", "unsat")]

    def solved(self, name: str) -> bool:
        return len(self.answers(name)) == self.checks

    def faults(self, names: Sequence[str]) -> list[str]:
        """The runs that failed, or that contradict the expected answers or else another run."""
        truth = self.expected or max((self.answers(name) for name in self.runs), key=len)
        return [f"{self.path} ({name})" for name in names
                if self.runs[name].exit_code not in (0, -9, -24)  # the two signals of the CPU limit
                or any(ours != theirs for ours, theirs in zip(self.answers(name), truth))]


def find_instances(folders: Sequence[Path]) -> list[Instance]:
    found = []
    for folder in folders:
        rows = harness.read_expected(folder) or harness.read_expected(folder.parent)
        for path in sorted(folder.rglob("*.smt2")):
            text = path.read_text(errors="replace")
            logic = re.search(r"\(\s*set-logic\s+(\w+)", text)
            expected = rows[path]["expected"].split(",") if path in rows else None
            checks = len(expected or re.findall(r"\(\s*check-sat", text))
            if logic and logic[1] in LOGICS:
                found.append(Instance(path, logic[1], checks, expected))
    return found


def run_peers(instance: Instance, limit: float, saved: Path) -> None:
    """Runs z3, and cvc5 if the file is hard. A run that is in the folder `saved` is not repeated."""
    for peer, *flags in (["z3"], ["cvc5", "--incremental"] if instance.checks > 1 else ["cvc5"]):
        record = saved / f"{peer}-{limit}-{hashlib.sha256(instance.path.read_bytes()).hexdigest()}.json"
        if not record.exists():
            record.write_text(json.dumps(asdict(harness.run([peer, *flags, instance.path], limit))))
        instance.runs[peer] = harness.Run(**json.loads(record.read_text()))
        if instance.runs["z3"].cpu_seconds < HARD_FOR_Z3:
            return


def time_ratio(group: Sequence[Instance], name: str, baseline: str) -> float:
    return harness.mean_ratio((each.runs[name].cpu_seconds for each in group),
                              (each.runs[baseline].cpu_seconds for each in group), SHORTEST_TIME)


def count_solved(group: Sequence[Instance], name: str) -> int:
    return sum(each.solved(name) for each in group)


def print_peers(groups: dict[str, list[Instance]]) -> None:
    rows: list[list[str | float]] = []
    for logic, group in groups.items():
        hard = [each for each in group if "cvc5" in each.runs]
        rows.append([logic, len(group), count_solved(group, NATIVE), count_solved(group, "z3"), len(hard),
                     count_solved(hard, "cvc5"), time_ratio(hard, NATIVE, "z3"), time_ratio(hard, NATIVE, "cvc5")])
    harness.print_table(f"Hard files are those where z3 needs {HARD_FOR_Z3} s. A time-out counts at the limit.",
                        ["Logic", "Files", "Solved", "By z3", "Hard", "By cvc5", "Time / z3", "Time / cvc5"], rows)


def print_schemes(groups: dict[str, list[Instance]]) -> None:
    keys = ["conflicts", "theory_retractions", "theory_steps"]
    rows: list[list[str | float]] = []
    for logic, group in groups.items():
        shared = [each for each in group if all(each.solved(name) for name in SCHEMES)
                  and max(each.runs[name].stats["conflicts"] for name in SCHEMES) >= FEWEST_CONFLICTS]
        for name in SCHEMES:
            ratios = [harness.mean_ratio((each.runs[name].stats[key] for each in shared),
                                         (each.runs["NCB"].stats[key] for each in shared)) for key in keys]
            rows.append([f"{logic}: {name}", count_solved(group, name), len(shared), *ratios,
                         time_ratio(shared, name, "NCB"), sum(each.runs[name].cpu_seconds for each in shared)])
    harness.print_table(f"Relative to NCB, where all three finish and one has {FEWEST_CONFLICTS} conflicts.",
                        ["Scheme", "Solved", "Compared", "Conflicts", "Retractions", "Theory work", "Time",
                         "Seconds"], rows)


def measure(folders: Sequence[Path], program: Path, limit: float, check: bool, saved: Path) -> int:
    found = find_instances(folders)
    configurations = MODES if check else SCHEMES
    with_peers = not check and all(shutil.which(peer) for peer in ("z3", "cvc5"))
    for instance in found:
        for name, flags in configurations.items():
            instance.runs[name] = harness.run([program, instance.path, *flags], limit, with_stats=True)
        if with_peers:
            run_peers(instance, limit, saved)
        print(instance.path.name, *(f"{run.cpu_seconds:.2f}" for run in instance.runs.values()), file=sys.stderr)
    groups = {logic: group for logic in LOGICS if (group := [each for each in found if each.logic == logic])}
    groups["All"] = found
    if check:
        harness.print_table("Solved, with models checked.", ["Logic", "Files", *MODES],
                            [[logic, len(group), *(count_solved(group, mode) for mode in MODES)]
                             for logic, group in groups.items()])
    else:
        print_schemes(groups)
    if with_peers:
        print_peers(groups)
    faults = [fault for instance in found for fault in instance.faults(list(configurations))]
    print(f"Wrong or failed: {len(faults)}", *faults, sep="\n")
    return 1 if faults else 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, help="of .smt2 files; by default a few are generated")
    parser.add_argument("--bin", type=Path, default=harness.DEFAULT_BIN, help="the folder of graft-smt")
    parser.add_argument("--limit", type=float, default=10.0, help="CPU seconds for each run")
    parser.add_argument("--check", action="store_true", help="only check answers and models, in all four modes")
    parser.add_argument("--peers", type=Path, help="a folder that keeps the runs of z3 and cvc5 for next time")
    arguments = parser.parse_args()
    for path in [arguments.bin / "graft-smt", *arguments.folders]:
        if not path.exists():
            parser.error(f"{path} does not exist")
    with tempfile.TemporaryDirectory() as scratch:
        if not arguments.folders:
            instances.write_all(Path(scratch))
        folders = arguments.folders or [Path(scratch)]
        saved = arguments.peers or Path(scratch)
        saved.mkdir(parents=True, exist_ok=True)
        return measure(folders, arguments.bin / "graft-smt", arguments.limit, arguments.check, saved)


if __name__ == "__main__":
    sys.exit(main())

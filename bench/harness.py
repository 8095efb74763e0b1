"""What the benchmark scripts share: timed runs, means and tables."""

import csv
import json
import math
import os
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

DEFAULT_BIN = Path(__file__).resolve().parent.parent / "build" / "release" / "bin"


@dataclass(frozen=True)
class Run:
    """One finished process. A negative exit code is the signal that ended it."""

    exit_code: int
    output: str
    cpu_seconds: float
    peak_megabytes: float
    stats: dict[str, float] = field(default_factory=dict)


def run(command: Sequence[str | Path], cpu_limit: float, with_stats: bool = False) -> Run:
    """Runs a command under a limit on CPU time, which other load on the machine disturbs less than wall time.

    `with_stats` appends Graft's --stats-json flag and reads the report.
    """
    with tempfile.TemporaryDirectory() as folder, open(Path(folder, "output"), "w+", errors="replace") as output:
        report = Path(folder, "stats.json")
        words = ["prlimit", f"--cpu={math.ceil(cpu_limit)}", "--core=0", *map(str, command)]
        words += ["--stats-json", str(report)] if with_stats else []
        process = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        stats = json.loads(report.read_text() or "{}") if report.exists() else {}
        return Run(
            process.returncode, output.read(), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, stats
        )


def geometric_mean(values: Iterable[float]) -> float:
    logarithms = [math.log(value) for value in values]
    return math.exp(sum(logarithms) / len(logarithms)) if logarithms else math.nan


def mean_ratio(ours: Iterable[float], theirs: Iterable[float], floor: float = 1) -> float:
    """The geometric mean of pairwise ratios. Values count as at least `floor`, so that zeros do no harm."""
    return geometric_mean(max(a, floor) / max(b, floor) for a, b in zip(ours, theirs, strict=True))


def read_expected(folder: Path) -> dict[Path, dict[str, str]]:
    """The rows of a folder's expected.tsv by file, or nothing if it has none."""
    table = folder / "expected.tsv"
    if not table.exists():
        return {}
    with open(table, newline="") as rows:
        return {folder / row["file"]: row for row in csv.DictReader(rows, delimiter="\t")}


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[str | float]]) -> None:
    """Prints Markdown, as the docs quote it."""
    print(f"\n{title}\n")
    print("| " + " | ".join(header) + " |")
    print("|---" + "|--:" * (len(header) - 1) + "|")
    for row in rows:
        print("| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row) + " |")
    print(flush=True)

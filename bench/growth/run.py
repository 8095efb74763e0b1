#!/usr/bin/env python3
"""Runs each reader and each public call that takes a list at the sizes n and 10 n, and compares the costs."""

import argparse
import multiprocessing
import re
import signal
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
from harness import DEFAULT_BIN, Run, print_table, run  # noqa: E402
from inputs import READERS, Input  # noqa: E402

CALL_SIZE = 10_000
# A linear cost grows by 10, and by up to twice that when it outgrows the caches. A quadratic one grows by 100.
SUPERLINEAR = 30
# Less than this is noise, or the start of the process.
LEAST_SECONDS, LEAST_MEGABYTES = 0.01, 20


@dataclass(frozen=True)
class Case:
    name: str
    size: int
    answer: str
    command: Callable[[int], list[str | Path]]


def reader_command(source: Input, programs: Path, folder: Path, size: int) -> list[str | Path]:
    with open(folder / "input", "w") as file:
        for piece in source.pieces(size):
            file.writelines([piece] if isinstance(piece, str) else piece)
    (folder / "free").write_text(f"p cnf {size} 0\n")
    program, *flags = source.command.split()
    words = [str(folder / "free") if flag == "FREE" else flag for flag in flags]
    return [programs / program, *words, folder / "input"]


def call_command(driver: Path, name: str, size: int) -> list[str | Path]:
    return [driver, name, str(size)]


def cases(programs: Path, folder: Path) -> Iterator[Case]:
    for reader, sources in READERS.items():
        for source in sources:
            command = partial(reader_command, source, programs, folder)
            yield Case(f"{reader}: {source.name}", source.size, source.answer, command)
    for name in run([programs / "bench-growth"], 1).output.splitlines():
        yield Case(f"Call: {name}", CALL_SIZE, "done", partial(call_command, programs / "bench-growth", name))


def run_and_judge(command: list[str | Path], answer: str, seconds: int) -> Run:
    """The verdict takes the place of the output."""
    result = run(command, seconds)
    verdict = "time limit" if -result.exit_code in (signal.SIGKILL, signal.SIGXCPU) else "FAILED"
    verdict = "" if answer in "\n" + result.output else verdict
    return Run(result.exit_code, verdict, result.cpu_seconds, result.peak_megabytes)


def measure(case: Case, size: int, seconds: int) -> Run:
    """A child's peak memory is never reported as less than its parent's, so another process reads the output."""
    with multiprocessing.Pool(1) as pool:
        return pool.apply(run_and_judge, (case.command(size), case.answer, seconds))


def row(case: Case, seconds: int) -> list[str | float]:
    small = measure(case, case.size, seconds)
    if small.output:
        return [case.name, case.size, small.cpu_seconds, "", "", "", f"{small.output} at n"]
    large = measure(case, 10 * case.size, seconds)
    if large.output:
        return [case.name, case.size, small.cpu_seconds, "", "", round(large.peak_megabytes), large.output]
    time = large.cpu_seconds / max(small.cpu_seconds, LEAST_SECONDS)
    memory = large.peak_megabytes / max(small.peak_megabytes, LEAST_MEGABYTES)
    verdict = "superlinear" if max(time, memory) > SUPERLINEAR else ""
    megabytes = round(large.peak_megabytes)
    return [case.name, case.size, small.cpu_seconds, large.cpu_seconds, round(time), megabytes, verdict]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="run only the cases whose names match it")
    parser.add_argument("--seconds", type=int, default=5, help="CPU seconds per run")
    parser.add_argument("--bin", type=Path, default=DEFAULT_BIN, help="the folder of the programs and bench-growth")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        chosen = [case for case in cases(arguments.bin, Path(folder)) if re.search(arguments.pattern, case.name)]
        rows = [row(case, arguments.seconds) for case in chosen]
    header = ["Case", "n", "Seconds at n", "Seconds at 10 n", "Growth", "MB at 10 n", ""]
    print_table("Growth of CPU time, with a time at n of at least 0.01 s", header, rows)
    return 1 if any("FAILED" in str(cells[-1]) for cells in rows) else 0


if __name__ == "__main__":
    sys.exit(main())

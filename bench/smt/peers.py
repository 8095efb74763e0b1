"""The solvers that graft-smt is measured against, and a file that keeps their runs."""

import hashlib
import importlib.metadata
import json
import re
import shutil
import sys
import tempfile
from dataclasses import asdict, dataclass, replace
from pathlib import Path

import harness


@dataclass(frozen=True)
class Peer:
    name: str
    version: str
    command: tuple[str, ...]
    incremental_flags: tuple[str, ...] = ()
    launcher_seconds: float = 0  # not the solver's own, and so taken off each run

    def __str__(self) -> str:
        return f"{self.name} {self.version}"


def find_program(name: str, program: str, incremental_flags: tuple[str, ...] = ()) -> Peer | None:
    if not shutil.which(program):
        return None
    version = re.search(r"\d+(\.\d+)+", harness.run([program, "--version"], 10).output)
    return Peer(name, version[0] if version else "of unknown version", (program,), incremental_flags)


def find_cvc5() -> Peer | None:
    try:
        version = importlib.metadata.version("cvc5")
    except importlib.metadata.PackageNotFoundError:
        return None
    command = (sys.executable, str(Path(__file__).with_name("cvc5_driver.py")))
    with tempfile.NamedTemporaryFile(suffix=".smt2") as empty:
        seconds = min(harness.run([*command, empty.name], 10).cpu_seconds for _ in range(3))
    return Peer("cvc5", version, command, ("--incremental",), seconds)


def find(name: str) -> Peer | None:
    """Yices and z3 from the PATH, and cvc5 by import."""
    if name == "cvc5":
        return find_cvc5()
    return find_program("Yices", "yices-smt2", ("--incremental",)) if name == "yices" else find_program("z3", "z3")


class Runs:
    """Runs peers. With a path, a run of the same version, limit and content is not repeated."""

    FORMAT_VERSION = 1

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self.known: dict[str, harness.Run] = {}
        if path and path.exists():
            for record in map(json.loads, path.read_text().splitlines()):
                if record["format_version"] == self.FORMAT_VERSION:
                    self.known[record["key"]] = harness.Run(**record["run"])

    def get(self, peer: Peer, script: Path, limit: float, incremental: bool) -> harness.Run:
        key = f"{peer} {limit} {hashlib.sha256(script.read_bytes()).hexdigest()}"
        if key not in self.known:
            run = harness.run([*peer.command, script, *(peer.incremental_flags if incremental else ())], limit)
            self.known[key] = run = replace(run, cpu_seconds=max(run.cpu_seconds - peer.launcher_seconds, 0))
            if self.path:
                with open(self.path, "a") as file:
                    print(json.dumps({"format_version": self.FORMAT_VERSION, "key": key, "run": asdict(run)}),
                          file=file)
        return self.known[key]

"""The files that the package writes."""

import bz2
import gzip
import lzma
from collections.abc import Callable
from pathlib import Path

import pytest

import graft


def write_trace(path: Path) -> None:
    with graft.Solver(trace=path) as solver:
        solver.solve()


def write_proof(path: Path) -> None:
    with graft.Solver() as solver:
        graft.ProofWriter(solver, path)
        solver.add_clauses([[1, 2], [1, -2], [-1, 2], [-1, -2]])
        solver.solve()


def write_lemmas(path: Path) -> None:
    graft.ProofWriter(graft.Solver(), "/dev/null").write_lemmas(path)


@pytest.mark.parametrize("write", [write_trace, write_proof, write_lemmas])
def test_an_output_follows_the_rules_of_the_programs(write: Callable[[Path], None], tmp_path: Path) -> None:
    plain = tmp_path / "plain"
    write(plain)
    written = plain.read_bytes()
    write(plain)
    assert plain.read_bytes() == written != b""
    for ending, unpack in {"gz": gzip.decompress, "xz": lzma.decompress, "bz2": bz2.decompress}.items():
        write(tmp_path / f"packed.{ending}")
        assert unpack((tmp_path / f"packed.{ending}").read_bytes()) == written
    with pytest.raises(graft.UsageError, match=".zst is not supported"):
        write(tmp_path / "packed.zst")
    with pytest.raises(FileNotFoundError):
        write(tmp_path / "no" / "folder")
    for other in "my notes", "p cnf 1 1\n1 0\n":
        plain.write_text(other)
        with pytest.raises(graft.UsageError, match="holds something other than"):
            write(plain)
        assert plain.read_text() == other


def test_an_old_proof_stays_until_the_first_flush(tmp_path: Path) -> None:
    path = tmp_path / "proof"
    path.write_text("7 0\n")
    solver = graft.Solver()
    writer = graft.ProofWriter(solver, path)
    solver.add_clauses([[1], [-1]])
    assert path.read_text() == "7 0\n"
    assert not solver.solve()
    writer.flush()
    assert path.read_text() == "0\n"

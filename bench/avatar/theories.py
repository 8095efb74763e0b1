"""AVATAR modulo theories: the CPU time of an update, beside z3 used incrementally on the same clauses."""

import argparse
import sys
import time
from pathlib import Path

import z3

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
import harness  # noqa: E402

MODES = ("auto", "cb", "ncb")


def z3_microseconds(script: str, updates: int) -> float:
    """z3 only checks: it is not asked for the model, which a prover would need too."""
    start, rounds = script.split("; updates\n")
    context = z3.Context()
    # A scope puts z3 into its incremental mode before the first check.
    answers = z3.Z3_eval_smtlib2_string(context.ref(), start.replace("(check-sat)", "(push)(check-sat)"))
    before = time.process_time()
    answers += z3.Z3_eval_smtlib2_string(context.ref(), rounds)
    spent = time.process_time() - before
    if answers.split() != ["sat"] * (updates + 1):
        raise SystemExit("z3 did not find the stream satisfiable")
    return 1e6 * spent / updates


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=harness.DEFAULT_BIN)
    parser.add_argument("--atoms", type=int, nargs="+", default=[1000, 10_000])
    parser.add_argument("--updates", type=int, default=100)
    parser.add_argument("--seeds", type=int, default=3)
    flags = parser.parse_args()
    rows: list[list[str | float]] = []
    for atoms in flags.atoms:
        times: dict[str, list[float]] = {name: [] for name in (*MODES, "z3")}
        for seed in range(1, flags.seeds + 1):
            for mode in MODES:
                words = [str(atoms), str(flags.updates), str(seed), mode]
                script = harness.run([flags.bin / "bench-avatar-theories", *words], 600).output
                times[mode].append(float(script.rsplit(";", 1)[1]))
                if mode == "auto":
                    times["z3"].append(z3_microseconds(script, flags.updates))
        means = [harness.geometric_mean(each) for each in times.values()]
        rows.append([str(atoms), *(f"{mean:.0f}" for mean in means), means[-1] / means[0]])
    header = ["Atoms", "GB", "CB", "NCB", f"z3 {z3.get_version_string()}", "z3 / GB"]
    harness.print_table("Microseconds per update", header, rows)


if __name__ == "__main__":
    main()

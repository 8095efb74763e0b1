#!/usr/bin/env python3
"""Measures graft-smt against Yices on the recorded dialogues of incremental clients.

The folder holds .smt2.xz files and an expected.tsv with a family and the answers of each. A wrong answer is exit 1.
"""

import argparse
import lzma
import re
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parent.parent))
import harness  # noqa: E402
import peers  # noqa: E402
from run import Instance, count_solved, forbid_huge_pages  # noqa: E402


def made_fair(dialogue: str) -> str:
    """Without two habits of recordings that slow Yices only: a last check that the client gave up on, and a logic
    wider than the dialogue needs."""
    dialogue = dialogue[:dialogue.rindex("(check-sat")]
    functions = "UF" if re.search(r"\(declare-fun \S+ \([^)]", dialogue) else ""
    numbers = "".join(sort[0] for sort in ("Int", "Real") if re.search(rf"\b{sort}\b", dialogue))
    return dialogue.replace("(set-logic QF_UFLIRA)", f"(set-logic QF_{functions}L{numbers or 'I'}A)")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--bin", type=Path, default=harness.DEFAULT_BIN, help="the folder of graft-smt")
    parser.add_argument("--limit", type=float, default=10.0, help="CPU seconds for each run")
    parser.add_argument("--seeds", type=int, default=3, help="runs of each solver on each file")
    arguments = parser.parse_args()
    rows = harness.read_expected(arguments.folder)
    yices = peers.find("yices")
    if not rows:
        parser.error(f"{arguments.folder} has no expected.tsv")
    if not yices:
        parser.error("Yices is not installed; see requirements/bench.txt")
    forbid_huge_pages()

    families: dict[str, list[Instance]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as scratch:
        script = Path(scratch, "dialogue.smt2")
        for path, row in rows.items():
            script.write_text(made_fair(lzma.decompress(path.read_bytes()).decode()))
            expected = row["expected"].split(",")[:-1]
            each = Instance(path, row["family"], len(expected), expected, defaultdict(list))
            for seed in range(arguments.seeds):
                ours = [arguments.bin / "graft-smt", script, "--seed", str(seed)]
                each.runs["Default"].append(harness.run(ours, arguments.limit))
                each.runs["Yices"].append(harness.run([*yices.command, script, "--incremental"], arguments.limit))
            families[each.group].append(each)

    everything = [each for family in families.values() for each in family]
    harness.print_table(
        f"Against {yices}, at most {arguments.limit:g} CPU seconds a run.",
        ["Family", "Files", "Solved", "By Yices", "Time / Yices"],
        [[name, len(group), count_solved(group, "Default"), count_solved(group, "Yices"),
          harness.geometric_mean(each.seconds("Default", arguments.limit) / each.seconds("Yices", arguments.limit)
                                 for each in group)]
         for name, group in [*sorted(families.items()), ("All", everything)]])
    faults = [fault for each in everything for fault in each.faults()]
    print(f"Wrong or failed: {len(faults)}", *faults, sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

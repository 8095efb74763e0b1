#!/usr/bin/env python3
"""run_pysat.py SOLVER FILE solves a DIMACS file with a solver of python-sat, and exits with 10 or 20.

It prints the CPU seconds of the solve alone, so that Python's slow reading is not held against the solver.
"""

import sys
import time

from pysat.formula import CNF
from pysat.solvers import Solver


def main() -> None:
    name, path = sys.argv[1:]
    with Solver(name=name, bootstrap_with=CNF(from_file=path).clauses) as solver:
        start = time.process_time()
        satisfiable = solver.solve()
        print(time.process_time() - start)
    sys.exit(10 if satisfiable else 20)


if __name__ == "__main__":
    main()

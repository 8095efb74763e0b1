#!/usr/bin/env python3
"""on_cadical.py MODULE ARGUMENT...: runs the main function of a host on the CaDiCaL inside python-sat.

See cadical_peer.hpp. The exit code is 77 if there is no python-sat with CaDiCaL 3.0.0.
"""

import ctypes
import importlib.util
import os
import sys

MISSING = 77
CONSTRUCTOR = "_ZN10CaDiCaL3006SolverC1Ev"


def main() -> int:
    extension = importlib.util.find_spec("pysolvers")
    if extension is None or not hasattr(ctypes.CDLL(extension.origin, ctypes.RTLD_GLOBAL), CONSTRUCTOR):
        print("skipped: python-sat with CaDiCaL 3.0.0 is not installed", file=sys.stderr)
        return MISSING
    words = [os.fsencode(word) for word in sys.argv[1:]]
    host = ctypes.CDLL(os.path.abspath(sys.argv[1]))
    return int(host.main(len(words), (ctypes.c_char_p * (len(words) + 1))(*words, None)))


if __name__ == "__main__":
    sys.exit(main())

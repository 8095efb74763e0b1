#!/usr/bin/env bash
# against_cadical.sh ON_CADICAL.py HOST: the host must print the same on python-sat's CaDiCaL as on Graft.
set -euo pipefail
theirs=$(python3 "$1" "$2.so")  # Its exit code 77 is a skip.
ours=$("$2")
[[ -n $ours ]]
diff <(echo "$theirs") <(echo "$ours")

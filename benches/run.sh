#!/usr/bin/env bash
# Builds the program, times it beside its peers, and prints a table. docs/benchmarks.md has the method.
# Arguments choose workloads (W1 ... W5), and PROFILE the cargo profile.
set -euo pipefail
cd "$(dirname "$0")/.."

python=python3
if ! $python -c 'import jitcdde, numpy, qpmr, scipy' 2>/dev/null; then
  environment=${CARGO_TARGET_DIR:-target}/peers
  python=$environment/bin/python
  [ -x "$python" ] || python3 -m venv "$environment"
  "$python" -m pip install --quiet --requirement benches/requirements.txt >&2
fi

# The peers get one thread, as the solver and the root finder do.
OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 "$python" -B benches/compare.py "${PROFILE:-release}" "$@"

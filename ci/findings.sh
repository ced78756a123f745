#!/usr/bin/env bash
# Checks that reports/findings.md is what the claim files give. With --write, writes it.
set -euo pipefail
cd "$(dirname "$0")/.."
source ci/program.sh

fresh=$(mktemp)
trap 'rm -f "$fresh"' EXIT
claimcheck check claims --format markdown >"$fresh"
if [ "${1:-}" = --write ]; then
    cat "$fresh" >reports/findings.md
elif ! diff -u reports/findings.md "$fresh"; then
    echo "reports/findings.md is out of date: run ci/findings.sh --write" >&2
    exit 1
fi

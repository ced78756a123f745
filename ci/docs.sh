#!/usr/bin/env bash
# Runs the tutorial's commands in an empty folder, and checks the example files.
set -euo pipefail
cd "$(dirname "$0")/.."
source ci/program.sh

claimcheck check docs/examples
project=$PWD
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
mkdir claims
cp "$project"/docs/examples/*.yaml claims
sed -n 's/^\$ //p' "$project/docs/tutorial.md" >commands
test -s commands
bash -euxo pipefail commands >/dev/null
test -s reports/index.html

#!/usr/bin/env bash
# Writes reports/index.html, and tests it in a browser.
set -euo pipefail
cd "$(dirname "$0")/.."
source ci/program.sh

claimcheck report claims
bash ci/browser.sh reports/index.html

#!/usr/bin/env bash
# The README's test command. It also builds target/debug/claimcheck, which the later steps use.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo test --locked

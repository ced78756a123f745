#!/usr/bin/env bash
set -euo pipefail
cd "$(dirname "$0")/.."

cargo fmt --check
cargo fmt --check --manifest-path .fuzz/Cargo.toml
cargo clippy --locked --all-targets -- -D warnings

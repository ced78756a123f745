#!/usr/bin/env bash
# Installs the parts of the Rust toolchain that are missing, and fetches the crates.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo fmt --version || rustup component add rustfmt
cargo clippy --version || rustup component add clippy
cargo fetch --locked

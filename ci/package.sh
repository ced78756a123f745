#!/usr/bin/env bash
# Installs the program from the packaged crate and uses it in an empty folder, and then uses that crate as a library.
set -euo pipefail
cd "$(dirname "$0")/.."

# Both builds below share this folder, and it outlives the run, so that dependencies are compiled once.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}/packaged
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
rm -f "$CARGO_TARGET_DIR"/package/*.crate
cargo package --locked --no-verify --allow-dirty --quiet
mkdir "$folder/claimcheck" "$folder/user" "$folder/user/tests"
tar -xzmf "$CARGO_TARGET_DIR"/package/claimcheck-*.crate -C "$folder/claimcheck" --strip-components 1

# This step tests the packaging, for which an unoptimised build will do.
export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off
cargo install --locked --quiet --path "$folder/claimcheck" --root "$folder"
cd "$folder/user"
"$folder/bin/claimcheck" new first
"$folder/bin/claimcheck" check --samples 8
"$folder/bin/claimcheck" report --samples 8
test -s reports/index.html

cat >Cargo.toml <<'TOML'
[package]
name = "user"
edition = "2024"

[dev-dependencies]
claimcheck = { path = "../claimcheck" }

[[test]]
name = "claims"
harness = false
TOML
cp ../claimcheck/Cargo.lock .
cp ../claimcheck/tests/claims.rs tests
CLAIMCHECK_SAMPLES=8 cargo test --release | tee log
grep -q 'test first::hopf-delay .* ok' log

# Sourced by the steps that run the program: puts the build that the tests use on PATH.
cargo build --locked --quiet --test claims
PATH=$(cd "${CARGO_TARGET_DIR:-target}/debug" && pwd):$PATH

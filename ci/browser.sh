#!/usr/bin/env bash
# Tests the HTML report in headless Chromium.
#
#   ci/browser.sh          writes the report on claims/ and tests it
#   ci/browser.sh PAGE     tests a page that is already written
#
# Set CHROMIUM to use a browser that is not on PATH. A missing browser or Node.js is installed with apt-get.
set -euo pipefail

page=${1:+$(realpath -e -- "$1")}
cd "$(dirname "$0")/.."

install() {
    local as_root=()
    [ "$(id -u)" -eq 0 ] || as_root=(sudo)
    command -v apt-get >/dev/null || { echo "ci/browser.sh: please install $*" >&2; exit 2; }
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

find_chromium() {
    command -v chromium || command -v chromium-browser || command -v google-chrome
}

if [ -z "${CHROMIUM:-}" ]; then
    find_chromium >/dev/null || install chromium fonts-dejavu-core fonts-dejavu-extra
    CHROMIUM=$(find_chromium)
fi
command -v npm >/dev/null || install nodejs npm
npm ci --prefix ci/browser --no-audit --no-fund --loglevel=error

if [ -z "$page" ]; then
    out=$(mktemp -d)
    trap 'rm -rf "$out"' EXIT
    # Status 1 is a verdict that differs, which is for the claims' own tests to report. The page is still written.
    cargo run --locked -- report claims --out "$out" || [ $? -eq 1 ]
    page=$out/index.html
fi

CHROMIUM=$CHROMIUM REPORT=$page node --test ci/browser/report.test.mjs

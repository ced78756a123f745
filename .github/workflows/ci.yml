name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - uses: Swatinem/rust-cache@v2
      - run: ci/setup.sh
      - run: ci/lint.sh
      - run: ci/test.sh
      - run: ci/findings.sh
      - run: ci/docs.sh
      # The report is most wanted when a verdict differs.
      - run: ci/report.sh
        if: ${{ !cancelled() }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: audit-report
          path: reports/index.html
      - run: ci/package.sh

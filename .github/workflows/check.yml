name: Check

on:
  pull_request:
  # pages.yml calls it at each push to main, and publishes only if it passes.
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        node: [20, 24]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ matrix.node }}
          package-manager-cache: false # pnpm is not installed yet
      - run: .ci/run
        env:
          # The runner's Chromium is a snapshot build, which cannot decode the AAC in an M4A file.
          EARSHOT_CHROMIUM: /usr/bin/google-chrome

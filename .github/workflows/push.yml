name: push

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 45
    steps:
      - name: Install git
        run: |
          apt-get update && apt-get install -y --no-install-recommends git ca-certificates
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # A shallow clone will do: the lint goes by the contents of files, and not by a base commit.
      - uses: actions/checkout@v7
      # The objects of ccache, and the passes of clang-tidy.
      - uses: actions/cache@v5
        with:
          path: |
            ~/.cache/ccache
            ~/.cache/snapcheck
          key: check-${{ github.sha }}
          restore-keys: check-
      - run: .ci/run

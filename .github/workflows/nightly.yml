name: nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # One job reads the date, so that the shards share a seed even across midnight.
  seed:
    runs-on: ubuntu-latest
    outputs:
      seed: ${{ steps.date.outputs.seed }}
    steps:
      - id: date
        run: echo "seed=$(date -u +%Y%m%d)" >> "$GITHUB_OUTPUT"

  shard:
    needs: seed
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 180
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - name: Install git
        run: |
          apt-get update && apt-get install -y --no-install-recommends git ca-certificates
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v7
      - uses: actions/cache/restore@v5
        with:
          path: build/corpus
          key: corpus-${{ matrix.shard }}-${{ github.run_id }}
          restore-keys: corpus-${{ matrix.shard }}-
      - run: scripts/nightly 1h --seed ${{ needs.seed.outputs.seed }} --shard ${{ matrix.shard }}/4 --out results
      - if: always()
        uses: actions/cache/save@v5
        with:
          path: build/corpus
          key: corpus-${{ matrix.shard }}-${{ github.run_id }}
      - if: always()
        uses: actions/upload-artifact@v7
        with:
          name: shard-${{ matrix.shard }}
          path: results

  # The slow tests, each Python among them; and all tests with ANTLR 4.13 and the newest libraries.
  tests:
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        command: ["SNAPCHECK_THOROUGH=1 scripts/test -L slow", scripts/newest]
    steps:
      - name: Install git
        run: |
          apt-get update && apt-get install -y --no-install-recommends git ca-certificates
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v7
      - uses: mamba-org/setup-micromamba@v3
        with:
          init-shell: none
      - run: ${{ matrix.command }}

  # As other projects use it: on the runners' own systems, and twice in one job.
  action:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, ubuntu-latest]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v7
      - id: own
        continue-on-error: true
        uses: ./
        with:
          validator: fault:or-for-imply
          flags: --cases 1000
          seed: 1
          artifact: action-${{ matrix.runner }}
      - run: test "${{ steps.own.outputs.status }}" = 1
      - uses: ./
        with:
          tool: up
          flags: --cases 20
          seed: 1
          artifact: action-${{ matrix.runner }}

  merge:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - name: Install git
        run: apt-get update && apt-get install -y --no-install-recommends git ca-certificates
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: shards
      - name: Merge the shards
        run: |
          status=0
          for part in certificate val up lpg enhsp fast-downward kairos tamer aries; do
            scripts/run merge shards/*/"$part" --out "results/$part" || status=1
          done
          cat results/*/report.md >> "$GITHUB_STEP_SUMMARY"
          exit "$status"
      - if: always()
        uses: actions/upload-artifact@v7
        with:
          name: results
          path: results

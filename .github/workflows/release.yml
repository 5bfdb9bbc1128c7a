name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  package:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    steps:
      - name: Install git
        run: |
          apt-get update && apt-get install -y --no-install-recommends git ca-certificates
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v7
      - run: scripts/test -LE slow
      - run: scripts/package
      - name: Check that the tag is the version
        run: test "$(build/release/snapcheck --version)" = "snapcheck ${GITHUB_REF_NAME#v}"
      - uses: actions/upload-artifact@v7
        with:
          name: packages
          path: build/dist

  # The tag's full certificate, by the very program that is released.
  certify:
    needs: package
    runs-on: ubuntu-latest
    timeout-minutes: 120
    strategy:
      matrix:
        shard: [1, 2, 3, 4, 5, 6, 7, 8]
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: packages
      - run: |
          tar -xf snapcheck-*-linux-*.tar.gz --strip-components 1
          bin/snapcheck certify --shard ${{ matrix.shard }}/8 --out shard
      - uses: actions/upload-artifact@v7
        with:
          name: shard-${{ matrix.shard }}
          path: shard

  certificate:
    needs: certify
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 120
    steps:
      - name: Install git
        run: |
          apt-get update && apt-get install -y --no-install-recommends git ca-certificates
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: build/shards
      - run: scripts/run merge build/shards/* --out build/certificate
      - run: scripts/unreached build/certificate --one-in 10
      - uses: actions/upload-artifact@v7
        with:
          name: certificate
          path: build/certificate

  # On another system than the one that built them.
  release:
    needs: [package, certificate]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: packages
          path: dist
      - uses: actions/download-artifact@v8
        with:
          name: certificate
          path: certificate
      - run: |
          cp certificate/certificate.json certificate/unreached.md dist
          cp certificate/report.html dist/certificate.html
      - name: Try the wheel
        run: |
          python3 -m venv venv
          venv/bin/pip install --no-index dist/*.whl
          cd venv/share/snapcheck/examples/bakery
          "$GITHUB_WORKSPACE/venv/bin/python" -m snapcheck validate domain.pddl problem.pddl plan.txt
      - name: Attach the packages to the release
        working-directory: dist
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum -- * > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes -- *

name: Test and build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    name: Test on ${{ matrix.system }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Lint and test
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes poppler-utils
          bash .ci/run
      - name: Test
        if: runner.os != 'Linux'
        run: python installer/launch.py --test

  build:
    name: Build on ${{ matrix.system }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          # A Linux package needs a system as new as the one that built it, so this one is named.
          - system: ubuntu-24.04
            program: build/frozen/frlp-desktop/frlp
          - system: windows-latest
            program: build/frozen/frlp-desktop/frlp.exe
          - system: macos-latest
            program: build/frozen/FRLP Desktop.app/Contents/MacOS/frlp
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install the packaging tools
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes binutils dpkg-dev
      - name: Build
        run: python -m installer.build --yes
      - name: Solve an example in the frozen application
        shell: bash
        env:
          PROGRAM: ${{ matrix.program }}
          QT_QPA_PLATFORM: offscreen
        run: '"$PROGRAM" self-test'
      - uses: actions/upload-artifact@v6
        with:
          name: packages-${{ runner.os }}
          path: dist/
          if-no-files-found: error

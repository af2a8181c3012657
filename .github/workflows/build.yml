name: Build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  # Unless told not to, DJL asks a cloud metadata address who it is running on.
  OPT_OUT_TRACKING: 'true'
  DJL_OFFLINE: 'true'

jobs:
  verify:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-24.04
            launcher: ./erplens
            display: xvfb-run -a -s '-screen 0 1600x1200x24'
          - os: windows-2022
            launcher: .\erplens.cmd
          # The engine needs macOS 15 on Apple silicon.
          - os: macos-15
            launcher: ./erplens
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: '17'
          cache: maven
      - name: Start the engine from a fresh checkout
        run: ${{ matrix.launcher }} doctor
      - name: Run the demo
        run: ${{ matrix.launcher }} demo
      - name: Run the tests and checks
        run: ${{ matrix.display }} mvn -B --no-transfer-progress verify
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: reports-${{ matrix.os }}
          path: |
            target/surefire-reports
            target/quick/log

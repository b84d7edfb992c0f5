name: Package

on:
  workflow_dispatch:
  pull_request:
  push:
    branches: [main]
    tags: ['v*']

permissions:
  contents: read

concurrency:
  group: package-${{ github.ref }}
  cancel-in-progress: true

jobs:
  package:
    name: ${{ matrix.system }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - system: Linux
            runner: ubuntu-24.04
            installer: AppImage
            executable: linux-unpacked/bidbench
          - system: Windows
            runner: windows-2025
            installer: exe
            executable: win-unpacked/Bidbench.exe
          - system: macOS
            runner: macos-15
            installer: dmg
            executable: mac-arm64/Bidbench.app/Contents/MacOS/Bidbench
    env:
      # There is no certificate, so the installers are unsigned.
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - name: Install the dependencies
        run: node scripts/install.js
      - name: Build the installer
        run: npm run package
      - uses: actions/upload-artifact@v5
        with:
          name: Bidbench for ${{ matrix.system }}
          path: release/*.${{ matrix.installer }}
          if-no-files-found: error
      - name: Package it again, with the fuse that Playwright needs
        run: npm run package:testable
      - name: Allow the user namespaces that Chromium's sandbox needs
        if: runner.os == 'Linux'
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - name: Run the specs against the package
        run: npm run test:electron
        env:
          BIDBENCH_TEST_APP: release/testable/${{ matrix.executable }}
      - uses: actions/upload-artifact@v5
        if: ${{ !cancelled() }}
        with:
          name: Screenshots on ${{ matrix.system }}
          path: test-results
          retention-days: 14

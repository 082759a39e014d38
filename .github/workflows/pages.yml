name: Test and publish

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

# The runners are pinned, since a new Ubuntu may rename the packages that the tests install.
jobs:
  test:
    runs-on: ubuntu-24.04
    env:
      RUSTUP_TOOLCHAIN: "1.95"
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 20
      # Lints deny warnings on this release alone; see scripts/lint-rust.js.
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal -c clippy -c rustfmt -t wasm32-unknown-unknown
      - uses: actions/cache@v6
        with:
          path: |
            ~/.cache/phase-consensus
            ~/.cargo/registry
            target
          key: rust-${{ runner.os }}-${{ hashFiles('Cargo.lock', 'scripts/tools/*/Cargo.lock') }}
      - run: sudo apt-get update && sudo apt-get satisfy -y --no-install-recommends "webkitgtk-webdriver | webkit2gtk-driver" xvfb
      - run: npm test
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  oldest-rust:
    runs-on: ubuntu-24.04
    env:
      RUSTUP_TOOLCHAIN: "1.89"
    steps:
      - uses: actions/checkout@v7
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal -t wasm32-unknown-unknown
      - run: cargo check --locked --all-targets
      - run: cargo check --locked --target wasm32-unknown-unknown
      - run: cargo check --locked --manifest-path scripts/tools/bindgen/Cargo.toml
      - run: cargo check --locked --manifest-path scripts/tools/test-runner/Cargo.toml

  publish:
    if: github.event_name == 'push'
    needs: [test, oldest-rust]
    runs-on: ubuntu-24.04
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5

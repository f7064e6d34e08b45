#!/usr/bin/env bash
# Fails unless WebAssembly gives the host's results. It needs Node and the target wasm32-unknown-unknown.
set -euo pipefail
cd "$(dirname "$0")"
export CARGO_TARGET_DIR=../../target/wasm

cargo build --release --lib --target wasm32-unknown-unknown
cargo run --release >"$CARGO_TARGET_DIR/host.txt"
node print.mjs "$CARGO_TARGET_DIR/wasm32-unknown-unknown/release/codeseg_wasm_check.wasm" | diff "$CARGO_TARGET_DIR/host.txt" -

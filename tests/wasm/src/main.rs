//! Prints the digest of each run on the host.

use codeseg_wasm_check::{run, run_count};

fn main() {
    for index in 0..run_count() {
        println!("run {index}: {}", run(index));
    }
}

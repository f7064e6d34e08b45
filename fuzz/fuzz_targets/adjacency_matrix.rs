#![no_main]

use codeseg::io::{Format, ReadOptions};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    codeseg_fuzz::check(data, ReadOptions::new().format(Format::AdjacencyMatrix));
});

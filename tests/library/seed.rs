//! The seed of every property test.

use proptest::test_runner::{Config, RngSeed};

/// The seed is fixed, so that a failure can be repeated, unless `CODESEG_SEED` gives another.
pub fn seed() -> u64 {
    std::env::var("CODESEG_SEED").map_or(2025, |seed| seed.parse().expect("a whole number"))
}

pub fn cases(cases: u32) -> Config {
    let rng_seed = RngSeed::Fixed(seed());
    Config { cases, rng_seed, failure_persistence: None, ..Config::default() }
}

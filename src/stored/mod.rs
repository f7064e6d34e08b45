//! What options, results and trackers look like to serde.
//!
//! These shapes are a promise: every later release opens what an earlier one stored. To change one,
//! add a version, keep reading the old, and commit fixtures of the new under `tests/fixtures`.

mod bits;
mod cover;
mod hierarchy;
mod options;
mod partition;
mod scale;
mod tracker;
mod tracker_body;
mod tracker_scale;
mod version;

/// Refuses a stored value unless it `holds`.
fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(damaged(&fault())) }
}

fn damaged(fault: &str) -> String {
    format!("the stored value is damaged: {fault}")
}

/// Room for a format that rounds the last digits of a number.
const ROUNDING: f64 = 1e-9;

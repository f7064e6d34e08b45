//! The library, through its public API.

mod auto;
mod cases;
mod clear;
mod constraints;
mod count;
mod digest;
mod foes;
mod gains;
mod generate;
mod graph_types;
mod hierarchy;
mod ignored;
mod in_place;
mod keys;
mod large;
mod layers;
mod modularity;
mod oracle;
mod overlap;
mod paper;
mod paper_frozen;
mod persistence;
mod profile;
mod progress;
mod reproducible;
mod scales;
mod search;
mod significance;
mod sizes;
#[cfg(feature = "serde")]
mod stored;
mod subnetwork;
mod support;
mod tracker;
mod tracker_auto;
mod tracker_promises;
mod tracker_start;
#[cfg(feature = "serde")]
mod tracker_stored;
mod update;
mod update_promises;
mod warm_start;
#[path = "../../benches/support/window.rs"]
mod window;

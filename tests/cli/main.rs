//! The `codeseg` program, run as a user runs it.
#![cfg(feature = "cli")]

mod detect;
#[cfg(target_os = "linux")]
mod files;
mod formats;
mod handover;
mod modularity;
mod reading;
mod real_graphs;
mod report;
mod sandbox;
mod scales;
mod score;
mod update;

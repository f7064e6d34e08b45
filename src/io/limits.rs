//! Bounds on what a file may declare and hold, which keep a damaged one from taking all memory.
//! `docs/formats.md` states them.

use super::error::{Quoted, ReadError, ReadErrorKind, Result, malformed};

/// The longest line, quoted field, GML token or piece of XML.
pub(super) const MAX_PIECE_BYTES: usize = 16 << 20;
pub(super) const MAX_COLUMNS: usize = 100_000;
pub(super) const MAX_DEPTH: usize = 256;
/// Leaves the top bit of a `u32` free.
pub(super) const MAX_NODES: u64 = (1 << 31) - 1;
/// How many nodes a header may declare beyond those that its edges could reach. A fuzzer would
/// spend all its time naming them.
const MAX_UNREACHED_NODES: u64 = if cfg!(fuzzing) { 1000 } else { 10_000_000 };

pub(super) fn too_long(what: &str) -> ReadError {
    ReadErrorKind::TooLarge.because(format!(
        "{what} is longer than the limit of {} MiB; check for a missing quote or line end",
        MAX_PIECE_BYTES >> 20
    ))
}

pub(super) fn out_of_memory(edges: usize) -> ReadError {
    ReadErrorKind::TooLarge.because(format!(
        "memory ran out after {edges} edges; allow the program more, or sum repeated edges into weights"
    ))
}

pub(super) fn check_depth(depth: usize) -> Result<()> {
    if depth <= MAX_DEPTH {
        return Ok(());
    }
    Err(ReadErrorKind::TooLarge.because(format!(
        "the nesting is deeper than the limit of {MAX_DEPTH} levels; check that each level is closed"
    )))
}

pub(super) fn check_node_count(nodes: u64) -> Result<u32> {
    if nodes <= MAX_NODES {
        return Ok(nodes as u32);
    }
    Err(ReadErrorKind::TooLarge.because(format!(
        "{nodes} nodes are more than the limit of {MAX_NODES}; correct the count or split the graph"
    )))
}

/// A header costs a few bytes however many nodes it declares, so they get names only once the
/// `entries` that follow it have borne it out.
pub(super) fn check_declared_nodes(nodes: u32, entries: usize) -> Result<()> {
    if u64::from(nodes) <= MAX_UNREACHED_NODES + 2 * entries as u64 {
        return Ok(());
    }
    Err(ReadErrorKind::TooLarge.because(format!(
        "over {MAX_UNREACHED_NODES} of the {nodes} declared nodes are never mentioned; \
         correct the count, or give the edges as an edge list"
    )))
}

/// Turns an index from 1 to `count` into one from 0.
pub(super) fn index(word: Option<&str>, count: u32) -> Result<u32> {
    let word = word.unwrap_or_default();
    match word.parse::<u32>() {
        Ok(index) if (1..=count).contains(&index) => Ok(index - 1),
        _ => Err(malformed(format!(
            "{} is not an index from 1 to {count}; correct it or the declared size",
            Quoted(word)
        ))),
    }
}

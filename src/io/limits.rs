//! Bounds on what a file may declare and hold, which keep a damaged one from taking all memory.
//! `docs/formats.md` states them.

use super::error::{Quoted, ReadError, ReadErrorKind, Result, malformed};

/// The longest line, quoted field, GML token or piece of XML.
pub(super) const MAX_PIECE_BYTES: usize = 16 << 20;
pub(super) const MAX_COLUMNS: usize = 100_000;
pub(super) const MAX_DEPTH: usize = 256;
/// Leaves the top bit of a `u32` free.
const MAX_NODES: usize = (1 << 31) - 1;
/// How many nodes a header may declare beyond those that its edges could reach. A fuzzer would
/// spend all its time naming them.
const MAX_UNREACHED_NODES: usize = if cfg!(fuzzing) { 1000 } else { 10_000_000 };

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

/// `what` says of the file what there is too much of, and `advice` what to do.
fn check(count: usize, limit: usize, what: &str, advice: &str) -> Result<()> {
    if count > limit {
        let message = format!("the file has more than the limit of {limit} {what}; {advice}");
        return Err(ReadErrorKind::TooLarge.because(message));
    }
    Ok(())
}

pub(super) fn check_depth(depth: usize) -> Result<()> {
    check(depth, MAX_DEPTH, "levels of nesting", "check that each level is closed")
}

pub(super) fn check_field_count(count: usize) -> Result<()> {
    check(count, MAX_COLUMNS, "fields in a row", "put each edge on a line of its own")
}

pub(super) fn check_attribute_count(count: usize) -> Result<()> {
    check(count, MAX_COLUMNS, "attributes in one place", "check that each node and edge is closed")
}

pub(super) fn check_node_count(nodes: u64) -> Result<u32> {
    let count = usize::try_from(nodes).unwrap_or(usize::MAX);
    check(count, MAX_NODES, "nodes", "correct the count or split the graph").map(|()| nodes as u32)
}

/// A header costs a few bytes however many nodes it declares, so they get names only once the
/// `entries` that follow it have borne it out.
pub(super) fn check_declared_nodes(nodes: u32, entries: usize, line: u64) -> Result<()> {
    let unreached = (nodes as usize).saturating_sub(entries.saturating_mul(2));
    let advice = "correct the count, or give the edges as an edge list";
    check(unreached, MAX_UNREACHED_NODES, "declared nodes that are never mentioned", advice)
        .map_err(|error| error.at(line))
}

/// For a header that declares another number of `things` than follow it.
pub(super) fn miscounted(things: &str, declared: u64, found: u64) -> ReadError {
    let advice = "check that the file is complete";
    malformed(format!("{declared} {things} are declared but {found} follow; {advice}"))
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

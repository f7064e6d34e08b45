//! A window that slides over a stream of edges, as batches for a tracker.

use std::collections::{HashMap, HashSet};

use codeseg::metrics::compare;
use codeseg::{Change, Community, Network};

/// The pairs of a text with `source target time` on each line.
pub fn events(text: &str) -> Vec<[u32; 2]> {
    rows(text).into_iter().map(|row| [row[0], row[1]]).collect()
}

/// The whole numbers on each line of a text, such as the members of a true community.
pub fn rows(text: &str) -> Vec<Vec<u32>> {
    let number = |word: &str| word.parse().expect("a whole number");
    text.lines().map(|line| line.split_whitespace().map(number).collect()).collect()
}

pub fn empty_network(is_directed: bool) -> Network<u32> {
    let nothing: [(u32, u32, ()); 0] = [];
    let empty = if is_directed { Network::directed(nothing) } else { Network::undirected(nothing) };
    empty.expect("no edge can be invalid")
}

/// Each batch takes in `step` events, and forgets all but the last `width`. An edge weighs as many as
/// it has events, and a node without any is removed.
pub fn batches(events: &[[u32; 2]], width: usize, step: usize) -> Vec<Vec<Change<u32>>> {
    let mut degrees: HashMap<u32, usize> = HashMap::new();
    let batch = |start: usize| {
        let (mut batch, end) = (Vec::new(), events.len().min(start + step));
        for &[u, v] in &events[start..end] {
            for node in [u, v] {
                let degree = degrees.entry(node).or_default();
                batch.extend((*degree == 0).then_some(Change::AddNode(node)));
                *degree += 1;
            }
            batch.push(Change::AddEdge(u, v, 1.0));
        }
        for &[u, v] in &events[start.saturating_sub(width)..end.saturating_sub(width)] {
            batch.push(Change::SubtractWeight(u, v, 1.0));
            for node in [u, v] {
                let degree = degrees.entry(node).or_default();
                *degree -= 1;
                batch.extend((*degree == 0).then_some(Change::RemoveNode(node)));
            }
        }
        batch
    };
    (0..events.len()).step_by(step).map(batch).collect()
}

/// The F1p of the communities `found` in a window, against the `truth` about the nodes that are there.
pub fn f1p<'a>(
    found: impl Iterator<Item = Community<'a, u32>> + Clone,
    truth: &'a [Vec<u32>],
) -> f64 {
    let present: HashSet<&u32> = found.clone().flatten().collect();
    let truth = truth.iter().map(|members| members.iter().filter(|node| present.contains(node)));
    compare(found, truth).f1p()
}

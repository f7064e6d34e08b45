//! Labellings: how they are numbered, and turned round into the members of each community.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::atomic::Ordering::Relaxed;

use super::ids::{Label, Node};
use super::lists::Lists;
use crate::machine::{map_parts, ranges, share_out, threads_for, zeroed_atomics};

/// Enough work to repay handing it to a thread.
const LABELS_PER_JOB: usize = 1 << 14;
/// Several, since the buckets of the first labels hold the most nodes.
const BUCKETS_PER_THREAD: usize = 8;

/// How many communities there are, if `labels` run from 0 without gaps.
pub(crate) fn label_count(labels: &[Label]) -> usize {
    labels.iter().max().map_or(0, |last| last.index() + 1)
}

/// The members of each of `count` communities, in node order.
pub(crate) fn members(labels: &[Label], count: usize) -> Lists<Node> {
    let (mut threads, nodes) = (threads_for_labels(labels), Node::all(labels.len()));
    if threads.len() == 1 {
        return Lists::gather(count, labels.iter().map(|label| label.index()).zip(nodes));
    }
    // The nodes go first into buckets of consecutive labels, and each bucket is then a job.
    let shift = count.div_ceil(BUCKETS_PER_THREAD * threads.len()).next_power_of_two().ilog2();
    let buckets = ranges(count, 1 << shift);
    let bucket_count = buckets.len();
    let runs = map_parts(&mut threads, ranges(labels.len(), LABELS_PER_JOB), |(), nodes| {
        Lists::gather(
            bucket_count,
            nodes.map(|node| (labels[node].index() >> shift, Node::new(node))),
        )
    });
    Lists::concat(map_parts(&mut threads, buckets, |(), bucket| {
        let nodes = runs.iter().flat_map(|run| &run[bucket.start >> shift]);
        Lists::gather(bucket.len(), nodes.map(|&node| (labels[node].index() - bucket.start, node)))
    }))
}

/// A place for each thread that a pass over `labels` may use.
fn threads_for_labels(labels: &[Label]) -> Vec<()> {
    vec![(); if labels.len() > 2 * LABELS_PER_JOB { threads_for(labels.len()) } else { 1 }]
}

/// Replaces each label by its entry in `new_labels`.
pub(crate) fn relabel(labels: &mut [Label], new_labels: &[Label]) {
    share_out(&mut threads_for_labels(labels), labels.chunks_mut(LABELS_PER_JOB), |(), labels| {
        labels.iter_mut().for_each(|label| *label = new_labels[*label]);
    });
}

/// As [`renumber`], on all threads, where every node has a label.
pub(crate) fn close_gaps(labels: &mut [Label], bound: usize) -> Vec<Label> {
    let mut threads = threads_for_labels(labels);
    if threads.len() == 1 {
        return renumber(labels, bound);
    }
    let firsts = first_members(labels, bound);
    let founded = map_parts(&mut threads, ranges(labels.len(), LABELS_PER_JOB), |(), nodes| {
        // Whether a node is the first cannot be predicted, so this takes no branch.
        let (mut founded, mut count) = (Label::zeroed(nodes.len()), 0);
        for node in nodes.map(Node::new) {
            founded[count] = labels[node];
            count += usize::from(firsts[labels[node]] == node);
        }
        founded.truncate(count);
        founded
    });
    let (old_labels, mut new_labels) = (founded.concat(), Label::zeroed(bound));
    old_labels.iter().zip(Label::all(bound)).for_each(|(&old, new)| new_labels[old] = new);
    relabel(labels, &new_labels);
    old_labels
}

/// The first member of each community below `bound`, or [`Node::NONE`] if it has none.
pub(crate) fn first_members(labels: &[Label], bound: usize) -> Vec<Node> {
    // Each holds its node with the bits inverted, so that 0 stands for none.
    let firsts = zeroed_atomics(bound);
    let jobs = labels.chunks(LABELS_PER_JOB).enumerate();
    share_out(&mut threads_for_labels(labels), jobs, |(), (job, labels)| {
        for (&label, node) in labels.iter().zip((job * LABELS_PER_JOB) as u32..) {
            if firsts[label].load(Relaxed) < !node {
                firsts[label].fetch_max(!node, Relaxed);
            }
        }
    });
    firsts.into_iter().map(|first| Node(!first.into_inner())).collect()
}

/// Renumbers labels below `bound` in the order of their first members, and gives each
/// [`Label::NONE`] one of its own. Returns the old label for each new one.
pub(crate) fn renumber(labels: &mut [Label], bound: usize) -> Vec<Label> {
    let mut new_labels = vec![Label::NONE; bound];
    let mut old_labels = Vec::new();
    for label in labels {
        let mut unlabelled = Label::NONE;
        let new = new_labels.get_mut(label.index()).unwrap_or(&mut unlabelled);
        if *new == Label::NONE {
            *new = Label::new(old_labels.len());
            old_labels.push(*label);
        }
        *label = *new;
    }
    old_labels
}

/// The groups that two labellings agree on, numbered by first member.
pub(crate) fn intersect(labels: &[Label], others: &[Label]) -> Vec<Label> {
    number(labels.iter().zip(others))
}

/// Numbers any keys in the order in which they first occur.
pub(crate) fn number<K: Eq + Hash>(keys: impl Iterator<Item = K>) -> Vec<Label> {
    let mut numbers = HashMap::new();
    let number = |key| {
        let next = Label::new(numbers.len());
        *numbers.entry(key).or_insert(next)
    };
    keys.map(number).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::Random;

    #[test]
    fn threads_number_and_list_as_one_does() {
        let (mut random, nodes) = (Random::new(1), 5 * LABELS_PER_JOB + 7);
        for bound in [1, 3, 1000, 2 * nodes] {
            let mut labels: Vec<Label> =
                (0..nodes).map(|_| Label::new(random.below(bound))).collect();
            let mut expected = labels.clone();
            let old_labels = renumber(&mut expected, bound);
            assert_eq!(close_gaps(&mut labels, bound), old_labels);
            assert_eq!(labels, expected);
            let pairs = labels.iter().map(|label| label.index()).zip(Node::all(nodes));
            assert_eq!(members(&labels, old_labels.len()), Lists::gather(old_labels.len(), pairs));
        }
    }
}

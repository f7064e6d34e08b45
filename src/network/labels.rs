//! Functions on a labelling, which is a slice with each node's label. They renumber the labels, and
//! list the members of each community.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::atomic::Ordering::Relaxed;

use hashbrown::HashTable;

use super::ids::{Label, Node};
use super::lists::Lists;
use crate::machine::{map_parts, mix, ranges, share_out, threads_for, zeroed_atomics};

/// A job of this many labels is enough work to be worth handing to a thread.
const LABELS_PER_JOB: usize = 1 << 14;
/// The buckets of the lowest labels hold the most nodes, so each thread gets several buckets to
/// even out the work.
const BUCKETS_PER_THREAD: usize = 8;

/// How many communities there are, if `labels` run from 0 without gaps.
pub(crate) fn label_count(labels: &[Label]) -> usize {
    labels.iter().max().map_or(0, |last| last.index() + 1)
}

/// The members of each of `count` communities, in node order.
pub(crate) fn members(labels: &[Label], count: usize) -> Lists<Node> {
    let mut threads = threads_for_labels(labels);
    let nodes = Node::all(labels.len());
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

/// One `()` for each thread that a pass over `labels` may use. `share_out` and `map_parts` take a
/// slice with one state for each thread, and these passes need no state.
fn threads_for_labels(labels: &[Label]) -> Vec<()> {
    vec![(); if labels.len() > 2 * LABELS_PER_JOB { threads_for(labels.len()) } else { 1 }]
}

/// Replaces each label by its entry in `new_labels`.
pub(crate) fn relabel(labels: &mut [Label], new_labels: &[Label]) {
    share_out(&mut threads_for_labels(labels), labels.chunks_mut(LABELS_PER_JOB), |(), labels| {
        for label in labels.iter_mut() {
            *label = new_labels[*label];
        }
    });
}

/// Does what [`renumber`] does, but on several threads. No label may be [`Label::NONE`].
pub(crate) fn close_gaps(labels: &mut [Label], bound: usize) -> Vec<Label> {
    let mut threads = threads_for_labels(labels);
    if threads.len() == 1 {
        return renumber(labels, bound);
    }
    let firsts = first_members(labels, bound);
    let founded = map_parts(&mut threads, ranges(labels.len(), LABELS_PER_JOB), |(), nodes| {
        // List the labels whose first member is in this job. A branch on that would often be
        // mispredicted, so every label is written, and `count` advances only at a first member.
        let mut founded = Label::zeroed(nodes.len());
        let mut count = 0;
        for node in nodes.map(Node::new) {
            founded[count] = labels[node];
            count += usize::from(firsts[labels[node]] == node);
        }
        founded.truncate(count);
        founded
    });
    let old_labels = founded.concat();
    let mut new_labels = Label::zeroed(bound);
    for (&old, new) in old_labels.iter().zip(Label::all(bound)) {
        new_labels[old] = new;
    }
    relabel(labels, &new_labels);
    old_labels
}

/// The first member of each community below `bound`, or [`Node::NONE`] if it has none.
pub(crate) fn first_members(labels: &[Label], bound: usize) -> Vec<Node> {
    // Each atomic holds a node's number with the bits inverted. So the initial 0 stands for
    // `Node::NONE`, and the maximum is the lowest node.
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

/// Renumbers the communities from 0 without gaps, in the order of their first members. Each node
/// with [`Label::NONE`] gets a community of its own, and all other labels must be below `bound`.
/// Returns the old label for each new label.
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

/// The labelling in which two nodes share a community only if they do so in both `labels` and
/// `others`, of which none may be [`Label::NONE`]. Its communities are numbered in the order of
/// their first members.
pub(crate) fn intersect(labels: &[Label], others: &[Label]) -> Vec<Label> {
    let hash = |&((label, other), _): &((Label, Label), Label)| {
        mix(u64::from(label.0) << 32 | u64::from(other.0))
    };
    let mut known = HashTable::new();
    // Most communities of `others` lie within one of `labels`, so the first pair of each is kept
    // where it needs no hashing.
    let mut first_pairs = vec![(Label::NONE, Label::NONE); label_count(others)];
    let mut both = Vec::with_capacity(labels.len());
    let mut count = 0;
    for (&label, &other) in labels.iter().zip(others) {
        let fresh = Label::new(count);
        if first_pairs[other].1 == Label::NONE {
            first_pairs[other] = (label, fresh);
        }
        let (first, mut part) = first_pairs[other];
        if first != label {
            let new = ((label, other), fresh);
            part = known.entry(hash(&new), |old| old.0 == new.0, hash).or_insert(new).get().1;
        }
        count += usize::from(part == fresh);
        both.push(part);
    }
    both
}

/// For each of the `count` communities in `labels`, returns a member whose `vote` is that of more
/// than half the members, by Boyer and Moore's method. If no vote has such a majority, the result
/// is some member.
pub(crate) fn majorities(
    labels: &[Label],
    count: usize,
    vote: impl Fn(Node) -> Label,
) -> Vec<Node> {
    #[derive(Clone, Copy, Default)]
    struct Leader {
        member: Node,
        vote: Label,
        lead: u32,
    }
    let mut leaders = vec![Leader::default(); count];
    for (member, &label) in Node::all(labels.len()).zip(labels) {
        let leader = &mut leaders[label];
        let vote = vote(member);
        if leader.lead == 0 {
            *leader = Leader { member, vote, lead: 1 };
        } else if leader.vote == vote {
            leader.lead += 1;
        } else {
            leader.lead -= 1;
        }
    }
    leaders.into_iter().map(|leader| leader.member).collect()
}

/// For each community below `bound`, whether the index of any of its members passes the `test`.
pub(crate) fn any_in_each(
    labels: &[Label],
    bound: usize,
    test: impl Fn(usize) -> bool,
) -> Vec<bool> {
    let mut has_passed = vec![false; bound];
    for (member, &label) in labels.iter().enumerate() {
        has_passed[label] |= test(member);
    }
    has_passed
}

/// Replaces each key by a label. Equal keys get the same label, and the labels are numbered in the
/// order in which the keys first occur.
pub(crate) fn number<K: Eq + Hash>(keys: impl Iterator<Item = K>) -> Vec<Label> {
    let mut numbers = HashMap::new();
    let number = |key| {
        let next = Label::new(numbers.len());
        *numbers.entry(key).or_insert(next)
    };
    keys.map(number).collect()
}

/// The mean over the `examples` A of the highest |A ∩ B| / √(|A| · |B|) with any community B, or 0
/// without examples. `sizes` holds each community's number of nodes.
pub(crate) fn mean_best_match(
    examples: &[Vec<Node>],
    sizes: &[u32],
    community_of: impl Fn(Node) -> Label,
) -> f64 {
    let mut common = vec![0u32; sizes.len()];
    let mut total = 0.0;
    for example in examples {
        for &node in example {
            common[community_of(node)] += 1;
        }
        let mut best = 0.0_f64;
        for &node in example {
            let community = community_of(node);
            let shared = f64::from(std::mem::take(&mut common[community]));
            let product = example.len() as f64 * f64::from(sizes[community]);
            best = best.max(shared / product.sqrt());
        }
        total += best;
    }
    total / examples.len().max(1) as f64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::Random;

    #[test]
    fn threads_number_and_list_as_one_does() {
        let mut random = Random::new(1);
        let nodes = 5 * LABELS_PER_JOB + 7;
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

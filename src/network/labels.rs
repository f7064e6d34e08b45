//! Labellings: how they are numbered, and turned round into the members of each community.

use std::collections::HashMap;
use std::hash::Hash;

use super::ids::{Label, Node};
use super::lists::Lists;

/// How many communities there are, if `labels` run from 0 without gaps.
pub(crate) fn label_count(labels: &[Label]) -> usize {
    labels.iter().max().map_or(0, |last| last.index() + 1)
}

/// The members of each of `count` communities, in node order.
pub(crate) fn members(labels: &[Label], count: usize) -> Lists<Node> {
    Lists::gather(count, labels.iter().map(|label| label.index()).zip(Node::all(labels.len())))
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

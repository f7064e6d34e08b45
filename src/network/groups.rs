//! Labels turned round: the members of each community.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::{Index, Range};

use super::ids::{Label, Node};

/// Lists numbered from 0, end to end in one allocation.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Lists<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Clone> Lists<T> {
    /// Sorts `(list, item)` pairs into `count` lists, keeping their order.
    pub(crate) fn gather(count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        // Two places to the right, so that filling each list moves its start into place.
        let mut starts = vec![0; count + 2];
        pairs.clone().for_each(|(list, _)| starts[list + 2] += 1);
        for index in 2..starts.len() {
            starts[index] += starts[index - 1];
        }
        let first = pairs.clone().next();
        let mut items = first.map_or_else(Vec::new, |(_, item)| vec![item; starts[count + 1]]);
        pairs.for_each(|(list, item)| {
            items[starts[list + 1]] = item;
            starts[list + 1] += 1;
        });
        starts.pop();
        Self { starts, items }
    }
}

impl<T> Lists<T> {
    /// `starts` begins with 0 and ends with the number of `items`.
    pub(super) fn from_parts(starts: Vec<usize>, items: Vec<T>) -> Self {
        Self { starts, items }
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The items of some consecutive lists.
    pub(crate) fn joined(&self, lists: Range<usize>) -> &[T] {
        &self.items[self.starts[lists.start]..self.starts[lists.end]]
    }

    pub(crate) fn get(&self, list: usize) -> Option<&[T]> {
        (list < self.len()).then(|| &self[list])
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    fn index(&self, list: usize) -> &[T] {
        &self.items[self.starts[list]..self.starts[list + 1]]
    }
}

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

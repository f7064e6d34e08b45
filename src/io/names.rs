//! Node names, stored end to end in one string.

use std::fmt;
use std::hash::BuildHasher;
use std::iter::FusedIterator;
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashTable};
use petgraph::graph::NodeIndex;

/// The names of a file's nodes, by node index. No two are equal.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Names {
    text: String,
    ends: Vec<usize>,
}

impl Names {
    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no nodes.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The name of `node`, or `None` if the file has no such node.
    pub fn get(&self, node: NodeIndex) -> Option<&str> {
        (node.index() < self.len()).then(|| self.name(node.index() as u32))
    }

    /// The names in node order.
    pub fn iter(&self) -> NamesIter<'_> {
        NamesIter { names: self, nodes: 0..self.len() as u32 }
    }

    /// All the names with nothing between them, for a quick look at their characters.
    pub(super) fn joined(&self) -> &str {
        &self.text
    }

    pub(super) fn name(&self, index: u32) -> &str {
        let index = index as usize;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }

    /// Appends a name and returns its index.
    pub(super) fn push(&mut self, name: &str) -> u32 {
        self.text.push_str(name);
        self.ends.push(self.text.len());
        (self.ends.len() - 1) as u32
    }

    /// Appends `prefix` and `integer` as one name.
    pub(super) fn push_integer(&mut self, prefix: &str, integer: u32) -> u32 {
        self.text.push_str(prefix);
        self.push(itoa::Buffer::new().format(integer))
    }

    /// Appends the numbers from 1 to `count`, each after `prefix`.
    pub(super) fn push_numbered(&mut self, prefix: &str, count: u32) {
        for number in 1..=count {
            self.push_integer(prefix, number);
        }
    }
}

impl fmt::Debug for Names {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl<'a> IntoIterator for &'a Names {
    type Item = &'a str;
    type IntoIter = NamesIter<'a>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator of [`Names::iter`].
#[derive(Clone, Debug)]
pub struct NamesIter<'a> {
    names: &'a Names,
    nodes: Range<u32>,
}

impl<'a> Iterator for NamesIter<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<Self::Item> {
        self.nodes.next().map(|node| self.names.name(node))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.nodes.size_hint()
    }
}

impl ExactSizeIterator for NamesIter<'_> {}

impl FusedIterator for NamesIter<'_> {}

/// Finds names in a [`Names`] without holding a second copy of them.
#[derive(Default)]
pub(super) struct NameIndex {
    table: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl NameIndex {
    pub(super) fn find(&self, names: &Names, name: &str) -> Option<u32> {
        let hash = self.hasher.hash_one(name);
        self.table.find(hash, |&at| names.name(at) == name).copied()
    }

    /// The index of `name`, which is appended to `names` if it is new.
    pub(super) fn intern(&mut self, names: &mut Names, name: &str) -> u32 {
        self.find(names, name).unwrap_or_else(|| {
            let index = names.push(name);
            let hash = |&at: &u32| self.hasher.hash_one(names.name(at));
            self.table.insert_unique(hash(&index), index, hash);
            index
        })
    }
}

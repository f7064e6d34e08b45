//! Translates between the caller's node ids and dense indices.

use std::borrow::Borrow;
use std::collections::HashSet;
use std::hash::{BuildHasher, Hash, Hasher, RandomState};
use std::sync::{Arc, OnceLock};

use hashbrown::HashTable;

use super::ids::Node;
use crate::error::Error;

/// The caller's ids, in node order. A network shares its roster with its results.
#[derive(Debug)]
pub(crate) struct Roster<N> {
    ids: Vec<N>,
    /// The table that finds a node by its id. It is built on the first look-up that needs it, since
    /// only look-ups require `Hash`. Its type must not mention `N`: a `OnceLock` would make the
    /// roster invariant in `N`, and a result could then not be queried with an id of a shorter
    /// lifetime.
    index: OnceLock<(HashTable<Node>, RandomState)>,
}

impl<N> Roster<N> {
    pub(crate) fn new(ids: Vec<N>) -> Self {
        Self { ids, index: OnceLock::new() }
    }

    pub(crate) fn ids(&self) -> &[N] {
        &self.ids
    }

    pub(super) fn into_ids(self) -> Vec<N> {
        self.ids
    }

    /// The same nodes under other ids.
    pub(crate) fn map<M: Eq + Hash>(&self, id: impl FnMut(N) -> M) -> Result<Arc<Roster<M>>, Error>
    where
        N: Clone,
    {
        let roster = Roster::of_distinct(self.ids.iter().cloned().map(id).collect());
        roster.map(Arc::new).map_err(|position| Error::DuplicateId { position })
    }
}

impl<N: Eq + Hash> Roster<N> {
    /// Fails with the position of the first id that repeats an earlier one.
    pub(crate) fn of_distinct(ids: Vec<N>) -> Result<Self, usize> {
        let mut seen = HashSet::with_capacity(ids.len());
        let repeat = ids.iter().position(|id| !seen.insert(id));
        repeat.map_or_else(|| Ok(Self::new(ids)), Err)
    }

    pub(crate) fn find<Q: Eq + Hash + ?Sized>(&self, id: &Q) -> Option<Node>
    where
        N: Borrow<Q>,
    {
        // An id is often an integer, or a wrapper such as `NodeIndex`, that equals the node's
        // index. Try that guess first, since it needs no table.
        let mut guess = WrappedInteger(0);
        id.hash(&mut guess);
        if self.ids.get(guess.0).map(N::borrow) == Some(id) {
            return Some(Node::new(guess.0));
        }
        let (table, hasher) = self.index.get_or_init(|| self.build_index());
        table.find(hasher.hash_one(id), |&node| self.ids[node].borrow() == id).copied()
    }

    /// The distinct nodes of each of these sets of ids, in ascending order. Unknown ids are skipped,
    /// and so is a set that has no other.
    pub(crate) fn find_sets<'q, Q: Eq + Hash + ?Sized + 'q>(
        &self,
        sets: impl IntoIterator<Item = impl IntoIterator<Item = &'q Q>>,
    ) -> Vec<Vec<Node>>
    where
        N: Borrow<Q>,
    {
        let mut found = Vec::new();
        for ids in sets {
            let mut nodes: Vec<Node> = ids.into_iter().filter_map(|id| self.find(id)).collect();
            nodes.sort_unstable();
            nodes.dedup();
            if !nodes.is_empty() {
                found.push(nodes);
            }
        }
        found
    }

    fn build_index(&self) -> (HashTable<Node>, RandomState) {
        let mut table = HashTable::with_capacity(self.ids.len());
        let hasher = RandomState::new();
        let hash = |&node: &Node| hasher.hash_one(&self.ids[node]);
        for node in Node::all(self.ids.len()) {
            table.insert_unique(hash(&node), node, hash);
        }
        (table, hasher)
    }
}

/// A hasher that extracts the integer from a wrapper. It keeps the last `u32` or `usize` that the
/// value writes to it.
struct WrappedInteger(usize);

impl Hasher for WrappedInteger {
    fn write(&mut self, _bytes: &[u8]) {}

    fn write_u32(&mut self, integer: u32) {
        self.0 = integer as usize;
    }

    fn write_usize(&mut self, integer: usize) {
        self.0 = integer;
    }

    fn finish(&self) -> u64 {
        self.0 as u64
    }
}

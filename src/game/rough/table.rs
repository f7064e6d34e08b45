//! The labels and sums of a rough game, twice over: as published, and as their own lane has them.
//!
//! A community is named after a node, and belongs to that node's lane. During a round, only a lane
//! writes or reads its own copy, and no one writes the published one. So the atomics order nothing:
//! they only let both copies be one list, in which a lane picks without a branch.

use std::hint::select_unpredictable;
use std::ops::Range;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use crate::machine::{prefetch, ranges, share_out};
use crate::network::{Csr, Label, Node};

/// A community's account, or a player's part in one.
#[derive(Clone, Copy)]
pub(super) struct Sums {
    pub(super) volume: f32,
    pub(super) inner: f32,
}

impl Sums {
    /// With nothing impossible left by rounding or by stale links.
    #[inline(always)]
    pub(super) fn balanced(self) -> Self {
        let [volume, inner] =
            [self.volume, self.inner].map(|sum| if sum > 0.0 { sum } else { 0.0 });
        Self { volume, inner: if inner < volume { inner } else { volume } }
    }
}

/// A move that its own lane has made.
#[derive(Clone, Copy)]
pub(super) struct Made {
    pub(super) node: Node,
    pub(super) from: Label,
    pub(super) to: Label,
    pub(super) degree: f32,
    pub(super) inner_from: f32,
    pub(super) inner_to: f32,
    pub(super) gain: f32,
}

impl Made {
    #[inline(always)]
    fn changes(&self) -> [(Label, Sums); 2] {
        [
            (self.from, Sums { volume: -self.degree, inner: -self.inner_from }),
            (self.to, Sums { volume: self.degree, inner: self.inner_to }),
        ]
    }
}

struct Cell([AtomicU32; 2]);

impl Cell {
    #[inline(always)]
    fn get(&self) -> Sums {
        let [volume, inner] = [0, 1].map(|at| f32::from_bits(self.0[at].load(Relaxed)));
        Sums { volume, inner }
    }

    #[inline(always)]
    fn set(&self, Sums { volume, inner }: Sums) {
        self.0[0].store(volume.to_bits(), Relaxed);
        self.0[1].store(inner.to_bits(), Relaxed);
    }

    #[inline(always)]
    fn add(&self, change: Sums) -> Sums {
        let old = self.get();
        let new =
            Sums { volume: old.volume + change.volume, inner: old.inner + change.inner }.balanced();
        self.set(new);
        new
    }
}

pub(super) struct Table {
    labels: Vec<AtomicU32>,
    sums: Vec<Cell>,
}

impl Table {
    pub(super) fn singletons(csr: &Csr) -> Self {
        let count = csr.node_count();
        // Zeroes cost nothing until they are written, which all threads then share.
        let labels: Vec<_> = vec![0; 2 * count].into_iter().map(AtomicU32::new).collect();
        let sums: Vec<_> = vec![[0; 2]; 2 * count]
            .into_iter()
            .map(|[a, b]| Cell([AtomicU32::new(a), AtomicU32::new(b)]))
            .collect();
        share_out(&mut vec![(); csr.threads()], ranges(count, csr.nodes_per_job()), |(), nodes| {
            for node in nodes.map(Node::new) {
                let player = csr.player(node);
                for place in [node.index(), count + node.index()] {
                    labels[place].store(node.0, Relaxed);
                    sums[place]
                        .set(Sums { volume: player.degree as f32, inner: player.loops as f32 });
                }
            }
        });
        Self { labels, sums }
    }

    pub(super) fn view(&self, lane: Range<usize>) -> View<'_> {
        let (first, len) = (lane.start as u32, lane.len() as u32);
        View { labels: &self.labels, sums: &self.sums[..self.labels.len()], first, len }
    }

    pub(super) fn publish(&mut self, moves: &[Made]) {
        const AHEAD: usize = 8;
        let count = self.labels.len() / 2;
        for (index, made) in moves.iter().enumerate() {
            if let Some(later) = moves.get(index + AHEAD) {
                for label in [later.from, later.to] {
                    prefetch(&self.sums, label.index());
                    prefetch(&self.sums, count + label.index());
                }
            }
            self.labels[made.node].store(made.to.0, Relaxed);
            for (label, change) in made.changes() {
                self.sums[count + label.index()].set(self.sums[label].add(change));
            }
        }
    }

    pub(super) fn labels(&self) -> impl Iterator<Item = Label> {
        self.labels[..self.labels.len() / 2].iter().map(|label| Label(label.load(Relaxed)))
    }

    pub(super) fn into_labels(mut self) -> Vec<Label> {
        self.labels.truncate(self.labels.len() / 2);
        let mut labels: Vec<Label> =
            self.labels.into_iter().map(|label| Label(label.into_inner())).collect();
        labels.shrink_to_fit();
        labels
    }
}

/// The table as one lane sees it.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    labels: &'a [AtomicU32],
    sums: &'a [Cell],
    first: u32,
    len: u32,
}

impl View<'_> {
    #[inline(always)]
    fn owns(self, index: u32) -> bool {
        index.wrapping_sub(self.first) < self.len
    }

    #[inline(always)]
    fn place(self, index: u32) -> usize {
        index as usize + select_unpredictable(self.owns(index), self.labels.len() / 2, 0)
    }

    #[inline(always)]
    pub(super) fn label(self, node: Node) -> Label {
        Label(self.labels[self.place(node.0)].load(Relaxed))
    }

    #[inline(always)]
    pub(super) fn sums(self, label: Label) -> Sums {
        self.sums[self.place(label.0)].get()
    }

    /// Starts loading the sums of the communities of some nodes, and the labels of others.
    #[inline(never)]
    pub(super) fn prefetch(self, soon: &[Node], later: &[Node]) {
        later.iter().for_each(|node| prefetch(self.labels, self.place(node.0)));
        soon.iter().for_each(|&node| prefetch(self.sums, self.place(self.label(node).0)));
    }

    #[inline(always)]
    pub(super) fn make(self, made: &Made) {
        self.labels[self.place(made.node.0)].store(made.to.0, Relaxed);
        for (label, change) in made.changes() {
            if self.owns(label.0) {
                self.sums[self.place(label.0)].add(change);
            }
        }
    }
}

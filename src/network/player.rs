//! All that the game needs to know of one node.

use std::iter::Sum;
use std::ops::{Add, Sub};

use super::csr::Csr;
use super::ids::{Label, Node};
use super::shared::Shared;

/// A graph that the game can be played on.
pub(crate) trait Adjacency {
    fn player(&self, node: Node) -> Player;

    fn links(&self, node: Node) -> Links<'_>;

    /// Each player's load. If the slice is empty, every player is one unpinned node of size 1.
    fn loads(&self) -> &[Load] {
        &[]
    }

    /// The links that repel, if the graph has any.
    fn foes(&self) -> Option<&Csr> {
        None
    }

    /// Starts loading the links of the nodes a little later in a `queue`.
    fn prefetch_rows(&self, _queue: &[Node]) {}
}

/// The figures of a node, or of a coalition of nodes, that the gain of its moves depends on, apart
/// from its links.
#[derive(Clone, Copy)]
pub(crate) struct Player {
    /// The weight of the arcs that end at the player, its loops included.
    pub(crate) degree: f64,
    /// The weight of the arcs that both start and end at the player.
    pub(crate) loops: f64,
    pub(crate) load: Load,
}

impl Player {
    /// The weight of the player's links in the whole graph, if that has no direction.
    #[inline(always)]
    pub(crate) fn link_weight(self) -> f64 {
        2.0 * (self.degree - self.loops)
    }
}

/// What counts against a community's limits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Load {
    pub(crate) nodes: u32,
    pub(crate) pinned_groups: u32,
    /// The sum of the nodes' sizes. Each is 1 unless the caller gave sizes.
    pub(crate) size: u64,
}

impl Load {
    pub(crate) const ONE_NODE: Self = Self { nodes: 1, pinned_groups: 0, size: 1 };

    /// Whether one community may carry this load.
    #[inline(always)]
    pub(crate) fn fits(self, max_size: u64) -> bool {
        self.size <= max_size && self.pinned_groups <= 1
    }

    /// Whether a community with this load is too small: it has members, but their sizes sum to less
    /// than `min_size`. A `min_size` of 1, which is the default, sets no limit, not even for nodes
    /// of size 0.
    pub(crate) fn is_below(self, min_size: usize) -> bool {
        self.nodes > 0 && min_size > 1 && self.size < min_size as u64
    }
}

impl Add for Load {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            nodes: self.nodes + other.nodes,
            pinned_groups: self.pinned_groups + other.pinned_groups,
            size: self.size + other.size,
        }
    }
}

impl Sum for Load {
    fn sum<I: Iterator<Item = Self>>(loads: I) -> Self {
        loads.fold(Self::default(), Self::add)
    }
}

impl Sub for Load {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            nodes: self.nodes - other.nodes,
            pinned_groups: self.pinned_groups - other.pinned_groups,
            size: self.size - other.size,
        }
    }
}

/// A [`Load`] without its size. An account stores this, since it has no room for the size, and the
/// ledger stores the sizes separately.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Headcount {
    pub(crate) nodes: u32,
    pinned_groups: u32,
}

impl Headcount {
    #[inline(always)]
    pub(crate) fn with_size(self, size: u64) -> Load {
        Load { nodes: self.nodes, pinned_groups: self.pinned_groups, size }
    }

    /// The load if no node was given a size.
    #[inline(always)]
    pub(crate) fn as_load(self) -> Load {
        self.with_size(self.nodes.into())
    }
}

impl From<Load> for Headcount {
    #[inline(always)]
    fn from(Load { nodes, pinned_groups, .. }: Load) -> Self {
        Self { nodes, pinned_groups }
    }
}

impl Add<Load> for Headcount {
    type Output = Self;

    #[inline(always)]
    fn add(self, load: Load) -> Self {
        (self.with_size(0) + load).into()
    }
}

impl Sub<Load> for Headcount {
    type Output = Self;

    #[inline(always)]
    fn sub(self, load: Load) -> Self {
        (self.with_size(load.size) - load).into()
    }
}

/// A node's neighbours, with the weight of the link to each. A link weighs as much as the arcs
/// between its two ends, in both directions together.
#[derive(Clone, Copy)]
pub(crate) struct Links<'a> {
    /// The node itself is never among its neighbours. A neighbour may be listed several times, and
    /// its weights then add up.
    pub(crate) neighbours: &'a [Node],
    pub(crate) weights: Weights<&'a [f64]>,
}

/// The weights of some links, all above 0.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Weights<List> {
    Uniform(f64),
    Listed(List),
}

impl Weights<Shared<f64>> {
    /// These weights, which are uniform if they are all equal.
    pub(super) fn of(weights: Vec<f64>) -> Self {
        let first = weights.first().copied().unwrap_or(1.0);
        if weights.iter().all(|&weight| weight == first) {
            Self::Uniform(first)
        } else {
            Self::Listed(weights.into())
        }
    }
}

impl Links<'_> {
    #[inline(always)]
    pub(crate) fn for_each(self, mut visit: impl FnMut(Node, f64)) {
        match self.weights {
            Weights::Uniform(weight) => {
                self.neighbours.iter().for_each(|&neighbour| visit(neighbour, weight));
            }
            Weights::Listed(weights) => {
                let links = self.neighbours.iter().zip(weights);
                links.for_each(|(&neighbour, &weight)| visit(neighbour, weight));
            }
        }
    }

    pub(crate) fn weight(self) -> f64 {
        match self.weights {
            Weights::Uniform(weight) => weight * self.neighbours.len() as f64,
            Weights::Listed(weights) => weights.iter().sum(),
        }
    }

    /// The weight of the links into one community.
    #[inline(always)]
    pub(crate) fn weight_into(self, labels: &[Label], community: Label) -> f64 {
        self.weight_into_and_past(labels, community).0
    }

    /// Returns the weight of the links into `community`, and the weight of all the other links.
    #[inline(always)]
    pub(crate) fn weight_into_and_past(self, labels: &[Label], community: Label) -> (f64, f64) {
        let inside = self.neighbours.iter().map(|&neighbour| labels[neighbour] == community);
        match self.weights {
            Weights::Uniform(weight) => {
                let count = inside.map(i64::from).sum::<i64>();
                (weight * count as f64, weight * (self.neighbours.len() as i64 - count) as f64)
            }
            Weights::Listed(weights) => {
                inside.zip(weights).fold((0.0, 0.0), |(into, past), (is_inside, &weight)| {
                    (into + if_so(is_inside, weight), past + if_so(!is_inside, weight))
                })
            }
        }
    }
}

/// `weight` if `condition` holds, and otherwise 0. A look-up takes the place of a branch, which
/// would often be mispredicted.
#[inline(always)]
fn if_so(condition: bool, weight: f64) -> f64 {
    static FACTORS: [f64; 2] = [0.0, 1.0];
    weight * FACTORS[usize::from(condition)]
}

//! The compact immutable graph that the game is played on.

use std::ops::Range;

use super::ids::Node;
use super::player::{Adjacency, Links, Load, Player, Weights};
use super::shared::Shared;

/// A graph in compressed sparse rows. Each link stands in the rows of both its ends with the same
/// weight, so the direction of the arcs shows only in the degrees.
#[derive(Clone, Debug)]
pub(crate) struct Csr {
    /// The row of node x takes up `offsets[x]..offsets[x + 1]` of `neighbours` and of listed
    /// `weights`.
    pub(super) offsets: Vec<usize>,
    /// All rows, end to end. If the weights are uniform, parallel edges may stand in a row as
    /// *repeats*: the same neighbour several times in succession.
    pub(super) neighbours: Shared<Node>,
    pub(super) weights: Weights<Shared<f64>>,
    pub(super) degrees: Vec<f64>,
    /// The weight of the arcs that start and end at each node. If this is empty, no node has a
    /// loop.
    pub(super) loops: Vec<f64>,
    /// Each player's load. If this is empty, every player is one unpinned node of size 1.
    pub(super) loads: Vec<Load>,
    /// The length of `neighbours` without repeats.
    pub(super) link_count: usize,
    /// V, the volume of the whole graph. If this `Csr` is only a part of a graph, V can be more
    /// than the sum of its `degrees`.
    pub(super) volume: f64,
    /// The edges of negative weight, as a graph on the same players and in the same unit.
    pub(super) foes: Option<Box<Csr>>,
}

impl Adjacency for &Csr {
    #[inline(always)]
    fn player(&self, node: Node) -> Player {
        Csr::player(self, node)
    }

    #[inline(always)]
    fn links(&self, node: Node) -> Links<'_> {
        Csr::links(self, node)
    }

    fn loads(&self) -> &[Load] {
        Csr::loads(self)
    }

    #[inline(always)]
    fn foes(&self) -> Option<&Csr> {
        Csr::foes(self)
    }

    #[inline(always)]
    fn prefetch_rows(&self, queue: &[Node]) {
        Csr::prefetch_rows(self, queue);
    }
}

impl Csr {
    pub(crate) fn node_count(&self) -> usize {
        self.degrees.len()
    }

    pub(crate) fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + Clone + use<> {
        Node::all(self.node_count())
    }

    /// Twice the number of linked pairs of nodes, since each link is counted from both its ends.
    pub(crate) fn link_count(&self) -> usize {
        self.link_count
    }

    /// The number of linked pairs of nodes. Loops do not count, and all edges between two nodes
    /// count as one.
    pub(crate) fn pair_count(&self) -> usize {
        self.link_count / 2
    }

    pub(super) fn has_repeats(&self) -> bool {
        self.neighbours.len() > self.link_count
    }

    /// Whether all links are known to weigh the same. Listed weights are not compared, and give
    /// `false`.
    pub(crate) fn are_links_even(&self) -> bool {
        matches!(self.weights, Weights::Uniform(_)) && !self.has_repeats()
    }

    /// Visits each distinct neighbour of `node` once, with the whole weight of the link. So the
    /// caller sees the same whether parallel edges were merged or are stored as repeats.
    #[inline(always)]
    pub(crate) fn for_each_link(&self, node: Node, mut visit: impl FnMut(Node, f64)) {
        match self.weights {
            Weights::Uniform(weight) if self.has_repeats() => {
                let runs = self.neighbours(node).chunk_by(Node::eq);
                runs.for_each(|run| visit(run[0], weight * run.len() as f64));
            }
            _ => self.links(node).for_each(visit),
        }
    }

    /// How many distinct neighbours `node` has.
    pub(crate) fn neighbour_count(&self, node: Node) -> usize {
        let row = self.neighbours(node);
        if self.has_repeats() { row.chunk_by(Node::eq).count() } else { row.len() }
    }

    /// The load of all players together.
    pub(crate) fn load(&self) -> Load {
        if self.loads.is_empty() {
            Load {
                nodes: self.node_count() as u32,
                pinned_groups: 0,
                size: self.node_count() as u64,
            }
        } else {
            self.loads.iter().copied().sum()
        }
    }

    /// Each player's load. If the slice is empty, every player is one unpinned node of size 1.
    pub(crate) fn loads(&self) -> &[Load] {
        &self.loads
    }

    pub(crate) fn load_of(&self, players: &[Node]) -> Load {
        players.iter().map(|&node| self.player(node).load).sum()
    }

    pub(crate) fn volume(&self) -> f64 {
        self.volume
    }

    /// The mean weight of the edges between two linked nodes of an undirected graph.
    pub(crate) fn mean_edge_weight(&self) -> f64 {
        self.volume / self.link_count.max(1) as f64
    }

    /// Whether accounts stay accurate when weights are added and subtracted move after move. They
    /// do if the weights are uniform, since the sums are then whole multiples of one weight. They
    /// also do if no node is so light that the rounding errors of heavier nodes could outweigh its
    /// degree.
    pub(crate) fn keeps_sums_accurate(&self) -> bool {
        const LIGHTEST_SHARE: f64 = 1e-7;
        matches!(self.weights, Weights::Uniform(_))
            || self.degrees.iter().all(|&degree| degree >= LIGHTEST_SHARE * self.volume)
    }

    #[inline(always)]
    pub(crate) fn player(&self, node: Node) -> Player {
        Player {
            degree: self.degrees[node],
            loops: self.loops.get(node.index()).copied().unwrap_or(0.0),
            load: self.loads.get(node.index()).copied().unwrap_or(Load::ONE_NODE),
        }
    }

    /// The weight of the arcs that start at `node`.
    pub(crate) fn out_degree(&self, node: Node) -> f64 {
        let player = self.player(node);
        let mut both_ways = 2.0 * player.loops;
        self.links(node).for_each(|_, weight| both_ways += weight);
        (both_ways - player.degree).max(0.0)
    }

    #[inline(always)]
    pub(crate) fn links(&self, node: Node) -> Links<'_> {
        let row = self.row(node);
        let weights = match &self.weights {
            Weights::Uniform(weight) => Weights::Uniform(*weight),
            Weights::Listed(weights) => Weights::Listed(&weights[row.clone()]),
        };
        Links { neighbours: &self.neighbours[row], weights }
    }

    #[inline(always)]
    pub(crate) fn neighbours(&self, node: Node) -> &[Node] {
        &self.neighbours[self.row(node)]
    }

    #[inline(always)]
    fn row(&self, node: Node) -> Range<usize> {
        self.offsets[node.index()]..self.offsets[node.index() + 1]
    }

    /// A graph without nodes, to which [`push`](Self::push) can add them. `volume` is V, the volume
    /// of the whole graph of which the new graph will be a part.
    pub(crate) fn empty(volume: f64) -> Self {
        Self::with_capacity(volume, 0, 0)
    }

    pub(super) fn with_capacity(volume: f64, nodes: usize, links: usize) -> Self {
        let mut offsets = Vec::with_capacity(nodes + 1);
        offsets.push(0);
        Self {
            offsets,
            neighbours: Vec::with_capacity(links).into(),
            weights: Weights::Listed(Vec::with_capacity(links).into()),
            degrees: Vec::with_capacity(nodes),
            loops: Vec::with_capacity(nodes),
            loads: Vec::with_capacity(nodes),
            link_count: 0,
            volume,
            foes: None,
        }
    }

    /// Appends a node with its row. The caller must see to it that each link ends up in the rows of
    /// both its ends, and that no neighbour is repeated.
    #[inline]
    pub(crate) fn push(
        &mut self,
        player: Player,
        links: impl ExactSizeIterator<Item = (Node, f64)>,
    ) {
        let Weights::Listed(weights) = &mut self.weights else {
            unreachable!("only `empty` networks grow");
        };
        let neighbours = self.neighbours.to_mut();
        neighbours.reserve(links.len());
        weights.to_mut().extend(links.map(|(neighbour, weight)| {
            neighbours.push(neighbour);
            weight
        }));
        self.link_count = self.neighbours.len();
        self.offsets.push(self.neighbours.len());
        self.degrees.push(player.degree);
        self.loops.push(player.loops);
        self.loads.push(player.load);
    }

    /// Lets the clones of this graph share its links.
    pub(super) fn freeze(&mut self) {
        self.neighbours.freeze();
        if let Weights::Listed(weights) = &mut self.weights {
            weights.freeze();
        }
    }

    /// Forgets the arcs inside each player, as the levels of an encoding tree do.
    pub(crate) fn without_loops(self) -> Self {
        Self { loops: Vec::new(), ..self }
    }

    /// Sets the weight of the arcs inside a player of a quotient, and leaves its degree as it is.
    pub(crate) fn set_loops(&mut self, node: Node, weight: f64) {
        self.loops[node] = weight;
    }

    /// Marks a player as a pinned group. `loads` must not be empty.
    pub(crate) fn pin(&mut self, node: Node) {
        self.loads[node].pinned_groups = 1;
    }
}

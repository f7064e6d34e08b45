//! The changeable graph, which gives the game the same players and links as a CSR does.

use crate::entropy::Account;
use crate::error::Error;
use crate::game::Contrast;
use crate::machine::trim;
use crate::network::{
    Adjacency, Direction, EdgeList, Label, Links, Load, Node, Player, Unit, Weights, check_weight,
    sampling_step,
};
use crate::options::Options;

#[derive(Clone)]
pub(crate) struct LiveGraph {
    pub(crate) direction: Direction,
    pub(crate) unit: Unit,
    /// With auto, the game is played on the weights that auto would play on: with contrast, and without loops.
    pub(crate) contrast: Option<Contrast>,
    rows: Vec<Row>,
    /// The length of all rows.
    link_count: usize,
    /// The number of rows that have another degree in the game than in the caller's weights.
    altered_rows: usize,
}

#[derive(Clone, Default)]
struct Row {
    /// Ascending.
    neighbours: Vec<Node>,
    links: Vec<f64>,
    /// The caller's weight from each neighbour to here, kept so that no change can blur another.
    incoming: Vec<f64>,
    /// The caller's weight of the loop.
    own: f64,
    loops: f64,
    /// The loops and both degrees are out of date from a change until [`LiveGraph::recount_degree`].
    degree: f64,
    /// The degree in the caller's weights.
    given_degree: f64,
}

impl LiveGraph {
    pub(crate) fn new(
        node_count: usize,
        direction: Direction,
        edges: &EdgeList,
        options: &Options,
    ) -> Result<Self, Error> {
        let mut arcs = vec![Vec::new(); node_count];
        for ([source, target], weight) in edges.iter() {
            arcs[target as usize].push((Node(source), weight));
            if source != target {
                let back = if direction == Direction::Undirected { weight } else { 0.0 };
                arcs[source as usize].push((Node(target), back));
            }
        }
        let rows = Node::all(node_count).zip(arcs).map(|(node, arcs)| Row::new(node, arcs));
        let rows: Vec<Row> = rows.collect::<Result<_, _>>()?;
        let link_count = rows.iter().map(|row| row.neighbours.len()).sum();
        let contrast = options.is_auto().then_some(Contrast::NONE);
        let mut graph =
            Self { direction, unit: Unit(1.0), contrast, rows, link_count, altered_rows: 0 };
        graph.remeasure();
        Ok(graph)
    }

    /// Includes the places of removed nodes, which have no edges.
    pub(crate) fn node_bound(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn link_count(&self) -> usize {
        self.link_count
    }

    pub(super) fn resize(&mut self, node_bound: usize) {
        self.rows.resize_with(node_bound, Row::default);
    }

    pub(super) fn neighbours(&self, node: Node) -> &[Node] {
        &self.rows[node].neighbours
    }

    /// The caller's weight from `source` to `target`.
    pub(super) fn weight(&self, source: Node, target: Node) -> f64 {
        let row = &self.rows[target];
        match row.neighbours.binary_search(&source) {
            Ok(at) => row.incoming[at],
            Err(_) if source == target => row.own,
            Err(_) => 0.0,
        }
    }

    /// Each edge once, with the caller's weight.
    pub(super) fn edges(&self) -> impl Iterator<Item = (Node, Node, f64)> {
        let arcs = Node::all(self.rows.len()).zip(&self.rows).flat_map(|(target, row)| {
            let others = row.neighbours.iter().copied().zip(row.incoming.iter().copied());
            others.chain([(target, row.own)]).map(move |(source, weight)| (source, target, weight))
        });
        arcs.filter(|&(source, target, weight)| {
            weight > 0.0 && (self.direction == Direction::Directed || source <= target)
        })
    }

    pub(super) fn heaviest(&self) -> f64 {
        let of_row = |row: &Row| row.incoming.iter().copied().fold(row.own, f64::max);
        self.rows.iter().map(of_row).fold(0.0, f64::max)
    }

    /// For each place, its position among `nodes`.
    pub(super) fn positions(&self, nodes: &[Node]) -> Vec<Node> {
        let mut positions = vec![Node::NONE; self.rows.len()];
        nodes.iter().zip(Node::all(nodes.len())).for_each(|(&node, at)| positions[node] = at);
        positions
    }

    /// The edges, between the `positions` of their ends.
    pub(crate) fn edge_list(&self, positions: &[Node]) -> EdgeList {
        let (mut list, at) = (EdgeList::default(), |node: Node| positions[node].0);
        self.edges().for_each(|(source, target, weight)| list.push(at(source), at(target), weight));
        list
    }

    /// The weight in the game of an arc of the caller's `weight`.
    fn played(&self, weight: f64) -> f64 {
        self.contrast.unwrap_or(Contrast::NONE).apply(measure(self.unit, weight))
    }

    /// What an edge of the caller's `weight` between these `ends` adds to the game's volume.
    pub(super) fn volume_of(&self, [source, target]: [Node; 2], weight: f64) -> f64 {
        let counts = source != target || self.contrast.is_none();
        if counts { self.direction.arcs_per_edge() * self.played(weight) } else { 0.0 }
    }

    /// The degree in the caller's weights.
    pub(super) fn given_degree(&self, node: Node) -> f64 {
        self.rows[node].given_degree
    }

    /// Adds to the game's `account` of a community what the game leaves out of the caller's weights.
    pub(super) fn give_back(&self, account: &mut Account, members: &[Node], labels: &[Label]) {
        for &node in if self.altered_rows > 0 { members } else { &[] } {
            if self.rows[node].is_altered() {
                let [played, given] = self.inflow(node, |source| labels[source] == labels[node]);
                account.inner += given - played;
                account.volume += self.rows[node].given_degree - self.rows[node].degree;
            }
        }
    }

    /// The weight of a node's loop and of its arcs from the sources that `counts` accepts: in the game, and in
    /// the caller's weights.
    fn inflow(&self, node: Node, counts: impl Fn(Node) -> bool) -> [f64; 2] {
        let row = &self.rows[node];
        let loops = [row.loops, self.direction.arcs_per_edge() * measure(self.unit, row.own)];
        let arcs = row.neighbours.iter().zip(&row.incoming).filter(|&(&source, _)| counts(source));
        arcs.fold(loops, |[played, given], (_, &arc)| {
            [played + self.played(arc), given + measure(self.unit, arc)]
        })
    }

    pub(super) fn set_weight(&mut self, source: Node, target: Node, weight: f64) {
        if source == target {
            self.rows[target].own = weight;
            return;
        }
        let back = self.back(source, target, weight);
        let link = self.played(weight) + self.played(back);
        for (node, neighbour, incoming) in [(target, source, weight), (source, target, back)] {
            self.link_count -= self.rows[node].neighbours.len();
            self.rows[node].set(neighbour, link, incoming);
            self.link_count += self.rows[node].neighbours.len();
        }
    }

    /// The caller's weight from `target` to `source`, given the `weight` of the other way.
    fn back(&self, source: Node, target: Node, weight: f64) -> f64 {
        if self.direction == Direction::Directed { self.weight(target, source) } else { weight }
    }

    /// Multiplies the caller's weights. All else is out of date until [`remeasure`](Self::remeasure).
    pub(super) fn scale(&mut self, factor: f64) {
        for row in &mut self.rows {
            row.incoming.iter_mut().chain([&mut row.own]).for_each(|weight| *weight *= factor);
        }
    }

    pub(super) fn recount_degree(&mut self, node: Node) {
        self.rows[node].loops = self.volume_of([node; 2], self.rows[node].own);
        self.altered_rows -= usize::from(self.rows[node].is_altered());
        [self.rows[node].degree, self.rows[node].given_degree] = self.inflow(node, |_| true);
        self.altered_rows += usize::from(self.rows[node].is_altered());
    }

    /// Measures everything afresh, in a unit and with a contrast that suit today's weights.
    pub(super) fn remeasure(&mut self) {
        let heaviest = self.heaviest();
        self.unit = if heaviest > 0.0 { Unit::below(heaviest) } else { Unit(1.0) };
        if let Some(contrast) = &mut self.contrast {
            let sample = self.rows.iter().step_by(sampling_step(self.link_count));
            let arcs = sample.flat_map(|row| &row.incoming).filter(|&&arc| arc > 0.0);
            let weights = arcs.map(|&arc| self.unit.measure(arc)).collect();
            let linked = self.rows.iter().filter(|row| !row.neighbours.is_empty()).count();
            *contrast = Contrast::of(weights, linked, self.link_count);
        }
        self.measure_links();
    }

    /// Brings the links and the degrees in line with the unit and the contrast.
    pub(crate) fn measure_links(&mut self) {
        for node in Node::all(self.rows.len()) {
            for at in 0..self.rows[node].neighbours.len() {
                let (other, weight) =
                    (self.rows[node].neighbours[at], self.rows[node].incoming[at]);
                let link = self.played(weight) + self.played(self.back(other, node, weight));
                self.rows[node].links[at] = link;
            }
            self.recount_degree(node);
        }
    }
}

impl Adjacency for LiveGraph {
    fn player(&self, node: Node) -> Player {
        let row = &self.rows[node];
        Player { degree: row.degree, loops: row.loops, load: Load::ONE_NODE }
    }

    fn links(&self, node: Node) -> Links<'_> {
        let row = &self.rows[node];
        Links { neighbours: &row.neighbours, weights: Weights::Listed(&row.links) }
    }
}

fn measure(unit: Unit, weight: f64) -> f64 {
    if weight > 0.0 { unit.measure(weight) } else { 0.0 }
}

impl Row {
    /// The row of `node`, from the sources and weights of the arcs that end there, not yet measured.
    fn new(node: Node, mut arcs: Vec<(Node, f64)>) -> Result<Self, Error> {
        arcs.sort_unstable_by_key(|&(source, weight)| (source, weight.to_bits()));
        let mut row = Self::default();
        // Room for one more, so that a node's first new edge need not move its row.
        row.neighbours.reserve_exact(arcs.len() + 1);
        row.links.reserve_exact(arcs.len() + 1);
        row.incoming.reserve_exact(arcs.len() + 1);
        for parallel in arcs.chunk_by(|a, b| a.0 == b.0) {
            let (source, sum) = (parallel[0].0, parallel.iter().map(|arc| arc.1).sum::<f64>());
            let weight = check_weight(source.index(), node.index(), sum)?;
            if source == node {
                row.own = weight;
            } else {
                row.insert(row.neighbours.len(), source, 0.0, weight);
            }
        }
        Ok(row)
    }

    fn is_altered(&self) -> bool {
        self.degree.to_bits() != self.given_degree.to_bits()
    }

    fn set(&mut self, neighbour: Node, link: f64, incoming: f64) {
        match (self.neighbours.binary_search(&neighbour), link > 0.0) {
            (Ok(at), true) => (self.links[at], self.incoming[at]) = (link, incoming),
            (Ok(at), false) => {
                self.neighbours.remove(at);
                self.links.remove(at);
                self.incoming.remove(at);
                trim(&mut self.neighbours);
                trim(&mut self.links);
                trim(&mut self.incoming);
            }
            (Err(at), true) => self.insert(at, neighbour, link, incoming),
            (Err(_), false) => {}
        }
    }

    fn insert(&mut self, at: usize, neighbour: Node, link: f64, incoming: f64) {
        self.neighbours.insert(at, neighbour);
        self.links.insert(at, link);
        self.incoming.insert(at, incoming);
    }
}

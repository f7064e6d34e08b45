//! The changeable graph, which gives the game the same players and links as a CSR does.

use crate::entropy::Account;
use crate::error::Error;
use crate::machine::trim;
use crate::modes::Contrast;
use crate::network::{
    Adjacency, Direction, EdgeList, Label, Links, Load, Node, Player, Unit, Weights, check_weight,
    sampling_step,
};
use crate::options::Options;

/// A graph with one sorted row of neighbours for each place. It holds both the caller's weights,
/// exactly as they were given, and the game's weights, which are derived from them.
#[derive(Clone)]
pub(crate) struct LiveGraph {
    pub(crate) direction: Direction,
    /// The caller's weights are divided by this unit before they are summed.
    pub(crate) unit: Unit,
    /// The cap and the floor that auto applies to the weights. `None` in the other modes. If this
    /// is `Some`, the game also leaves out the loops, as auto does.
    pub(crate) contrast: Option<Contrast>,
    /// Whether the graph is directed, but the game counts half of each link in the degree of either
    /// end, as modularity does.
    ignores_direction: bool,
    rows: Vec<Row>,
    /// The sum of the lengths of all rows, which is twice the number of linked pairs of nodes.
    link_count: usize,
    /// The number of rows whose `degree` differs from their `given_degree`. While it is 0,
    /// [`give_back`](Self::give_back) has nothing to do.
    altered_rows: usize,
}

/// One node's edges. `neighbours`, `links` and `incoming` have one entry for each neighbour.
#[derive(Clone, Default)]
struct Row {
    /// The nodes that have an arc to or from this node, in ascending order, without the node
    /// itself.
    neighbours: Vec<Node>,
    /// The game's weight of the link to each neighbour: the sum of the arcs in both directions.
    links: Vec<f64>,
    /// The caller's weight of the arc from each neighbour to this node, or 0 if there is no such
    /// arc. Links are always computed afresh from these weights, so a change to one direction
    /// leaves no rounding error in the other.
    incoming: Vec<f64>,
    /// The caller's weight of the node's loop.
    own: f64,
    /// The game's weight of the node's loop. An undirected loop counts twice.
    loops: f64,
    /// The game's weight of the arcs that end at the node. After a change to the node's edges,
    /// `loops`, `degree` and `given_degree` are out of date until [`LiveGraph::recount_degree`] is
    /// called.
    degree: f64,
    /// The caller's weight of the arcs that end at the node, divided by the unit.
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
        let contrast = options.chooses_rung().then_some(Contrast::NONE);
        let ignores_direction =
            direction == Direction::Directed && options.get_modularity().is_some();
        let mut graph = Self {
            direction,
            unit: Unit(1.0),
            contrast,
            ignores_direction,
            rows,
            link_count,
            altered_rows: 0,
        };
        graph.remeasure();
        Ok(graph)
    }

    /// The number of places. It includes the vacant ones, which have no edges.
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

    /// For each place, the position of its node in `nodes`, or [`Node::NONE`] if it is not there.
    pub(super) fn positions(&self, nodes: &[Node]) -> Vec<Node> {
        let mut positions = vec![Node::NONE; self.rows.len()];
        for (&node, at) in nodes.iter().zip(Node::all(nodes.len())) {
            positions[node] = at;
        }
        positions
    }

    /// The edges with the caller's weights, where each end is numbered by its entry in `positions`.
    pub(crate) fn edge_list(&self, positions: &[Node]) -> EdgeList {
        let mut list = EdgeList::default();
        let at = |node: Node| positions[node].0;
        for (source, target, weight) in self.edges() {
            list.push(at(source), at(target), weight);
        }
        list
    }

    /// Converts the caller's `weight` of an arc to the game's weight.
    fn played(&self, weight: f64) -> f64 {
        self.contrast.unwrap_or(Contrast::NONE).apply(measure(self.unit, weight))
    }

    /// What an edge of the caller's `weight` between these `ends` adds to the game's volume.
    pub(super) fn volume_of(&self, [source, target]: [Node; 2], weight: f64) -> f64 {
        let counts = source != target || self.contrast.is_none();
        if counts { self.direction.arcs_per_edge() * self.played(weight) } else { 0.0 }
    }

    /// The caller's weight of the arcs that end at `node`, divided by the unit.
    pub(super) fn given_degree(&self, node: Node) -> f64 {
        self.rows[node].given_degree
    }

    /// Converts a community's `account` from the game's weights to the caller's weights divided by
    /// the unit. That adds back what auto leaves out: the loops, the floor and the weight above the
    /// cap. With modularity, it restores the direction.
    pub(super) fn give_back(&self, account: &mut Account, members: &[Node], labels: &[Label]) {
        if self.ignores_direction {
            account.volume = members.iter().map(|&node| self.rows[node].given_degree).sum();
            return;
        }
        for &node in if self.altered_rows > 0 { members } else { &[] } {
            if self.rows[node].is_altered() {
                let [played, given] = self.inflow(node, |source| labels[source] == labels[node]);
                account.inner += given - played;
                account.volume += self.rows[node].given_degree - self.rows[node].degree;
            }
        }
    }

    /// Sums a node's loop and its incoming arcs from the sources that `counts` accepts. Returns the
    /// sum in the game's weights, and then the sum in the caller's weights divided by the unit.
    fn inflow(&self, node: Node, counts: impl Fn(Node) -> bool) -> [f64; 2] {
        let row = &self.rows[node];
        let loops = [row.loops, self.direction.arcs_per_edge() * measure(self.unit, row.own)];
        let arcs = row.neighbours.iter().zip(&row.incoming).filter(|&(&source, _)| counts(source));
        arcs.fold(loops, |[played, given], (_, &arc)| {
            [played + self.played(arc), given + measure(self.unit, arc)]
        })
    }

    /// Sets the caller's weight from `source` to `target`, where 0 removes the edge. The degrees of
    /// both ends are out of date until [`recount_degree`](Self::recount_degree) is called.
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

    /// The caller's weight from `target` back to `source`, if the weight from `source` to `target`
    /// is `weight`. In an undirected graph the two are equal.
    fn back(&self, source: Node, target: Node, weight: f64) -> f64 {
        if self.direction == Direction::Directed { self.weight(target, source) } else { weight }
    }

    /// Multiplies the caller's weights by `factor`. The unit, the links and the degrees are out of
    /// date until [`remeasure`](Self::remeasure) is called.
    pub(super) fn multiply_weights(&mut self, factor: f64) {
        for row in &mut self.rows {
            for weight in row.incoming.iter_mut().chain([&mut row.own]) {
                *weight *= factor;
            }
        }
    }

    pub(super) fn recount_degree(&mut self, node: Node) {
        self.rows[node].loops = self.volume_of([node; 2], self.rows[node].own);
        self.altered_rows -= usize::from(self.rows[node].is_altered());
        [self.rows[node].degree, self.rows[node].given_degree] = self.inflow(node, |_| true);
        if self.ignores_direction {
            self.rows[node].degree = self.links(node).weight() / 2.0 + self.rows[node].loops;
        }
        self.altered_rows += usize::from(self.rows[node].is_altered());
    }

    /// Chooses a unit and a contrast that suit the current weights, and computes all links and
    /// degrees afresh.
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
                let other = self.rows[node].neighbours[at];
                let weight = self.rows[node].incoming[at];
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

/// As [`Unit::measure`], except that a weight of 0 stays 0.
fn measure(unit: Unit, weight: f64) -> f64 {
    if weight > 0.0 { unit.measure(weight) } else { 0.0 }
}

impl Row {
    /// Builds the row of `node` from the source and the caller's weight of each arc that ends
    /// there. The links and the degrees stay 0 until [`LiveGraph::measure_links`] is called.
    fn new(node: Node, mut arcs: Vec<(Node, f64)>) -> Result<Self, Error> {
        arcs.sort_unstable_by_key(|&(source, weight)| (source, weight.to_bits()));
        let mut row = Self::default();
        // Leave room for one more neighbour, so that a node's first new edge does not reallocate
        // its row.
        row.neighbours.reserve_exact(arcs.len() + 1);
        row.links.reserve_exact(arcs.len() + 1);
        row.incoming.reserve_exact(arcs.len() + 1);
        for parallel in arcs.chunk_by(|a, b| a.0 == b.0) {
            let source = parallel[0].0;
            let sum = parallel.iter().map(|arc| arc.1).sum::<f64>();
            let weight = check_weight(source.index(), node.index(), sum)?;
            if source == node {
                row.own = weight;
            } else {
                row.insert(row.neighbours.len(), source, 0.0, weight);
            }
        }
        Ok(row)
    }

    /// Whether the game gives this node another degree than the caller's weights do.
    fn is_altered(&self) -> bool {
        self.degree.to_bits() != self.given_degree.to_bits()
    }

    /// Inserts or updates the entry for `neighbour`, or removes the entry if `link` is 0.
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

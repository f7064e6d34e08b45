//! The changeable graph, which gives the game the same players and links as a CSR does.

use crate::error::Error;
use crate::machine::trim;
use crate::network::{
    Adjacency, Direction, EdgeList, Links, Load, Node, Player, Unit, Weights, check_weight,
};

#[derive(Clone)]
pub(super) struct LiveGraph {
    pub(super) direction: Direction,
    unit: Unit,
    rows: Vec<Row>,
    /// The length of all rows.
    link_count: usize,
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
    /// Out of date from a change until [`LiveGraph::recount_degree`].
    degree: f64,
}

impl LiveGraph {
    pub(super) fn new(
        node_count: usize,
        direction: Direction,
        edges: &EdgeList,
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
        let mut graph = Self { direction, unit: Unit(1.0), rows, link_count };
        graph.remeasure();
        Ok(graph)
    }

    /// Includes the places of removed nodes, which have no edges.
    pub(super) fn node_bound(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn link_count(&self) -> usize {
        self.link_count
    }

    pub(super) fn resize(&mut self, node_bound: usize) {
        self.rows.resize_with(node_bound, Row::default);
    }

    pub(super) fn unit(&self) -> Unit {
        self.unit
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

    /// What an edge of the caller's `weight` adds to the graph's volume.
    pub(super) fn volume_of(&self, weight: f64) -> f64 {
        self.direction.arcs_per_edge() * measure(self.unit, weight)
    }

    pub(super) fn set_weight(&mut self, source: Node, target: Node, weight: f64) {
        if source == target {
            (self.rows[target].own, self.rows[target].loops) = (weight, self.volume_of(weight));
            return;
        }
        let back = match self.direction {
            Direction::Directed => self.weight(target, source),
            Direction::Undirected => weight,
        };
        let link = measure(self.unit, weight) + measure(self.unit, back);
        for (node, neighbour, incoming) in [(target, source, weight), (source, target, back)] {
            self.link_count -= self.rows[node].neighbours.len();
            self.rows[node].set(neighbour, link, incoming);
            self.link_count += self.rows[node].neighbours.len();
        }
    }

    pub(super) fn recount_degree(&mut self, node: Node) {
        let (row, unit) = (&mut self.rows[node], self.unit);
        row.degree = row.incoming.iter().fold(row.loops, |sum, &arc| sum + measure(unit, arc));
    }

    /// Measures everything afresh, in a unit that suits today's weights.
    pub(super) fn remeasure(&mut self) {
        let heaviest = self.edges().map(|(.., weight)| weight).fold(0.0, f64::max);
        self.measure_in(if heaviest > 0.0 { Unit::below(heaviest) } else { Unit(1.0) });
    }

    pub(super) fn measure_in(&mut self, unit: Unit) {
        self.unit = unit;
        for node in Node::all(self.rows.len()) {
            self.rows[node].loops = self.volume_of(self.rows[node].own);
            for at in 0..self.rows[node].neighbours.len() {
                let (other, incoming) =
                    (self.rows[node].neighbours[at], self.rows[node].incoming[at]);
                let outgoing = match self.direction {
                    Direction::Directed => self.weight(node, other),
                    Direction::Undirected => incoming,
                };
                self.rows[node].links[at] =
                    measure(self.unit, incoming) + measure(self.unit, outgoing);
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
            let (source, sum) = (parallel[0].0, parallel.iter().map(|arc| arc.1).sum());
            let weight = check_weight(source.index(), node.index(), sum)?;
            if source == node {
                row.own = weight;
            } else {
                row.insert(row.neighbours.len(), source, 0.0, weight);
            }
        }
        Ok(row)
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

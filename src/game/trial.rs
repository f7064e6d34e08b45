//! Boards for testing one phase at a time. The public API shows only the result of all phases
//! together.

#[path = "../../tests/library/generate.rs"]
#[allow(dead_code, reason = "shared with the tests of the public API")]
pub(crate) mod generate;

use std::collections::BTreeMap;

use approx::assert_abs_diff_eq;

use super::board::Board;
use super::objective::{Modularity, Objective};
use super::run::Run;
use crate::entropy::{self, Entropy};
use crate::network::{Csr, Direction, EdgeList, Label, Network, renumber};
use crate::options::Options;
use crate::oracle::Graph;

/// An objective together with its textbook definition, which shares no code with the
/// implementation.
pub(crate) trait Defined: Objective {
    fn at(csr: &Csr, resolution: f64) -> Self;

    /// One community's term in the objective. `inner` and `volume` are shares of the graph's
    /// volume.
    fn term(inner: f64, volume: f64, resolution: f64) -> f64;

    /// Returns the resolution to pass to `term`, and the cost of a unit of weight between foes, if
    /// the foes weigh `hostility` times as much as the friends.
    fn with_foes(resolution: f64, hostility: f64) -> [f64; 2];

    /// The total worth divided by the graph's volume, summed afresh from the graph's arcs.
    fn of_labels(graph: &Graph, labels: &[usize], resolution: f64) -> f64 {
        let total = graph.volume(|_| true);
        let mut sums = BTreeMap::new();
        for (source, target, weight) in graph.arcs() {
            let (inner, volume) = sums.entry(labels[target]).or_insert((0.0, 0.0));
            *inner += if labels[source] == labels[target] { weight / total } else { 0.0 };
            *volume += weight / total;
        }
        let hostility = graph.foes_inside(&vec![0; graph.nodes]) / total;
        let [resolution, repulsion] = Self::with_foes(resolution, hostility);
        let terms = sums.into_values().map(|(inner, volume)| Self::term(inner, volume, resolution));
        terms.sum::<f64>() - repulsion * graph.foes_inside(labels) / total
    }
}

impl Defined for Entropy {
    fn at(csr: &Csr, resolution: f64) -> Self {
        Self::new(csr.volume(), resolution)
    }

    fn with_foes(resolution: f64, _: f64) -> [f64; 2] {
        [resolution, 2.0]
    }

    fn term(inner: f64, volume: f64, resolution: f64) -> f64 {
        -inner * (resolution * volume).log2()
    }
}

impl Defined for Modularity {
    fn at(csr: &Csr, resolution: f64) -> Self {
        Self::of(csr, resolution)
    }

    fn with_foes(resolution: f64, hostility: f64) -> [f64; 2] {
        let repulsion = (resolution / hostility).min(1.0);
        [resolution - repulsion * hostility, repulsion]
    }

    fn term(inner: f64, volume: f64, resolution: f64) -> f64 {
        inner - resolution * volume * volume
    }
}

pub(crate) fn csr(graph: &Graph) -> Csr {
    let mut edges = EdgeList::default();
    for &(u, v, weight) in &graph.edges {
        edges.push(u as u32, v as u32, weight);
    }
    let direction = if graph.directed { Direction::Directed } else { Direction::Undirected };
    Csr::clone(&Network::from_edge_list(vec![(); graph.nodes], direction, edges).unwrap().csr)
}

pub(crate) fn board<'a>(csr: &'a Csr, labels: &[usize]) -> (Board<&'a Csr>, Run<'static>) {
    board_with(csr, labels, &Options::new())
}

pub(crate) fn board_with<'a>(
    csr: &'a Csr,
    labels: &[usize],
    options: &Options,
) -> (Board<&'a Csr>, Run<'static>) {
    let run = Run::new(csr, options);
    let mut labels: Vec<Label> = csr.nodes().map(|node| Label::new(labels[node])).collect();
    renumber(&mut labels, csr.node_count() + generate::MOST_NODES);
    (Board::new(csr, labels, run.max_size), run)
}

pub(crate) fn singletons(csr: &Csr) -> (Board<&Csr>, Run<'static>) {
    let run = Run::new(csr, &Options::new());
    (Board::singletons(csr, run.max_size), run)
}

pub(crate) fn labels(board: &Board<&Csr>) -> Vec<usize> {
    board.labels().iter().map(|label| label.index()).collect()
}

pub(crate) fn assert_sums_are_fresh(board: &Board<&Csr>) {
    let fresh = entropy::accounts(board.graph(), board.labels(), board.label_bound());
    for (running, fresh) in board.ledger().accounts().iter().zip(fresh) {
        assert_eq!(running.load, fresh.load);
        assert_abs_diff_eq!(running.volume, fresh.volume, epsilon = 1e-9);
        assert_abs_diff_eq!(running.inner, fresh.inner, epsilon = 1e-9);
    }
}

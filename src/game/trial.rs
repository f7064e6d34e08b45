//! Boards for the tests of single phases, which the public API shows only in their sum.

#[path = "../../tests/library/generate.rs"]
#[allow(dead_code, reason = "shared with the tests of the public API")]
pub(super) mod generate;

use approx::assert_abs_diff_eq;

use super::board::Board;
use super::run::Run;
use crate::entropy;
use crate::network::{Csr, Direction, EdgeList, Label, Network, renumber};
use crate::options::Options;
use crate::oracle::Graph;

pub(super) fn csr(graph: &Graph) -> Csr {
    let mut edges = EdgeList::default();
    graph.edges.iter().for_each(|&(u, v, weight)| edges.push(u as u32, v as u32, weight));
    let direction = if graph.directed { Direction::Directed } else { Direction::Undirected };
    Network::from_edge_list(vec![(); graph.nodes], direction, edges).unwrap().csr
}

pub(super) fn board<'a>(csr: &'a Csr, labels: &[usize]) -> (Board<&'a Csr>, Run<'static>) {
    board_with(csr, labels, &Options::new())
}

pub(super) fn board_with<'a>(
    csr: &'a Csr,
    labels: &[usize],
    options: &Options,
) -> (Board<&'a Csr>, Run<'static>) {
    let run = Run::new(csr, options);
    let mut labels: Vec<Label> = csr.nodes().map(|node| Label::new(labels[node])).collect();
    renumber(&mut labels, csr.node_count() + generate::MOST_NODES);
    (Board::new(csr, labels, run.rules), run)
}

pub(super) fn singletons(csr: &Csr) -> (Board<&Csr>, Run<'static>) {
    let run = Run::new(csr, &Options::new());
    (Board::singletons(csr, run.rules), run)
}

pub(super) fn labels(board: &Board<&Csr>) -> Vec<usize> {
    board.labels().iter().map(|label| label.index()).collect()
}

pub(super) fn assert_sums_are_fresh(board: &Board<&Csr>) {
    let fresh = entropy::accounts(board.graph(), board.labels(), board.label_bound());
    for (running, fresh) in board.ledger().accounts().iter().zip(fresh) {
        assert_eq!(running.load, fresh.load);
        assert_abs_diff_eq!(running.volume, fresh.volume, epsilon = 1e-9);
        assert_abs_diff_eq!(running.inner, fresh.inner, epsilon = 1e-9);
    }
}

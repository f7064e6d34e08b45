//! The board's moves and the paper's gains, against the oracle.

use approx::assert_abs_diff_eq;
use proptest::collection::vec;
use proptest::prelude::*;

use super::objective::Modularity;
use super::rules::Rules;
use super::trial::generate::{MOST_NODES, cases, graphs, labellings};
use super::trial::{assert_sums_are_fresh, board, csr, labels};
use crate::entropy::{Account, in_bits};
use crate::network::{Label, Node};
use crate::oracle::{ALONE, Graph};

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn any_moves_gain_what_they_should_and_keep_the_sums(
        graph in graphs(),
        start in labellings(),
        moves in vec((0..MOST_NODES, 0..MOST_NODES), 0..30),
    ) {
        let csr = csr(&graph);
        let (mut board, run) = board(&csr, &start);
        for (node, friend) in moves {
            let node = Node::new(node % graph.nodes);
            let to = board.labels().get(friend).copied().filter(|&to| to != board.labels()[node]);
            let expected = graph.gain(&labels(&board), node.index(), to.map_or(ALONE, Label::index));
            let transfer = board.transfer_to(node, to.unwrap_or(Label::NONE));
            let gain = board.gain(transfer, run.entropy);
            board.force(transfer);
            assert_abs_diff_eq!(in_bits(gain, csr.volume()), expected, epsilon = 1e-10);
            assert_sums_are_fresh(&board);
            assert!(board.label_bound() <= graph.nodes + 1, "empty communities are used again");
        }
    }

    #[test]
    fn a_move_gains_what_it_adds_to_the_modularity(
        graph in graphs(),
        start in labellings(),
        resolution in 0.1..6.0,
        moves in vec((0..MOST_NODES, 0..MOST_NODES), 0..30),
    ) {
        let csr = csr(&graph).undirected_with_loops();
        let (mut board, _) = board(&csr, &start);
        for (node, friend) in moves {
            let node = Node::new(node % graph.nodes);
            let to = board.labels().get(friend).copied().filter(|&to| to != board.labels()[node]);
            let before = graph.modularity(&labels(&board), resolution);
            let transfer = board.transfer_to(node, to.unwrap_or(Label::NONE));
            let gain = board.gain(transfer, Modularity::of(&csr, resolution));
            board.force(transfer);
            let expected = graph.modularity(&labels(&board), resolution) - before;
            assert_abs_diff_eq!(gain, expected * csr.volume(), epsilon = 1e-9);
        }
    }
}

#[test]
fn a_gain_must_exceed_the_rounding_of_both_communities() {
    // The middle node of a path of five is torn between the two ends.
    for (excess, is_better) in [(-0.1, false), (0.0, false), (1e-11, false), (1e-8, true)] {
        let mut graph = Graph::of(5, [(0, 1), (1, 2), (2, 3), (3, 4)]);
        graph.edges[2].2 += excess;
        let csr = csr(&graph);
        let (mut board, run) = board(&csr, &[0, 0, 0, 1, 1]);
        let node = Node(2);
        let to = Label(1);
        assert_eq!(
            board.commit(board.transfer_to(node, to), Rules::free(run.entropy)).is_some(),
            is_better
        );
    }
}

#[test]
#[cfg(debug_assertions)]
#[should_panic = "is not"]
fn a_ledger_that_is_out_of_step_is_caught() {
    let csr = csr(&Graph::two_triangles());
    let (mut board, _) = board(&csr, &[0, 0, 0, 1, 1, 1]);
    let account = board.ledger()[Label(1)];
    board.set_account(Label(1), Account { inner: account.inner + 1e-4, ..account });
    board.debug_assert_in_step();
}

//! The phases of the search, one at a time.

use approx::assert_abs_diff_eq;
use proptest::prelude::*;

use super::aggregate::merge;
use super::dissolve::dissolve;
use super::settle::Contentment;
use super::split::split_all;
use crate::game::board::Move;
use crate::game::moving::Pace;
use crate::game::trial::generate::{cases, graphs, labellings};
use crate::game::trial::{assert_sums_are_fresh, board, csr, labels, singletons};
use crate::network::{Label, Node};
use crate::oracle::Graph;

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn dissolving_and_splitting_never_raise_the_entropy(graph in graphs(), start in labellings()) {
        let csr = csr(&graph);
        let (mut board, mut run) = board(&csr, &start);
        let has_dissolved = !dissolve(&mut board, &mut run).unwrap().is_empty();
        let dissolved = graph.entropy(&labels(&board));
        assert_eq!(dissolved < graph.entropy(&start) - 1e-13, has_dissolved);
        split_all(&mut board);
        assert!(graph.entropy(&labels(&board)) <= dissolved + 1e-12);
        assert_sums_are_fresh(&board);
    }

}

#[test]
fn coalitions_save_what_they_say() {
    let graph = Graph::grid(16);
    let csr = csr(&graph);
    let (mut board, mut run) = singletons(&csr);
    let before = graph.entropy(&labels(&board));
    let saved = merge(&mut board, Pace::Thorough, &mut run).unwrap();
    assert_abs_diff_eq!(before - graph.entropy(&labels(&board)), saved, epsilon = 1e-10);
}

#[test]
fn content_players_choose_again_once_more_than_a_sixth_of_their_home_has_come_or_gone() {
    // Arcs of 12 nodes. The second takes one node after another from the third.
    let csr = csr(&Graph::ring(240));
    let (mut board, _) = board(&csr, &(0..240).map(|node| node / 12).collect::<Vec<_>>());
    let mut contentment = Contentment::new(&board);
    let mut players_after = |node: u32, to: Label| {
        let transfer = board.transfer_to(Node(node), to);
        board.force(Node(node), transfer);
        let moves = [Move { node: Node(node), from: transfer.from }];
        let players = contentment.players_after(&board, &moves, &[Node(11), Node(100)]);
        players.into_iter().map(|player| player.0).collect::<Vec<_>>()
    };
    assert_eq!(players_after(24, Label(1)), [11, 24]);
    assert_eq!(players_after(25, Label(1)), [11, 24, 25]);
    assert_eq!(players_after(26, Label(1)), (11..36).collect::<Vec<_>>());
    // Nothing is known of the members of a new community.
    assert_eq!(players_after(200, Label::NONE), [200]);
}

//! The phases of the search, one at a time.

use approx::assert_abs_diff_eq;
use petgraph::unionfind::UnionFind;
use proptest::prelude::*;

use super::dissolve::dissolve;
use crate::game::multilevel::Multilevel;
use crate::game::split::split_all;
use crate::game::trial::generate::{cases, graphs, labellings, planted};
use crate::game::trial::{assert_sums_are_fresh, board, csr, labels, singletons};
use crate::game::tuning::THOROUGH;
use crate::network::number;
use crate::oracle::Graph;

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn dissolving_and_splitting_never_raise_the_entropy(graph in graphs(), start in labellings()) {
        let csr = csr(&graph);
        let (mut board, mut run) = board(&csr, &start);
        let has_dissolved = !dissolve(&mut board, run.entropy, &mut run).unwrap().is_empty();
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
    let (board, mut run) = singletons(&csr);
    let before = graph.entropy(&labels(&board));
    let game = Multilevel { objective: run.entropy, pace: THOROUGH };
    let (board, gain) = game.merge(&csr, board.into_labels(), &mut run).unwrap();
    let saved = gain / csr.volume();
    assert_abs_diff_eq!(before - graph.entropy(&labels(&board)), saved, epsilon = 1e-10);
}

#[test]
fn splitting_on_all_threads_finds_the_connected_parts() {
    // Each community is a third of a sparse graph's nodes, and so lies in parts of all sizes.
    let graph = planted(60_000, 3000, 120_000);
    let start: Vec<usize> = (0..graph.nodes).map(|node| node % 3).collect();
    let mut parts = UnionFind::new(graph.nodes);
    graph
        .arcs()
        .filter(|arc| start[arc.0] == start[arc.1])
        .for_each(|arc| _ = parts.union(arc.0, arc.1));
    let csr = csr(&graph);
    let (mut board, _) = board(&csr, &start);
    split_all(&mut board);
    assert_sums_are_fresh(&board);
    assert_eq!(board.into_labels(), number(parts.into_labeling().into_iter()));
}

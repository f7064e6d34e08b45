//! Turns and sweeps, against the oracle and against a choice without pruning.

use approx::assert_abs_diff_eq;
use proptest::prelude::*;

use super::active_set::{ActiveQueue, around, everyone, next_to_moves};
use super::best_response::{Strategies, best_response};
use super::local_moving::{Pace, sweep_unstalled};
use super::propose::Proposer;
use super::pruning::{CHURN_THAT_KEEPS_CONTENT, RATE_SLACK, joining_may_exceed, staying_at_least};
use super::sweep::{Order, sweep};
use crate::entropy::{Account, Objective};
use crate::game::board::Move;
use crate::game::gains::Gains;
use crate::game::trial::generate::{cases, graphs, labellings, large};
use crate::game::trial::{assert_sums_are_fresh, board, board_with, csr, labels, singletons};
use crate::network::{Label, Load, Node, Player};
use crate::options::Options;
use crate::oracle::{ALONE, Graph, relabelled};

/// With far more volume elsewhere, rates are high, and so the bounds have much to prune.
fn beside_a_loop(mut graph: Graph, weight: f64) -> Graph {
    graph.edges.push((graph.nodes, graph.nodes, weight));
    Graph { nodes: graph.nodes + 1, ..graph }
}

/// Δ_T for each strategy that `node` has, from the definition of the entropy. A resolution ρ takes
/// log ρ off the rate of all inner weight.
fn plain_gains(
    graph: &Graph,
    labels: &[usize],
    node: usize,
    strategies: Strategies,
    (resolution, max_size): (f64, usize),
) -> Vec<(usize, f64)> {
    let inner = |labels: &[usize]| -> f64 {
        graph.arcs().filter(|arc| labels[arc.0] == labels[arc.1]).map(|arc| arc.2).sum()
    };
    let ends = graph.arcs().filter(|arc| arc.0 == node || arc.1 == node);
    let adjacent = ends.flat_map(|arc| [labels[arc.0], labels[arc.1]]);
    let has_room = |to: usize| labels.iter().filter(|&&label| label == to).count() < max_size;
    let mut targets: Vec<usize> =
        adjacent.filter(|&to| to != labels[node] && has_room(to)).collect();
    targets.extend((strategies != Strategies::TransferOnly).then_some(labels[node]));
    targets.extend((strategies == Strategies::All).then_some(ALONE));
    let volume = graph.volume(|_| true).max(f64::MIN_POSITIVE);
    let gain = |to| {
        let more_inner = inner(&relabelled(labels, node, to)) - inner(labels);
        (to, graph.gain(labels, node, to) - resolution.log2() * more_inner / volume)
    };
    targets.into_iter().map(gain).collect()
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn the_pruned_best_response_is_the_plain_argmax(
        (graph, start) in (graphs(), labellings()),
        elsewhere in prop_oneof![Just(0.0), Just(30.0), Just(1e4)],
        resolution in prop_oneof![Just(1.0), (-8.0..8.0).prop_map(f64::exp2)],
        max_size in 1..12usize,
    ) {
        let graph = beside_a_loop(graph, elsewhere);
        let csr = csr(&graph);
        let options = Options::new().resolution(resolution).max_size(max_size);
        let (board, mut run) = board_with(&csr, &start, &options);
        let (labels, tally) = (labels(&board), &mut run.tallies[0]);
        for strategies in [Strategies::StayOrTransfer, Strategies::All, Strategies::TransferOnly] {
            let (mut proposer, mut proposals) = (Proposer::new(tally, strategies), Vec::new());
            proposer.propose(&board, &everyone(&board), &mut proposals);
            let discontent = proposer.discontent;
            for node in csr.nodes() {
                let response = best_response(board.position(node), strategies, tally);
                let proposal = proposals.iter().find(|proposal| proposal.node == node);
                assert_eq!(proposal.map(|proposal| proposal.transfer), response.transfer);
                assert_eq!(discontent.contains(&node), !response.is_content);

                let gains = plain_gains(&graph, &labels, node.index(), strategies, (resolution, max_size));
                let chosen = match response.transfer {
                    Some(transfer) if transfer.to == Label::NONE => ALONE,
                    Some(transfer) => transfer.to.index(),
                    None if gains.is_empty() => continue,
                    None => labels[node],
                };
                let (_, gain) = gains.iter().find(|(to, _)| *to == chosen).expect("an open strategy");
                assert!(gains.iter().all(|(_, other)| *other <= gain + 1e-12), "{chosen}: {gains:?}");
            }
        }
    }

    #[test]
    fn a_turn_takes_the_best_move_and_never_raises_the_entropy(graph in graphs(), start in labellings()) {
        let csr = csr(&graph);
        let (mut board, mut run) = board(&csr, &start);
        for node in csr.nodes() {
            let before = labels(&board);
            let options = before.iter().copied().chain([ALONE]);
            let best = options.map(|to| graph.gain(&before, node.index(), to)).fold(0.0, f64::max);
            let turn = sweep(&mut board, &[node], Strategies::All, Order::Ascending, &mut run).unwrap();
            assert_abs_diff_eq!(turn.saved, best, epsilon = 1e-10);
            assert_abs_diff_eq!(graph.entropy(&before) - graph.entropy(&labels(&board)), best, epsilon = 1e-10);
        }
    }

    #[test]
    fn a_player_is_content_if_home_would_win_even_at_a_lower_rate(graph in graphs(), start in labellings()) {
        let csr = csr(&beside_a_loop(graph, 1e4));
        let (board, mut run) = board(&csr, &start);
        let objective = board.ledger().objective;
        for node in csr.nodes() {
            let (player, home) = (csr.player(node), board.labels()[node]);
            let link = |label| csr.links(node).weight_into(board.labels(), label);
            let heaviest = Label::all(board.label_bound()).filter(|&label| label != home).map(link).fold(0.0, f64::max);
            let best_offer = (heaviest + player.loops) * objective.highest_rate(player.degree).max(0.0);
            let lower = Gains { objective: objective.sharpened(RATE_SLACK.exp2()), player };
            let margin = staying_at_least(lower, &board.ledger()[home], link(home)) - best_offer;
            let response = best_response(board.position(node), Strategies::All, &mut run.tallies[0]);
            assert!(response.is_content == (margin >= 0.0) || margin.abs() < 1e-9);
        }
    }

    #[test]
    fn the_bounds_hold_and_are_close(
        (volume, inner_share) in (1.0..1000.0, 0.0..1.0),
        (degree, loop_share, link_share) in (0.01..1000.0f64, 0.0..0.5, 0.0..0.5),
    ) {
        let objective = Objective::entropy(5000.0);
        let account = Account::new(volume, inner_share * volume, Load::ONE_NODE);
        let player = Player { degree, loops: loop_share * degree, load: Load::ONE_NODE };
        let link = link_share * degree;
        let gains = Gains { objective, player };
        let value = gains.joining(&account, link);
        assert!(joining_may_exceed(gains, &account, link, value - 1e-9));
        let slack = 0.09 * (link + player.loops) + 1.5 * degree * degree / (volume + degree);
        assert!(!joining_may_exceed(gains, &account, link, value + slack));
        let floor = staying_at_least(gains, &account.with(player, link), link);
        assert!((value - 1.5 * degree..=value + 1e-9).contains(&floor));
    }
}

#[test]
fn the_churn_that_is_allowed_keeps_a_rate_within_its_slack() {
    let widest_change =
        ((1.0 + CHURN_THAT_KEEPS_CONTENT) / (1.0 - CHURN_THAT_KEEPS_CONTENT)).log2();
    assert!((0.9 * RATE_SLACK..=RATE_SLACK).contains(&widest_change));
}

#[test]
fn a_move_activates_the_neighbours_outside_its_new_home() {
    let csr = csr(&Graph::ring(200));
    let (board, _) = board(&csr, &(0..200).map(|node| node / 5).collect::<Vec<_>>());
    let moved = [130, 64, 62].map(Node);
    let moves = moved.map(|node| Move { node, from: Label::NONE });
    assert_eq!(next_to_moves(&board, &moves), [65, 129].map(Node));

    let mut queue = ActiveQueue::default();
    queue.make_room(200);
    moved.iter().chain(&moved).for_each(|&node| queue.add_next_to_move(&board, node));
    assert_eq!(queue.pop(), Some(Node(129)));
    [65, 129].into_iter().for_each(|node| queue.add(Node(node)));
    assert_eq!(queue.players(), &[65, 129].map(Node));

    let changed: Vec<bool> = (0..40).map(|label| label == 1).collect();
    assert_eq!(around(&board, &changed), (4..=10).map(Node).collect::<Vec<_>>());
}

#[test]
fn a_stalled_sweep_still_ends_in_pairs() {
    let csr =
        csr(&Graph::of(1000, (1..1000).map(|x| (x - 1, x))).weighted(|edge| 1.0 + edge as f64));
    let (mut board, mut run) = singletons(&csr);
    let players = everyone(&board);
    sweep_unstalled(&mut board, &players, Pace::Brisk, 0, &mut run).unwrap();
    assert!(board.ledger().len() < 750, "{}", board.ledger().len());
}

#[test]
fn batches_gain_what_they_say_and_keep_the_sums() {
    let csr = csr(&large().weighted(|edge| 0.1 + (edge % 7) as f64));
    let (mut board, mut run) = singletons(&csr);
    for order in [Order::Ascending, Order::Shuffled] {
        let before = board.ledger().saving(csr.volume());
        let players = everyone(&board);
        let sweep = sweep(&mut board, &players, Strategies::All, order, &mut run).unwrap();
        assert_sums_are_fresh(&board);
        let after = board.ledger().saving(csr.volume());
        assert!(sweep.saved > 0.0);
        assert_abs_diff_eq!(after - before, sweep.saved, epsilon = 1e-9);
    }
}

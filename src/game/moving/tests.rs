//! Turns and sweeps on both objectives, against a full recomputation.

use approx::{assert_abs_diff_eq, assert_relative_eq};
use proptest::collection::vec;
use proptest::prelude::*;

use super::active_set::{ActiveSet, everyone, next_to_moves};
use super::batches::Order;
use super::draft::draft;
use super::margins::Margins;
use super::pruning::{contentment, respond};
use super::sweep::{sweep, sweep_in_turn};
use crate::entropy::{Account, Entropy};
use crate::game::board::{Board, Move};
use crate::game::gains::Gains;
use crate::game::multilevel::Multilevel;
use crate::game::objective::{Modularity, Objective};
use crate::game::rules::{Rules, Strategies};
use crate::game::trial::generate::{
    Random, cases, graphs, labellings, larger, planted, signed_graphs,
};
use crate::game::trial::{Defined, assert_sums_are_fresh, board_with, csr, labels, singletons};
use crate::game::tuning::{BRISK, CAREFUL, MARGIN};
use crate::network::{Label, Load, Node, Player, close_gaps, label_count};
use crate::options::Options;
use crate::oracle::{ALONE, Graph, relabelled};

/// Adds a heavy loop. With far more volume elsewhere in the graph, rates are high, and so the
/// bounds have much to prune.
fn beside_a_loop(mut graph: Graph, weight: f64) -> Graph {
    graph.edges.push((graph.nodes, graph.nodes, weight));
    Graph { nodes: graph.nodes + 1, ..graph }
}

fn small_graphs() -> impl Strategy<Value = Graph> {
    let elsewhere = prop_oneof![Just(1.0), Just(30.0), Just(1e4)];
    (graphs(), elsewhere).prop_map(|(graph, weight)| beside_a_loop(graph, weight))
}

/// Graphs that are large enough for batches, with loops, parallel edges, and neighbours that share
/// a batch.
/// The graphs have enough distinct edges to be played in batches, even if their groups are small.
fn large_graphs() -> impl Strategy<Value = Graph> {
    let kinds = (any::<bool>(), any::<bool>(), any::<u64>());
    (1500..6000usize, 5..300usize, kinds).prop_map(
        |(nodes, size, (directed, is_weighted, seed))| {
            let mut random = Random(seed);
            let weight = |_| if is_weighted { 0.1 + random.below(70) as f64 / 7.0 } else { 1.0 };
            Graph { directed, ..planted(nodes, size, 280_000) }.weighted(weight)
        },
    )
}

fn resolutions() -> impl Strategy<Value = f64> {
    prop_oneof![Just(1.0), (-8.0..8.0).prop_map(f64::exp2)]
}

/// Δ_T for each strategy that `node` has, by the definition.
fn plain_gains<O: Defined>(
    graph: &Graph,
    labels: &[usize],
    node: usize,
    strategies: Strategies,
    (resolution, max_size): (f64, usize),
) -> Vec<(usize, f64)> {
    let ends = graph.arcs().filter(|arc| arc.0 == node || arc.1 == node);
    let adjacent = ends.flat_map(|arc| [labels[arc.0], labels[arc.1]]);
    let has_room = |to: usize| labels.iter().filter(|&&label| label == to).count() < max_size;
    let mut targets: Vec<usize> =
        adjacent.filter(|&to| to != labels[node] && has_room(to)).collect();
    targets.extend((strategies != Strategies::TransferOnly).then_some(labels[node]));
    targets.extend((strategies == Strategies::All).then_some(ALONE));
    let before = O::of_labels(graph, labels, resolution);
    let gain = |to| (to, O::of_labels(graph, &relabelled(labels, node, to), resolution) - before);
    targets.into_iter().map(gain).collect()
}

fn assert_responses_are_the_plain_argmax<O: Defined>(
    graph: &Graph,
    start: &[usize],
    limits: (f64, usize),
) {
    let csr = csr(graph);
    let (board, mut run) = board_with(&csr, start, &Options::new().max_size(limits.1));
    let labels = labels(&board);
    let objective = O::at(&csr, limits.0);
    for strategies in [Strategies::StayOrTransfer, Strategies::All, Strategies::TransferOnly] {
        for (node, margin) in csr.nodes().flat_map(|node| [(node, 0.0), (node, MARGIN)]) {
            let is_forced = strategies == Strategies::TransferOnly;
            let rules = Rules {
                margin: if is_forced { 0.0 } else { margin },
                ..Rules::new(objective, strategies)
            };
            let response = respond(&board, node, rules, &mut run.tallies[0]);
            let gains = plain_gains::<O>(graph, &labels, node.index(), strategies, limits);
            let chosen = match response.transfer() {
                Some(transfer) if transfer.to == Label::NONE => ALONE,
                Some(transfer) => transfer.to.index(),
                None if gains.is_empty() => continue,
                None => labels[node],
            };
            let (_, gain) = gains.iter().find(|(to, _)| *to == chosen).expect("an open strategy");
            assert!(gains.iter().all(|(_, other)| *other <= gain + 1e-11), "{chosen}: {gains:?}");

            let claims =
                [Some(response.gain), contentment(&board, node, rules).map(|margin| -margin)];
            for most in claims.into_iter().flatten().filter(|_| !is_forced) {
                let mut moves = gains.iter().filter(|(to, _)| *to != labels[node]);
                assert!(
                    moves.all(|(_, gain)| *gain <= most / csr.volume() + 1e-11),
                    "{most}: {gains:?}"
                );
            }
        }
    }
}

/// Each community is tried as a coalition too, on the quotient.
fn assert_any_move_gains_what_a_recomputation_does<O: Defined>(
    graph: &Graph,
    start: &[usize],
    resolution: f64,
) {
    let csr = csr(graph);
    let (mut board, mut run) = board_with(&csr, start, &Options::new());
    let quotient = run.aggregate(&mut board).unwrap();
    let before = labels(&board);
    let objective = O::at(&csr, resolution);
    let assert_gains = |gain: f64, after: &[usize]| {
        let expected =
            O::of_labels(graph, after, resolution) - O::of_labels(graph, &before, resolution);
        assert_abs_diff_eq!(gain / csr.volume(), expected, epsilon = 1e-10);
    };
    let coalitions = Board::singletons(&quotient, run.max_size);
    for (node, to) in
        csr.nodes().flat_map(|node| Label::all(quotient.node_count()).map(move |to| (node, to)))
    {
        let home = board.labels()[node];
        let alone_or_to = if to == home { Label::NONE } else { to };
        let gain = board.gain(board.transfer_to(node, alone_or_to), objective);
        assert_gains(gain, &relabelled(&before, node.index(), alone_or_to.index()));
        if to != home {
            let merged: Vec<_> = before
                .iter()
                .map(|&label| if label == home.index() { to.index() } else { label })
                .collect();
            assert_gains(
                coalitions.gain(coalitions.transfer_to(home.contracted(), to), objective),
                &merged,
            );
        }
    }
}

fn assert_batches_gain_what_a_recomputation_does<O: Defined>(graph: &Graph, resolution: f64) {
    let csr = csr(graph);
    let (mut board, mut run) = singletons(&csr);
    let players = everyone(&csr);
    let objective = O::at(&csr, resolution);
    let recomputed = |labels: &[usize]| O::of_labels(graph, labels, resolution);
    for order in [Order::Ascending, Order::Strided, Order::Shuffled] {
        assert!(order.batches(&csr, &players, &mut run.random).is_some());
        let before = recomputed(&labels(&board));
        let outcome =
            sweep(&mut board, &players, Rules::free(objective), order, None, &mut run).unwrap();
        let (labels, after) = (labels(&board), recomputed(&labels(&board)));
        assert!(order != Order::Ascending || outcome.moves.len() > players.len() / 4);
        assert_abs_diff_eq!(outcome.gain / csr.volume(), after - before, epsilon = 1e-10);
        assert_sums_are_fresh(&board);
        for Move { node, to, .. } in outcome.moves.into_iter().take(3) {
            let link = csr.links(node).weight_into(board.labels(), to);
            let leaving =
                Gains { objective, player: csr.player(node) }.leave(&board.ledger()[to], link);
            let expected = recomputed(&relabelled(&labels, node.index(), ALONE)) - after;
            assert_abs_diff_eq!(leaving / csr.volume(), expected, epsilon = 1e-11);
        }
    }
}

fn assert_a_draft_gains_what_exact_sweeps_do<O: Defined>(graph: &Graph) {
    let csr = csr(graph);
    let (mut board, mut run) = singletons(&csr);
    let objective = O::at(&csr, 1.0);
    let at_first = O::of_labels(graph, &labels(&board), 1.0);
    let (mut drafted, estimate) =
        draft(&csr, objective, &[1.0; 3], BRISK, &mut run).unwrap().unwrap();
    let mut exact = 0.0;
    for _ in 0..3 {
        let rules = Rules::free(objective);
        exact +=
            sweep(&mut board, &everyone(&csr), rules, Order::Strided, None, &mut run).unwrap().gain;
    }
    close_gaps(&mut drafted, csr.node_count());
    let gain = O::of_labels(graph, &labels(&Board::new(&csr, drafted, u64::MAX)), 1.0) - at_first;
    // Players of one batch count the same gain twice where they join each other.
    assert_relative_eq!(gain, estimate / csr.volume(), max_relative = 0.25);
    assert!(gain > 0.97 * exact / csr.volume(), "{gain} against {}", exact / csr.volume());
}

fn assert_the_bounds_hold(objective: impl Objective, account: Account, player: Player, link: f64) {
    let value = Gains { objective, player }.joining(&account, link);
    let at_most = objective.joining_at_most(player, account.volume, account.inner, link);
    let slack = 0.09 * (link + player.loops) + 0.5 * player.degree;
    assert!((value - 1e-9..=value + slack).contains(&at_most));
    assert!(value <= (link + player.loops) * objective.best_rate(player.degree) + 1e-9);
    let at_least = objective.staying_at_least(player, &account.with(player, link), link);
    assert!((value - 1.5 * player.degree..=value + 1e-9).contains(&at_least));
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn the_pruned_best_response_is_the_plain_argmax(
        (graph, start) in (small_graphs(), labellings()),
        limits in (resolutions(), 1..12usize),
    ) {
        assert_responses_are_the_plain_argmax::<Entropy>(&graph, &start, limits);
        assert_responses_are_the_plain_argmax::<Modularity>(&graph, &start, limits);
    }

    #[test]
    fn so_it_is_with_foes(
        (graph, start) in (signed_graphs(), labellings()),
        limits in (resolutions(), 1..12usize),
    ) {
        let graph = beside_a_loop(graph, 3.0);
        assert_responses_are_the_plain_argmax::<Entropy>(&graph, &start, limits);
        assert_responses_are_the_plain_argmax::<Modularity>(&graph, &start, limits);
    }

    #[test]
    fn any_move_among_foes_gains_what_a_recomputation_does(
        (graph, start) in (signed_graphs(), labellings()),
        resolution in resolutions(),
    ) {
        let graph = beside_a_loop(graph, 3.0);
        assert_any_move_gains_what_a_recomputation_does::<Entropy>(&graph, &start, resolution);
        assert_any_move_gains_what_a_recomputation_does::<Modularity>(&graph, &start, resolution);
    }

    #[test]
    fn a_turn_takes_the_best_move_and_never_raises_the_entropy(graph in small_graphs(), start in labellings()) {
        let csr = csr(&graph);
        let (mut board, mut run) = board_with(&csr, &start, &Options::new());
        for node in csr.nodes() {
            let before = labels(&board);
            let options = before.iter().copied().chain([ALONE]);
            let best = options.map(|to| graph.gain(&before, node.index(), to)).fold(0.0, f64::max);
            let turn = sweep_in_turn(&mut board, &[node], Rules::free(run.entropy), None, &mut run.tallies[0]);
            assert_abs_diff_eq!(turn.gain / csr.volume(), best, epsilon = 1e-10);
            assert_abs_diff_eq!(graph.entropy(&before) - graph.entropy(&labels(&board)), best, epsilon = 1e-10);
        }
    }

    #[test]
    fn the_bounds_hold_and_are_close(
        (volume, inner_share) in (1.0..1000.0, 0.0..1.0),
        (degree, loop_share, link_share) in (0.01..1000.0f64, 0.0..0.5, 0.0..0.5),
    ) {
        let account = Account::new(volume, inner_share * volume, Load::ONE_NODE);
        let player = Player { degree, loops: loop_share * degree, load: Load::ONE_NODE };
        assert_the_bounds_hold(Entropy::new(5000.0, 1.0), account, player, link_share * degree);
        assert_the_bounds_hold(Modularity::new(5000.0, 1.0), account, player, link_share * degree);
    }
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn batches_among_foes_gain_what_a_recomputation_does(graph in large_graphs()) {
        let graph = graph.weighted(|edge| if edge % 5 == 0 { -1.0 } else { 1.0 });
        let csr = csr(&graph);
        let (mut board, mut run) = singletons(&csr);
        for order in [Order::Ascending, Order::Strided] {
            let before = Entropy::of_labels(&graph, &labels(&board), 1.0);
            let outcome = sweep(&mut board, &everyone(&csr), Rules::free(run.entropy), order, None, &mut run).unwrap();
            let after = Entropy::of_labels(&graph, &labels(&board), 1.0);
            assert_abs_diff_eq!(outcome.gain / csr.volume(), after - before, epsilon = 1e-10);
        }
    }

    #[test]
    fn batches_gain_what_a_recomputation_does(graph in large_graphs(), resolution in 0.25..4.0) {
        assert_batches_gain_what_a_recomputation_does::<Entropy>(&graph, resolution);
        assert_batches_gain_what_a_recomputation_does::<Modularity>(&graph, resolution);
    }
}

proptest! {
    #![proptest_config(cases(300))]

    /// The groups are of all sizes, so that some drift slightly, some are traced, and some are most of the graph.
    #[test]
    fn whoever_is_not_due_has_no_move_that_gains(
        (size, edges, directed) in (3..400usize, 800..12_000usize, any::<bool>()),
        resolution in resolutions(),
        rounds in vec(vec((0..800usize, 0..99usize), 1..12), 1..4),
    ) {
        let csr = csr(&Graph { directed, ..planted(800, size, edges) }.weighted(|edge| 0.5 + (edge % 4) as f64));
        let groups: Vec<usize> = (0..800).map(|node| node / size).collect();
        let (mut board, mut run) = board_with(&csr, &groups, &Options::new().resolution(resolution));
        let rules = Rules { margin: MARGIN, ..Rules::free(run.entropy) };
        let tally = &mut run.tallies[0];
        let mut margins = Margins::new(800, run.entropy);
        let mut due = everyone(&csr);
        for forced in rounds {
            let moves = sweep_in_turn(&mut board, &due, rules, Some(&margins), tally).moves;
            margins.charge_moves(&board, &moves);
            let mut moved = Vec::new();
            for (node, link) in forced.into_iter().map(|(node, link)| (Node::new(node), link)) {
                let neighbour = csr.neighbours(node).iter().cycle().nth(link);
                let transfer = board.transfer_to(node, neighbour.map_or(Label::NONE, |&other| board.labels()[other]));
                if transfer.from != transfer.to {
                    let made = board.force(transfer);
                    margins.charge_moves(&board, &[made]);
                    moved.push(node);
                }
            }
            margins.charge_drift(&board);
            due = margins.take_due();
            due.extend(moved);
            due.sort_unstable();
            due.dedup();
            for node in csr.nodes().filter(|node| due.binary_search(node).is_err()) {
                let gain = respond(&board, node, Rules::free(run.entropy), tally).gain;
                assert!(gain < 1e-11 * csr.volume(), "{node:?} gains {gain}");
            }
        }
    }
}

#[test]
fn a_move_makes_few_players_due() {
    let csr = csr(&planted(2000, 200, 80_000));
    let groups: Vec<usize> = (0..2000).map(|node| node / 200).collect();
    let (mut board, mut run) = board_with(&csr, &groups, &Options::new());
    let rules = Rules { margin: MARGIN, ..Rules::free(run.entropy) };
    let mut margins = Margins::new(2000, run.entropy);
    sweep_in_turn(&mut board, &everyone(&csr), rules, Some(&margins), &mut run.tallies[0]);
    let made = board.force(board.transfer_to(Node(0), Label(1)));
    margins.charge_moves(&board, &[made]);
    margins.charge_drift(&board);
    assert!(margins.take_due().len() < csr.neighbours(Node(0)).len() / 4);
}

#[test]
fn a_draft_gains_what_exact_sweeps_do_and_knows_it() {
    for graph in [larger(), larger().directed().weighted(|edge| 0.1 + (edge % 7) as f64)] {
        assert_a_draft_gains_what_exact_sweeps_do::<Entropy>(&graph);
        assert_a_draft_gains_what_exact_sweeps_do::<Modularity>(&graph);
    }
}

#[test]
fn batches_hold_each_player_once_and_each_ascends() {
    let csr = csr(&larger());
    let mut random = singletons(&csr).1.random;
    let some: Vec<Node> = csr.nodes().filter(|node| node.0 % 3 == 0).collect();
    for order in [Order::Published, Order::Ascending, Order::Strided, Order::Shuffled] {
        for players in [&everyone(&csr), &some] {
            let mut all: Vec<&Node> = Vec::new();
            for batch in order.batches(&csr, players, &mut random).unwrap() {
                let first = all.len();
                all.extend(
                    batch.stretches.iter().flat_map(|stretch| stretch.iter().step_by(batch.stride)),
                );
                assert!(all[first..].is_sorted());
            }
            all.sort_unstable();
            assert!(all.into_iter().eq(players));
        }
    }
}

#[test]
fn a_move_activates_the_neighbours_outside_its_new_home() {
    let csr = csr(&Graph::ring(200));
    let labels: Vec<Label> = (0..200).map(|node| Label(node / 5)).collect();
    let moves =
        [130, 64, 62].map(Node).map(|node| Move { node, from: Label::NONE, to: labels[node] });
    assert_eq!(next_to_moves(&csr, &labels, &moves), [65, 129].map(Node));

    let mut active = ActiveSet::default();
    for made in moves.iter().chain(&moves) {
        active.add_outsiders(csr.neighbours(made.node), &labels, made.to);
    }
    assert_eq!(active.take(), [129, 65].map(Node));
    active.add(Node(65));
    assert_eq!(active.players(), [Node(65)]);
}

#[test]
fn weights_that_rise_along_the_numbers_do_not_stall_a_first_sweep() {
    for (nodes, pace) in [(1000, CAREFUL), (100_000, CAREFUL), (100_000, BRISK)] {
        let path = Graph::of(nodes, (1..nodes).map(|x| (x - 1, x)));
        let csr = csr(&path.weighted(|edge| 1.0 + edge as f64));
        let mut run = singletons(&csr).1;
        let game = Multilevel { objective: run.entropy, pace };
        let count = label_count(&game.first_moves(&csr, &[1.0], &mut run).unwrap().0);
        assert!(count < nodes * 3 / 4, "{count} of {nodes}");
    }
}

//! The scale that the graph suggests.

use std::ops::ControlFlow;

use approx::assert_abs_diff_eq;
use codeseg::{Error, Options, Partition};
use proptest::prelude::*;

use crate::generate::{Random, blocks, cases, cliques, consecutive, graphs, planted};
use crate::oracle::Graph;
use crate::support::{agreement, by_node, labels, watch};

fn auto(graph: &Graph) -> Partition<u32> {
    graph.partition(&Options::auto())
}

fn random(nodes: usize, edges: usize) -> Graph {
    let mut random = Random(7);
    Graph::of(nodes, (0..edges).map(|edge| (edge % nodes, random.below(nodes))))
}

#[test]
fn a_graph_without_structure_is_one_community_with_no_evidence() {
    let star = || Graph::of(11, (1..11).map(|leaf| (leaf, 0)));
    let mut chance = Random(3);
    let uneven = random(500, 3000).weighted(|_| 1.0 / (1 + chance.below(100)) as f64);
    let mut looped = random(500, 2500);
    looped.edges.extend((0..500).map(|node| (node, node, 3.0)));
    let small = [cliques(&[2]), cliques(&[3]), cliques(&[20]), star(), star().directed()];
    for graph in small.into_iter().chain([random(100, 400), random(3000, 15_000), uneven, looped]) {
        let found = auto(&graph);
        assert_eq!((found.len(), found.evidence()), (1, Some(0.0)), "{} nodes", graph.nodes);
    }
}

#[test]
fn cliques_stay_whole_and_apart_whatever_their_sizes() {
    let large_and_small = [&[60, 60][..], &[8; 30]].concat();
    for sizes in [
        &[3, 3][..],
        &[200, 30],
        &[30, 5],
        &[8, 4, 4],
        &[3; 10],
        &[4; 10],
        &[57, 6, 18, 15, 5, 4],
        &[4; 200],
        &[6; 1000],
        &large_and_small,
    ] {
        assert_eq!(agreement(&auto(&cliques(sizes)), sizes), 1.0, "{sizes:?}");
    }
}

#[test]
fn sparse_blocks_are_found_whatever_their_sizes() {
    let large_and_small = [&[2000][..], &[50; 20]].concat();
    for sizes in [&[500; 2][..], &[1500; 8], &[60; 50], &[900, 100], &large_and_small] {
        let graph = blocks(sizes, 5);
        for graph in
            [graph.clone().weighted(|edge| (1 + edge % 3) as f64), graph.clone().directed(), graph]
        {
            let found = auto(&graph);
            assert!(agreement(&found, sizes) >= 0.95, "{} for {sizes:?}", found.len());
        }
    }
}

#[test]
fn weights_alone_can_make_communities() {
    let mut graph = cliques(&[40]);
    graph
        .edges
        .iter_mut()
        .for_each(|edge| edge.2 = if edge.0 / 10 == edge.1 / 10 { 20.0 } else { 1.0 });
    assert_eq!(agreement(&auto(&graph), &[10; 4]), 1.0);
}

#[test]
fn the_evidence_is_that_of_its_definition_and_only_auto_has_it() {
    let uneven = cliques(&[9, 6, 5]).weighted(|edge| (2 + edge % 3) as f64);
    for graph in [cliques(&[3, 3]), cliques(&[7, 5]).beside(&cliques(&[4])), uneven] {
        let found = auto(&graph);
        assert_abs_diff_eq!(
            found.evidence().unwrap(),
            graph.evidence(&labels(&found)),
            epsilon = 1e-3
        );
        let lowest = graph.partition(&Options::new());
        assert_eq!((lowest.evidence(), lowest.resolution()), (None, None));
    }
}

#[test]
fn the_resolution_follows_the_mixing_of_the_largest_component() {
    // One edge of 21 is cut, which is half of the noise: μ = 2/21.
    let pair = cliques(&[5, 5]);
    for graph in [cliques(&[3]).beside(&pair), pair.clone().beside(&cliques(&[3, 3])), pair] {
        assert_abs_diff_eq!(auto(&graph).resolution().unwrap(), 2.0 / 19.0, epsilon = 1e-6);
    }
}

#[test]
fn the_order_of_the_nodes_does_not_matter() {
    // Too sparse for clear communities, so that each other order of play would end elsewhere.
    let graph = planted(2003, 30, 6000);
    let renamed = |node: usize| node * 1000 % 2003;
    let edges =
        graph.edges.iter().map(|&(u, v, weight)| (renamed(u), renamed(v), weight)).collect();
    let (found, shuffled) = (auto(&graph), labels(&auto(&Graph { edges, ..graph })));
    let back = (0..graph.nodes).map(|node| shuffled[renamed(node)]).collect::<Vec<_>>();
    assert!(found.len() > 20);
    assert_eq!(graph.network().partition_from(by_node(&back)), found);
}

#[test]
fn nor_does_it_among_nodes_that_are_alike() {
    // Every third node also has two teams of co-authors that mirror each other, each with a tail.
    let mut graph = planted(2003, 30, 5000);
    for author in (0..2003).step_by(3).flat_map(|author| [author; 2]) {
        let [a, b, c, tail] = [0, 1, 2, 3].map(|new| graph.nodes + new);
        let pairs = [(author, a), (author, b), (author, c), (a, b), (b, c), (a, c), (a, tail)];
        graph.edges.extend(pairs.map(|(u, v)| (u, v, 1.0)));
        graph.nodes += 4;
    }
    let sizes = |factor: usize| {
        let renamed = |node: usize| node * factor % graph.nodes;
        let found = auto(&Graph::of(
            graph.nodes,
            graph.edges.iter().map(|it| (renamed(it.0), renamed(it.1))),
        ));
        let mut sizes: Vec<usize> = found.iter().map(|community| community.len()).collect();
        sizes.sort_unstable();
        sizes
    };
    assert_eq!([sizes(1000), sizes(2048)], [sizes(1), sizes(1)]);
}

#[test]
fn thousands_of_small_components_get_the_answers_that_they_get_alone() {
    let shapes =
        [cliques(&[3, 3]), cliques(&[6]), Graph::ring(6), cliques(&[4, 3, 4]), cliques(&[1])];
    let graph = shapes.iter().cycle().take(10_000).fold(Graph::of(0, []), Graph::beside);
    let alone: usize = shapes.iter().map(|shape| auto(shape).len()).sum();
    let (found, reports) =
        watch(&graph.network(), &Options::auto(), |run| run.partition().unwrap());
    assert_eq!(found.len(), 2000 * alone);
    // Components of one shape share their game.
    assert!((1..2000).contains(&reports.last().unwrap().sweeps));
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn communities_are_connected_and_other_components_change_nothing(graph in graphs(), other in graphs()) {
        let found = auto(&graph);
        graph.assert_connected(&labels(&found));
        assert_abs_diff_eq!(found.entropy(), graph.entropy(&labels(&found)), epsilon = 1e-10);
        assert!(found.evidence().unwrap().is_finite());
        let both = labels(&auto(&graph.clone().beside(&other)));
        assert_eq!(both[..graph.nodes], labels(&found));
    }
}

#[test]
fn a_start_is_built_on_unless_chance_could_explain_it() {
    let sizes = [100; 4];
    let network = blocks(&sizes, 5).network();
    let from = |start: Vec<usize>| {
        network.detection(&Options::auto()).start(by_node(&start)).partition().unwrap()
    };
    let fresh = network.partition(&Options::auto()).unwrap();
    assert_eq!(from(labels(&fresh)), fresh);
    assert_eq!(from((0..400).map(|node| node % 2).collect()), fresh);
    assert_eq!(from(vec![0; 400]), fresh);
    assert!(agreement(&from((0..400).map(|node| node / 200).collect()), &sizes) > 0.98);
    let misplaced = (0..400).map(|node| if node % 10 == 0 { 0 } else { node / 100 });
    assert!(agreement(&from(misplaced.collect()), &sizes) > 0.98);
}

#[test]
fn limits_divide_a_graph_that_would_be_one_community() {
    let network = cliques(&[20]).network();
    let pinned =
        network.detection(&Options::auto()).pins([(0, 'a'), (1, 'b')]).partition().unwrap();
    assert_eq!(pinned.len(), 2);
    assert_eq!(network.partition(&Options::auto().max_size(10)).unwrap().len(), 2);
    assert_eq!(cliques(&[3, 3]).partition(&Options::auto().min_size(4)).len(), 1);
}

#[test]
fn a_small_graph_reports_its_sweeps_as_they_end() {
    let network = blocks(&[100; 2], 5).network();
    let news = watch(&network, &Options::auto(), |run| run.partition().unwrap()).1;
    assert!(news.iter().any(|progress| progress.sweeps == 1));
    assert!(news.last().unwrap().entropy < news[0].entropy);
}

#[test]
fn a_break_cancels_in_large_and_small_components() {
    let small = (0..3000).fold(Graph::of(0, []), |graph, _| graph.beside(&cliques(&[3, 3])));
    for network in [blocks(&[2000; 2], 5).network(), small.network()] {
        let calls = watch(&network, &Options::auto(), |run| run.partition().unwrap()).1.len();
        for last in [1, calls.div_ceil(2), calls] {
            let mut seen = 0;
            let detection = network.detection(&Options::auto()).on_progress(|_| {
                seen += 1;
                if seen == last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            assert_eq!((detection.partition().err(), seen), (Some(Error::Cancelled), last));
        }
    }
}

#[test]
fn the_default_finds_large_blocks_where_they_have_the_lower_entropy() {
    let sizes = [2000; 20];
    let network = blocks(&sizes, 4).network();
    let truth = consecutive(&sizes)
        .enumerate()
        .flat_map(|(block, nodes)| nodes.map(move |node| (node as u32, block)));
    let found = network.partition(&Options::new()).unwrap();
    assert!(found.entropy() <= 1.01 * network.partition_from(truth).entropy());
    assert!(agreement(&found, &sizes) > 0.95, "{}", found.len());
}

#[test]
fn a_resolution_does_not_go_with_it() {
    for options in [Options::auto(), Options::new().communities(2)] {
        let error = options.resolution(2.0).validate().unwrap_err();
        assert!(matches!(error, Error::InvalidOption { name: "resolution", .. }));
    }
}

#[test]
fn two_cliques_that_share_a_node_are_two_communities() {
    for size in 4..9 {
        let second =
            cliques(&[size]).edges.into_iter().map(|(u, v, _)| (u + size - 1, v + size - 1, 1.0));
        let mut graph = Graph { nodes: 2 * size - 1, ..cliques(&[size]) };
        graph.edges.extend(second);
        assert_eq!(auto(&graph).len(), 2, "{size}");
    }
}

#[test]
fn direction_changes_nothing() {
    let graph = planted(900, 30, 2500);
    assert_eq!(auto(&graph.clone().directed()), auto(&graph));
}

#[test]
fn loops_change_nothing_however_heavy() {
    let graph = planted(900, 30, 2500).weighted(|edge| (1 + edge % 2) as f64);
    let found = auto(&graph);
    for weight in [1.0, 1e17, 1e300] {
        let mut looped = graph.clone();
        looped.edges.extend((0..900).step_by(7).map(|node| (node, node, weight)));
        let again = auto(&looped);
        assert_eq!(again, found, "{weight}");
        assert_abs_diff_eq!(again.evidence().unwrap(), found.evidence().unwrap(), epsilon = 1e-6);
    }
}

#[test]
fn the_weights_of_one_component_do_not_drown_the_evidence_of_another() {
    let evidence = |weight| {
        auto(&cliques(&[10, 10]).beside(&cliques(&[2]).weighted(|_| weight))).evidence().unwrap()
    };
    assert!(evidence(1.0) > 50.0);
    assert_abs_diff_eq!(evidence(1e6), evidence(1.0), epsilon = 1e-9);
}

#[test]
fn loops_change_nothing_beside_pins() {
    let pairs = [(1, 6), (3, 6), (4, 3), (5, 7), (6, 5), (7, 2), (8, 2)];
    let pinned = |graph: Graph| {
        let network = graph.network();
        network
            .detection(&Options::auto())
            .pins([(0, 'a'), (6, 'a'), (5, 'b')])
            .partition()
            .unwrap()
    };
    for node in 0..9 {
        let looped = Graph::of(9, pairs.into_iter().chain([(node, node)]));
        assert_eq!(pinned(looped), pinned(Graph::of(9, pairs)), "{node}");
    }
}

#[test]
fn the_weights_of_another_component_change_nothing() {
    // Sums of tenths are rounded, and how depends on the unit of weight.
    for nodes in 30..60 {
        let graph = planted(nodes, 10, 3 * nodes).weighted(|edge| 0.1 * (1 + edge % 3) as f64);
        let alone = labels(&auto(&graph));
        for weight in [1.0, 7.0, 1e9] {
            let both = graph.clone().beside(&Graph::ring(4).weighted(|_| weight));
            assert_eq!(labels(&auto(&both))[..nodes], alone, "{nodes} nodes, {weight}");
        }
    }
}

#[test]
fn a_community_of_the_start_that_has_come_apart_is_split() {
    for sizes in [&[12; 4][..], &[5, 9, 7, 20, 6]] {
        let graph = cliques(sizes);
        let mut start = labels(&auto(&graph));
        start.iter_mut().for_each(|label| *label = (*label).max(1));
        let network = graph.network();
        let found = network.detection(&Options::auto()).start(by_node(&start)).partition().unwrap();
        assert_eq!(agreement(&found, sizes), 1.0, "{sizes:?}");
    }
}

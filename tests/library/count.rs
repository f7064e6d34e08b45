//! A given number of communities.

use approx::assert_abs_diff_eq;
use codeseg::petgraph::graph::UnGraph;
use codeseg::petgraph::unionfind::UnionFind;
use codeseg::{Detector, Error, Options, Partition};
use proptest::collection::btree_map;
use proptest::prelude::*;

use crate::generate::{MOST_NODES, blocks, cases, cliques, graphs, labellings, planted};
use crate::oracle::Graph;
use crate::support::{agreement, by_node, labels};

fn exactly(count: usize) -> Options {
    Options::new().communities(count)
}

/// The count that was reached, whether it is the one asked for or the nearest.
fn reached(outcome: Result<Partition<u32>, Error>) -> Result<usize, usize> {
    outcome.map(|found| found.len()).map_err(|error| match error {
        Error::UnreachableCount { nearest, .. } => nearest,
        other => panic!("{other}"),
    })
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn every_count_from_the_components_to_the_nodes_is_reached(graph in graphs(), start in labellings()) {
        let mut parts = UnionFind::new(graph.nodes);
        let components = graph.nodes - graph.arcs().filter(|&(u, v, _)| parts.union(u, v)).count();
        let network = graph.network();
        for count in 1..graph.nodes + 2 {
            let nearest = count.clamp(components, graph.nodes);
            let warm = network.detection(&exactly(count)).start(by_node(&start)).partition();
            for outcome in [network.partition(&exactly(count)), warm] {
                if let Ok(found) = &outcome {
                    graph.assert_connected(&labels(found));
                    assert_abs_diff_eq!(found.entropy(), graph.entropy(&labels(found)), epsilon = 1e-10);
                }
                assert_eq!(reached(outcome), if nearest == count { Ok(count) } else { Err(nearest) });
            }
        }
    }

    #[test]
    fn a_count_that_is_reached_keeps_the_pins_and_the_limits(
        graph in graphs(),
        pins in btree_map(0..MOST_NODES as u32, 0..3, 0..4),
        (count, min_size, max_size) in (1..8usize, 1..3usize, 3..12usize),
    ) {
        let options = exactly(count).min_size(min_size).max_size(max_size);
        let network = graph.network();
        match network.detection(&options).pins(pins.clone()).partition() {
            Ok(found) => {
                assert_eq!(found.len(), count);
                assert!(found.iter().all(|community| community.len() <= max_size));
                let homes: Vec<_> = pins.iter().filter_map(|(&node, pin)| Some((found.community_of(node)?, pin))).collect();
                assert!(homes.iter().all(|a| homes.iter().all(|b| (a.0 == b.0) == (a.1 == b.1))));
            }
            outcome => assert_ne!(reached(outcome), Err(count)),
        }
    }

    #[test]
    fn the_nearest_count_can_be_reached(
        graph in prop_oneof![graphs(), (2..MOST_NODES).prop_map(|nodes| Graph::of(nodes, (1..nodes).map(|leaf| (0, leaf))))],
        pins in btree_map(0..MOST_NODES as u32, 0..3, 0..3),
        start in proptest::option::of(labellings()),
        (min_size, room) in (1..5usize, proptest::option::of(1..6usize)),
    ) {
        let network = graph.network();
        let ask = |count| {
            let options = exactly(count).min_size(min_size);
            let options = room.map(|room| min_size + room).into_iter().fold(options, Options::max_size);
            let detection = network.detection(&options).pins(pins.clone());
            reached(start.iter().fold(detection, |detection, start| detection.start(by_node(start))).partition())
        };
        for nearest in (1..graph.nodes + 2).filter_map(|count| ask(count).err()) {
            assert_eq!(ask(nearest), Ok(nearest));
        }
    }
}

#[test]
fn the_true_count_gives_the_true_communities() {
    for sizes in [&[500; 2][..], &[300; 7], &[40; 60], &[900, 100]] {
        let found = blocks(sizes, 5).partition(&exactly(sizes.len()));
        assert!(agreement(&found, sizes) >= 0.95, "{sizes:?}");
    }
    assert_eq!(agreement(&cliques(&[3; 300]).partition(&exactly(300)), &[3; 300]), 1.0);
}

#[test]
fn any_count_is_reached_in_graphs_without_structure() {
    let star = Graph::of(3000, (1..3000).map(|leaf| (leaf, 0)));
    for graph in [star.clone().directed(), star, Graph::grid(55), planted(3000, 3000, 30_000)] {
        for count in [1, 2, 77, 1500, 2999] {
            assert_eq!(graph.partition(&exactly(count)).len(), count);
        }
    }
}

#[test]
fn pins_and_limits_bound_the_count() {
    let network = cliques(&[4; 6]).network();
    let pinned = |count| {
        network.detection(&exactly(count)).pins([(0, 0), (1, 1), (2, 2), (23, 2)]).partition()
    };
    assert_eq!(
        [2, 3, 23, 24].map(|count| reached(pinned(count))),
        [Err(3), Ok(3), Ok(23), Err(23)]
    );
    let limited = |options: Options| reached(network.partition(&options));
    assert_eq!(limited(exactly(2).max_size(8)), Err(3));
    assert_eq!(limited(exactly(9).min_size(4)), Err(6));
}

#[test]
fn members_find_room_apart_where_no_two_communities_fit_together() {
    let found = blocks(&[20; 5], 6).partition(&exactly(4).max_size(26));
    assert!(found.iter().all(|community| community.len() <= 26));
    assert_eq!(found.len(), 4);
}

#[test]
fn a_start_with_enough_communities_is_built_on() {
    let network = Graph::ring(40).network();
    for shift in [0, 3] {
        let start: Vec<usize> = (0..40).map(|node| (node + shift) / 10 % 4).collect();
        let found = network.detection(&exactly(4)).start(by_node(&start)).partition().unwrap();
        assert_eq!(found, network.partition_from(by_node(&start)));
    }
}

#[test]
fn it_is_refused_where_it_has_no_meaning() {
    let graph = UnGraph::<(), ()>::from_edges([(0, 1)]);
    for error in [
        exactly(0).validate().err(),
        Options::paper().communities(1).validate().err(),
        graph.tracker(&exactly(1)).err(),
    ] {
        assert!(matches!(error, Some(Error::InvalidOption { name: "communities", .. })));
    }
}

#[test]
fn limits_that_leave_room_do_not_stand_in_the_way() {
    let path = Graph::of(100, (1..100).map(|node| (node - 1, node)));
    let two_hubs = Graph::of(5000, (2..5000).flat_map(|node| [(0, node), (1, node)]));
    for (graph, count, sizes) in [
        (&path, 2, 40..=100),
        (&path, 4, 20..=100),
        (&path, 2, 50..=50),
        (&two_hubs, 5, 1..=3000),
        (&blocks(&[90, 10], 5), 2, 30..=70),
    ] {
        let found =
            graph.partition(&exactly(count).min_size(*sizes.start()).max_size(*sizes.end()));
        assert!(
            found.len() == count && found.iter().all(|community| sizes.contains(&community.len()))
        );
    }
}

//! Kinds of input that have broken other community detectors.

use std::ops::ControlFlow;

use approx::assert_abs_diff_eq;
use codeseg::{Error, Network, Options};

use crate::generate::planted;
use crate::oracle::Graph;
use crate::support::{both_algorithms, labels};

#[test]
fn tied_moves_end_by_themselves() {
    let ties = [(0, 1), (0, 2), (0, 5), (0, 6), (1, 2), (1, 4), (2, 3), (2, 5), (2, 6), (3, 4)];
    let clique = |nodes| Graph::of(nodes, (0..nodes).flat_map(|u| (0..u).map(move |v| (u, v))));
    let shapes = (3..9).flat_map(|size| [Graph::ring(size), Graph::grid(size), clique(size)]);
    for graph in shapes.chain([Graph::of(7, ties)]) {
        for graph in [graph.clone(), graph.weighted(|edge| if edge == 0 { 0.3 } else { 0.1 })] {
            // The paper stops after 10 sweeps. The fine mode plays up to 100 rounds of a few ripples.
            for (options, cap) in [(Options::paper().tau(0.0), 10), (Options::new(), 5000)] {
                let (network, mut sweeps) = (graph.network(), 0);
                let detection = network.detection(&options).on_progress(|progress| {
                    sweeps = progress.sweeps;
                    ControlFlow::Continue(())
                });
                detection.partition().unwrap();
                assert!(sweeps < cap, "{sweeps} sweeps of {graph:?}");
            }
        }
    }
}

#[test]
fn two_triangles_are_found_in_every_node_order() {
    let digits = |code: usize| [0, 1, 2, 3, 4, 5].map(|place| code / 6usize.pow(place) % 6);
    let orders = (0..6usize.pow(6)).map(digits).filter(|order| (0..6).all(|x| order.contains(&x)));
    for order in orders {
        let pairs = Graph::two_triangles().edges.into_iter().map(|(u, v, _)| (order[u], order[v]));
        let labels = labels(&Graph::of(6, pairs).partition(&Options::new()));
        let [a, b, c, d, e, f] = order.map(|node| labels[node]);
        assert!(a == b && b == c && c != d && d == e && e == f, "{order:?}");
    }
}

#[test]
fn nodes_without_edges_are_singletons_of_no_entropy() {
    let weightless = Graph::of(3, [(0, 1), (1, 2)]).weighted(|_| 0.0);
    for graph in [Graph::of(0, []), Graph::of(4, []), weightless, Graph::of(1, [(0, 0)])] {
        for options in both_algorithms() {
            let (network, partition) = (graph.network(), graph.partition(&options));
            assert!(labels(&partition).into_iter().eq(0..graph.nodes));
            assert_eq!((partition.entropy(), partition.is_empty()), (0.0, graph.nodes == 0));
            assert_eq!(network.cover(&options).unwrap().len(), graph.nodes);
            assert_eq!(network.hierarchy(&options).unwrap().levels(), [partition]);
        }
    }
}

#[test]
fn a_bad_weight_is_named_with_its_edge() {
    for (weight, text) in [(-0.1, "-0.1"), (f64::NAN, "NaN"), (f64::INFINITY, "inf")] {
        let graph = Graph { nodes: 5, directed: false, edges: vec![(1, 2, weight), (3, 4, 1.0)] };
        let error = graph.try_network().unwrap_err();
        assert!(matches!(error, Error::InvalidWeight { source: 1, target: 2, .. }));
        assert!(error.to_string().contains(&format!("node 1 to node 2 has weight {text}")));
    }
}

#[test]
fn loops_count_and_merging_goes_on() {
    let mut graph = Graph::ring(40).directed();
    graph.edges.extend((0..40).map(|node| (node, node, 0.5)));
    let hierarchy = graph.network().hierarchy(&Options::new()).unwrap();
    graph.assert_settled(&hierarchy.levels()[0]);
    assert!(hierarchy.levels()[0].len() < 40 && hierarchy.levels().len() > 1);
}

#[test]
fn nodes_without_incoming_arcs_are_ordinary() {
    let outward = Graph::of(9, (1..9).map(|leaf| (0, leaf)));
    let inward = Graph::of(9, (1..9).map(|leaf| (leaf, 0)));
    let acyclic = Graph::of(12, (2..12).flat_map(|node| [(node / 2, node), (node - 2, node)]));
    for graph in [outward, inward, acyclic].map(Graph::directed) {
        graph.assert_settled(&graph.partition(&Options::new()));
        let published = graph.partition(&Options::paper());
        assert_abs_diff_eq!(
            published.entropy(),
            graph.entropy(&labels(&published)),
            epsilon = 1e-12
        );
    }
}

#[test]
fn the_scale_of_the_weights_does_not_matter() {
    let uniform = planted(60, 10, 200);
    for graph in [uniform.clone(), uniform.weighted(|edge| (1 + edge % 5) as f64)] {
        for options in both_algorithms() {
            let usual = graph.partition(&options);
            for factor in [2f64.powi(-1000), 2f64.powi(1020)] {
                let scaled = graph.clone().weighted(|_| factor).partition(&options);
                assert_eq!((&scaled, scaled.entropy()), (&usual, usual.entropy()));
            }
            for factor in [5e-324, 1e-300, 1e300] {
                let scaled = graph.clone().weighted(|_| factor).partition(&options);
                assert_abs_diff_eq!(
                    scaled.entropy(),
                    graph.entropy(&labels(&scaled)),
                    epsilon = 1e-10
                );
            }
        }
    }
}

#[test]
fn light_communities_keep_their_sums_beside_heavy_ones() {
    let graph = planted(60, 6, 150).weighted(|edge| 10f64.powi((edge * 7 % 31) as i32 - 15));
    for options in both_algorithms() {
        for community in &graph.partition(&options) {
            let volume = graph.volume(|node| community.members().contains(&(node as u32)));
            approx::assert_relative_eq!(
                community.volume(),
                volume,
                epsilon = 0.0,
                max_relative = 1e-12
            );
        }
    }
}

#[test]
fn ids_run_from_zero_in_the_order_of_first_members() {
    for options in both_algorithms() {
        let partition = planted(500, 10, 900).partition(&options);
        assert!(partition.iter().map(|community| community.id().index()).eq(0..partition.len()));
        assert!(partition.iter().is_sorted_by_key(|community| community.members()[0]));
        assert!(partition.iter().all(|community| community.members().is_sorted()));
    }
}

#[test]
fn a_stream_must_repeat_itself_and_stay_in_range() {
    let mut pass = 0;
    let fickle = Network::from_undirected_edges(4, || {
        pass += 1;
        [(0, pass, ())]
    });
    assert_eq!(fickle.unwrap_err(), Error::UnrepeatableEdges);
    let outside = Graph::of(2, [(0, 2)]).try_network().unwrap_err();
    assert!(matches!(outside, Error::UnknownNode { source: 0, target: 2, .. }));
}

#[test]
#[cfg(target_pointer_width = "64")]
fn more_nodes_than_ids_is_an_error() {
    let error = Graph::of(1 << 32, []).try_network().unwrap_err();
    assert!(matches!(error, Error::TooManyNodes { count: 0x1_0000_0000, .. }));
}

#[test]
#[cfg(target_pointer_width = "64")]
#[ignore = "needs 18 GB of memory"]
fn huge_networks_have_more_adjacency_entries_than_32_bits_count() {
    const PAIRS: u32 = 1 << 16;
    const REPEATS: usize = (1 << 15) + 1;
    let pair = |pair: u32| std::iter::repeat_n((2 * pair, 2 * pair + 1, ()), REPEATS);
    let network =
        Network::from_undirected_edges(2 * PAIRS as usize, || (0..PAIRS).flat_map(pair)).unwrap();
    assert!(2 * network.edge_count() > 1 << 32);
    let partition = network.partition(&Options::paper()).unwrap();
    assert_eq!((partition.len(), partition.entropy()), (PAIRS as usize, 1.0));
}

//! What the fine search finds and promises.

use codeseg::{Error, Options};
use proptest::prelude::*;

use crate::generate::{Random, cases, graphs, graphs_with, large, larger, planted};
use crate::oracle::Graph;
use crate::support::{TOLERANCE, assert_no_node_gains, labels, watch};

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn communities_are_connected_and_no_node_gains(graph in graphs(), seed: u64) {
        graph.assert_settled(&graph.partition(&Options::new().seed(seed)));
    }

    #[test]
    fn so_they_are_with_weights_far_apart(graph in graphs_with((-15.0..15.0).prop_map(|e| 10f64.powf(e)))) {
        graph.assert_settled(&graph.partition(&Options::new()));
    }
}

#[test]
fn large_graphs_keep_the_same_promises() {
    let weighted = large().directed().weighted(|index| 0.1 + (index % 7) as f64);
    let far_apart = larger().weighted(|index| 1e-30f64.powi(index as i32 % 3));
    let weak = planted(6000, 3000, 300_000).weighted(|index| 1.0 + (index % 3) as f64);
    for graph in
        [large(), weighted, Graph::grid(120), larger(), larger().directed(), far_apart, weak]
    {
        let network = graph.network();
        let partition = network.partition(&Options::new()).unwrap();
        graph.assert_connected(&labels(&partition));
        assert_no_node_gains(&network, &partition);
    }
}

#[test]
fn planted_groups_are_found_even_where_they_are_dense() {
    for (nodes, size, edges) in [(3000, 30, 30_000), (2400, 200, 200_000)] {
        let found = labels(&planted(nodes, size, edges).partition(&Options::new()));
        assert!(found.into_iter().eq((0..nodes).map(|node| node / size)));
    }
}

#[test]
fn weights_that_rise_along_the_node_order_start_no_endless_chase() {
    let path =
        |nodes| Graph::of(nodes, (1..nodes).map(|x| (x - 1, x))).weighted(|edge| 1.0 + edge as f64);
    let network = path(3000).network();
    let (partition, reports) = watch(&network, &Options::new(), |run| run.partition().unwrap());
    assert_no_node_gains(&network, &partition);
    assert!(
        partition.len() < 600 && reports.last().unwrap().moves < 100 * 3000,
        "{:?}",
        reports.last()
    );
}

#[test]
#[ignore = "takes some seconds"]
fn communities_do_not_creep_along_a_chain_for_ever() {
    let path =
        Graph::of(200_000, (1..200_000).map(|x| (x - 1, x))).weighted(|edge| 1.0 + edge as f64);
    let (partition, reports) =
        watch(&path.network(), &Options::new(), |run| run.partition().unwrap());
    path.assert_connected(&labels(&partition));
    assert!(reports.last().unwrap().sweeps < 2000, "{:?}", reports.last());
}

#[test]
fn tiny_graphs_are_solved_exactly() {
    let mut random = Random(1);
    for index in 0..500 {
        let graph = connected_graph(6 + random.below(5), &mut random);
        let graph = if index % 5 == 0 {
            graph.directed().weighted(|edge| 0.5 + (edge % 3) as f64)
        } else {
            graph
        };
        let found = graph.partition(&Options::new()).entropy();
        assert!(found <= lowest_entropy(&graph) + TOLERANCE, "{graph:?}");
    }
}

#[test]
fn a_large_graph_keeps_its_limits_and_takes_any_resolution() {
    let network = larger().network();
    let limited = network.partition(&Options::new().max_size(8)).unwrap();
    assert!(limited.iter().all(|community| community.len() <= 8));
    let pinned = network.detection(&Options::new()).pins([(1, 'a'), (2, 'b')]).partition().unwrap();
    assert_ne!(pinned.community_of(1), pinned.community_of(2));
    let count =
        |resolution| network.partition(&Options::new().resolution(resolution)).unwrap().len();
    assert_eq!([f64::MIN_POSITIVE, f64::MAX].map(count), [1, 60_000]);
}

fn connected_graph(nodes: usize, random: &mut Random) -> Graph {
    loop {
        let percent = 20 + random.below(50);
        let pairs = (0..nodes).flat_map(|u| (0..u).map(move |v| (u, v)));
        let graph = Graph::of(nodes, pairs.filter(|_| random.below(100) < percent));
        let has_cut = |set: usize| graph.cut(|node| set >> node & 1 == 1) > 0.0;
        if (1..1 << (nodes - 1)).all(has_cut) {
            return graph;
        }
    }
}

/// Tries every partition, as every way to cut each set of nodes in two.
fn lowest_entropy(graph: &Graph) -> f64 {
    let total = graph.volume(|_| true);
    let degrees: Vec<f64> = (0..graph.nodes).map(|x| graph.volume(|y| y == x)).collect();
    let mut lowest = vec![0.0; 1 << graph.nodes];
    for set in 1..lowest.len() {
        let holds = |node: usize| set >> node & 1 == 1;
        let volume = graph.volume(holds);
        let members = (0..graph.nodes).filter(|&node| holds(node)).map(|node| degrees[node]);
        let term = |weight: f64, ratio: f64| if weight > 0.0 { weight * ratio.log2() } else { 0.0 };
        let within: f64 = members.map(|degree| term(degree, volume / degree)).sum();
        lowest[set] = (within + term(graph.cut(holds), total / volume)) / total;
        let mut part = (set - 1) & set;
        while part > 0 {
            lowest[set] = f64::min(lowest[set], lowest[part] + lowest[set ^ part]);
            part = (part - 1) & set;
        }
    }
    lowest[lowest.len() - 1]
}

#[test]
fn more_effort_never_ends_higher() {
    let network = planted(4000, 40, 8000).network();
    let entropies = [0, 1, 2, 4]
        .map(|effort| network.partition(&Options::new().effort(effort)).unwrap().entropy());
    assert!(entropies.is_sorted_by(|a, b| a >= b) && entropies[3] < entropies[0], "{entropies:?}");
}

#[test]
fn a_higher_resolution_gives_more_communities() {
    let count =
        |resolution| Graph::grid(20).partition(&Options::new().resolution(resolution)).len();
    let counts = [f64::MIN_POSITIVE, 0.1, 1.0, 10.0, f64::MAX].map(count);
    assert!(counts.is_sorted_by(|a, b| a < b), "{counts:?}");
    assert_eq!((counts[0], counts[4]), (1, 400));
}

#[test]
fn an_option_out_of_range_is_named() {
    let (network, default) = (Graph::two_triangles().network(), Options::new);
    for (options, expected) in [
        (default().resolution(0.0), "resolution"),
        (default().resolution(f64::INFINITY), "resolution"),
        (default().effort(1001), "effort"),
        (default().tau(-0.1), "tau"),
        (default().gamma(f64::NAN), "gamma"),
        (default().max_size(0), "max_size"),
        (default().max_size(2).min_size(3), "min_size"),
    ] {
        let error = network.partition(&options).unwrap_err();
        assert!(matches!(error, Error::InvalidOption { name, .. } if name == expected), "{error}");
        assert!(error.to_string().starts_with(expected));
    }
}

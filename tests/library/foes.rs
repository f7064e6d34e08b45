//! Negative weights, which repel.

use approx::assert_abs_diff_eq;
use codeseg::petgraph::graph::{DiGraph, UnGraph};
use codeseg::{Detector, Error, Network, Options, Signed};
use proptest::collection::btree_map;
use proptest::prelude::*;

use crate::generate::{MOST_NODES, Random, cases, cliques, graphs_with, labellings, signed_graphs};
use crate::oracle::{ALONE, Graph, relabelled};
use crate::support::{agreement, by_node, labels};

impl Graph {
    pub fn signed_network(&self) -> Network<u32> {
        let edges =
            || self.edges.iter().map(|&(u, v, weight)| (u as u32, v as u32, Signed(weight)));
        let network = match self.directed {
            true => Network::from_directed_edges(self.nodes, edges),
            false => Network::from_undirected_edges(self.nodes, edges),
        };
        network.unwrap()
    }

    /// What the fine mode lowers: the entropy, and 2 bits for each unit of weight between foes in a community.
    fn cost(&self, labels: &[usize]) -> f64 {
        self.entropy(labels) + 2.0 * self.foes_inside(labels) / self.volume(|_| true).max(1e-300)
    }
}

/// Half of each node's friends are outside its faction, and nearly all its foes.
fn factions(count: usize, size: usize) -> Graph {
    let (nodes, mut random, mut edges) = (count * size, Random(1), Vec::new());
    for (node, draw) in (0..nodes).flat_map(|node| (0..16).map(move |draw| (node, draw))) {
        let is_inside = draw < 4 || draw == 15 && node % 7 == 0;
        let faction = if is_inside {
            node / size
        } else {
            (node / size + 1 + random.below(count - 1)) % count
        };
        edges.push((node, faction * size + random.below(size), if draw < 8 { 1.0 } else { -1.0 }));
    }
    Graph { nodes, directed: false, edges }
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn the_fine_mode_ends_where_no_node_can_lower_the_cost(graph in signed_graphs()) {
        let found = graph.signed_network().partition(&Options::new()).unwrap();
        let labels = labels(&found);
        graph.assert_connected(&labels);
        assert_abs_diff_eq!(found.entropy(), graph.entropy(&labels), epsilon = 1e-10);
        for (node, to) in (0..graph.nodes).flat_map(|node| (0..found.len()).chain([ALONE]).map(move |to| (node, to))) {
            assert!(graph.cost(&relabelled(&labels, node, to)) >= graph.cost(&labels) - 1e-9, "{node} gains in {to}");
        }
    }

    #[test]
    fn levels_keep_starts_pins_and_limits(
        (graph, start) in (signed_graphs(), labellings()),
        pins in btree_map(0..MOST_NODES as u32, 0..3, 0..3),
        (kind, max_size) in (0..3usize, 3..30usize),
    ) {
        let options = [Options::new(), Options::auto(), Options::new().communities(4)][kind].clone();
        let network = graph.signed_network();
        let detection = network.detection(&options.max_size(max_size).max_leaf_size(3));
        let hierarchy = match detection.start(by_node(&start)).pins(pins.clone()).hierarchy() {
            Err(Error::UnreachableCount { .. }) if kind == 2 => return Ok(()),
            found => found.unwrap(),
        };
        assert!(hierarchy.levels()[0].iter().all(|leaf| leaf.len() <= 3));
        for level in &hierarchy {
            assert!(level.iter().all(|community| community.len() <= max_size));
            let homes: Vec<_> = pins.iter().filter_map(|(&node, pin)| Some((level.community_of(node)?, pin))).collect();
            assert!(homes.iter().all(|a| homes.iter().all(|b| (a.0 == b.0) == (a.1 == b.1))));
        }
    }

    #[test]
    fn weights_far_apart_give_finite_figures(
        graph in graphs_with((-300..300, any::<bool>()).prop_map(|(power, is_foe)| 10f64.powi(power) * if is_foe { -1.0 } else { 1.0 })),
    ) {
        for options in [Options::new(), Options::auto()] {
            let hierarchy = graph.signed_network().hierarchy(&options.max_leaf_size(2)).unwrap();
            for level in &hierarchy {
                graph.assert_connected(&labels(level));
                let figures = [Some(level.entropy()), level.evidence(), level.persistence()];
                assert!(figures.into_iter().flatten().all(f64::is_finite), "{figures:?}");
            }
        }
    }

    #[test]
    fn a_subnetwork_of_everyone_keeps_the_foes(graph in signed_graphs()) {
        let network = graph.signed_network();
        let costs = [&network, &network.subnetwork(network.nodes())]
            .map(|network| graph.cost(&labels(&network.partition(&Options::new().effort(2)).unwrap())));
        assert_abs_diff_eq!(costs[0], costs[1], epsilon = 1e-9);
    }
}

#[test]
fn factions_that_only_the_foes_tell_apart_are_found() {
    for (count, size) in [(2, 200), (3, 100), (4, 150)] {
        let (graph, sizes) = (factions(count, size), vec![size; count]);
        for graph in [graph.clone(), graph.clone().directed().weighted(|_| 1e-200)] {
            for options in [Options::auto(), Options::new().communities(count)] {
                let found = graph.signed_network().partition(&options).unwrap();
                assert!(agreement(&found, &sizes) > 0.95, "{count} factions: {}", found.len());
            }
        }
        assert!(graph.signed_network().partition(&Options::auto()).unwrap().evidence() > Some(0.0));
    }
    let friends = Graph {
        edges: factions(2, 200).edges.into_iter().filter(|edge| edge.2 > 0.0).collect(),
        ..factions(2, 200)
    };
    assert_eq!(friends.partition(&Options::auto()).len(), 1);
}

#[test]
fn a_few_heavy_foes_part_their_ends_and_leave_the_rest_alone() {
    let mut graph = cliques(&[8; 12]);
    graph.edges.extend([(0, 1, -1e9), (20, 90, -1e9)]);
    let found = graph.signed_network().partition(&Options::auto()).unwrap();
    assert_ne!(found.community_of(0), found.community_of(1));
    assert!(agreement(&found, &[8; 12]) > 0.98);
}

#[test]
fn even_a_tiny_component_parts_its_foes() {
    let network = Network::undirected(
        [(0, 1, 2), (1, 2, 1), (0, 2, -5)].map(|(u, v, weight)| (u, v, Signed(weight))),
    )
    .unwrap();
    for options in [Options::new(), Options::auto()] {
        let found = network.partition(&options).unwrap();
        assert_ne!(found.community_of(0), found.community_of(2));
    }
}

#[test]
fn with_only_foes_each_node_is_alone() {
    let network = cliques(&[5, 3]).weighted(|_| -2.0).signed_network();
    for options in [Options::new(), Options::auto(), Options::new().communities(8)] {
        assert_eq!(network.cover(&options).unwrap().len(), 8);
        assert_eq!(network.hierarchy(&options).unwrap().levels().len(), 1);
    }
}

#[test]
fn a_node_is_no_guest_among_its_foes() {
    let mut graph = Graph::of(
        11,
        [0, 5].into_iter().flat_map(|first| {
            (first..first + 6).flat_map(move |x| (first..x).map(move |y| (x, y)))
        }),
    );
    let partition = graph.signed_network().partition(&Options::auto()).unwrap();
    let memberships = |graph: &Graph| {
        graph.signed_network().overlap(&partition, &Options::auto()).unwrap().memberships(5).len()
    };
    assert_eq!(memberships(&graph), 2);
    graph.edges.extend([(5, 0, -6.0), (5, 10, -6.0)]);
    assert_eq!(memberships(&graph), 1);
}

#[test]
fn signs_need_asking_for_and_the_error_says_how() {
    let edges = [(0, 1, 1.0), (1, 2, -1.0)];
    let message = UnGraph::<(), f64>::from_edges(edges).network().unwrap_err().to_string();
    assert!(message.contains("node 1 to node 2") && message.contains("`Signed`"), "{message}");
    let nan = Network::undirected([(0, 1, Signed(f64::NAN))]);
    assert!(matches!(nan, Err(Error::InvalidWeight { source: 0, target: 1, .. })));

    let graph =
        DiGraph::<(), Signed<f64>>::from_edges(edges.map(|(u, v, weight)| (u, v, Signed(weight))));
    assert_eq!(graph.network().unwrap().edge_count(), 2);
    let refusals = [
        graph.detect_communities_with(&Options::paper()).err(),
        graph.tracker(&Options::new()).err(),
    ];
    assert!(refusals.iter().all(|error| matches!(error, Some(Error::Unsupported { .. }))));
}

#[cfg(feature = "rayon")]
#[test]
fn the_result_is_the_same_on_any_number_of_threads() {
    let network = crate::generate::large()
        .weighted(|edge| if edge % 8 == 0 { -1.0 } else { 1.0 })
        .signed_network();
    for options in [Options::new(), Options::auto()] {
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| network.partition(&options))
        });
        assert_eq!(one, three);
    }
}

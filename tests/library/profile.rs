//! The roles of nodes and the figures of communities, against their definitions.

use std::collections::{BTreeMap, BTreeSet};

use approx::assert_abs_diff_eq;
use codeseg::{CommunityId, Error, Network, Options, Role, metrics};
use proptest::prelude::*;

use crate::generate::{cases, cliques, graphs, labellings, signed_graphs};
use crate::oracle::Graph;
use crate::support::{by_node, labels};

/// The weight of the positive edges between `node` and the other nodes that a set `holds`.
fn strength(graph: &Graph, node: usize, holds: impl Fn(usize) -> bool) -> f64 {
    let mut sum = 0.0;
    for &(u, v, weight) in &graph.edges {
        if weight > 0.0 && u != v && (u == node && holds(v) || v == node && holds(u)) {
            sum += weight;
        }
    }
    sum
}

fn any_graphs() -> impl Strategy<Value = Graph> {
    prop_oneof![graphs(), signed_graphs()]
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn roles_equal_their_definitions(graph in any_graphs(), given in labellings()) {
        let network = graph.signed_network();
        let partition = network.partition_from(by_node(&given));
        let profile = network.profile(&partition).unwrap();
        let labels = labels(&partition);
        let into = |node: usize, label: usize| strength(&graph, node, |other| labels[other] == label);
        let inner = |node: &u32| into(*node as usize, labels[*node as usize]);
        for community in &partition {
            let count = community.len() as f64;
            let mean = community.members().iter().map(inner).sum::<f64>() / count;
            let squares: f64 = community.members().iter().map(|it| (inner(it) - mean).powi(2)).sum();
            let deviation = (squares / count).sqrt();
            for node in community {
                let role = profile.role(node).unwrap();
                let z = if deviation > 1e-9 { (inner(node) - mean) / deviation } else { 0.0 };
                assert_abs_diff_eq!(role.within_degree, z, epsilon = 1e-8);

                let degree = strength(&graph, *node as usize, |_| true);
                let square = |label| (into(*node as usize, label) / degree).powi(2);
                let squares: f64 = (0..partition.len()).map(square).sum();
                let participation = if degree > 0.0 { 1.0 - squares } else { 0.0 };
                assert_abs_diff_eq!(role.participation, participation, epsilon = 1e-12);
            }
            let central = profile.central_members(community.id());
            assert_eq!(BTreeSet::from_iter(central), BTreeSet::from_iter(community));
            assert!(central.is_sorted_by(|a, b| inner(a) >= inner(b) - 1e-12));
        }

        let role = |node: &&u32| profile.role(*node).unwrap();
        assert!(profile.hubs().is_sorted_by(|a, b| role(a).within_degree >= role(b).within_degree));
        assert!(profile.connectors().is_sorted_by(|a, b| role(a).participation >= role(b).participation));
        assert_eq!([profile.hubs().len(), profile.connectors().len()], [graph.nodes; 2]);
    }

    #[test]
    fn figures_and_edges_equal_their_definitions(graph in any_graphs(), given in labellings()) {
        let network = graph.signed_network().with_sizes(|node| 3 * node);
        let partition = network.partition_from(by_node(&given));
        let profile = network.profile(&partition).unwrap();
        assert_eq!(profile.modularity(), metrics::modularity(&network, &partition));
        for one in &partition {
            let members = one.members();
            assert_eq!(profile.total_size(one.id()), u64::from(3 * members.iter().sum::<u32>()));
            let pairs = members.iter().flat_map(|&a| members.iter().map(move |&b| (a as usize, b as usize)));
            let linked = pairs.filter(|&(a, b)| strength(&graph, a, |other| other == b) > 0.0).count();
            let density = linked as f64 / (one.len() * (one.len() - 1)).max(1) as f64;
            assert_abs_diff_eq!(profile.density(one.id()), density, epsilon = 1e-12);

            for other in &partition {
                // Each edge is known by its ends and by whether it joins foes.
                let key = |u: u32, v: u32, weight: f64| {
                    let has_direction = graph.directed && weight > 0.0;
                    if has_direction { (u, v, false) } else { (u.min(v), u.max(v), weight < 0.0) }
                };
                let mut expected = BTreeMap::new();
                for &(u, v, weight) in &graph.edges {
                    let homes = [partition[u as u32], partition[v as u32]];
                    let is_between = homes == [one.id(), other.id()] || homes == [other.id(), one.id()];
                    if is_between && (weight > 0.0 || weight < 0.0 && u != v) {
                        *expected.entry(key(u as u32, v as u32, weight)).or_insert(0.0) += weight;
                    }
                }
                let edges = profile.edges_between(one.id(), other.id());
                assert!(edges.is_sorted_by(|a, b| a.2 >= b.2));
                assert_eq!(edges.len(), expected.len());
                for (u, v, weight) in edges {
                    assert_abs_diff_eq!(weight, expected[&key(u, v, weight)], epsilon = 1e-9);
                    assert!(graph.directed || partition[u] == one.id());
                }
            }
        }
    }
}

#[test]
fn equal_degrees_have_no_hub_in_any_unit() {
    for weight in [0.1, 1e-300, 1e300] {
        let network = cliques(&[7]).weighted(|_| weight).network();
        let profile = network.profile(&network.partition_from(by_node(&[0; 7]))).unwrap();
        assert!((0..7).all(|node| profile.role(&node) == Some(Role::default())));
    }
}

#[test]
fn what_is_not_there_is_empty() {
    let network = Graph::two_triangles().network();
    let profile = network.profile(&network.partition(&Options::auto()).unwrap()).unwrap();
    let absent = CommunityId::new(2);
    assert_eq!(profile.role(&6), None);
    assert_eq!(profile.central_members(absent), [0; 0]);
    assert_eq!((profile.density(absent), profile.total_size(absent)), (0.0, 0));
    assert_eq!(profile.edges_between(absent, CommunityId::new(0)), []);
}

#[test]
fn a_partition_fits_any_snapshot_of_its_graph_and_no_other() {
    let graph = Graph::two_triangles();
    let partition = graph.partition(&Options::auto());
    let edges = graph.edges.iter().map(|&(u, v, weight)| (u as u32, v as u32, weight));
    let reversed = Network::from_nodes_and_edges((0..6).rev(), edges).unwrap();
    let profile = reversed.profile(&partition).unwrap();
    assert_eq!(profile.edges_between(partition[0], partition[5]), [(2, 3, 1.0)]);

    let refusal = |other: Graph| other.network().profile(&partition).unwrap_err();
    let error = refusal(Graph::ring(8));
    assert!(matches!(error, Error::OtherNetwork { missing_nodes: 2, unknown_nodes: 0, .. }));
    let error = refusal(Graph::ring(5));
    assert!(matches!(error, Error::OtherNetwork { missing_nodes: 0, unknown_nodes: 1, .. }));
    assert!(refusal(Graph::ring(6)).to_string().contains("other edges"));
}

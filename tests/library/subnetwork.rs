//! The network that some nodes induce.

use approx::assert_abs_diff_eq;
use codeseg::{Network, Options};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::generate::{MOST_NODES, cases, cliques, graphs};

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn it_has_exactly_the_arcs_between_its_nodes(graph in graphs(), chosen in vec(0..MOST_NODES as u32, 0..15)) {
        let part = graph.network().subnetwork(&chosen);
        let nodes: Vec<u32> = (0..graph.nodes as u32).filter(|node| chosen.contains(node)).collect();
        assert_eq!((part.nodes(), part.is_directed()), (&nodes[..], graph.directed));

        let tracker = part.tracker(&Options::new()).unwrap();
        for (u, v) in nodes.iter().flat_map(|&u| nodes.iter().map(move |&v| (u, v))) {
            let joins = |ends: [usize; 2]| ends == [u as usize, v as usize];
            let edges = graph.edges.iter().filter(|&&(a, b, _)| joins([a, b]) || !graph.directed && joins([b, a]));
            assert_abs_diff_eq!(tracker.weight(&u, &v), edges.map(|edge| edge.2).sum(), epsilon = 1e-12);
        }
    }
}

#[test]
fn one_community_is_divided_again_under_the_same_ids() {
    let network = cliques(&[6; 4]).network().map_ids(|node| format!("n{node}")).unwrap();
    let halves = network.partition(&Options::new().communities(2)).unwrap();
    for half in &halves {
        let inside = network.subnetwork(half).partition(&Options::auto()).unwrap();
        assert!(inside.iter().all(|clique| clique.len() == 6));
        assert!(inside.iter().flatten().eq(half));
    }
    assert_eq!(network.subnetwork(["n7", "stranger", "n2"]).nodes(), ["n2", "n7"]);
}

#[test]
fn a_sum_too_large_for_a_float_stays_an_edge() {
    let network = Network::undirected([(0, 1, f64::MAX), (0, 1, f64::MAX), (1, 2, 1.0)]).unwrap();
    let pair = network.subnetwork(&[0, 1]).partition(&Options::auto()).unwrap();
    assert_eq!((pair.len(), pair.entropy()), (1, 1.0));
}

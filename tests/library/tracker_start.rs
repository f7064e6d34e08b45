//! Trackers from a network, or with a start.

use approx::assert_abs_diff_eq;
use codeseg::{Change, Error, Network, Options};
use proptest::prelude::*;

use crate::generate::{cases, graphs};
use crate::oracle::Graph;
use crate::support::by_node;

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn a_network_hands_over_every_arc(graph in graphs(), kept in 0..20usize) {
        let mut tracker = graph.network().tracker(&Options::new()).unwrap();
        // What is left shows whether each arc had its own weight and direction.
        let pair = |&(u, v, _): &(usize, usize, f64)| if graph.directed { (u, v) } else { (u.min(v), u.max(v)) };
        let gone: Vec<_> = graph.edges.iter().skip(kept).map(pair).collect();
        tracker.apply(gone.iter().map(|&(u, v)| Change::SetWeight(u as u32, v as u32, 0.0))).unwrap();
        let edges = graph.edges.iter().copied().filter(|edge| !gone.contains(&pair(edge))).collect();
        let left = Graph { edges, ..graph };
        let labels: Vec<usize> = tracker.assignments().map(|(_, id)| id.index()).collect();
        assert_abs_diff_eq!(tracker.entropy(), left.entropy(&labels), epsilon = 1e-9);
        for community in &tracker {
            let volume = left.volume(|node| labels[node] == community.id().index());
            assert_abs_diff_eq!(community.volume(), volume, epsilon = 1e-9);
        }
    }
}

#[test]
fn it_starts_from_a_known_partition() {
    let network = Graph::ring(60).network();
    let found = network.partition(&Options::new()).unwrap();
    let mut turned: Vec<usize> = found.assignments().map(|(_, id)| id.index()).collect();
    turned.rotate_left(1);
    let known = network.partition_from(by_node(&turned));
    assert_ne!(known, found);
    let tracker = network.detection(&Options::new()).start(known.assignments()).tracker().unwrap();
    assert!(tracker.assignments().eq(known.assignments()));
}

#[test]
fn a_count_and_an_infinite_sum_are_refused() {
    let network = Network::undirected([(0, 1, f64::MAX), (0, 1, f64::MAX)]).unwrap();
    assert!(matches!(network.tracker(&Options::new()), Err(Error::InvalidWeight { .. })));
    let refusal = network.tracker(&Options::new().communities(1));
    assert!(matches!(refusal, Err(Error::InvalidOption { name: "communities", .. })));
}

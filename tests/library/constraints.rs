//! Pins and size limits.

use std::collections::BTreeMap;

use approx::assert_abs_diff_eq;
use codeseg::{Error, Options};
use proptest::collection::btree_map;
use proptest::prelude::*;

use crate::generate::{MOST_NODES, cases, graphs, labellings, large};
use crate::oracle::Graph;
use crate::support::{both_algorithms, by_node, labels};

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn they_hold_in_partitions_covers_and_every_level(
        graph in graphs(),
        mut pins in btree_map(0..MOST_NODES as u32, 0..3, 0..7),
        start in proptest::option::of(labellings()),
        (min_size, room) in (1..5usize, 0..9usize),
    ) {
        pins.retain(|&node, _| (node as usize) < graph.nodes);
        let largest_group = (0..3).map(|group| pins.values().filter(|&&pin| pin == group).count()).max();
        let max_size = largest_group.unwrap().max(min_size) + room;
        let network = graph.network();
        let leaves = Options::new().max_leaf_size(min_size + 1);
        for options in both_algorithms().into_iter().chain([Options::auto(), Options::modularity(1.0), leaves]) {
            let options = options.min_size(min_size).max_size(max_size).gamma(0.0);
            let detection = || {
                let pinned = network.detection(&options).pins(pins.clone());
                if let Some(start) = &start { pinned.start(by_node(start)) } else { pinned }
            };
            for level in detection().hierarchy().unwrap().levels() {
                assert_abs_diff_eq!(level.entropy(), graph.entropy(&labels(level)), epsilon = 1e-10);
                assert!(level.iter().all(|community| community.len() <= max_size));
                for (&a, &b) in pins.keys().flat_map(|a| pins.keys().map(move |b| (a, b))) {
                    assert_eq!(level.community_of(a) == level.community_of(b), pins[&a] == pins[&b]);
                }
            }
            let cover = detection().cover().unwrap();
            assert!(cover.iter().all(|members| members.len() <= max_size));
            assert!(pins.keys().all(|&node| cover.memberships(node).len() == 1));
            assert_small_ones_have_nowhere_to_go(&graph, &labels(cover.partition()), &pins, min_size..max_size + 1);
        }
    }
}

fn assert_small_ones_have_nowhere_to_go(
    graph: &Graph,
    labels: &[usize],
    pins: &BTreeMap<u32, i32>,
    sizes: std::ops::Range<usize>,
) {
    let size = |label| labels.iter().filter(|&&other| other == label).count();
    let is_pinned = |label| pins.keys().any(|&node| labels[node as usize] == label);
    for (node, &home) in labels.iter().enumerate().filter(|&(_, &home)| size(home) < sizes.start) {
        for other in graph.adjacent(labels, node) {
            assert!(size(home) + size(other) >= sizes.end || (is_pinned(home) && is_pinned(other)));
        }
    }
}

#[test]
fn a_maximum_holds_in_parallel_batches() {
    let partition = large().partition(&Options::paper().max_size(3));
    assert_eq!(partition.iter().map(|community| community.len()).max(), Some(3));
}

#[test]
fn a_node_without_edges_can_be_pinned() {
    let network = Graph::of(6, [(0, 1), (0, 3), (3, 4), (3, 5)]).network();
    for options in both_algorithms() {
        let pins = [(0, "a"), (1, "b"), (2, "b"), (77, "c")];
        let labels = labels(&network.detection(&options).pins(pins).partition().unwrap());
        assert!(labels[0] != labels[1] && labels[1] == labels[2], "{labels:?}");
    }
}

#[test]
fn contradictions_say_why() {
    let network = Graph::two_triangles().network();
    let pin = |pins: &[(u32, u8)]| {
        network.detection(&Options::new().max_size(2)).pins(pins.iter().copied()).partition()
    };
    assert!(matches!(pin(&[(4, 0), (4, 1)]), Err(Error::ConflictingPins { position: 4, .. })));
    let error = pin(&[(0, 0), (1, 0), (2, 0)]).unwrap_err();
    assert!(matches!(error, Error::PinsExceedMaxSize { pinned: 3, max_size: 2, .. }));
    assert!(pin(&[(0, 0), (0, 0), (1, 0)]).is_ok());
}

//! Nodes with sizes, which the size limits count.

use codeseg::{Error, Options, Partition};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::generate::{MOST_NODES, cases, cliques, graphs, labellings};
use crate::oracle::Graph;
use crate::support::{by_node, labels};

fn all_algorithms() -> [Options; 4] {
    [Options::new(), Options::paper(), Options::auto(), Options::new().communities(5)]
}

fn total(members: &[u32], sizes: &[u32]) -> usize {
    members.iter().map(|&node| sizes[node as usize] as usize).sum()
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn the_limits_count_the_sizes(
        (graph, start) in (graphs(), labellings()),
        sizes in vec(0..10u32, MOST_NODES),
        (min_size, max_size) in (1..9usize, 9..40usize),
    ) {
        let network = graph.network().with_sizes(|&node| sizes[node as usize]);
        for options in all_algorithms().map(|options| options.min_size(min_size).max_size(max_size).gamma(0.0)) {
            let cover = match network.detection(&options).start(by_node(&start)).cover() {
                Err(Error::UnreachableCount { nearest, .. }) => {
                    network.detection(&options.clone().communities(nearest)).start(by_node(&start)).cover()
                }
                found => found,
            }.unwrap();
            assert!(cover.iter().all(|members| total(members, &sizes) <= max_size));
            let homes = labels(cover.partition());
            let totals: Vec<usize> = cover.partition().iter().map(|home| total(home.members(), &sizes)).collect();
            for (u, v, _) in graph.arcs().filter(|&(u, v, _)| homes[u] != homes[v] && min_size > 1) {
                let [one, other] = [u, v].map(|node| totals[homes[node]]);
                assert!(one.min(other) >= min_size || one + other > max_size, "{options:?}");
            }

            let options = options.max_leaf_size(8);
            let hierarchy = match network.hierarchy(&options) {
                Err(Error::UnreachableCount { nearest, .. }) => network.hierarchy(&options.communities(nearest)),
                found => found,
            }.unwrap();
            let fits = |level: &Partition<u32>, most| level.iter().all(|each| each.len() == 1 || total(each.members(), &sizes) <= most);
            assert!(fits(&hierarchy.levels()[0], 8) && hierarchy.levels().iter().all(|level| fits(level, max_size)));
        }
    }

    #[test]
    fn without_limits_sizes_change_nothing(graph in graphs(), sizes in vec(prop_oneof![Just(0), any::<u32>()], MOST_NODES)) {
        let sized = graph.network().with_sizes(|&node| sizes[node as usize]);
        for options in all_algorithms() {
            assert_eq!(sized.partition(&options), graph.network().partition(&options));
        }
    }

    #[test]
    fn equal_sizes_are_a_unit_for_the_limits(graph in graphs(), (min_size, max_size) in (2..4usize, 4..9usize)) {
        let sized = graph.network().with_sizes(|_| u32::MAX);
        for options in all_algorithms() {
            let limited = |unit: usize| options.clone().min_size(unit * min_size).max_size(unit * max_size);
            assert_eq!(sized.partition(&limited(u32::MAX as usize)), graph.network().partition(&limited(1)));
        }
    }
}

#[test]
fn a_count_leaves_no_small_community_beside_one_that_has_room_for_it() {
    let graph =
        Graph { nodes: 5, directed: false, edges: vec![(4, 2, 1.0), (1, 2, 9.0), (4, 0, 1.0)] };
    let sizes = [3, 6, 9, 0, 7];
    let network = graph.network().with_sizes(|&node| sizes[node as usize]);
    let start = [0, 0, 1, 0, 1];
    let ask = |count| {
        let options = Options::fine().min_size(7).max_size(16).communities(count);
        network.detection(&options).start(by_node(&start)).partition()
    };
    let Err(Error::UnreachableCount { nearest, .. }) = ask(5) else { panic!("five are too many") };
    let found = ask(nearest).unwrap();
    let size_at =
        |node: usize| total(found.community(found[node as u32]).unwrap().members(), &sizes);
    for (u, v, _) in graph.arcs().filter(|&(u, v, _)| found[u as u32] != found[v as u32]) {
        assert!(size_at(u) >= 7 || size_at(u) + size_at(v) > 16, "{found:?}");
    }
}

#[test]
fn a_subnetwork_keeps_the_sizes() {
    let network = cliques(&[4, 4]).network().with_sizes(|&node| if node < 4 { 1 } else { 10 });
    let part = network.subnetwork(&[4, 5, 6, 7]).partition(&Options::auto().max_size(20)).unwrap();
    assert!(part.iter().all(|community| community.len() <= 2));
}

#[test]
fn a_node_that_is_too_large_and_a_tracker_are_refused() {
    let network = cliques(&[4]).network().with_sizes(|&node| 10 * node);
    let too_large = network.partition(&Options::new().max_size(25));
    assert!(matches!(
        too_large,
        Err(Error::NodeExceedsMaxSize { position: 3, size: 30, max_size: 25, .. })
    ));
    let pinned =
        network.detection(&Options::new().max_size(30)).pins([(2, ()), (3, ())]).partition();
    assert!(matches!(pinned, Err(Error::PinsExceedMaxSize { pinned: 50, .. })));
    assert!(matches!(network.tracker(&Options::new()), Err(Error::Unsupported { .. })));
}

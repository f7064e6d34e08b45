//! Every scale from one run, and the ways to choose one.

use std::collections::BTreeSet;

use approx::assert_abs_diff_eq;
use codeseg::{Change, Error, Network, Options, Scales, Signed, metrics};
use proptest::prelude::*;

use crate::generate::{cases, cliques, graphs, planted};
use crate::oracle::Graph;
use crate::support::{agreement, labels};

const TEAMS: [usize; 24] = [5; 24];
const DEPARTMENTS: [usize; 6] = [20; 6];

/// Teams of five, in departments of four teams, in a ring.
fn company() -> Graph {
    let mut graph = Graph::of(120, (0..6).map(|it| (20 * it, (20 * it + 27) % 120)));
    for (a, b) in (0..120).flat_map(|a| (a / 20 * 20..a).map(move |b| (a, b))) {
        graph.edges.push((a, b, if a / 5 == b / 5 { 12.0 } else { 1.0 }));
    }
    graph
}

fn scales_of(graph: &Graph) -> Scales<u32> {
    graph.network().scales(&Options::auto()).unwrap()
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn each_choice_gives_what_a_fresh_run_gives(graph in graphs(), size in 1.0..30.0, count in 1..8usize) {
        let (network, scales) = (graph.network(), scales_of(&graph));
        assert_eq!(scales.auto().cover(), network.cover(&Options::auto()));
        assert_eq!(scales.auto().hierarchy(), network.hierarchy(&Options::auto()));
        let sized = Options::auto().typical_size(size);
        assert_eq!(scales.typical_size(size).hierarchy(), network.hierarchy(&sized));
        graph.assert_connected(&labels(&network.partition(&sized).unwrap()));
        let counted = Options::auto().communities(count);
        assert_eq!(scales.communities(count).partition(), network.partition(&counted));
    }

    #[test]
    fn the_list_runs_from_fine_to_coarse_and_marks_auto(graph in graphs()) {
        let (list, auto) = (scales_of(&graph).list(), graph.partition(&Options::auto()));
        assert!(list.is_sorted_by(|finer, coarser| finer.communities > coarser.communities));
        let marked: Vec<_> = list.iter().filter(|scale| scale.is_auto).collect();
        assert_eq!(marked.len(), usize::from(graph.nodes > 0));
        for scale in marked {
            assert_eq!(scale.communities, auto.len());
            assert_abs_diff_eq!(scale.typical_size, auto.typical_size(), epsilon = 1e-9);
            let largest = auto.iter().map(|community| community.len()).max().unwrap();
            assert_eq!(scale.largest_share, largest as f64 / graph.nodes as f64);
        }
    }
}

#[test]
fn the_figures_of_a_scale_are_those_of_their_definitions() {
    // Each of the two triangles holds three of the seven edges, and half of the volume.
    let list = scales_of(&Graph::two_triangles()).list();
    let triangles = list.iter().find(|scale| scale.communities == 2).unwrap();
    assert_abs_diff_eq!(triangles.modularity, 2.0 * (3.0 / 7.0 - 0.25), epsilon = 1e-12);
    assert_abs_diff_eq!(triangles.typical_size, 3.0, epsilon = 1e-12);

    // Eight nodes are in a community of eight, and two in one of two.
    let found = cliques(&[8]).beside(&cliques(&[2])).partition(&Options::auto());
    assert_abs_diff_eq!(found.typical_size(), 2f64.powf(0.8 * 3.0 + 0.2), epsilon = 1e-12);
}

#[test]
fn a_size_an_example_or_a_count_chooses_between_teams_and_departments() {
    let scales = scales_of(&company());
    for sizes in [&TEAMS[..], &DEPARTMENTS] {
        let size = sizes[0];
        assert!(scales.list().iter().any(|scale| scale.communities == sizes.len()));
        let example: Vec<u32> = (size..2 * size).map(|node| node as u32).collect();
        for detection in [
            scales.typical_size(1.2 * size as f64),
            scales.like([&example]).unwrap(),
            scales.communities(sizes.len()),
        ] {
            let found = detection.partition().unwrap();
            assert_eq!(agreement(&found, sizes), 1.0, "{size}");
            assert_eq!(metrics::resemblance(&found, [&example]), 1.0);
        }
    }
    assert_eq!(scales.typical_size(1e9).partition().unwrap().len(), 1);
}

#[test]
fn a_scale_that_the_last_moves_would_merge_away_is_still_given() {
    // The first groups are pairs, and those round the doubled links straddle two triangles.
    let triangles = [0, 3, 6, 9].into_iter().flat_map(|a| [(a, a + 1), (a + 1, a + 2), (a + 2, a)]);
    let links = [(1, 3), (2, 4), (5, 6), (7, 9), (8, 10)];
    let scales = scales_of(&Graph::of(12, triangles.chain(links)));
    for hint in [scales.typical_size(3.0), scales.like([&[0, 1, 2]]).unwrap()] {
        assert_eq!(labels(&hint.partition().unwrap()), [0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3]);
    }
}

#[test]
fn examples_set_the_scale_but_pin_nothing_and_may_name_strangers() {
    let scales = scales_of(&company());
    let found = scales.like([&[0, 1, 2, 3, 119, 4000]]).unwrap().partition().unwrap();
    assert_eq!(agreement(&found, &TEAMS), 1.0);
    assert_eq!(scales.like([&[4000, 4001]]).err(), Some(Error::UnknownExamples));
    assert_eq!(scales.like::<u32>([[]; 0]).err(), Some(Error::UnknownExamples));
}

#[test]
fn a_hint_works_with_levels_overlap_pins_and_limits() {
    let network = company().network();
    let options = Options::auto().min_size(6).max_size(45);
    let scales =
        network.detection(&options).pins([(0, 'a'), (119, 'a'), (1, 'b')]).scales().unwrap();
    for size in [3.0, 20.0, 500.0] {
        let found = scales.typical_size(size).partition().unwrap();
        assert!(found.iter().all(|community| (6..=45).contains(&community.len())), "{size}");
        assert_eq!(found.community_of(0), found.community_of(119));
        assert_ne!(found.community_of(0), found.community_of(1));

        assert_eq!(scales.typical_size(size).cover().unwrap().partition(), &found);
        let hierarchy = scales.typical_size(size).hierarchy().unwrap();
        assert_eq!(hierarchy.levels()[hierarchy.best_level()], found);
    }
}

#[test]
fn foes_stay_apart_at_any_size() {
    let mut edges = cliques(&[6, 6]).edges;
    edges.extend((0..6).map(|node| (node, node + 6, -3.0)));
    let signed = edges.iter().map(|&(u, v, weight)| (u as u32, v as u32, Signed(weight)));
    let scales = Network::undirected(signed).unwrap().scales(&Options::auto()).unwrap();
    assert_eq!(agreement(&scales.typical_size(6.0).partition().unwrap(), &[6, 6]), 1.0);
}

#[test]
fn a_size_below_one_or_two_ways_of_choosing_are_errors() {
    for size in [0.0, 0.5, -3.0, f64::NAN, f64::INFINITY] {
        let error = scales_of(&company()).typical_size(size).partition().unwrap_err();
        assert!(matches!(error, Error::InvalidOption { name: "typical_size", .. }), "{size}");
    }
    for options in [Options::new().communities(3), Options::paper(), Options::new().resolution(2.0)]
    {
        assert!(options.typical_size(5.0).validate().is_err());
    }
    let error = company().network().scales(&Options::paper()).unwrap_err();
    assert!(matches!(error, Error::Unsupported { .. }));
}

#[test]
fn scales_outlive_their_network_and_are_shared_between_threads() {
    let scales = scales_of(&company());
    let counts = std::thread::scope(|scope| {
        let scales = &scales;
        let count =
            |size| scope.spawn(move || scales.typical_size(size).partition().unwrap().len());
        [count(5.0), count(20.0)].map(|thread| thread.join().unwrap())
    });
    assert_eq!(counts, [24, 6]);
}

#[test]
fn the_levels_of_auto_are_few_and_differ() {
    let hierarchy = planted(3000, 10, 9000).network().hierarchy(&Options::auto()).unwrap();
    let counts: BTreeSet<usize> = hierarchy.levels().iter().map(|level| level.len()).collect();
    assert!((3..=5).contains(&counts.len()) && counts.len() == hierarchy.levels().len());
}

#[test]
fn a_tracker_holds_a_typical_size_while_its_graph_grows() {
    let path = |nodes: std::ops::Range<u32>| nodes.map(|node| (node - 1, node, 1.0));
    let options = Options::auto().typical_size(16.0);
    let mut tracker = Network::undirected(path(1..200)).unwrap().tracker(&options).unwrap();
    for first in (200..5000).step_by(50) {
        let edges = path(first..first + 50);
        let changes = edges.flat_map(|(u, v, w)| [Change::AddNode(v), Change::AddEdge(u, v, w)]);
        tracker.apply(changes).unwrap();
        let size = tracker.network().partition_from(tracker.assignments()).typical_size();
        assert!((10.0..26.0).contains(&size), "{size} at {first} nodes");
    }
    assert_eq!(tracker.options().get_typical_size(), Some(16.0));
}

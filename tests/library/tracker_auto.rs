//! Trackers with auto. `CODESEG_STREAMS` names the folder of the real streams; see CONTRIBUTING.md.

use codeseg::{Change, Options, Tracker};

use crate::generate::{Random, blocks, cliques, consecutive, planted};
use crate::oracle::Graph;
use crate::support::{by_node, stream_file};
use crate::window;

fn groups(sizes: &[usize]) -> Vec<Vec<u32>> {
    consecutive(sizes).map(|nodes| nodes.map(|node| node as u32).collect()).collect()
}

fn agreement(tracker: &Tracker<u32>, sizes: &[usize]) -> f64 {
    window::f1p(tracker.iter(), &groups(sizes))
}

fn set(edges: &[(usize, usize, f64)], factor: f64) -> impl Iterator<Item = Change<u32>> {
    edges.iter().map(move |&(u, v, weight)| Change::SetWeight(u as u32, v as u32, factor * weight))
}

/// Every edge goes and comes back, a twentieth at a time.
fn churn(tracker: &mut Tracker<u32>, graph: &Graph) {
    for part in 0..20 {
        let edges: Vec<_> = graph.edges.iter().copied().skip(part).step_by(20).collect();
        tracker.apply(set(&edges, 0.0)).unwrap();
        tracker.apply(set(&edges, 1.0)).unwrap();
    }
}

/// By how much the tracker's F1p falls short of a fresh run's, as the mean over every tenth of the `batches`.
fn shortfall(tracker: &mut Tracker<u32>, batches: &[Vec<Change<u32>>], truth: &[Vec<u32>]) -> f64 {
    let mut sum = 0.0;
    for ten in batches.chunks(10) {
        ten.iter().for_each(|batch| _ = tracker.apply(batch.clone()).unwrap());
        let fresh = tracker.network().partition(&Options::auto()).unwrap();
        sum += window::f1p(fresh.iter(), truth) - window::f1p(tracker.iter(), truth);
    }
    sum / batches.chunks(10).len() as f64
}

/// A tracker that began with nothing, and one that begins now, once the first `batches` have filled a window.
fn from_nothing_and_from_full(
    batches: &[Vec<Change<u32>>],
    is_directed: bool,
) -> [Tracker<u32>; 2] {
    let mut grown = window::empty_network(is_directed).tracker(&Options::auto()).unwrap();
    batches.iter().for_each(|batch| _ = grown.apply(batch.clone()).unwrap());
    let full = grown.network().tracker(&Options::auto()).unwrap();
    [grown, full]
}

#[test]
fn it_holds_its_scale_through_any_churn() {
    for (graph, sizes) in [
        (blocks(&[300; 2], 8), &[300; 2][..]),
        (blocks(&[400, 200, 100, 100], 8), &[400, 200, 100, 100]),
        (cliques(&[6; 60]), &[6; 60]),
        (cliques(&[20]), &[20]),
    ] {
        let mut tracker = graph.network().tracker(&Options::auto()).unwrap();
        let chosen = graph.partition(&Options::auto()).resolution();
        churn(&mut tracker, &graph);
        assert!(agreement(&tracker, sizes) > 0.99, "{tracker:?}");
        assert_eq!((Some(tracker.resolution()), tracker.options()), (chosen, &Options::auto()));
    }
}

#[test]
fn it_chooses_again_when_asked() {
    let (before, after) = (blocks(&[300; 2], 8), planted(600, 20, 6000));
    let mut tracker = before.network().tracker(&Options::auto()).unwrap();
    let held = tracker.resolution();
    tracker.apply(set(&before.edges, 0.0).chain(set(&after.edges, 1.0))).unwrap();
    assert_eq!(tracker.resolution(), held);

    tracker.redetect();
    let fresh = tracker.network().partition(&Options::auto()).unwrap();
    assert_eq!(tracker.network().partition_from(tracker.assignments()), fresh);
    assert!(Some(tracker.resolution()) == fresh.resolution() && tracker.resolution() != held);
    assert!(agreement(&tracker, &[20; 30]) > 0.99);
    assert_eq!(tracker.redetect().moves, []);
}

#[test]
fn a_window_over_groups_that_never_change_stays_near_a_fresh_run() {
    for (size, is_directed) in [(600, false), (300, false), (300, true), (60, false), (10, false)] {
        let edges = planted(1200, size, 15_000).edges;
        let events: Vec<_> = edges.iter().map(|&(u, v, _)| [u as u32, v as u32]).collect();
        let batches = window::batches(&events, 5000, 100);
        let truth = groups(&vec![size; 1200 / size]);
        for mut tracker in from_nothing_and_from_full(&batches[..50], is_directed) {
            let shortfall = shortfall(&mut tracker, &batches[50..], &truth);
            assert!(shortfall < 0.05, "groups of {size}: {shortfall}");
        }
    }
}

#[test]
fn a_start_does_not_change_the_objective() {
    let (graph, sizes) = (blocks(&[500; 3], 3), [500; 3]);
    let labels: Vec<usize> = (0..graph.nodes).map(|node| node / 500).collect();
    let network = graph.network();
    let mut tracker =
        network.detection(&Options::auto()).start(by_node(&labels)).tracker().unwrap();
    churn(&mut tracker, &graph);
    assert!(agreement(&tracker, &sizes) > 0.95, "{tracker:?}");
}

#[test]
fn a_scale_is_held_for_many_small_components_too() {
    let graph = (1..50).fold(cliques(&[8, 8]), |graph, _| graph.beside(&cliques(&[8, 8])));
    let mut tracker = graph.network().tracker(&Options::auto()).unwrap();
    churn(&mut tracker, &graph);
    assert_eq!(agreement(&tracker, &[8; 100]), 1.0);
}

#[test]
fn the_scale_of_a_light_component_does_not_tear_up_a_heavy_one() {
    for (heavy, size) in [(cliques(&[8; 3]).weighted(|_| 100.0), 8), (cliques(&[25]), 25)] {
        let graph = heavy.clone().beside(&cliques(&[5; 6]));
        let mut tracker = graph.network().tracker(&Options::auto()).unwrap();
        churn(&mut tracker, &graph);
        let home = |node| tracker.community(tracker.community_of(node as u32).unwrap()).unwrap();
        assert!((0..heavy.nodes).all(|node| home(node).len() == size), "{tracker:?}");
    }
}

#[test]
fn a_bridge_does_not_join_components_that_began_without_structure() {
    let graph = cliques(&[6]).beside(&cliques(&[6]));
    let mut tracker = graph.network().tracker(&Options::auto()).unwrap();
    assert_eq!(tracker.apply([Change::AddEdge(0, 6, 1.0)]).unwrap().moves, []);
    churn(&mut tracker, &graph);
    assert_eq!(agreement(&tracker, &[6, 6]), 1.0);
}

#[test]
fn a_floor_an_outlier_and_loops_mislead_it_no_more_than_a_fresh_run() {
    let mut random = Random(1);
    let mut similarities = Graph::of(90, (0..90).flat_map(|u| (0..u).map(move |v| (u, v))));
    for (u, v, weight) in &mut similarities.edges {
        *weight = if *u / 30 == *v / 30 { 0.75 } else { 0.6 } + random.below(100) as f64 / 1000.0;
    }
    let with = |more: Vec<_>| {
        let mut graph = blocks(&[150; 3], 5);
        graph.edges.extend(more);
        graph
    };
    let loops = (0..450).step_by(3).map(|node| (node, node, 50.0));
    for graph in [similarities, with(vec![(1, 2, 1e9)]), with(loops.collect())] {
        let mut tracker = graph.network().tracker(&Options::auto()).unwrap();
        churn(&mut tracker, &graph);
        assert!(agreement(&tracker, &[graph.nodes / 3; 3]) > 0.98, "{tracker:?}");
    }
}

#[test]
fn decay_lets_new_groups_take_the_place_of_old_ones() {
    let mut tracker = planted(600, 100, 4000).network().tracker(&Options::auto()).unwrap();
    let turned = |node: usize| (node as u32 + 550) % 600;
    for fresh in planted(600, 100, 20_000).edges.chunks(500) {
        let edges = fresh.iter().map(|&(u, v, _)| Change::AddEdge(turned(u), turned(v), 1.0));
        tracker.apply(edges.chain([Change::Decay { factor: 0.9, min_weight: 0.2 }])).unwrap();
    }
    let truth: Vec<Vec<u32>> =
        consecutive(&[100; 6]).map(|nodes| nodes.map(turned).collect()).collect();
    assert!(window::f1p(tracker.iter(), &truth) > 0.99, "{tracker:?}");
    assert!(tracker.network().edge_count() < 10_000);
}

#[test]
#[ignore = "needs CODESEG_STREAMS"]
fn a_window_over_a_school_stays_near_a_fresh_run() {
    let read = |file| stream_file("primary-school-contacts", file);
    let batches = window::batches(&window::events(&read("events.txt")), 5000, 250);
    for mut tracker in from_nothing_and_from_full(&batches[..20], false) {
        let shortfall = shortfall(&mut tracker, &batches[20..], &window::rows(&read("truth.txt")));
        assert!(shortfall < 0.05, "{shortfall}");
    }
}

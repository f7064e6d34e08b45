//! Modularity at a resolution that the caller gives.

use approx::assert_abs_diff_eq;
use codeseg::{Change, Error, Options, Partition};
use proptest::prelude::*;

use crate::generate::{Random, blocks, cases, cliques, graphs, labellings, planted};
use crate::oracle::Graph;
use crate::support::{agreement, by_node, labels};

fn modularity(graph: &Graph, partition: &Partition<u32>, resolution: f64) -> f64 {
    graph.modularity(&labels(partition), resolution)
}

/// The highest modularity of all partitions that begin with these `labels`.
fn highest(graph: &Graph, labels: &mut Vec<usize>, resolution: f64) -> f64 {
    if labels.len() == graph.nodes {
        return graph.modularity(labels, resolution);
    }
    let fresh = labels.iter().max().map_or(0, |last| last + 1);
    let mut best = f64::MIN;
    for label in 0..=fresh {
        labels.push(label);
        best = best.max(highest(graph, labels, resolution));
        labels.pop();
    }
    best
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn communities_are_connected_and_effort_never_hurts(graph in graphs(), resolution in 0.1..6.0) {
        let options = Options::modularity(resolution);
        let quick = graph.partition(&options);
        let thorough = graph.partition(&options.effort(2));
        for found in [&quick, &thorough] {
            graph.assert_connected(&labels(found));
            assert_abs_diff_eq!(found.entropy(), graph.entropy(&labels(found)), epsilon = 1e-10);
        }
        let gain = modularity(&graph, &thorough, resolution) - modularity(&graph, &quick, resolution);
        assert!(gain > -1e-10, "{gain}");
    }

    #[test]
    fn a_tiny_graph_gets_the_maximum(mut graph in graphs(), resolution in 0.1..6.0) {
        graph.nodes = graph.nodes.min(7);
        graph.edges.retain(|&(u, v, _)| u.max(v) < 7);
        let found = modularity(&graph, &graph.partition(&Options::modularity(resolution)), resolution);
        assert_abs_diff_eq!(found, highest(&graph, &mut Vec::new(), resolution), epsilon = 1e-9);
    }

    #[test]
    fn it_never_ends_below_its_start(graph in graphs(), start in labellings(), resolution in 0.1..6.0) {
        let network = graph.network();
        let found = network.detection(&Options::modularity(resolution)).start(by_node(&start));
        let found = found.partition().unwrap();
        graph.assert_connected(&labels(&found));
        assert!(modularity(&graph, &found, resolution) > graph.modularity(&start, resolution) - 1e-10);
    }

    #[test]
    fn the_best_of_its_connected_levels_is_its_partition(graph in graphs(), resolution in 0.1..6.0) {
        let options = Options::modularity(resolution);
        let hierarchy = graph.network().hierarchy(&options).unwrap();
        assert_eq!(hierarchy.levels()[hierarchy.best_level()], graph.partition(&options));
        for (below, above) in hierarchy.levels().iter().zip(&hierarchy.levels()[1..]) {
            assert!(above.len() < below.len());
            for child in below {
                assert!(child.members().iter().all(|&node| above[node] == above[child.members()[0]]));
            }
        }
        for level in &hierarchy {
            graph.assert_connected(&labels(level));
        }
    }
}

/// Fortunato and Barthélemy (2007): in a ring of 30 cliques of five, pairs of cliques have a higher
/// modularity than single ones. They merge for resolutions below 30 / 22.
#[test]
fn the_resolution_is_the_usual_one() {
    let mut ring = cliques(&[5; 30]);
    ring.edges.push((149, 0, 1.0));
    assert_eq!(agreement(&ring.partition(&Options::modularity(1.4)), &[5; 30]), 1.0);
    assert!(ring.partition(&Options::modularity(1.3)).len() < 20);
    assert_eq!(ring.partition(&Options::modularity(1e-9)).len(), 1);
    for resolution in [1e9, f64::MAX] {
        assert_eq!(ring.partition(&Options::modularity(resolution)).len(), 150);
    }
}

#[test]
fn direction_plays_no_part() {
    let mut graph = planted(3000, 30, 9000).weighted(|edge| (1 + edge % 3) as f64);
    for edge in &mut graph.edges {
        // All arcs lead upwards, as in a graph of dependencies.
        *edge = (edge.0.min(edge.1), edge.0.max(edge.1), edge.2);
    }
    let options = Options::modularity(1.0);
    assert_eq!(graph.clone().directed().partition(&options), graph.partition(&options));
}

#[test]
fn a_start_at_any_scale_ends_at_the_one_asked_for() {
    let sizes = [2000; 10];
    let network = blocks(&sizes, 6).network();
    for size in [1, 500, 4000, 20_000] {
        let start = (0..20_000).map(|node| (node, node / size));
        let found = network.detection(&Options::modularity(1.0)).start(start).partition().unwrap();
        assert!(agreement(&found, &sizes) > 0.99, "from communities of {size}");
    }
}

#[test]
fn foes_part_what_friends_would_join() {
    let mut graph = cliques(&[8]);
    assert_eq!(graph.partition(&Options::modularity(1.0)).len(), 1);
    graph.edges.extend((0..4).flat_map(|u| (4..8).map(move |v| (u, v, -1.0))));
    let factions = graph.signed_network().partition(&Options::modularity(1.0)).unwrap();
    assert_eq!(labels(&factions), [0, 0, 0, 0, 1, 1, 1, 1]);
}

#[test]
fn a_node_that_two_cliques_share_is_in_both() {
    let clique =
        |first: usize| (first..first + 6).flat_map(move |x| (first..x).map(move |y| (x, y)));
    let network = Graph::of(11, clique(0).chain(clique(5))).network();
    let cover = network.cover(&Options::modularity(1.0)).unwrap();
    assert_eq!(cover.iter().collect::<Vec<_>>(), [&[0, 1, 2, 3, 4, 5], &[5, 6, 7, 8, 9, 10]]);
}

#[test]
fn a_tracker_stays_near_a_fresh_run() {
    for (directed, resolution) in [(false, 1.0), (true, 1.0), (true, 5.0)] {
        let mut all = planted(2000, 40, 16_000);
        all.directed = directed;
        for edge in &mut all.edges {
            *edge = (edge.0.min(edge.1), edge.0.max(edge.1), 1.0);
        }
        let mut graph = Graph { edges: all.edges[..6000].to_vec(), ..all.clone() };
        let options = Options::modularity(resolution);
        let mut tracker = graph.network().tracker(&options).unwrap();
        assert_eq!(tracker.resolution(), resolution);
        let mut random = Random(1);
        for arrivals in all.edges[6000..].chunks(200) {
            let mut batch = Vec::new();
            for &(u, v, weight) in arrivals {
                let (gone_u, gone_v, _) = graph.edges.swap_remove(random.below(graph.edges.len()));
                graph.edges.push((u, v, weight));
                batch.push(Change::SubtractWeight(gone_u as u32, gone_v as u32, 1.0));
                batch.push(Change::AddEdge(u as u32, v as u32, weight));
            }
            tracker.apply(batch).unwrap();
        }
        let followed = graph.network().partition_from(tracker.assignments());
        let fresh = graph.partition(&options);
        let ratio =
            modularity(&graph, &followed, resolution) / modularity(&graph, &fresh, resolution);
        assert!(ratio > 0.98, "{ratio} at {resolution}, directed: {directed}");
    }
}

#[test]
fn a_bad_resolution_or_a_second_scale_is_an_error() {
    let usual = || Options::modularity(1.0);
    for (options, expected) in [
        (Options::modularity(0.0), "modularity"),
        (Options::modularity(-1.0), "modularity"),
        (Options::modularity(f64::NAN), "modularity"),
        (Options::modularity(f64::INFINITY), "modularity"),
        (usual().resolution(2.0), "resolution"),
        (usual().communities(2), "communities"),
        (usual().typical_size(2.0), "typical_size"),
    ] {
        let error = Graph::two_triangles().network().partition(&options).unwrap_err();
        assert!(matches!(error, Error::InvalidOption { name, .. } if name == expected), "{error}");
    }
}

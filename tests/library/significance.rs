//! Overlap by significance.

use codeseg::metrics::compare;
use codeseg::petgraph::graph::UnGraph;
use codeseg::{Cover, Detector, Error, Options};
use proptest::prelude::*;

use crate::generate::{Random, cases, cliques, consecutive, graphs, labellings};
use crate::oracle::Graph;
use crate::support::by_node;

fn members(cover: &Cover<u32>) -> Vec<Vec<u32>> {
    cover.iter().map(<[u32]>::to_vec).collect()
}

fn cover_of(graph: &Graph, labels: &[usize], level: f64) -> Cover<u32> {
    let network = graph.network();
    network
        .overlap(&network.partition_from(by_node(labels)), &Options::new().significance(level))
        .unwrap()
}

/// Twenty cliques of ten, and node 200 at home in the first, with six links there and these others.
fn communities_of_visitor(links: &[(usize, f64)], level: f64) -> Vec<usize> {
    let mut graph = Graph { nodes: 201, ..cliques(&[10; 20]) };
    graph.edges.extend((0..6).map(|friend| (200, friend, 1.0)));
    graph.edges.extend(links.iter().map(|&(friend, weight)| (200, friend, weight)));
    let labels: Vec<usize> = (0..201).map(|node| node / 10 % 20).collect();
    let cover = cover_of(&graph, &labels, level);
    cover.memberships(200).iter().map(|each| each.community.index()).collect()
}

#[test]
fn the_level_is_the_tail_times_the_adjacent_communities() {
    // Three of five links go to one of 19 communities, in which 95 of 1,752 ends of links lie.
    let links = [51, 52, 53, 75, 95].map(|friend| (friend, 1.0));
    let p: f64 = 95.0 / 1752.0;
    let tail = 10.0 * p.powi(3) * (1.0 - p).powi(2) + 5.0 * p.powi(4) * (1.0 - p) + p.powi(5);
    assert_eq!(communities_of_visitor(&links, 3.0 * tail * 1.001), [0, 5]);
    assert_eq!(communities_of_visitor(&links, 3.0 * tail * 0.999), [0]);
}

#[test]
fn weights_count_but_one_link_is_never_enough() {
    let three = |weight| [51, 52, 53].map(|friend| (friend, weight));
    assert_eq!(communities_of_visitor(&three(1.0), 0.01), [0, 5]);
    assert_eq!(communities_of_visitor(&three(0.3), 0.01), [0]);
    let scattered = |weight| [75, 85, 95, 105, 115, 125].map(|friend| (friend, weight));
    assert_eq!(communities_of_visitor(&[&three(1.0)[..], &scattered(0.1)].concat(), 0.01), [0, 5]);
    assert_eq!(communities_of_visitor(&[&three(1.0)[..], &scattered(3.0)].concat(), 0.01), [0]);
    assert_eq!(communities_of_visitor(&[(51, 100.0), (52, 0.1)], 1.0), [0]);
    assert_eq!(communities_of_visitor(&[(51, 1.0); 6], 1.0), [0]);
}

#[test]
fn planted_overlap_is_found_with_and_without_direction() {
    // Every fifth node divides its edges between two of 50 communities.
    let mut random = Random(1);
    let mut truth: Vec<Vec<u32>> =
        (0..50).map(|group| (40 * group..40 * (group + 1)).collect()).collect();
    (0..2000)
        .step_by(5)
        .for_each(|node| truth[(node / 40 + 1 + random.below(49)) % 50].push(node as u32));
    let mut pairs: Vec<_> = (0..2000).map(|node| (node, random.below(2000))).collect();
    for members in &truth {
        for &node in members {
            let friends = (0..if node % 5 == 0 { 5 } else { 8 })
                .map(|_| members[random.below(members.len())]);
            pairs.extend(friends.map(|friend| (node as usize, friend as usize)));
        }
    }
    for graph in [Graph::of(2000, pairs.clone()), Graph::of(2000, pairs).directed()] {
        let cover = graph.network().cover(&Options::auto()).unwrap();
        assert!(compare(cover.iter(), &truth).onmi() > 0.95);
        assert!(compare(cover.partition(), &truth).onmi() < 0.8);
    }
}

#[test]
fn a_community_that_arcs_only_leave_draws_no_more_guests_for_that() {
    // Node 0 has arcs from three of eight sources, as have the other members of its clique.
    let mut graph = Graph { nodes: 14, ..cliques(&[6]) }.directed();
    graph.edges.extend((0..18).map(|arc| (6 + arc % 8, arc / 3, 1.0)));
    let cover = cover_of(&graph, &[0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1], 0.01);
    assert_eq!(cover.memberships(0).len(), 1);
}

#[test]
fn a_hub_that_touches_everyone_joins_no_one() {
    // Sparse communities get more of its links than their volume would draw.
    let sizes = [400; 30];
    let hub = 12_000;
    let inside = consecutive(&sizes).enumerate().flat_map(|(index, nodes)| {
        let steps = 1..2 + index % 2 * 10;
        steps.flat_map(move |step| {
            (nodes.start..nodes.end - step).map(move |node| (node, node + step))
        })
    });
    let graph = Graph::of(hub + 1, inside.chain((0..hub).map(|node| (hub, node))));
    for home in [0, 30] {
        let labels: Vec<usize> = (0..hub).map(|node| node / 400).chain([home]).collect();
        assert_eq!(cover_of(&graph, &labels, 0.01).memberships(hub as u32).len(), 1);
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn the_unit_of_weight_and_other_components_change_nothing(
        graph in graphs(),
        labels in labellings(),
        factor in prop_oneof![Just(0.1), Just(3.0), Just(1e-200), Just(1e200)],
    ) {
        let labels = &labels[..graph.nodes];
        let found = members(&cover_of(&graph, labels, 0.9));
        assert_eq!(members(&cover_of(&graph.clone().weighted(|_| factor), labels, 0.9)), found);
        let beside = cover_of(&graph.beside(&cliques(&[7, 7])), &[labels, &[20; 7], &[21; 7]].concat(), 0.9);
        assert_eq!(members(&beside)[..found.len()], found);
    }

    #[test]
    fn a_higher_level_only_adds_guests(graph in graphs(), labels in labellings()) {
        let [strict, loose] = [0.2, 1.0].map(|level| members(&cover_of(&graph, &labels, level)));
        assert!(strict.iter().zip(&loose).all(|(few, many)| few.iter().all(|node| many.contains(node))));
    }
}

#[test]
fn a_tracker_that_starts_with_auto_keeps_its_rule() {
    let clique = |first: u32| (first..first + 6).flat_map(move |x| (first..x).map(move |y| (x, y)));
    let graph = UnGraph::<(), ()>::from_edges(clique(0).chain(clique(5)));
    let memberships = graph.tracker(&Options::auto().gamma(100.0)).unwrap().overlap();
    assert_eq!(memberships.iter().filter(|(node, _)| node.index() == 5).count(), 2);
}

#[test]
fn the_level_is_a_probability() {
    for level in [0.0, -1.0, 1.5, f64::NAN] {
        let error = Options::new().significance(level).validate().unwrap_err();
        assert!(matches!(error, Error::InvalidOption { name: "significance", .. }));
    }
}

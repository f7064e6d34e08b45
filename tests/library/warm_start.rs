//! Going on from an earlier result.

use codeseg::Options;
use proptest::prelude::*;

use crate::generate::{cases, graphs, labellings, large, planted};
use crate::oracle::Graph;
use crate::support::{TOLERANCE, assert_no_node_gains, by_node, labels, watch};

proptest! {
    #![proptest_config(cases(200))]

    /// The labellings name unknown nodes, and have communities without an inner edge.
    #[test]
    fn any_start_is_accepted_and_never_made_worse(graph in graphs(), start in labellings()) {
        let network = graph.network();
        let from_start = |options| network.detection(&options).start(by_node(&start)).partition().unwrap();
        let [default, paper] = [Options::new(), Options::paper()].map(from_start);
        assert!(default.entropy().max(paper.entropy()) <= graph.entropy(&start) + TOLERANCE);
        graph.assert_settled(&default);
        assert_eq!(network.detection(&Options::new()).start(default.assignments()).partition(), Ok(default));
    }
}

#[test]
fn a_result_comes_back_as_it_was() {
    for network in [large().network(), planted(300, 10, 600).network()] {
        let found = network.partition(&Options::new()).unwrap();
        assert_eq!(
            network.detection(&Options::new()).start(found.assignments()).partition(),
            Ok(found)
        );
    }
}

#[test]
fn a_poor_start_is_played_to_the_end() {
    let graph = planted(3000, 30, 9000);
    let (network, stripes) = (graph.network(), (0..3000).map(|node| (node, node % 40)));
    let found = network.detection(&Options::new()).start(stripes).partition().unwrap();
    graph.assert_connected(&labels(&found));
    assert_no_node_gains(&network, &found);
}

#[test]
fn a_start_that_would_crawl_gives_way_to_a_fresh_run() {
    let network = Graph::ring(110_000).network();
    let lopsided = (0..110_000).map(|node| (node, node < 11_000));
    let (found, reports) = watch(&network, &Options::new(), |run| run.start(lopsided).partition());
    assert!(reports.last().unwrap().sweeps < 1000, "{:?}", reports.last());
    assert_eq!(found, network.partition(&Options::new()));
}

#[test]
fn a_node_leaves_a_home_that_swells_although_no_neighbour_moves() {
    // Node 0 is content with 13, until the heavy nodes 3 to 12 have joined them.
    let light = [(13, 0, 2.0), (1, 0, 1.0), (1, 2, 5.0), (14, 14, 1e6)];
    let edges = light.into_iter().chain((3..13).map(|node| (13, node, 1e3))).collect();
    let graph = Graph { nodes: 15, directed: true, edges };
    let (network, start) = (graph.network(), [(0, 'a'), (13, 'a'), (1, 'b'), (2, 'b')]);
    let found = network.detection(&Options::new()).start(start).partition().unwrap();
    graph.assert_settled(&found);
    assert_eq!(found.community_of(0), found.community_of(1));
}

#[test]
fn a_poor_start_on_a_small_graph_gets_the_whole_search() {
    let network = Graph::two_triangles().network();
    let found = network.detection(&Options::new()).start([(0, 0), (1, 0)]).partition();
    assert_eq!(labels(&found.unwrap()), [0, 0, 0, 1, 1, 1]);
}

#[test]
fn a_settled_start_stays_although_a_better_partition_exists() {
    let (network, pairs) = (Graph::two_triangles().network(), [0, 0, 1, 1, 2, 2]);
    let found = network.detection(&Options::new()).start(by_node(&pairs)).partition();
    assert_eq!(labels(&found.unwrap()), pairs);
}

#[test]
fn whole_communities_merge_once_nodes_have_moved() {
    let network = planted(2000, 20, 30_000).network();
    let halves = (1..2000).map(|node| (node, node / 10));
    assert_eq!(network.detection(&Options::new()).start(halves).partition().unwrap().len(), 100);
}

#[test]
fn new_nodes_start_alone_and_find_a_home() {
    let before = Graph::two_triangles().partition(&Options::new());
    let mut graph = Graph { nodes: 8, ..Graph::two_triangles() };
    graph.edges.extend([(6, 0, 0.1), (6, 1, 0.1)]);
    let after = graph.network().detection(&Options::new()).start(before.assignments()).partition();
    assert_eq!(labels(&after.unwrap()), [0, 0, 0, 1, 1, 1, 0, 2]);
}

#[test]
fn a_large_start_with_one_node_astray_is_mended_and_otherwise_kept() {
    let network = crate::generate::planted(60_000, 10, 200_000).network();
    let good = network.partition(&Options::new().effort(1)).unwrap();
    let astray = (0, good.community_of(30_000).unwrap());
    let start = network.partition_from(good.assignments().chain([astray]));
    let found = network.detection(&Options::new()).start(start.assignments()).partition().unwrap();
    assert!(found.entropy() < start.entropy());
    assert!(codeseg::metrics::compare(&found, &good).f1p() > 0.999);
}

#[test]
fn an_id_goes_to_the_community_with_most_of_its_members() {
    use codeseg::{CommunityId, Network};

    let network = Network::undirected((0..9).map(|node| (node, node + 1, ()))).unwrap();
    let now = network.partition_from((0..10).zip([0, 0, 0, 0, 0, 1, 1, 2, 2, 2]));
    let inherited = |earlier: [usize; 11]| {
        let ids = now.inherited_ids((0..).zip(earlier.map(CommunityId::new)));
        ids.into_iter().map(CommunityId::index).collect::<Vec<_>>()
    };
    // Ids 4 and 6 have merged, id 2 has split, and the only node of id 8 is gone.
    assert_eq!(inherited([4, 4, 6, 6, 6, 2, 2, 2, 2, 2, 8]), [6, 9, 2]);
    assert_eq!(inherited([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, usize::MAX]), [0, 1, 2]);
}

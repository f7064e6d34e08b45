//! Every petgraph type that holds the same graph gives the same result.

use std::hash::Hash;

use codeseg::petgraph::csr::Csr;
use codeseg::petgraph::graph::{Graph, NodeIndex, UnGraph};
use codeseg::petgraph::graphmap::GraphMap;
use codeseg::petgraph::matrix_graph::MatrixGraph;
use codeseg::petgraph::stable_graph::StableGraph;
use codeseg::petgraph::visit::{
    EdgeFiltered, EdgeRef, IntoNodeIdentifiers, NodeFiltered, Reversed, UndirectedAdaptor,
};
use codeseg::petgraph::{Directed, EdgeType, Undirected, adj};
use codeseg::{CommunityId, Detector, Error, Options, Weight};
use quickcheck::{QuickCheck, StdGen, Testable};
use rand::SeedableRng;

use crate::generate::seed::seed;
use crate::support::labels;

/// The labels in node order, and the entropy.
fn found<G: Detector<NodeId: Eq + Hash, EdgeWeight: Weight>>(graph: G) -> (Vec<usize>, f64) {
    let partition = graph.detect_communities().unwrap();
    for node in graph.node_identifiers() {
        let homes = partition.iter().filter(|community| community.members().contains(&node));
        assert!(homes.map(|home| home.id()).eq(partition.community_of(node)));
    }
    assert_eq!(partition.assignments().len(), graph.node_identifiers().count());
    (labels(&partition), partition.entropy())
}

fn all_types_agree<Ty: EdgeType + Clone>(graph: Graph<(), u8, Ty>) {
    // Some types hold no parallel edges.
    let mut map = GraphMap::<usize, u8, Ty>::new();
    graph.node_indices().for_each(|node| _ = map.add_node(node.index()));
    map.extend(
        graph
            .raw_edges()
            .iter()
            .map(|edge| (edge.source().index(), edge.target().index(), edge.weight)),
    );
    let (nodes, expected) = (map.node_count(), found(&map));
    let edges = || map.all_edges().map(|(u, v, &weight)| (u, v, weight));

    let plain = map.clone().into_graph::<u16>();
    let mut reversed = plain.clone();
    reversed.reverse();
    let mut csr = Csr::<(), u8, Ty, usize>::with_nodes(nodes);
    edges().for_each(|(u, v, weight)| _ = csr.add_edge(u, v, weight));
    assert_eq!(
        [found(&plain), found(Reversed(&reversed)), found(&csr)],
        [(); 3].map(|()| expected.clone())
    );

    // Twice the nodes, of which the odd ones are filtered out or removed.
    let mut padded = Graph::<(), u8, Ty>::default();
    let mut matrix = MatrixGraph::<(), u8, std::hash::RandomState, Ty>::default();
    (0..2 * nodes).for_each(|_| _ = (padded.add_node(()), matrix.add_node(())));
    (0..nodes).for_each(|node| matrix.remove_node(NodeIndex::new(2 * node + 1)));
    for (u, v, weight) in edges().rev() {
        padded.add_edge(NodeIndex::new(2 * u), NodeIndex::new(2 * v), weight);
        padded.add_edge(NodeIndex::new(2 * u), NodeIndex::new(2 * v + 1), weight);
        matrix.add_edge(NodeIndex::new(2 * u), NodeIndex::new(2 * v), weight);
    }
    let is_even = |node: NodeIndex| node.index().is_multiple_of(2);
    let mut stable = StableGraph::from(padded.clone());
    stable.retain_nodes(|_, node| is_even(node));
    assert_eq!(
        [found(&stable), found(&matrix), found(&NodeFiltered(&padded, is_even))],
        [(); 3].map(|()| expected.clone())
    );

    let mut noisy = plain.clone();
    plain.node_indices().for_each(|node| _ = noisy.add_edge(node, NodeIndex::new(0), 9));
    let filtered = EdgeFiltered::from_fn(&noisy, |edge| edge.id().index() < plain.edge_count());
    assert_eq!(found(&filtered), expected);
    assert_eq!(found(&EdgeFiltered::from_fn(&csr, |_| true)), expected);
}

fn directed_types_agree(graph: Graph<(), u8, Directed>) {
    let mut list = adj::List::<u8>::new();
    graph.node_indices().for_each(|_| _ = list.add_node());
    for edge in graph.edge_references() {
        list.add_edge(edge.source().index() as u32, edge.target().index() as u32, *edge.weight());
    }
    assert_eq!(found(&list), found(&graph));
    assert_eq!(
        found(UndirectedAdaptor(&graph)),
        found(&graph.clone().into_edge_type::<Undirected>())
    );
}

fn check(property: impl Testable) {
    let generator = StdGen::new(rand::rngs::StdRng::seed_from_u64(seed()), 14);
    QuickCheck::with_gen(generator).tests(25).quickcheck(property);
}

#[test]
fn arbitrary_graphs_give_one_result_in_every_type() {
    check(all_types_agree::<Directed> as fn(_));
    check(all_types_agree::<Undirected> as fn(_));
    check(directed_types_agree as fn(_));
}

#[test]
fn graphs_that_list_an_edge_from_one_end_only_do_not_panic() {
    let one_way = Csr::<(), (), Undirected>::from_sorted_edges(&[(0, 1), (1, 2), (3, 0)]).unwrap();
    assert_eq!(found(&one_way).0.len(), 4);
    let ring = UnGraph::<(), ()>::from_edges((0..9).map(|x| (x, (x + 1) % 9)));
    assert_eq!(
        found(&EdgeFiltered::from_fn(&ring, |edge| edge.source() < edge.target())).0.len(),
        9
    );
}

#[test]
fn results_speak_the_ids_of_the_graph_and_outlive_it() {
    fn is_shareable<T: Send + Sync + 'static>(value: T) -> T {
        value
    }
    let mut graph = GraphMap::<_, f32, Undirected>::from_edges([
        ("x", "a", 1.0),
        ("a", "b", 1.0),
        ("c", "d", 2.5),
    ]);
    graph.remove_node("x");
    let partition = is_shareable(graph.detect_communities().unwrap());
    is_shareable((
        graph.detect_hierarchy(),
        graph.detect_overlapping_communities(),
        graph.tracker(&Options::new()),
    ))
    .0
    .unwrap();
    drop(graph);
    assert_eq!(partition.community_of("x"), None);
    assert_eq!(partition.community_of("a"), partition.community_of("b"));
    assert_ne!(partition.community_of("a"), partition.community_of("c"));
}

#[test]
fn a_closure_gives_the_weights_and_a_bad_one_is_named() {
    let graph = UnGraph::<(), &str>::from_edges([(0, 1, "long"), (1, 2, "")]);
    assert_eq!(graph.network_by(|edge| edge.weight().len()).unwrap().edge_count(), 1);
    let error = graph.network_by(|edge| edge.weight().len() as i8 - 1).unwrap_err();
    assert!(matches!(error, Error::InvalidWeight { source: 1, target: 2, weight: -1.0, .. }));
}

#[test]
fn communities_go_back_into_petgraph() {
    let edges = [(0, 1, 9), (2, 3, 9), (0, 2, 1), (3, 1, 2)];
    let graph = Graph::<(), u8>::from_edges(edges);
    let partition = graph.detect_communities().unwrap();
    let between = |graph: &[codeseg::petgraph::graph::Edge<f64>]| -> Vec<_> {
        graph
            .iter()
            .map(|edge| (edge.source().index(), edge.target().index(), edge.weight))
            .collect()
    };
    assert_eq!(
        between(graph.community_graph(&partition).unwrap().raw_edges()),
        [(0, 1, 1.0), (1, 0, 2.0)]
    );
    let undirected = UndirectedAdaptor(&graph).community_graph(&partition).unwrap();
    assert_eq!(between(undirected.raw_edges()), [(0, 1, 3.0)]);

    let view = graph.community_view(&partition, CommunityId::new(1));
    assert!((&view).node_identifiers().map(NodeIndex::index).eq([2, 3]));
    assert_eq!((&view).network().unwrap().edge_count(), 1);
}

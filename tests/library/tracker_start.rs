//! Trackers from a network, with a start, pins or auto.

use approx::assert_abs_diff_eq;
use codeseg::metrics::compare;
use codeseg::petgraph::Undirected;
use codeseg::{Change, Detector, Error, Network, Options, Tracker};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::generate::{blocks, cases, cliques, consecutive, graphs, planted, weights};
use crate::oracle::Graph;
use crate::support::by_node;
use crate::tracker::{IDS, Model, assert_same, changes, make, restarted};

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

    #[test]
    fn pins_hold_until_their_nodes_go(
        batches in vec(vec(changes(weights()), 0..12), 1..12),
        is_auto in any::<bool>(),
        min_size in 1..4usize,
    ) {
        let mut model = Model::<Undirected>::from_edges((0..10).map(|node| (node, node / 2, 1.0)));
        let mut pins = vec![(0, 'a'), (5, 'a'), (7, 'a'), (1, 'b'), (9, 'b'), (4, 'c')];
        let options = if is_auto { Options::auto() } else { Options::new() }.min_size(min_size);
        let network = model.network().unwrap();
        let mut tracker = network.detection(&options).pins(pins.clone()).tracker().unwrap();
        for mut batch in batches {
            batch.retain(|&change| make(&mut model, change));
            pins.retain(|pin| !batch.contains(&Change::RemoveNode(pin.0)));
            let mut other = restarted(&tracker);
            assert_eq!(tracker.apply(batch.clone()), other.apply(batch.clone()));
            assert_same(&tracker, &other);
            if batch.len() % 4 == 0 {
                tracker.redetect();
            }

            let home = |node| tracker.community_of(node);
            let mut edges: Vec<_> = model.all_edges().map(|(u, v, &weight)| (u, v, weight)).collect();
            for (&(u, one), &(v, other)) in pins.iter().flat_map(|a| pins.iter().map(move |b| (a, b))) {
                assert_eq!(home(u) == home(v), one == other);
                edges.extend((one == other).then_some((u, v, 1.0)));
            }
            let labels: Vec<_> = (0..IDS).map(|node| home(node).map_or(node, |id| IDS + id.index())).collect();
            Graph { nodes: IDS, directed: false, edges }.assert_connected(&labels);
            let overlap = tracker.overlap();
            assert!(pins.iter().all(|pin| overlap.iter().filter(|each| each.0 == pin.0).count() == 1));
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

fn agreement(tracker: &Tracker<u32>, sizes: &[usize]) -> f64 {
    let truth = consecutive(sizes).map(|nodes| nodes.map(|node| node as u32).collect::<Vec<_>>());
    compare(tracker.iter().map(|found| found.members().to_vec()), truth).f1p()
}

fn set(edges: &[(usize, usize, f64)], weight: f64) -> impl Iterator<Item = Change<u32>> {
    edges.iter().map(move |&(u, v, _)| Change::SetWeight(u as u32, v as u32, weight))
}

#[test]
fn auto_holds_its_scale_through_any_churn() {
    for (graph, sizes) in [
        (blocks(&[300; 2], 8), &[300; 2][..]),
        (blocks(&[400, 200, 100, 100], 8), &[400, 200, 100, 100]),
        (cliques(&[6; 60]), &[6; 60]),
        (cliques(&[20]), &[20]),
    ] {
        let mut tracker = graph.network().tracker(&Options::auto()).unwrap();
        let chosen = graph.partition(&Options::auto()).resolution();
        for part in 0..20 {
            let edges: Vec<_> = graph.edges.iter().copied().skip(part).step_by(20).collect();
            tracker.apply(set(&edges, 0.0)).unwrap();
            tracker.apply(set(&edges, 1.0)).unwrap();
        }
        assert!(agreement(&tracker, sizes) > 0.99, "{tracker:?}");
        assert_eq!((Some(tracker.resolution()), tracker.options()), (chosen, &Options::auto()));
    }
}

#[test]
fn auto_chooses_again_when_asked() {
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

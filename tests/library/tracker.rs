//! Live communities.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Debug;

use approx::{assert_abs_diff_eq, assert_relative_eq};
use codeseg::petgraph::graphmap::GraphMap;
use codeseg::petgraph::{Directed, EdgeType, Undirected};
use codeseg::{Change, ChangeFault, CommunityId, Detector, Error, Event, Options, Tracker, Update};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::generate::{Random, cases, planted, weights};
use crate::oracle::Graph;

pub type Model<Ty> = GraphMap<usize, f64, Ty>;
pub const IDS: usize = 12;

pub fn changes(weight: impl Strategy<Value = f64> + Clone) -> impl Strategy<Value = Change<usize>> {
    prop_oneof![
        3 => (0..IDS).prop_map(Change::AddNode),
        1 => (0..IDS).prop_map(Change::RemoveNode),
        8 => (0..IDS, 0..IDS, weight.clone()).prop_map(|(u, v, w)| Change::AddEdge(u, v, w)),
        8 => (0..IDS, 0..IDS).prop_map(|(u, v)| Change::RemoveEdge(u, v)),
        3 => (0..IDS, 0..IDS, weight.clone()).prop_map(|(u, v, w)| Change::SetWeight(u, v, w)),
        3 => (0..IDS, 0..IDS, weight.clone()).prop_map(|(u, v, w)| Change::SubtractWeight(u, v, w)),
        1 => (0..IDS).prop_map(Change::EnsureNode),
        1 => (prop_oneof![9 => 0.1..1.5, 1 => Just(0.0)], prop_oneof![Just(0.0), weight.prop_map(|w| w / 1e5), Just(0.3)])
            .prop_map(|(factor, min_weight)| Change::Decay { factor, min_weight }),
    ]
}

/// Makes the change to the model, if it can be made.
pub fn make<Ty: EdgeType>(model: &mut Model<Ty>, change: Change<usize>) -> bool {
    let old = |u, v| model.edge_weight(u, v).copied().unwrap_or(0.0);
    let (u, v, weight) = match change {
        Change::AddNode(node) => return !model.contains_node(node) && model.add_node(node) == node,
        Change::RemoveNode(node) => return model.remove_node(node),
        Change::AddEdge(u, v, weight) => (u, v, old(u, v) + weight),
        Change::RemoveEdge(u, v) if old(u, v) > 0.0 => (u, v, 0.0),
        Change::SetWeight(u, v, weight) => (u, v, weight),
        // A rest that could be rounding has a test of its own.
        Change::SubtractWeight(u, v, less) if less == old(u, v) || 1.01 * less < old(u, v) => {
            (u, v, old(u, v) - less)
        }
        Change::EnsureNode(node) => return model.add_node(node) == node,
        Change::Decay { factor, min_weight } => {
            for (.., weight) in model.all_edges_mut() {
                *weight = if *weight * factor < min_weight { 0.0 } else { *weight * factor };
            }
            return true;
        }
        _ => return false,
    };
    let is_known = model.contains_node(u) && model.contains_node(v);
    is_known.then(|| model.add_edge(u, v, weight)).is_some()
}

fn follow<Ty: EdgeType>(batches: &[Vec<Change<usize>>], options: &Options, max_size: usize) {
    let mut model = Model::<Ty>::from_edges((0..8).map(|node| (node, node / 2, 1.0)));
    let options = options.clone().max_size(max_size);
    let mut tracker = model.tracker(&options).unwrap();
    let mut ever_used: BTreeSet<_> = tracker.iter().map(|community| community.id()).collect();
    for batch in batches {
        let valid: Vec<_> =
            batch.iter().copied().filter(|&change| make(&mut model, change)).collect();
        let mut untouched = restarted(&tracker);
        let spoiled = valid.iter().copied().chain([Change::RemoveNode(IDS)]);
        assert!(
            matches!(tracker.apply(spoiled), Err(Error::InvalidChange { index, .. }) if index == valid.len())
        );

        let before = tracker.assignments().collect();
        let update = tracker.apply(valid.clone()).unwrap();
        assert_eq!(untouched.apply(valid).as_ref(), Ok(&update));
        assert_same(&untouched, &tracker);
        assert_explains(&update, before, &tracker, &mut ever_used);
        if batch.len() % 4 == 0 {
            let before = tracker.assignments().collect();
            assert_explains(&tracker.redetect(), before, &tracker, &mut ever_used);
        }
        assert_agrees(&tracker, &model);
        assert!(tracker.iter().all(|community| community.len() <= max_size));
    }
}

/// Stored and loaded, where that can be done.
pub fn restarted(tracker: &Tracker<usize>) -> Tracker<usize> {
    #[cfg(feature = "serde")]
    let tracker = &postcard::from_bytes(&postcard::to_allocvec(tracker).unwrap()).unwrap();
    Tracker::clone(tracker)
}

pub fn assert_same<N: PartialEq + Debug>(one: &Tracker<N>, other: &Tracker<N>) {
    let [one, other] = [one, other].map(|tracker| {
        let communities =
            tracker.iter().map(|each| (each.id(), each.members(), each.volume(), each.cut()));
        (tracker.entropy(), communities.collect::<Vec<_>>())
    });
    assert_eq!(one, other);
}

fn assert_agrees<Ty: EdgeType>(tracker: &Tracker<usize>, model: &Model<Ty>) {
    let edges = model.all_edges().map(|(u, v, &weight)| (u, v, weight)).collect();
    let graph = Graph { nodes: IDS, directed: Ty::is_directed(), edges };
    let label = |node| tracker.community_of(node).map_or(node, |id| IDS + id.index());
    let labels: Vec<usize> = (0..IDS).map(label).collect();
    assert!((0..IDS).all(|node| tracker.community_of(node).is_some() == model.contains_node(node)));
    assert_abs_diff_eq!(tracker.entropy(), graph.entropy(&labels), epsilon = 1e-9);
    graph.assert_connected(&labels);
    for (u, v) in (0..IDS).flat_map(|u| (0..IDS).map(move |v| (u, v))) {
        assert_eq!(tracker.weight(&u, &v), model.edge_weight(u, v).copied().unwrap_or(0.0));
    }

    let total = graph.volume(|_| true);
    for community in tracker.iter() {
        let holds = |node| tracker.community_of(node) == Some(community.id());
        assert!(
            (0..IDS)
                .filter(|&node| holds(node))
                .eq(BTreeSet::from_iter(community.members().iter().copied()))
        );
        assert_relative_eq!(
            community.volume(),
            graph.volume(holds),
            epsilon = 0.0,
            max_relative = 1e-9
        );
        assert_abs_diff_eq!(community.cut(), graph.cut(holds), epsilon = 1e-9 * total);
    }
    let snapshot = tracker.network().partition_from(tracker.assignments());
    assert_abs_diff_eq!(snapshot.entropy(), tracker.entropy(), epsilon = 1e-9);
}

/// The moves lead from the old assignments to the new, and each id that came or went has an event.
pub fn assert_explains(
    update: &Update<usize>,
    mut homes: BTreeMap<usize, CommunityId>,
    tracker: &Tracker<usize>,
    ever_used: &mut BTreeSet<CommunityId>,
) {
    assert_ids_follow_members(&homes, tracker);
    let mut ids: BTreeSet<_> = homes.values().copied().collect();
    for made in &update.moves {
        assert_ne!(made.from, made.to);
        assert_eq!(homes.remove(&made.node), made.from);
        homes.extend(made.to.map(|to| (made.node, to)));
    }
    assert_eq!(homes, tracker.assignments().collect());
    for &event in &update.events {
        match event {
            Event::Born(id) | Event::Split { into: id, .. } => {
                assert!(ever_used.insert(id) && ids.insert(id))
            }
            Event::Vanished(id) | Event::Merged { from: id, .. } => assert!(ids.remove(&id)),
            _ => panic!("{event:?}"),
        }
    }
    assert!(tracker.iter().map(|community| community.id()).eq(ids));
}

/// An id lives on only where most of its members are, and does so unless another has more there.
fn assert_ids_follow_members(before: &BTreeMap<usize, CommunityId>, tracker: &Tracker<usize>) {
    let mut shared = BTreeMap::new();
    for (node, new) in tracker.assignments() {
        before.get(&node).into_iter().for_each(|&old| *shared.entry((old, new)).or_insert(0) += 1);
    }
    let count = |old, new| shared.get(&(old, new)).copied().unwrap_or(0);
    for (&(old, new), &members) in &shared {
        let mut elsewhere = shared.iter().filter(|(pair, _)| pair.0 == old);
        if tracker.community(old).is_some() {
            assert!(count(old, old) >= members, "{old} has left most of its members");
        } else if elsewhere.all(|(_, &others)| others <= members) {
            assert!(count(new, new) >= members, "{old} has ended for {new}");
        }
    }
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn it_agrees_with_the_oracle_after_every_batch(
        batches in vec(vec(changes(weights()), 0..12), 1..12),
        (min_size, max_size) in (1..4usize, 3..2 * IDS),
    ) {
        follow::<Undirected>(&batches, &Options::new(), max_size);
        follow::<Directed>(&batches, &Options::new().min_size(min_size), max_size);
        follow::<Undirected>(&batches, &Options::auto().min_size(min_size), max_size);
        follow::<Directed>(&batches, &Options::auto(), max_size);
        follow::<Undirected>(&batches, &Options::modularity(2.0), max_size);
        follow::<Directed>(&batches, &Options::modularity(1.0).min_size(min_size), max_size);
    }

    #[test]
    fn so_it_does_with_weights_far_apart(
        batches in vec(vec(changes(prop_oneof![-15..15, -100..100].prop_map(|e| 10f64.powi(e))), 0..8), 1..12),
    ) {
        follow::<Undirected>(&batches, &Options::new(), IDS);
        follow::<Directed>(&batches, &Options::paper(), IDS);
        follow::<Undirected>(&batches, &Options::auto(), IDS);
        follow::<Directed>(&batches, &Options::modularity(1.0), IDS);
    }
}

fn cliques(count: usize, size: usize) -> Tracker<usize> {
    let pairs = (0..count * size).flat_map(|u| (u / size * size..u).map(move |v| (u, v, 1.0)));
    Model::<Undirected>::from_edges(pairs).tracker(&Options::new().gamma(0.5)).unwrap()
}

#[test]
fn communities_are_born_merge_split_and_vanish() {
    let (mut tracker, id) = (cliques(20, 4), CommunityId::new);
    let mut events = |batch: Vec<_>| tracker.apply(batch).unwrap().events;
    let bridges = |weight| {
        (0..4).flat_map(|u| (4..8).map(move |v| Change::SetWeight(u, v, weight))).collect()
    };
    assert!(
        matches!(events(bridges(1.0))[..], [Event::Merged { from, into, .. }] if [from, into] == [0, 1].map(id))
    );
    assert!(
        matches!(events(bridges(0.0))[..], [Event::Split { from, into, .. }] if [from, into] == [1, 20].map(id))
    );
    assert_eq!(events((8..12).map(Change::RemoveNode).collect()), [Event::Vanished(id(2))]);
    let pair = vec![Change::AddNode(100), Change::AddNode(101), Change::AddEdge(100, 101, 1.0)];
    assert_eq!(events(pair), [Event::Born(id(21))]);
    assert_eq!(tracker.community_of(12), Some(id(3)));
}

#[test]
fn a_community_that_stays_whole_keeps_its_id() {
    let edges =
        [(4, 1), (10, 3), (2, 4), (1, 10), (0, 4), (6, 0), (9, 6), (4, 6), (1, 0), (3, 1), (10, 2)];
    let mut tracker = Model::<Undirected>::from_edges(edges.map(|(u, v)| (u, v, 1.0)))
        .tracker(&Options::new())
        .unwrap();
    let id = tracker.community_of(0).unwrap();
    let members = tracker.community(id).unwrap().members().to_vec();
    tracker
        .apply([Change::AddNode(99), Change::AddEdge(99, 0, 1.0), Change::AddEdge(99, 2, 1.0)])
        .unwrap();
    assert!(members.iter().all(|&node| tracker.community_of(node) == Some(id)));
}

#[test]
fn so_does_one_that_is_removed_and_added_again() {
    let mut tracker = cliques(20, 4);
    let edges = (4..8).flat_map(|u| (4..u).map(move |v| Change::AddEdge(u, v, 2.0)));
    let nodes = (4..8).map(Change::RemoveNode).chain((4..8).map(Change::AddNode));
    let update = tracker.apply(nodes.chain(edges)).unwrap();
    assert_eq!((update.moves, update.events), (vec![], vec![]));
}

#[test]
fn a_community_that_hangs_by_a_thread_is_split() {
    let mut tracker = cliques(20, 6);
    let bridges =
        |weight| (0..6).flat_map(move |u| (6..12).map(move |v| Change::SetWeight(u, v, weight)));
    tracker.apply(bridges(1.0)).unwrap();
    assert_eq!(tracker.len(), 19);
    tracker.apply(bridges(0.0).skip(1)).unwrap();
    assert_eq!(tracker.len(), 20);
}

#[test]
fn a_small_community_joins_a_neighbour_that_gains_room() {
    let mut graph = Model::<Undirected>::from_edges(
        (0..200).flat_map(|u| (u / 20 * 20..u).map(move |v| (u, v, 1.0))),
    );
    graph.add_edge(200, 0, 0.01);
    let mut tracker = graph.tracker(&Options::new().min_size(2).max_size(20)).unwrap();
    assert_eq!(tracker.len(), 11);
    tracker.apply([Change::RemoveNode(7)]).unwrap();
    assert_eq!(tracker.community_of(200), tracker.community_of(0));
}

#[test]
fn a_bad_change_is_named() {
    let mut tracker = cliques(2, 3);
    for (change, expected) in [
        (Change::AddNode(0), ChangeFault::DuplicateNode),
        (Change::AddEdge(0, 9, 1.0), ChangeFault::UnknownNode),
        (Change::RemoveEdge(0, 3), ChangeFault::UnknownEdge),
        (Change::SetWeight(0, 1, -1.0), ChangeFault::InvalidWeight(-1.0)),
        (Change::AddEdge(0, 1, f64::MAX), ChangeFault::InvalidWeight(f64::INFINITY)),
        (Change::SubtractWeight(1, 2, 1.5), ChangeFault::InvalidWeight(-0.5)),
        (Change::SubtractWeight(0, 3, 1.0), ChangeFault::UnknownEdge),
        (Change::SubtractWeight(1, 2, -1.0), ChangeFault::InvalidWeight(-1.0)),
        (Change::Decay { factor: -2.0, min_weight: 0.0 }, ChangeFault::InvalidWeight(-2.0)),
        (Change::Decay { factor: 0.5, min_weight: -3.0 }, ChangeFault::InvalidWeight(-3.0)),
        (Change::Decay { factor: 2.0, min_weight: 0.0 }, ChangeFault::InvalidWeight(f64::INFINITY)),
    ] {
        let error = tracker.apply([Change::SetWeight(0, 1, f64::MAX), change]).unwrap_err();
        assert!(matches!(error, Error::InvalidChange { index: 1, fault, .. } if fault == expected));
    }
}

#[test]
fn an_edge_goes_when_all_that_was_added_has_been_subtracted() {
    let (mut tracker, mut random) = (cliques(2, 3), Random(1));
    let mut event = |_| (random.below(6), 6, 10f64.powf(random.below(900) as f64 / 100.0 - 2.0));
    let events: Vec<_> = (0..5000).map(&mut event).collect();
    tracker.apply([Change::AddNode(6), Change::SetWeight(0, 1, 1e7)]).unwrap();
    tracker.apply(events[..9].iter().map(|&(u, v, weight)| Change::AddEdge(u, v, weight))).unwrap();
    for window in events.windows(10) {
        let [(a, b, old), .., (u, v, new)] = *window else { unreachable!() };
        tracker.apply([Change::AddEdge(u, v, new), Change::SubtractWeight(b, a, old)]).unwrap();
        assert_eq!(tracker.weight(&a, &b) > 0.0, window[1..].iter().any(|event| event.0 == a));
    }
}

#[test]
fn edits_of_one_edge_are_not_taken_for_a_change_of_unit() {
    let path = Model::<Undirected>::from_edges((0..5).map(|node| (node, node + 1, 1.0)));
    let mut tracker = path.tracker(&Options::new()).unwrap();
    tracker
        .apply([2.0, 4.0, 8.0, 16.0, 32.0].map(|weight| Change::SetWeight(1, 2, weight)))
        .unwrap();
    assert_eq!(tracker.community_of(1), tracker.community_of(2));
}

#[test]
fn weights_at_the_ends_of_the_range_give_finite_entropies() {
    let mut tracker = cliques(4, 3);
    for weight in [5e-324, f64::MAX, 1e-300, 1e300, 1.0] {
        let edges =
            (0..12).flat_map(|u| (u / 3 * 3..u).map(move |v| Change::SetWeight(u, v, weight)));
        tracker.apply(edges).unwrap();
        assert_abs_diff_eq!(tracker.entropy(), 3f64.log2(), epsilon = 1e-12);
    }
}

#[test]
fn a_graph_grown_from_nothing_ends_near_a_fresh_run() {
    let graph = planted(2000, 20, 10_000);
    let mut tracker = Model::<Undirected>::new().tracker(&Options::new()).unwrap();
    tracker.apply((0..graph.nodes).map(Change::AddNode)).unwrap();
    for batch in graph.edges.chunks(100) {
        tracker.apply(batch.iter().map(|&(u, v, weight)| Change::AddEdge(u, v, weight))).unwrap();
    }
    assert!(tracker.entropy() < 1.01 * graph.partition(&Options::new()).entropy());
}

#[test]
fn overlap_comes_under_the_stable_ids() {
    let mut tracker = cliques(20, 4);
    let bridges = (8..12).map(|other| Change::AddEdge(4, other, 0.7));
    tracker.apply((0..4).map(Change::RemoveNode).chain(bridges)).unwrap();
    let cover = tracker.overlap();
    let ids = cover.iter().filter(|(node, _)| *node == 4).map(|(_, each)| each.community.index());
    assert_eq!(ids.collect::<BTreeSet<_>>(), [1, 2].into());
    assert_eq!(cover.len(), 77);
}

//! What a tracker promises after every batch, whatever the batches were.

use codeseg::petgraph::{Directed, EdgeType, Undirected};
use codeseg::{Change, Detector, Options, Tracker};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;

use crate::generate::{cases, weights};
use crate::oracle::Graph;
use crate::tracker::{IDS, Model, assert_same, changes, make, restarted};

/// A tracker, and what it should hold.
struct Followed<Ty: EdgeType> {
    tracker: Tracker<usize>,
    model: Model<Ty>,
    /// Each pinned node with its group.
    pins: Vec<(usize, u8)>,
}

impl<Ty: EdgeType> Followed<Ty> {
    fn new(Setting { options, pins, has_ballast }: &Setting) -> Self {
        let mut model = Model::<Ty>::from_edges((0..10).map(|node| (node, node / 2, 1.0)));
        // A small graph is played afresh now and then, which would mend what local play has broken. So
        // faint pairs make it a large one.
        let pairs = (IDS..).step_by(2).take(if *has_ballast { 4100 } else { 0 });
        model.extend(pairs.map(|node| (node, node + 1, 1e-4)));
        let network = model.network().unwrap();
        let tracker = network.detection(options).pins(pins.clone()).tracker().unwrap();
        Self { tracker, model, pins: pins.clone() }
    }

    /// Returns those of the changes that can be made.
    fn follow(&mut self, batch: &[Change<usize>]) -> Vec<Change<usize>> {
        let valid: Vec<_> =
            batch.iter().copied().filter(|&change| make(&mut self.model, change)).collect();
        self.pins.retain(|pin| !valid.contains(&Change::RemoveNode(pin.0)));
        self.tracker.apply(valid.clone()).unwrap();
        valid
    }

    fn assert_promises(&self) {
        let Self { tracker, model, pins } = self;
        let home = |node| tracker.community_of(node).unwrap();
        let size = |node| tracker.community(home(node)).unwrap().len();
        let has_pins = |node| pins.iter().any(|pin| home(pin.0) == home(node));
        let max_size = tracker.options().get_max_size().unwrap_or(usize::MAX);

        let edges = model.all_edges().map(|(u, v, &weight)| (u, v, weight));
        let mut edges: Vec<_> = edges.filter(|&(u, _, weight)| u < IDS && weight > 0.0).collect();
        for &(u, v, _) in edges.iter().filter(|edge| home(edge.0) != home(edge.1)) {
            let may_merge = size(u) + size(v) <= max_size && !(has_pins(u) && has_pins(v));
            let is_small = size(u).min(size(v)) < tracker.options().get_min_size();
            assert!(!(is_small && may_merge), "the communities of {u} and {v} should merge");
        }
        assert!(tracker.iter().all(|community| community.len() <= max_size));

        for (&(u, one), &(v, other)) in pins.iter().flat_map(|a| pins.iter().map(move |b| (a, b))) {
            assert_eq!(home(u) == home(v), one == other);
            edges.extend((one == other).then_some((u, v, 1.0)));
        }
        let label = |node| tracker.community_of(node).map_or(node, |id| IDS + id.index());
        let labels: Vec<_> = (0..IDS).map(label).collect();
        Graph { nodes: IDS, directed: false, edges }.assert_connected(&labels);
    }
}

#[derive(Debug)]
struct Setting {
    options: Options,
    pins: Vec<(usize, u8)>,
    has_ballast: bool,
}

fn settings() -> impl Strategy<Value = Setting> {
    let limits = (1..5usize, proptest::option::of(5..9usize));
    let modes =
        proptest::sample::select(vec![Options::fine(), Options::auto(), Options::modularity(1.5)]);
    (modes, limits, btree_map(0..10usize, 0..3u8, 0..6), any::<bool>()).prop_map(
        |(mode, (min_size, max_size), pins, has_ballast)| {
            let options = mode.min_size(min_size);
            let options = max_size.into_iter().fold(options, Options::max_size);
            Setting { options, pins: pins.into_iter().collect(), has_ballast }
        },
    )
}

fn batches() -> impl Strategy<Value = Vec<Vec<Change<usize>>>> {
    vec(vec(changes(weights()), 0..12), 1..12)
}

fn check_promises<Ty: EdgeType>(setting: &Setting, batches: &[Vec<Change<usize>>]) {
    let mut followed = Followed::<Ty>::new(setting);
    for (index, batch) in batches.iter().enumerate() {
        let other = (!setting.has_ballast).then(|| restarted(&followed.tracker));
        let valid = followed.follow(batch);
        followed.assert_promises();
        if let Some(mut other) = other {
            other.apply(valid).unwrap();
            assert_same(&followed.tracker, &other);
        }
        if index % 4 == 3 {
            followed.tracker.redetect();
            followed.assert_promises();
        }
    }
    let overlap = followed.tracker.overlap();
    let memberships = |node| overlap.iter().filter(|each| each.0 == node).count();
    assert!(followed.pins.iter().all(|pin| memberships(pin.0) == 1));
}

fn check_scaling<Ty: EdgeType>(setting: &Setting, batches: &[Vec<Change<usize>>], factor: f64) {
    let mut followed = Followed::<Ty>::new(setting);
    for batch in batches {
        followed.follow(batch);
        let edges = followed.model.all_edges();
        let one_by_one = edges.map(|(u, v, weight)| Change::SetWeight(u, v, weight * factor));
        for scaling in [one_by_one.collect(), vec![Change::Decay { factor, min_weight: 0.0 }]] {
            let mut scaled = followed.tracker.clone();
            assert_eq!(scaled.apply(scaling).unwrap().moves, []);
            approx::assert_abs_diff_eq!(
                scaled.entropy(),
                followed.tracker.entropy(),
                epsilon = 1e-9
            );
        }
    }
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn pins_sizes_and_connection_hold(setting in settings(), batches in batches()) {
        check_promises::<Undirected>(&setting, &batches);
        check_promises::<Directed>(&Setting { has_ballast: false, ..setting }, &batches);
    }

    #[test]
    fn scaling_every_weight_moves_no_node(
        setting in settings(),
        batches in batches(),
        factor in prop_oneof![0.01..3.0, (-200..200).prop_map(|power| 10f64.powi(power))],
    ) {
        let setting = Setting { has_ballast: false, ..setting };
        check_scaling::<Undirected>(&setting, &batches, factor);
        check_scaling::<Directed>(&setting, &batches, factor);
    }
}

#[test]
fn a_small_community_joins_a_neighbour_whose_pin_has_gone() {
    let options = Options::new().min_size(2);
    let setting = Setting { options, pins: vec![(9, 0), (8, 1)], has_ballast: true };
    let mut followed = Followed::<Undirected>::new(&setting);
    followed.follow(&[Change::SetWeight(4, 8, 9.0)]);
    assert_ne!(followed.tracker.community_of(9), followed.tracker.community_of(4));
    followed.follow(&[Change::RemoveNode(8)]);
    assert_eq!(followed.tracker.community_of(9), followed.tracker.community_of(4));
}

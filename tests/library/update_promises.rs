//! What holds after every update of a hierarchy, whatever has happened to the graph.

use std::collections::{BTreeMap, BTreeSet};

use approx::assert_abs_diff_eq;
use codeseg::{CommunityId, Detection, Error, Hierarchy, Network, Options, Revision, Signed};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::sample::select;

use crate::generate::{cases, weights};
use crate::oracle::Graph;
use crate::update::{communities, paths};

const IDS: usize = 40;

/// One state of the graph. Its nodes are some of the ids below [`IDS`].
#[derive(Clone, Debug)]
struct State {
    nodes: BTreeSet<u32>,
    graph: Graph,
}

#[derive(Clone, Debug)]
struct Setting {
    options: Options,
    pins: BTreeMap<u32, u8>,
    directed: bool,
}

/// The nodes that come or go, and the edges that are added or, if they are there, removed.
type Step = (Vec<u32>, Vec<(usize, usize, f64)>);

fn size(node: &u32) -> u32 {
    node % 4
}

impl State {
    fn after(&self, (toggled, edges): &Step) -> Self {
        let mut next = self.clone();
        for &node in toggled {
            if !next.nodes.remove(&node) {
                next.nodes.insert(node);
            }
        }
        for &(u, v, weight) in edges {
            let before = next.graph.edges.len();
            next.graph.edges.retain(|edge| (edge.0, edge.1) != (u, v));
            if next.graph.edges.len() == before {
                next.graph.edges.push((u, v, weight));
            }
        }
        let is_there = |node: usize| next.nodes.contains(&(node as u32));
        next.graph.edges.retain(|&(u, v, _)| is_there(u) && is_there(v));
        next
    }

    fn network(&self) -> Network<u32> {
        let nodes = self.nodes.iter().copied();
        let edges =
            self.graph.edges.iter().map(|&(u, v, weight)| (u as u32, v as u32, Signed(weight)));
        let network = if self.graph.directed {
            Network::from_nodes_and_arcs(nodes, edges)
        } else {
            Network::from_nodes_and_edges(nodes, edges)
        };
        network.unwrap().with_sizes(size)
    }
}

impl Setting {
    fn on<'a>(&self, network: &'a Network<u32>) -> Detection<'a, u32> {
        network.detection(&self.options).pins(self.pins.clone())
    }

    fn assert_promises(&self, state: &State, hierarchy: &Hierarchy<u32>) {
        let Self { options, pins, .. } = self;
        let pins: Vec<_> = pins.iter().filter(|pin| state.nodes.contains(pin.0)).collect();
        let total = |members: &[u32]| members.iter().map(size).sum::<u32>() as usize;
        let max_size = options.get_max_size().unwrap_or(usize::MAX);
        for (index, level) in hierarchy.levels().iter().enumerate() {
            assert!(level.assignments().map(|(node, _)| node).eq(state.nodes.iter().copied()));
            let label = |node| level.community_of(node as u32).map_or(node, |id| IDS + id.index());
            let labels: Vec<usize> = (0..IDS).map(label).collect();
            assert_abs_diff_eq!(level.entropy(), state.graph.entropy(&labels), epsilon = 1e-9);
            assert!(level.iter().all(|community| total(community.members()) <= max_size));

            let mut held_together = state.graph.clone();
            for (&(&u, one), &(&v, other)) in
                pins.iter().flat_map(|a| pins.iter().map(move |b| (a, b)))
            {
                assert_eq!(level[u] == level[v], one == other);
                held_together.edges.extend((one == other).then_some((u as usize, v as usize, 1.0)));
            }
            held_together.assert_connected(&labels);

            if let Some(above) = hierarchy.levels().get(index + 1) {
                assert!(above.len() <= level.len());
                assert!(
                    level
                        .assignments()
                        .all(|(node, id)| hierarchy.parent(index, id) == Some(above[node]))
                );
            }
        }

        let is_pinned = |node: &u32| pins.iter().any(|pin| pin.0 == node);
        for leaf in &hierarchy.levels()[0] {
            let cannot_split = leaf.len() == 1 || leaf.members().iter().all(is_pinned);
            assert!(
                cannot_split
                    || total(leaf.members()) <= options.get_max_leaf_size().unwrap_or(usize::MAX)
            );
        }

        // Splitting comes before `min_size`, so the top level is the one that is sure to keep it.
        let top = hierarchy.levels().last().unwrap();
        for (u, v, _) in state.graph.arcs().filter(|arc| top[arc.0 as u32] != top[arc.1 as u32]) {
            let [one, other] =
                [u, v].map(|node| top.community(top[node as u32]).unwrap().members());
            let is_small =
                total(one).min(total(other)) < options.get_min_size() && options.get_min_size() > 1;
            let are_both_pinned = one.iter().any(is_pinned) && other.iter().any(is_pinned);
            assert!(
                !is_small || are_both_pinned || total(one) + total(other) > max_size,
                "{one:?} {other:?}"
            );
        }
    }
}

fn assert_explains(revision: &Revision<u32>, earlier: &Hierarchy<u32>) {
    let Revision { hierarchy, unchanged, changed, new, gone, .. } = revision;
    let then = communities(earlier);
    let now = communities(hierarchy);
    assert_eq!(now.len(), hierarchy.distinct_branches().count());
    assert_eq!(now.len(), unchanged.len() + changed.len() + new.len());
    for (id, members) in &now {
        let was_there = then.values().any(|old| old == members);
        assert_eq!(unchanged.contains(id), was_there);
        assert!(!was_there || then[id] == *members);
        assert_eq!(changed.contains(id), !was_there && then.contains_key(id));
        assert!(!changed.contains(id) || then[id].iter().any(|node| members.contains(node)));
        assert_eq!(new.contains(id), Some(id) > then.keys().last());
    }
    let vanished: Vec<CommunityId> =
        then.keys().copied().filter(|id| !now.contains_key(id)).collect();
    assert_eq!(*gone, vanished);
}

fn settings() -> impl Strategy<Value = Setting> {
    let modes = select(vec![Options::auto(), Options::fine(), Options::modularity(1.0)]);
    let limits = (1..5usize, proptest::option::of(5..15usize), proptest::option::of(15..40usize));
    let pins = prop_oneof![Just(BTreeMap::new()), btree_map(0..IDS as u32, 0..3u8, 0..6)];
    (modes, limits, pins, any::<bool>()).prop_map(
        |(mode, (min_size, leaf_size, max_size), pins, directed)| {
            let options =
                leaf_size.into_iter().fold(mode.min_size(min_size), Options::max_leaf_size);
            Setting {
                options: max_size.into_iter().fold(options, Options::max_size),
                pins,
                directed,
            }
        },
    )
}

/// Most edges join near ids, so that the graphs have communities and levels.
fn steps(nodes: usize, edges: usize) -> impl Strategy<Value = Step> {
    let weight = prop_oneof![30 => weights(), 1 => Just(-1.0)];
    let edge = (0..IDS, prop_oneof![5 => 0..4usize, 1 => 0..IDS], weight);
    let edge = edge.prop_map(|(u, gap, weight)| (u, (u + gap) % IDS, weight));
    (vec(0..IDS as u32, 0..nodes), vec(edge, 0..edges))
}

fn first_state(setting: &Setting, step: &Step) -> State {
    let graph = Graph { nodes: IDS, directed: setting.directed, edges: Vec::new() };
    State { nodes: (0..30).collect(), graph }.after(step)
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn they_hold_after_every_update(
        setting in settings(),
        first in steps(10, 120),
        later in vec((steps(6, 25), any::<bool>()), 1..8),
    ) {
        let mut state = first_state(&setting, &first);
        let mut hierarchy = setting.on(&state.network()).hierarchy().unwrap();
        for (step, is_by_paths) in &later {
            state = state.after(step);
            let network = state.network();
            let revision = if *is_by_paths {
                setting.on(&network).update_from_paths(paths(&hierarchy))
            } else {
                setting.on(&network).update(&hierarchy)
            };
            let revision = revision.unwrap();
            setting.assert_promises(&state, &revision.hierarchy);
            assert_explains(&revision, &hierarchy);
            // Each level keeps its number. Only a single one may get leaves below it.
            let [before, after] = [&hierarchy, &revision.hierarchy].map(|it| it.levels().len());
            assert!(after == before || [before, after] == [1, 2]);
            hierarchy = revision.hierarchy;
            assert_eq!(setting.on(&network).update(&hierarchy).unwrap().hierarchy, hierarchy);
            #[cfg(feature = "serde")]
            crate::stored::reload(&hierarchy);
        }
    }

    #[test]
    fn no_change_to_the_graph_is_no_change_to_a_fresh_hierarchy(setting in settings(), first in steps(10, 120)) {
        let network = first_state(&setting, &first).network();
        for options in [setting.options.clone(), Options::paper(), Options::fine().communities(6).max_size(20)] {
            let setting = Setting { options, ..setting.clone() };
            let fresh = match setting.on(&network).hierarchy() {
                Err(Error::UnreachableCount { .. } | Error::Unsupported { .. }) => continue,
                other => other.unwrap(),
            };
            assert_eq!(setting.on(&network).update(&fresh).unwrap().hierarchy, fresh);
            // Paths do not tell that the edges are the same. So a rare seed draws a fresh
            // hierarchy with a flaw that this update mends, as its documentation allows.
            let by_paths = setting.on(&network).update_from_paths(paths(&fresh)).unwrap().hierarchy;
            assert_eq!((by_paths.levels(), paths(&by_paths)), (fresh.levels(), paths(&fresh)));
        }
    }
}

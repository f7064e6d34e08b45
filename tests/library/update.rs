//! Updates of a hierarchy whose right outcome is plain.

use std::collections::{BTreeMap, BTreeSet};

use codeseg::{CommunityId, Error, Hierarchy, Network, Options, Revision};

use crate::generate::{Random, cliques};
use crate::oracle::Graph;
use crate::support::labels;

/// The members of each community, by its lasting id.
pub fn communities(hierarchy: &Hierarchy<u32>) -> BTreeMap<CommunityId, Vec<u32>> {
    let branches = hierarchy.distinct_branches();
    branches.map(|branch| (branch.lasting_id(), branch.community().members().to_vec())).collect()
}

pub fn paths(hierarchy: &Hierarchy<u32>) -> Vec<(u32, Vec<CommunityId>)> {
    let path = |node| hierarchy.path_of(&node).map(|branch| branch.lasting_id()).collect();
    hierarchy.levels()[0].assignments().map(|(node, _)| (node, path(node))).collect()
}

/// The update by the whole hierarchy, and that by its paths.
fn both_updates(graph: &Graph, options: &Options, earlier: &Hierarchy<u32>) -> [Revision<u32>; 2] {
    let network = graph.network();
    let by_paths = network.detection(options).update_from_paths(paths(earlier));
    [network.detection(options).update(earlier).unwrap(), by_paths.unwrap()]
}

/// The members of the communities that are not as they were.
fn altered(revision: &Revision<u32>) -> Vec<Vec<u32>> {
    let mut all = communities(&revision.hierarchy);
    all.retain(|id, _| !revision.unchanged.contains(id));
    all.into_values().collect()
}

fn has_community(hierarchy: &Hierarchy<u32>, members: impl IntoIterator<Item = u32>) -> bool {
    let members: Vec<u32> = members.into_iter().collect();
    communities(hierarchy).values().any(|other| *other == members)
}

/// Points in a few round clouds, each linked to its eight nearest, as documents are by their embeddings.
fn clouds(points: usize) -> Graph {
    let mut random = Random(1);
    let mut place = |point: usize| {
        let mut noise = || (0..4).map(|_| random.below(1000) as f64 / 1000.0).sum::<f64>();
        [(point % 4) as f64 * 2.0 + noise(), (point % 3) as f64 * 2.0 + noise(), noise()]
    };
    let places: Vec<[f64; 3]> = (0..points).map(&mut place).collect();
    let mut pairs = Vec::new();
    for (point, here) in places.iter().enumerate() {
        let distance = |other: &usize| {
            (0..3).map(|axis| (here[axis] - places[*other][axis]).powi(2)).sum::<f64>()
        };
        let mut others: Vec<usize> = (0..points).filter(|&other| other != point).collect();
        others.select_nth_unstable_by(8, |a, b| distance(a).total_cmp(&distance(b)));
        pairs.extend(others[..8].iter().map(|&other| (point, other)));
    }
    Graph::of(points, pairs)
}

impl Graph {
    /// The graph as it was when only its first `nodes` had arrived.
    fn until(&self, nodes: usize) -> Self {
        let edges = self.edges.iter().copied().filter(|&(u, v, _)| u.max(v) < nodes).collect();
        Self { nodes, edges, ..*self }
    }
}

#[test]
fn a_newcomer_changes_only_the_communities_that_it_joins() {
    let options = Options::auto().max_leaf_size(10);
    let mut graph = cliques(&[6; 20]);
    let earlier = graph.network().hierarchy(&options).unwrap();
    graph.nodes += 1;
    graph.edges.extend([(120, 7, 1.0), (120, 8, 1.0), (120, 9, 1.0), (120, 50, 1.0)]);
    for revision in both_updates(&graph, &options, &earlier) {
        assert!(has_community(&revision.hierarchy, (6..12).chain([120])));
        assert!(altered(&revision).iter().all(|members| members.contains(&120)));
        assert_eq!((revision.new.len(), revision.gone.len()), (0, 0));
    }
}

#[test]
fn nodes_that_are_gone_leave_and_the_others_may_come_in_any_order() {
    let graph = cliques(&[6; 8]);
    let earlier = graph.network().hierarchy(&Options::auto()).unwrap();
    let is_there = |node: &u32| *node > 6;
    let edges = graph.edges.iter().map(|&(u, v, _)| (u as u32, v as u32, ()));
    let edges = edges.filter(|(u, v, ())| is_there(u) && is_there(v));
    let network = Network::from_nodes_and_edges((0..48).rev().filter(is_there), edges).unwrap();
    let revision = network.detection(&Options::auto()).update(&earlier).unwrap();
    let id_of = |node| earlier.path_of(&node).nth(earlier.best_level()).unwrap().lasting_id();
    assert!(revision.gone.contains(&id_of(0)) && revision.changed.contains(&id_of(6)));
    assert!((12..48).all(|node| revision.unchanged.contains(&id_of(node))));
}

#[test]
fn a_leaf_that_outgrows_the_budget_splits_and_keeps_its_whole_as_a_parent() {
    let options = Options::auto().max_leaf_size(8);
    let earlier = cliques(&[8]).network().hierarchy(&options).unwrap();
    for revision in both_updates(&cliques(&[9]), &options, &earlier) {
        let counts: Vec<_> = revision.hierarchy.levels().iter().map(|level| level.len()).collect();
        assert_eq!((counts, revision.hierarchy.best_level()), (vec![2, 1], 1));
    }
}

#[test]
fn a_level_that_comes_to_repeat_the_one_below_stays_and_can_be_stored() {
    let paths = [(0, [0, 3]), (1, [0, 3]), (2, [1, 3]), (3, [2, 4]), (4, [2, 4])];
    let paths = paths.map(|(node, path)| (node, path.map(CommunityId::new)));
    let network = Network::undirected([(0u32, 1, ()), (3, 4, ())]).unwrap();
    let revision = network.detection(&Options::auto()).update_from_paths(paths).unwrap();
    let counts: Vec<_> = revision.hierarchy.levels().iter().map(|level| level.len()).collect();
    assert_eq!(counts, [2, 2]);
    #[cfg(feature = "serde")]
    {
        let stored = serde_json::to_string(&revision.hierarchy).unwrap();
        assert_eq!(serde_json::from_str::<Hierarchy<u32>>(&stored).unwrap(), revision.hierarchy);
    }
}

#[test]
fn a_community_that_has_come_apart_splits() {
    let options = Options::auto().max_leaf_size(20);
    let earlier = cliques(&[16, 16, 16]).network().hierarchy(&options).unwrap();
    let mut graph = cliques(&[16, 16, 16]);
    graph.edges.retain(|&(u, v, _)| u.max(v) >= 16 || u / 8 == v / 8);
    for bridges in [vec![], vec![(0, 8, 1.0)]] {
        graph.edges.extend(bridges);
        for revision in both_updates(&graph, &options, &earlier) {
            let best = &revision.hierarchy.levels()[revision.hierarchy.best_level()];
            assert_eq!(
                best.iter().map(|community| community.len()).collect::<Vec<_>>(),
                [8, 8, 16, 16]
            );
        }
    }
}

#[test]
fn an_old_node_moves_for_a_clear_gain_and_not_for_a_slight_one() {
    let options = Options::auto().max_leaf_size(20);
    let earlier = cliques(&[10; 6]).network().hierarchy(&options).unwrap();
    for (kept_edges, expected_friend) in [(8, 0), (1, 30)] {
        let mut graph = cliques(&[10; 6]);
        graph.edges.retain(|&(u, v, _)| ![u, v].contains(&8) || u.min(v) < kept_edges);
        graph.edges.extend((30..39).map(|other| (8, other, 1.0)));
        for revision in both_updates(&graph, &options, &earlier) {
            assert!(
                revision.hierarchy.levels().iter().all(|level| level[8] == level[expected_friend])
            );
        }
    }
}

#[test]
fn a_late_topic_is_a_community_whether_it_comes_at_once_or_bit_by_bit() {
    let mut graph = clouds(1200);
    let mut random = Random(2);
    graph.nodes += 90;
    for node in 1200..1290 {
        graph.edges.extend((0..8).map(|_| (node, 1200 + random.below(90), 1.0)));
        graph.edges.extend((0..2).map(|_| (node, random.below(1200), 1.0)));
    }
    let options = Options::auto().max_leaf_size(25);
    for step in [90, 30, 10] {
        let mut hierarchy = graph.until(1200).network().hierarchy(&options).unwrap();
        for nodes in (1200 + step..=1290).step_by(step) {
            hierarchy = graph
                .until(nodes)
                .network()
                .detection(&options)
                .update(&hierarchy)
                .unwrap()
                .hierarchy;
        }
        let topic: BTreeSet<u32> = (1200..1290).collect();
        let matches = |members: &Vec<u32>| {
            members.len() <= 93 && members.iter().filter(|node| topic.contains(node)).count() >= 87
        };
        assert!(communities(&hierarchy).values().any(matches), "in steps of {step}");
    }
}

#[test]
fn growth_by_half_changes_little_at_a_time_and_stays_near_a_fresh_hierarchy() {
    let graph = clouds(3000);
    let options = Options::auto().max_leaf_size(25);
    let mut hierarchy = graph.until(2000).network().hierarchy(&options).unwrap();
    for nodes in (2020..=3000).step_by(20) {
        let revision = graph.until(nodes).network().detection(&options).update(&hierarchy).unwrap();
        let is_old = |node: &u32| (*node as usize) < nodes - 20;
        let needless =
            altered(&revision).iter().filter(|members| members.iter().all(is_old)).count();
        hierarchy = revision.hierarchy;
        assert!(
            20 * needless <= hierarchy.distinct_branches().count(),
            "{needless} at {nodes} nodes"
        );
    }
    let fresh = graph.network().hierarchy(&options).unwrap();
    let (finer, coarser) = hierarchy.levels().split_at(hierarchy.best_level() + 1);
    // Among so few communities, one more or less would decide. So these meet a partition of their count.
    for level in coarser {
        let rival = graph.partition(&Options::fine().communities(level.len()));
        let ratio = graph.modularity(&labels(level), 1.0) / graph.modularity(&labels(&rival), 1.0);
        assert!(level.len() == 1 || ratio >= 0.95, "{ratio} with {} communities", level.len());
    }
    for level in finer {
        let nearest =
            fresh.levels().iter().min_by_key(|other| other.len().abs_diff(level.len())).unwrap();
        let ratio = graph.modularity(&labels(level), 1.0) / graph.modularity(&labels(nearest), 1.0);
        assert!(
            ratio >= 0.95,
            "{ratio} with {} communities against {}",
            level.len(),
            nearest.len()
        );
    }
}

#[test]
fn parts_that_the_budget_left_below_the_least_size_stay_apart_in_an_update_by_paths() {
    // The path 6, 7, 8 is over the budget, and both its parts are below the least size.
    let edges =
        [(0, 1, 1), (1, 2, 1), (2, 3, 3), (3, 5, 2), (4, 5, 2), (6, 7, 1), (7, 8, 1), (9, 10, 1)];
    let sizes = [2, 3, 0, 2, 3, 1, 1, 2, 3, 0, 1];
    let network =
        Network::undirected(edges).unwrap().with_sizes(|&node: &u32| sizes[node as usize]);
    let options = Options::auto().min_size(4).max_leaf_size(5);
    let fresh = network.hierarchy(&options).unwrap();
    let revision = network.detection(&options).update_from_paths(paths(&fresh)).unwrap();
    assert_eq!(revision.hierarchy.levels(), fresh.levels());
}

#[test]
fn the_leaves_use_their_budget() {
    let network = clouds(3000).network();
    for budget in [25, 100] {
        let hierarchy = network.hierarchy(&Options::auto().max_leaf_size(budget)).unwrap();
        let mut sizes: Vec<usize> = hierarchy.levels()[0].iter().map(|leaf| leaf.len()).collect();
        sizes.sort_unstable();
        assert!(10 * sizes[sizes.len() / 2] >= 4 * budget, "{sizes:?}");
    }
}

#[test]
fn a_hierarchy_that_does_not_nest_or_is_of_other_nodes_is_an_error() {
    let network = Graph::two_triangles().network();
    let refusal = |paths: &[(u32, &[usize])]| {
        let paths =
            paths.iter().map(|(node, path)| (*node, path.iter().copied().map(CommunityId::new)));
        network.detection(&Options::auto()).update_from_paths(paths).unwrap_err()
    };
    let error = refusal(&[(0, &[0, 0]), (1, &[1, 0]), (2, &[1, 1])]);
    assert!(matches!(error, Error::NotNested { position: 2, level: 1, .. }));
    let error = refusal(&[(0, &[0, 0]), (1, &[0])]);
    assert!(matches!(error, Error::NotNested { position: 1, level: 1, .. }));
    let error = refusal(&[(0, &[0]), (0, &[0]), (0, &[1])]);
    assert!(matches!(error, Error::NotNested { position: 2, level: 0, .. }));
    assert!(matches!(refusal(&[(0, &[])]), Error::NotNested { position: 0, level: 0, .. }));
    assert_eq!(refusal(&[(6, &[0])]), Error::NoCommonNodes);
    assert_eq!(refusal(&[]), Error::NoCommonNodes);
}

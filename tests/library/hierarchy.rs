//! Nested communities.

use approx::assert_abs_diff_eq;
use codeseg::{CommunityId, Hierarchy, Options};
use proptest::prelude::*;

use crate::generate::{Random, blocks, cases, cliques, graphs, planted};
use crate::oracle::Graph;
use crate::support::{agreement, both_algorithms, labels};

fn check(graph: &Graph, options: &Options) -> Hierarchy<u32> {
    let hierarchy = graph.network().hierarchy(options).unwrap();
    let levels = hierarchy.levels();
    let own = levels.iter().position(|level| *level == graph.partition(options));
    assert!(own == Some(0) || own.is_some() && !both_algorithms().contains(options));
    let labels: Vec<_> = levels.iter().map(labels).collect();
    let tree: Vec<&[usize]> = labels.iter().map(Vec::as_slice).collect();
    assert_abs_diff_eq!(hierarchy.entropy(), graph.tree_entropy(&tree), epsilon = 1e-10);

    for (level, partition) in levels.iter().enumerate() {
        assert_abs_diff_eq!(partition.entropy(), graph.entropy(tree[level]), epsilon = 1e-10);
        let above = levels.get(level + 1);
        assert!(above.is_none_or(|above| above.len() < partition.len()));
        for (node, id) in partition.assignments() {
            let parent = above.and_then(|above| above.community_of(node));
            assert_eq!(hierarchy.parent(level, id), parent);
            assert!(
                parent.is_none_or(|parent| hierarchy.children(level + 1, parent).contains(&id))
            );
        }
        let children = partition.iter().map(|parent| hierarchy.children(level, parent.id()).len());
        assert_eq!(
            children.sum::<usize>(),
            level.checked_sub(1).map_or(0, |below| levels[below].len())
        );
    }
    hierarchy
}

/// By volumes alone, as the hierarchy takes it.
fn modularity(graph: &Graph, labels: &[usize]) -> f64 {
    let total = graph.volume(|_| true);
    let term = |label: usize| {
        let holds = |node: usize| labels[node] == label;
        (graph.volume(holds) - graph.cut(holds)) / total - (graph.volume(holds) / total).powi(2)
    };
    (0..graph.nodes).map(term).sum()
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn levels_nest_and_the_tree_has_the_entropy_of_its_definition(graph in graphs()) {
        for options in both_algorithms() {
            let hierarchy = check(&graph, &options);
            let best = hierarchy.best_level();
            let [finest, chosen] = [0, best].map(|level| modularity(&graph, &labels(&hierarchy.levels()[level])));
            assert!(best == 0 || chosen > 1.01 * finest, "{finest} to {chosen}");
        }
    }

    #[test]
    fn the_walks_down_and_up_follow_the_levels(graph in graphs()) {
        let hierarchy = graph.network().hierarchy(&Options::new().max_leaf_size(2)).unwrap();
        let mut row: Vec<_> = hierarchy.roots().collect();
        for (level, partition) in hierarchy.levels().iter().enumerate().rev() {
            row.sort_by_key(|branch| branch.community().id());
            let members = row.iter().map(|branch| (branch.level(), branch.community().members()));
            assert!(members.eq(partition.iter().map(|community| (level, community.members()))));
            for (parent, child) in row.iter().flat_map(|parent| parent.children().map(move |child| (parent, child))) {
                assert_eq!(child.parent().map(|up| up.community().id()), Some(parent.community().id()));
            }
            row = row.iter().flat_map(|branch| branch.children()).collect();
        }
        assert!(row.is_empty());
        for node in 0..=graph.nodes as u32 {
            let path = hierarchy.path_of(&node).map(|branch| branch.community().id());
            assert!(path.eq(hierarchy.levels().iter().filter_map(|level| level.community_of(node))));
        }
    }

    #[test]
    fn the_scale_that_auto_chooses_is_the_best_level(graph in graphs()) {
        let (hierarchy, chosen) = (check(&graph, &Options::auto()), graph.partition(&Options::auto()));
        let best = &hierarchy.levels()[hierarchy.best_level()];
        assert_eq!((best, best.evidence()), (&chosen, chosen.evidence()));
    }

    #[test]
    fn only_what_is_too_large_is_split_until_nothing_is(graph in graphs(), leaf_size in 1..7usize) {
        for options in [Options::new(), Options::paper(), Options::auto()] {
            let hierarchy = check(&graph, &options.clone().max_leaf_size(leaf_size));
            let (levels, partition) = (hierarchy.levels(), graph.partition(&options));
            assert!(levels[0].iter().all(|leaf| leaf.len() <= leaf_size));
            let own = levels.iter().position(|level| *level == partition).unwrap();
            for (level, parents) in (1..).zip(&levels[1..=own]) {
                for parent in parents {
                    assert_eq!(hierarchy.children(level, parent.id()).len() > 1, parent.len() > leaf_size);
                }
            }
        }
    }
}

#[test]
fn each_level_is_clearly_coarser() {
    let hierarchy = check(&Graph::ring(300), &Options::new());
    let counts: Vec<_> = hierarchy.levels().iter().map(|level| level.len()).collect();
    assert!(counts.len() > 2 && counts.is_sorted_by(|a, b| 4 * b <= 3 * a), "{counts:?}");
    assert_eq!(hierarchy.parent(99, CommunityId::new(0)), None);
    assert_eq!(hierarchy.children(1, CommunityId::new(999)), []);
}

#[test]
fn small_components_do_not_stand_in_the_way_of_levels() {
    let pairs = (0..400).map(|pair| (300 + 2 * pair, 301 + 2 * pair, 1.0));
    let mut graph = Graph { nodes: 1100, ..Graph::ring(300) };
    graph.edges.extend(pairs);
    let hierarchy = graph.network().hierarchy(&Options::new()).unwrap();
    // The next level would merge only a few of over 400 communities.
    assert_eq!(hierarchy.levels().len(), 2);
}

#[test]
fn the_best_level_is_the_planted_one() {
    let flat = planted(3000, 30, 30_000).network().hierarchy(&Options::new()).unwrap();
    assert!(flat.levels().len() > 1);
    assert_eq!(flat.levels()[flat.best_level()].len(), 100);

    // Three factions, each too sparse to be one community at the entropy's own scale.
    let mut random = Random(1);
    let inside = (0..900).map(|edge| (edge % 300, edge % 300 / 100 * 100 + random.below(100)));
    let graph = Graph::of(300, inside.chain([(0, 100), (101, 200), (201, 1)]));
    let factions = graph.network().hierarchy(&Options::new()).unwrap();
    assert!(factions.levels()[0].len() > 10);
    assert_eq!(factions.levels()[factions.best_level()].len(), 3);
}

#[test]
fn a_poor_level_does_not_hide_a_good_one_above_it() {
    for nodes in (400..600).step_by(20) {
        let hierarchy = blocks(&[nodes; 2], 5).network().hierarchy(&Options::new()).unwrap();
        assert_eq!(hierarchy.levels()[hierarchy.best_level()].len(), 2, "{nodes}");
    }
}

#[test]
fn isolated_nodes_take_no_level_away() {
    let counts = |isolated: usize| {
        let graph = cliques(&[3; 6]).beside(&Graph::of(isolated, []));
        let hierarchy = graph.network().hierarchy(&Options::new()).unwrap();
        hierarchy.levels().iter().map(|level| level.len() - isolated).collect::<Vec<_>>()
    };
    assert!(counts(0).len() > 1);
    assert_eq!(counts(500), counts(0));
}

#[test]
fn the_finer_levels_follow_the_nodes_that_moved_again() {
    let sizes = [1500; 4];
    let network = blocks(&sizes, 4).network();
    for options in [Options::auto(), Options::new().communities(4)] {
        let hierarchy = network.hierarchy(&options).unwrap();
        assert!(hierarchy.best_level() >= 1 && hierarchy.levels()[0].len() > 100);
        assert!(agreement(&hierarchy.levels()[hierarchy.best_level()], &sizes) > 0.98);
    }
}

#[test]
fn a_large_community_is_split_along_its_own_structure() {
    let sizes = [60; 8];
    let options = Options::new().communities(2).max_leaf_size(100);
    let hierarchy = blocks(&sizes, 6).network().hierarchy(&options).unwrap();
    assert!(agreement(&hierarchy.levels()[0], &sizes) > 0.98);
}

#[test]
fn a_star_and_a_clique_take_few_levels_and_pins_stay_together() {
    let options = Options::auto().max_leaf_size(5);
    for graph in [Graph::of(2000, (1..2000).map(|leaf| (leaf, 0))), cliques(&[200])] {
        let network = graph.network();
        let hierarchy =
            network.detection(&options).pins((1..9).map(|node| (node, 0))).hierarchy().unwrap();
        let large: Vec<_> = hierarchy.levels()[0].iter().filter(|leaf| leaf.len() > 5).collect();
        assert_eq!(
            large.iter().map(|leaf| leaf.members()).collect::<Vec<_>>(),
            [&[1, 2, 3, 4, 5, 6, 7, 8]]
        );
        assert!(hierarchy.levels().len() < 20);
    }
}

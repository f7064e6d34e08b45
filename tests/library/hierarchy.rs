//! Nested communities.

use approx::assert_abs_diff_eq;
use codeseg::{CommunityId, Hierarchy, Options};
use proptest::prelude::*;

use crate::generate::{Random, cases, graphs, planted};
use crate::oracle::Graph;
use crate::support::{both_algorithms, labels};

fn check(graph: &Graph, options: &Options) -> Hierarchy<u32> {
    let hierarchy = graph.network().hierarchy(options).unwrap();
    let levels = hierarchy.levels();
    assert_eq!(levels[0], graph.partition(options));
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
            // The best level is reached by a climb, on which the modularity rises at every step.
            let climb = &hierarchy.levels()[..=hierarchy.best_level()];
            let modularities: Vec<f64> = climb.iter().map(|level| modularity(&graph, &labels(level))).collect();
            assert!(modularities.is_sorted_by(|below, above| below < above), "{modularities:?}");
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

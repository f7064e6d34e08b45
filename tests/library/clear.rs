//! Graphs whose communities are plain, of the kinds that users bring.

use codeseg::{Options, metrics};

use crate::generate::{Random, blocks, cliques, consecutive};
use crate::oracle::Graph;
use crate::support::{agreement, labels};

/// Auto's F1p with blocks of consecutive nodes.
fn auto_finds(graph: &Graph, sizes: &[usize]) -> f64 {
    agreement(&graph.partition(&Options::auto()), sizes)
}

/// Between 0 and 1.
fn uniform(random: &mut Random) -> f64 {
    (random.below(1 << 20) as f64 + 0.5) / f64::from(1 << 20)
}

/// Every pair, with the weight that `weight` gives it.
fn complete(nodes: usize, mut weight: impl FnMut(usize, usize) -> f64) -> Graph {
    let mut graph = cliques(&[nodes]);
    graph.edges.iter_mut().for_each(|edge| edge.2 = weight(edge.0, edge.1));
    graph
}

#[test]
fn similarities_above_a_common_floor() {
    let mut random = Random(1);
    for (count, floor) in [(2, 0.7), (6, 0.2), (12, 0.6)] {
        let graph = complete(20 * count, |a, b| {
            floor + 0.1 * uniform(&mut random) + if a / 20 == b / 20 { 0.25 } else { 0.0 }
        });
        let found = graph.partition(&Options::auto());
        assert_eq!(agreement(&found, &vec![20; count]), 1.0, "{count}");
        assert!(found.evidence().unwrap() > 100.0, "{count}");
    }
}

#[test]
fn similarities_without_blocks_are_one_community() {
    let mut random = Random(2);
    for (nodes, floor) in [(6, 0.9), (30, 0.0), (150, 0.7)] {
        let graph = complete(nodes, |_, _| floor + (1.0 - floor) * uniform(&mut random));
        assert_eq!(auto_finds(&graph, &[nodes]), 1.0, "{nodes}");
    }
}

#[test]
fn random_graphs_with_hubs_or_uneven_weights_are_one_community() {
    let mut random = Random(3);
    let mut hub = || (3000.0 * uniform(&mut random).powi(2)) as usize;
    let hubs = Graph::of(3000, (0..15_000).map(|edge| (edge % 3000, hub())));
    let uneven = blocks(&[3000], 3).weighted(|_| (2.5 * uniform(&mut random)).exp());
    assert_eq!([hubs, uneven].map(|graph| auto_finds(&graph, &[3000])), [1.0; 2]);
}

#[test]
fn one_edge_that_outweighs_all_the_others() {
    let sizes = [50; 6];
    let mut graph = blocks(&sizes, 7);
    graph.edges.push((0, 1, 1e5));
    assert!(auto_finds(&graph, &sizes) > 0.99);
    assert!(agreement(&graph.partition(&Options::new().communities(6)), &sizes) > 0.99);
}

#[test]
fn topics_of_hubs_and_leaves() {
    let (sizes, mut random, mut pairs) = ([60; 15], Random(4), Vec::new());
    for topic in consecutive(&sizes) {
        // Each node picks its one or two parents in proportion to their degrees.
        let mut ends = vec![topic.start];
        for node in topic.skip(1) {
            let parents: Vec<_> =
                (0..1 + node % 2).map(|_| ends[random.below(ends.len())]).collect();
            pairs.extend(parents.iter().map(|&parent| (parent, node)));
            ends.extend(parents.into_iter().flat_map(|parent| [parent, node]));
        }
    }
    pairs.extend((0..900).step_by(11).map(|node| (0, node)));
    assert!(auto_finds(&Graph::of(900, pairs), &sizes) > 0.9);
}

#[test]
fn authors_and_their_conferences() {
    // Each field has 5 conferences and 995 authors, whose papers go to another field one time in six.
    let mut random = Random(5);
    let papers =
        (0..4000).filter(|node| node % 1000 >= 5).flat_map(|author| vec![author; 1 + author % 4]);
    let mut conference = |author: usize| {
        let field = if random.below(6) == 0 { random.below(4) } else { author / 1000 };
        1000 * field + random.below(5)
    };
    let graph = Graph::of(4000, papers.map(|author| (author, conference(author))));
    assert!(auto_finds(&graph, &[1000; 4]) > 0.85);
}

#[test]
fn towns_joined_by_long_roads() {
    let sides = [8, 20, 12, 16, 10];
    let sizes = sides.map(|side| side * side);
    let mut graph =
        sides.iter().fold(Graph::of(0, []), |all, &side| all.beside(&Graph::grid(side)));
    let firsts: Vec<usize> = consecutive(&sizes).map(|town| town.start).collect();
    graph.edges.extend((0..5).map(|town| (firsts[town], firsts[(town + 1) % 5] + 1, 1.0)));
    assert_eq!(auto_finds(&graph, &sizes), 1.0);
}

#[test]
fn a_rare_community_that_leans_on_a_common_one() {
    // A third of the rare nodes' links lead to one large block, and hardly any join two large ones.
    let (sizes, mut random, mut pairs) = ([900, 700, 500, 30], Random(6), Vec::new());
    for block in consecutive(&sizes) {
        let ends = block.clone().flat_map(|node| [node; 10]);
        pairs.extend(ends.map(|node| (node, block.start + random.below(block.len()))));
    }
    pairs.extend((0..180).map(|link| (2100 + link % 30, 1600 + random.below(500))));
    pairs.extend([(0, 900), (901, 1600)]);
    let found = Graph::of(2130, pairs).partition(&Options::auto());
    assert!(found.len() == 4 && agreement(&found, &sizes) > 0.99, "{}", found.len());
}

#[test]
fn sure_matches_joined_by_a_weak_one() {
    for sizes in [[2, 2], [3, 2], [6, 2], [5, 4]] {
        let mut graph = cliques(&sizes).weighted(|edge| 0.9 + 0.02 * (edge % 5) as f64);
        graph.edges.last_mut().unwrap().2 = 0.1;
        assert_eq!(auto_finds(&graph, &sizes), 1.0, "{sizes:?}");
    }
}

#[test]
fn one_more_edge_does_not_swing_the_scale() {
    // Of its 8 links, a node has nearly 3 outside its block.
    let mut random = Random(7);
    let mut pair = |_| {
        let (node, is_noise) = (random.below(2000), random.below(100) < 35);
        (node, if is_noise { random.below(2000) } else { node / 100 * 100 + random.below(100) })
    };
    let pairs: Vec<_> = (0..8012).map(&mut pair).collect();
    for count in 8000..pairs.len() {
        assert!(
            auto_finds(&Graph::of(2000, pairs[..count].iter().copied()), &[100; 20]) > 0.9,
            "{count}"
        );
    }
}

#[test]
fn groups_and_their_families_are_both_levels_and_no_two_levels_are_alike() {
    let (mut graph, mut random) = (blocks(&[30; 16], 7), Random(8));
    graph.edges.retain(|&(u, v, _)| u / 30 == v / 30 || u % 4 == 0);
    graph.edges.extend((0..960).map(|end| (end / 2, end / 240 * 120 + random.below(120), 1.0)));
    let hierarchy = graph.network().hierarchy(&Options::auto()).unwrap();
    let levels = hierarchy.levels();
    for sizes in [&[30; 16][..], &[120; 4]] {
        assert!(levels.iter().any(|level| agreement(level, sizes) > 0.97), "{sizes:?}");
    }
    assert!(levels.len() <= 5 && levels.is_sorted_by(|a, b| metrics::compare(a, b).f1p() < 0.95));
}

#[test]
fn a_mesh_has_no_giant_beside_crumbs() {
    let found = Graph::grid(120).partition(&Options::auto());
    let largest = found.iter().map(|community| community.len()).max().unwrap();
    assert!(found.len() > 3 && largest < 3 * labels(&found).len() / found.len());
}

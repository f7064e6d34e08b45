//! Graphs whose communities are plain, of the kinds that users bring.

use std::collections::BTreeSet;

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

/// Cliques of these sizes with no edges between them.
fn separate_cliques(sizes: &[usize]) -> Graph {
    sizes.iter().fold(Graph::of(0, []), |graph, &size| graph.beside(&cliques(&[size])))
}

/// Whether the first nodes are in one community for each of the `sizes`, whatever the others do.
fn keeps_apart(graph: &Graph, sizes: &[usize]) -> bool {
    let found = labels(&graph.partition(&Options::auto()));
    let mut seen = BTreeSet::new();
    consecutive(sizes).all(|group| {
        let label = found[group.start];
        seen.insert(label) && found[group].iter().all(|&other| other == label)
    })
}

#[test]
fn hubs_do_not_swallow_the_cliques_that_they_serve() {
    for (size, count, hubs) in [(6, 20, 3), (8, 12, 2), (5, 40, 1), (7, 30, 4)] {
        let sizes = vec![size; count];
        let mut graph = separate_cliques(&sizes);
        for hub in size * count..size * count + hubs {
            graph.edges.extend((0..size * count).map(|member| (hub, member, 1.0)));
        }
        graph.nodes += hubs;
        assert!(keeps_apart(&graph, &sizes), "{count} cliques of {size}, {hubs} hubs");
    }
}

#[test]
fn cliques_in_a_ring_that_share_nodes_stay_apart() {
    for sizes in [&[5; 8][..], &[9, 4, 10, 8, 5, 11, 6, 7, 12, 4, 9, 6]] {
        let mut graph = separate_cliques(sizes);
        let groups: Vec<_> = consecutive(sizes).collect();
        for (index, group) in groups.iter().enumerate() {
            let both = group.clone().chain(groups[(index + 1) % groups.len()].clone());
            graph.edges.extend(both.map(|member| (graph.nodes, member, 1.0)));
            graph.nodes += 1;
        }
        assert!(keeps_apart(&graph, sizes), "{sizes:?}");
    }
}

#[test]
fn a_member_of_several_teams_is_in_all_of_them_and_does_not_unite_them() {
    for (size, teams, joined) in [(6, 4, 2), (4, 3, 3), (5, 6, 4), (8, 5, 5)] {
        let mut graph = cliques(&vec![size; teams]);
        let member = graph.nodes;
        graph.edges.extend((0..size * joined).map(|other| (member, other, 1.0)));
        graph.nodes += 1;
        let cover = graph.network().cover(&Options::auto()).unwrap();
        assert_eq!(
            (cover.len(), cover.memberships(member as u32).len()),
            (teams, joined),
            "{size}"
        );
    }
}

#[test]
fn a_node_between_two_cliques_is_in_both_in_the_fine_mode() {
    for size in 4..8 {
        let mut graph = separate_cliques(&[size; 2]);
        graph.edges.extend((0..2 * size).map(|other| (2 * size, other, 1.0)));
        graph.nodes += 1;
        let cover = graph.network().cover(&Options::new()).unwrap();
        assert!(cover.iter().all(|members| members.len() <= size + 1), "{size}");
        for clique in consecutive(&[size; 2]) {
            let members: Vec<u32> = clique.chain([2 * size]).map(|node| node as u32).collect();
            assert!(cover.iter().any(|found| found == members), "{size}");
        }
    }
}

#[test]
fn modules_that_all_use_a_core_are_no_giant() {
    // Twenty packages of 30 modules import a core of 30, and one package stands almost alone.
    let mut graph = blocks(&[30; 21], 2);
    let mut random = Random(9);
    for module in 30..630 {
        graph.edges.extend((0..2).map(|_| (module, random.below(30).min(random.below(30)), 1.0)));
    }
    let mut graph = graph.beside(&blocks(&[40], 4));
    graph.edges.push((0, 630, 1.0));
    let found = graph.partition(&Options::auto());
    let sizes: Vec<usize> = found.iter().map(|community| community.len()).collect();
    assert!(sizes.len() >= 8 && sizes.iter().all(|&size| size < 670 / 3), "{sizes:?}");
}

#[test]
fn small_groups_in_heavy_noise_are_not_joined() {
    let sizes = [10; 100];
    let mut graph = separate_cliques(&sizes);
    let mut random = Random(5);
    graph.edges.extend((0..4500).map(|_| (random.below(1000), random.below(1000), 1.0)));
    graph.edges.retain(|_| random.below(5) > 0);
    assert!(auto_finds(&graph, &sizes) > 0.98);
}

#[test]
fn groups_that_share_half_of_their_members_are_not_joined() {
    // Every second node divides its edges among three of the 200 groups.
    let mut random = Random(6);
    let mut groups = vec![Vec::new(); 200];
    let mut ends = vec![Vec::new(); 200];
    for node in 0..5000 {
        let seats = 1 + 2 * (node % 2);
        for _ in 0..seats {
            let group = random.below(200);
            groups[group].push(node as u32);
            ends[group].extend(std::iter::repeat_n(node, 24 / seats));
        }
    }
    ends.push((0..10_000).map(|end| end / 2).collect());
    let mut pairs = Vec::new();
    for mut ends in ends {
        while ends.len() > 1 {
            let [u, v] = [(); 2].map(|()| ends.swap_remove(random.below(ends.len())));
            pairs.push((u, v));
        }
    }
    groups.iter_mut().for_each(Vec::dedup);
    pairs.iter_mut().for_each(|pair| *pair = (pair.0.min(pair.1), pair.0.max(pair.1)));
    let cover =
        Graph::of(5000, BTreeSet::from_iter(pairs)).network().cover(&Options::auto()).unwrap();
    assert!(metrics::compare(&cover, &groups).f1p() > 0.9, "{} communities", cover.len());
}

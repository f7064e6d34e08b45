//! Covers.

use approx::assert_abs_diff_eq;
use codeseg::{CommunityId, Options};
use proptest::prelude::*;

use crate::generate::{cases, graphs, labellings};
use crate::oracle::{ALONE, Graph, relabelled};
use crate::support::{TOLERANCE, both_algorithms, by_node, labels};

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn guests_follow_the_published_rule(graph in graphs(), given in labellings(), gamma in 0.0..2.0) {
        let network = graph.network();
        let partition = network.partition_from(by_node(&given));
        let cover = network.overlap(&partition, &Options::paper().gamma(gamma)).unwrap();
        let labels = labels(&partition);
        let mut has_crowd = false;
        for community in &partition {
            let brought = |&member: &u32| -graph.gain(&labels, member as usize, ALONE);
            let mean = community.members().iter().map(brought).sum::<f64>() / community.len() as f64;
            let label = community.id().index();
            let belongs = |&node: &usize| {
                let gain = || graph.gain(&relabelled(&labels, node, ALONE), node, label);
                let is_adjacent = graph.adjacent(&labels, node).contains(&label);
                labels[node] == label || (is_adjacent && gain() > (gamma * mean).max(0.0) + TOLERANCE)
            };
            let expected: Vec<u32> = (0..graph.nodes).filter(belongs).map(|node| node as u32).collect();
            assert_eq!(cover.members(community.id()), Some(&expected[..]));
            for home in partition.iter().filter(|home| home.id() != community.id()) {
                let guests = home.members().iter().filter(|node| expected.contains(node)).count();
                has_crowd |= guests > home.len() / 2 && guests > community.len();
            }
        }
        // The fine mode departs from the rule only where most of a community would crowd into a smaller one.
        let fine = network.overlap(&partition, &Options::new().gamma(gamma)).unwrap();
        assert!(has_crowd || fine.iter().eq(cover.iter()));
    }

    #[test]
    fn memberships_begin_at_home_and_share_the_node_out(graph in graphs()) {
        for options in both_algorithms() {
            let cover = graph.network().cover(&options.clone().gamma(0.2)).unwrap();
            assert_eq!(cover.partition(), &graph.partition(&options));
            for (node, home) in cover.partition().assignments() {
                let memberships = cover.memberships(node);
                assert_eq!(memberships[0].community, home);
                assert_eq!(memberships.len(), cover.iter().filter(|members| members.contains(&node)).count());
                let total: f64 = memberships.iter().map(|membership| membership.strength).sum();
                assert_abs_diff_eq!(total, 1.0, epsilon = 1e-12);
            }
        }
    }
}

#[test]
fn strengths_are_shares_of_edge_weight() {
    // Node 4 has four edges into one clique and three into the other.
    let clique =
        |first: usize, last| (first..=last).flat_map(move |u| (first..u).map(move |v| (u, v)));
    let graph = Graph::of(9, clique(0, 4).chain(clique(5, 8)).chain([(4, 5), (4, 6), (4, 7)]));
    let network = graph.network();
    let cliques = network.partition_from(by_node(&[0, 0, 0, 0, 0, 1, 1, 1, 1]));
    let cover = network.overlap(&cliques, &Options::new().resolution(0.1).gamma(0.0)).unwrap();
    let found: Vec<_> =
        cover.memberships(4).iter().map(|each| (each.community, each.strength)).collect();
    assert_eq!(found, [(CommunityId::new(0), 4.0 / 7.0), (CommunityId::new(1), 3.0 / 7.0)]);
    assert_eq!(cover.memberships(9), []);
}

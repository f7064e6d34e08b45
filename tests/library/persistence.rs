//! How firm the communities are.

use approx::assert_abs_diff_eq;
use codeseg::{Options, Partition};
use proptest::prelude::*;

use crate::generate::{cases, cliques, graphs};
use crate::oracle::Graph;

fn each(partition: &Partition<u32>) -> Vec<f64> {
    partition.iter().map(|community| community.persistence().unwrap()).collect()
}

/// Two cliques of 6, with a bridge of this weight.
fn barbell(bridge: f64) -> Graph {
    let mut graph = cliques(&[6, 6]);
    graph.edges.last_mut().unwrap().2 = bridge;
    graph
}

#[test]
fn it_grows_by_an_octave_when_the_bridge_halves() {
    for options in [Options::auto(), Options::new().communities(2)] {
        let octaves = |bridge: f64| {
            let persistence = barbell(bridge).partition(&options).persistence().unwrap();
            persistence / (1.0 - persistence)
        };
        assert_abs_diff_eq!(octaves(1.0 / 128.0) - octaves(1.0 / 64.0), 1.0, epsilon = 0.01);
        // A clique outdoes its nodes below γ = 2.4, and the whole outdoes the cliques below γ = 2 / 31.
        assert_abs_diff_eq!(octaves(1.0), (2.4_f64 * 31.0 / 2.0).log2(), epsilon = 0.1);
    }
}

#[test]
fn each_community_has_its_own_whatever_its_place() {
    let parts = [cliques(&[2]), barbell(1.0), cliques(&[1]), barbell(0.01)];
    let graph = parts.iter().fold(Graph::of(0, []), Graph::beside);
    let alone: Vec<f64> =
        parts.iter().flat_map(|part| each(&part.partition(&Options::auto()))).collect();
    assert_eq!(each(&graph.partition(&Options::auto())), alone);
    assert!(alone[1] < alone[4] && alone[4] < 1.0 && [alone[0], alone[3]] == [1.0; 2]);

    // In reverse, and with pins that change the players' numbers.
    let last = graph.nodes - 1;
    let edges = graph.edges.iter().map(|&(u, v, weight)| (last - u, last - v, weight)).collect();
    let network = Graph { edges, ..graph }.network();
    let pinned = network.detection(&Options::auto()).pins([(25, 0), (26, 0)]).partition().unwrap();
    for (found, expected) in each(&pinned).iter().zip(alone.iter().rev()) {
        assert_abs_diff_eq!(found, expected, epsilon = 1e-9);
    }
}

#[test]
fn a_community_of_several_levels_has_one_persistence() {
    let hierarchy = cliques(&[10; 8]).network().hierarchy(&Options::new().communities(5)).unwrap();
    let chosen = &hierarchy.levels()[hierarchy.best_level()];
    let finer = hierarchy.levels()[0].iter();
    let twins = finer.filter_map(|one| {
        Some((one, chosen.iter().find(|other| other.members() == one.members())?))
    });
    let agree: Vec<bool> =
        twins.map(|(one, other)| one.persistence() == other.persistence()).collect();
    assert!(hierarchy.best_level() > 0 && !agree.is_empty() && !agree.contains(&false));
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn every_level_of_a_ladder_has_the_mean_of_its_nodes_and_no_other_has_any(graph in graphs()) {
        let network = graph.network();
        let (chosen, hierarchy) = (graph.partition(&Options::auto()), network.hierarchy(&Options::auto()).unwrap());
        assert_eq!(each(&hierarchy.levels()[hierarchy.best_level()]), each(&chosen));
        for level in hierarchy.levels().iter().filter(|level| !level.is_empty()) {
            assert!(each(level).iter().all(|persistence| (0.0..=1.0).contains(persistence)));
            let sum: f64 = level.assignments().map(|(_, id)| each(level)[id.index()]).sum();
            assert_abs_diff_eq!(level.persistence().unwrap(), sum / graph.nodes as f64, epsilon = 1e-12);
        }
        for level in &network.hierarchy(&Options::new()).unwrap() {
            assert!(level.persistence().is_none() && level.iter().all(|it| it.persistence().is_none()));
        }
    }
}

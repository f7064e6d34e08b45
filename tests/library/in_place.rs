//! Graphs of over 500,000 edges, which auto plays in the order of their nodes.

use codeseg::{Network, Options};

use crate::generate::{blocks, cliques};
use crate::oracle::Graph;
use crate::support::{agreement, labels};

const SIZES: [usize; 100] = [600; 100];

fn large_blocks() -> Graph {
    blocks(&SIZES, 8)
}

fn auto(network: &Network<u32>) -> Vec<usize> {
    labels(&network.partition(&Options::auto()).unwrap())
}

#[test]
fn blocks_are_found_and_direction_and_loops_change_nothing() {
    let graph = large_blocks();
    let found = graph.partition(&Options::auto());
    assert!(agreement(&found, &SIZES) > 0.99);
    let recounted = graph.network().partition_from(found.assignments());
    approx::assert_abs_diff_eq!(found.entropy(), recounted.entropy(), epsilon = 1e-9);

    let mut looped = graph.clone();
    looped.edges.extend((0..graph.nodes).step_by(7).map(|node| (node, node, 50.0)));
    assert_eq!(auto(&looped.network()), labels(&found));
    assert_eq!(auto(&graph.directed().network()), labels(&found));
}

#[test]
fn each_component_keeps_its_own_scale() {
    let graph = cliques(&[4; 10]).beside(&cliques(&[1])).beside(&large_blocks());
    let sizes = [&[4; 10][..], &[1], &SIZES].concat();
    assert!(agreement(&graph.partition(&Options::auto()), &sizes) > 0.99);
}

#[test]
#[cfg(feature = "rayon")]
fn the_result_is_the_same_on_any_number_of_threads() {
    let network = crate::generate::planted(100_000, 30, 520_000).network();
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| crate::digest::of_partition(&network.partition(&Options::auto()).unwrap()))
    });
    assert_eq!(one, three);
}

//! `Options::paper()` against the published steps, played with the oracle.

use codeseg::Options;
use proptest::prelude::*;

use crate::generate::{cases, graphs_with};
use crate::oracle::Graph;
use crate::support::{TOLERANCE, by_node};

fn as_published(graph: &Graph, tau: f64) -> Vec<usize> {
    let mut labels: Vec<usize> = (0..graph.nodes).collect();
    // The one-dimensional entropy is that of one community. Singletons have less, if there are loops.
    let threshold = tau * graph.entropy(&vec![0; graph.nodes]) / graph.nodes as f64;
    for _ in 0..10 {
        let mut gains = Vec::new();
        for node in 0..graph.nodes {
            let offers = graph
                .adjacent(&labels, node)
                .into_iter()
                .map(|to| (graph.gain(&labels, node, to), to));
            let best = offers.max_by(|a, b| a.0.total_cmp(&b.0));
            if let Some((gain, to)) = best.filter(|best| best.0 > TOLERANCE) {
                labels[node] = to;
                gains.push(gain);
            }
        }
        if gains.is_empty() || gains.iter().sum::<f64>() / gains.len() as f64 <= threshold {
            break;
        }
    }
    labels
}

proptest! {
    #![proptest_config(cases(200))]

    /// Weights from a continuum leave no ties, which the paper does not settle.
    #[test]
    fn it_makes_the_published_moves_and_stops_by_the_published_rule(
        graph in graphs_with(0.1..10.0),
        tau in prop_oneof![Just(0.0), Just(0.3), 0.0..1.0],
    ) {
        let network = graph.network();
        let expected = network.partition_from(by_node(&as_published(&graph, tau)));
        assert_eq!(network.partition(&Options::paper().tau(tau)).unwrap(), expected);
    }
}

#[test]
fn it_cuts_two_triangles_into_three_pairs() {
    let partition = Graph::two_triangles().partition(&Options::paper());
    assert_eq!(crate::support::labels(&partition), [0, 0, 1, 1, 2, 2]);
}

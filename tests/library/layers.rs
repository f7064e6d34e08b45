//! Layers in units that cannot be compared.

use approx::assert_relative_eq;
use codeseg::petgraph::graph::{NodeIndex, UnGraph};
use codeseg::{Detector, Error, LayerFault, Network, Options, Signed};

use crate::generate::{Random, planted};
use crate::support::agreement;

type Edge = (u32, u32, (&'static str, f64));

fn layered(edges: &[Edge], factors: &[(&'static str, f64)]) -> Result<Network<NodeIndex>, Error> {
    let graph = UnGraph::<(), (&str, f64)>::from_edges(edges);
    graph.layered_network_by(
        |edge| (edge.weight().0, Signed(edge.weight().1)),
        factors.iter().copied(),
    )
}

#[test]
fn a_layer_of_noise_in_large_units_does_not_drown_the_other() {
    let mut random = Random(2);
    let groups = planted(600, 20, 4000)
        .edges
        .into_iter()
        .map(|(u, v, _)| (u as u32, v as u32, ("advice", 1.0)));
    let noise =
        (0..4000).map(|_| (random.below(600) as u32, random.below(600) as u32, ("bytes", 1e3)));
    let edges: Vec<Edge> = groups.chain(noise).collect();
    let score = |factors: &[_]| {
        let network =
            layered(&edges, factors).unwrap().map_ids(|node| node.index() as u32).unwrap();
        agreement(&network.partition(&Options::auto()).unwrap(), &[20; 30])
    };
    assert!(score(&[]) > 0.95 && score(&[("bytes", 1e3)]) < 0.5);
}

#[test]
fn each_layer_gets_the_same_total_times_its_factor() {
    for unit in [1.0, 1e-310, f64::MAX / 4.0] {
        let edges = [
            (0, 1, ("a", unit)),
            (2, 3, ("a", 3.0 * unit)),
            (4, 5, ("b", 7.0)),
            (4, 6, ("b", -7.0)),
            (7, 8, ("c", 9.0)),
        ];
        let network = layered(&edges, &[("b", 4.0), ("c", 0.0)]).unwrap();
        let tracked = network.subnetwork(&network.nodes()[..6]).tracker(&Options::new()).unwrap();
        let weight = |u, v| tracked.weight(&NodeIndex::new(u), &NodeIndex::new(v));
        for (found, expected) in [(weight(0, 1), 0.25), (weight(2, 3), 0.75), (weight(4, 5), 2.0)] {
            assert_relative_eq!(found, expected, max_relative = 1e-9);
        }
        assert_eq!(network.edge_count(), 4);
    }
}

#[test]
fn the_order_of_the_edges_plays_no_part() {
    let mut random = Random(3);
    let edge = |(u, v, _)| {
        (u as u32, v as u32, (["a", "b", "c"][random.below(3)], 0.1 * random.below(99) as f64))
    };
    let mut edges: Vec<Edge> = planted(200, 10, 900).edges.into_iter().map(edge).collect();
    let entropy = |edges: &[Edge]| {
        layered(edges, &[("a", 0.3), ("c", 0.7)])
            .unwrap()
            .partition(&Options::new())
            .unwrap()
            .entropy()
    };
    let before = entropy(&edges);
    edges.reverse();
    assert_eq!(entropy(&edges), before);
}

#[test]
fn a_bad_layer_is_named() {
    let edges = [(0, 1, ("mail", 1.0)), (1, 2, ("silence", 0.0))];
    for (factors, name, expected) in [
        (&[][..], "silence", LayerFault::NoWeight),
        (&[("mial", 2.0)], "mial", LayerFault::Unknown),
        (&[("mail", -2.0)], "mail", LayerFault::InvalidFactor(-2.0)),
    ] {
        let error = layered(&edges, factors).unwrap_err();
        assert!(
            error.to_string().contains(name)
                && matches!(error, Error::InvalidLayer { fault, .. } if fault == expected)
        );
    }
    assert_eq!(layered(&edges, &[("silence", 0.0)]).unwrap().edge_count(), 1);
    assert!(matches!(
        layered(&[(3, 4, ("mail", f64::NAN))], &[]),
        Err(Error::InvalidWeight { source: 3, .. })
    ));
}

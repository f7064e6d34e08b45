//! The same result, bit for bit: on any thread count, platform and feature set.

use codeseg::Options;

use crate::digest::{digest, of_cover, of_partition};
use crate::generate::{large, larger, planted};
use crate::oracle::Graph;

fn digests() -> [u64; 11] {
    let weigh = |graph: Graph| graph.directed().weighted(|edge| 0.1 + (edge % 7) as f64).network();
    let (plain, weighted, small) =
        (large().network(), weigh(large()), weigh(planted(900, 30, 2000)));
    let scattered =
        (0..2000).fold(large(), |all, part| all.beside(&planted(9 + part % 7, 4, 20))).network();
    let default = Options::new();
    let limited = default.clone().min_size(4).max_size(9).seed(1).effort(1);
    [
        of_cover(&plain.cover(&Options::paper()).unwrap()),
        of_cover(&weighted.cover(&default).unwrap()),
        digest(plain.hierarchy(&default).unwrap().levels().iter().map(of_partition)),
        digest(small.hierarchy(&default.effort(2)).unwrap().levels().iter().map(of_partition)),
        of_cover(&small.detection(&limited).pins([(0, 0), (1, 1), (99, 1)]).cover().unwrap()),
        of_cover(&scattered.cover(&Options::auto()).unwrap()),
        of_partition(&weighted.partition(&Options::new().communities(500)).unwrap()),
        digest(
            small
                .hierarchy(&Options::auto().max_leaf_size(5))
                .unwrap()
                .levels()
                .iter()
                .map(of_partition),
        ),
        of_partition(&larger().partition(&Options::new())),
        of_partition(&weigh(larger()).partition(&Options::auto()).unwrap()),
        of_partition(&weigh(planted(8000, 200, 300_000)).partition(&Options::new()).unwrap()),
    ]
}

/// A change to the search changes these, and then belongs in the changelog.
const RECORDED: [u64; 11] = [
    11839969403208556609,
    17289443993532141750,
    4905979999402946396,
    13368038416044797326,
    2439903712752186863,
    15985483801647528143,
    10562564869757908948,
    8882569094901762421,
    11482906330590153452,
    1633872327860903118,
    17647118272964776617,
];

#[test]
fn results_are_the_recorded_ones() {
    assert_eq!(digests(), RECORDED);
}

#[test]
#[cfg(feature = "rayon")]
fn on_any_number_of_threads() {
    for threads in [1, 2, 7] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert_eq!(pool.install(digests), RECORDED, "{threads} threads");
    }
}

#[test]
#[cfg(feature = "rayon")]
fn and_side_by_side_in_a_busy_pool() {
    use rayon::prelude::*;

    let network = large().network();
    let run = |_| of_partition(&network.partition(&Options::paper()).unwrap());
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let together: Vec<u64> = pool.install(|| (0..5).into_par_iter().map(run).collect());
    assert_eq!(together, [run(0); 5]);
}

#[test]
fn the_order_of_the_edges_does_not_matter() {
    let mut graph = planted(200, 10, 3000).weighted(|edge| 1.0 / (1 + edge % 97) as f64);
    let forward = of_partition(&graph.partition(&Options::new()));
    graph.edges = graph.edges.iter().rev().map(|&(u, v, weight)| (v, u, weight)).collect();
    assert_eq!(of_partition(&graph.partition(&Options::new())), forward);
}

#[test]
fn repeated_edges_count_as_their_sums() {
    // Few repeats stay in their rows; many are merged, to equal weights or not.
    let repeats: [fn(usize) -> usize; 3] =
        [|edge| 1 + usize::from(edge % 9 == 0), |_| 2, |edge| 1 + edge % 5];
    let mut graph = planted(5000, 20, 30_000);
    graph.edges.sort_by_key(|&(u, v, _)| (u.min(v), u.max(v)));
    graph.edges.dedup_by_key(|&mut (u, v, _)| (u.min(v), u.max(v)));
    for (times, directed) in repeats.into_iter().flat_map(|times| [(times, false), (times, true)]) {
        let log =
            graph.edges.iter().enumerate().flat_map(|(index, &edge)| vec![edge; times(index)]);
        let log = Graph { directed, edges: log.collect(), ..graph };
        let sums = Graph { directed, ..graph.clone() }.weighted(|edge| times(edge) as f64);
        let (network, expected) = (log.network(), sums.partition(&Options::new()));
        assert_eq!(network.repeat_count(), log.edges.len() - sums.edges.len());

        let tracker =
            network.detection(&Options::new()).start(expected.assignments()).tracker().unwrap();
        for network in [network, tracker.network()] {
            let found = network.partition_from(expected.assignments());
            approx::assert_abs_diff_eq!(found.entropy(), expected.entropy(), epsilon = 1e-10);
            assert!(
                found
                    .iter()
                    .zip(&expected)
                    .all(|(a, b)| (a.volume(), a.cut()) == (b.volume(), b.cut()))
            );
        }
    }
}

#[test]
#[cfg(feature = "rayon")]
fn modularity_is_the_same_on_any_number_of_threads() {
    let networks = [larger().directed().network(), planted(4000, 400, 40_000).network()];
    let options = Options::modularity(1.0).effort(1);
    let run = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            networks.each_ref().map(|it| of_partition(&it.partition(&options).unwrap()))
        })
    };
    assert_eq!([run(2), run(7)], [run(1); 2]);
}

//! The paper mode's results are promised to the byte.
//!
//! **Never record these digests again.** They are those of version 0.3.0. If this test fails, the
//! change that made it fail is wrong.

use codeseg::Options;

use crate::digest::of_cover;
use crate::generate::{larger, planted};
use crate::oracle::Graph;

/// For each of the [`graphs`], the digest of each run in [`digests_of`].
const FROZEN: [[u64; 4]; 8] = [
    [5470096343185820891, 8964728467239558456, 11393448104524243205, 2167249446880149704],
    [7836300638285153714, 759308863970571413, 3360061492562116050, 17563090765783632993],
    [7888718379523328630, 13450339114772996740, 13428397734599579566, 14585160223404791469],
    [4205610332291218441, 2989009333439782501, 2234117044024274011, 4758520306138378690],
    [9981394738521352068, 2767022921412089453, 14175171055155861163, 13289053722377460870],
    [15652016368049967428, 2298338816305284249, 13468062495118858454, 10021751110605304291],
    [1185026705752106530, 9841591576805554673, 6651283195438861449, 10319524685613563654],
    [724295675561662280, 18218645042132163295, 13574369244525241978, 5210872346157239122],
];

/// A graph that is played node by node and one that is played in batches. Each comes plain,
/// weighted, directed, and both weighted and directed. All have loops and parallel edges.
fn graphs() -> Vec<Graph> {
    let mut graphs = Vec::new();
    for plain in [planted(900, 30, 4000), larger()] {
        let weighted = plain.clone().weighted(|edge| 0.1 + (edge % 7) as f64);
        graphs.extend([plain.clone(), weighted.clone(), plain.directed(), weighted.directed()]);
    }
    graphs
}

fn digests_of(graph: &Graph) -> [u64; 4] {
    let network = graph.network();
    let paper = Options::paper();
    let tuned = Options::paper().tau(0.0).gamma(0.4).resolution(0.5);
    let limited = Options::paper().min_size(4).max_size(20);
    let start = (0..graph.nodes as u32).map(|node| (node, node / 10));
    let covers = [
        network.cover(&paper),
        network.cover(&tuned),
        network.detection(&limited).pins([(0, 0), (1, 1), (99, 1)]).cover(),
        network.detection(&paper).start(start).cover(),
    ];
    covers.map(|cover| of_cover(&cover.unwrap()))
}

fn assert_frozen() {
    let found: Vec<_> = graphs().iter().map(digests_of).collect();
    assert_eq!(found, FROZEN);
}

#[test]
fn the_paper_mode_gives_the_bytes_that_it_always_gave() {
    assert_frozen();
}

#[test]
#[cfg(feature = "rayon")]
fn on_one_thread_and_on_many() {
    for threads in [1, 5] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(assert_frozen);
    }
}

//! Runs that must give the same bits as WebAssembly, where `usize` has 32 bits, as on the host.
//! `compare.sh` builds them for both.

#[path = "../../library/digest.rs"]
mod digest;

use codeseg::{Change, Network, Options};
use digest::{digest, of_cover, of_partition};

/// Directed groups of `size` consecutive nodes, which keep three of four edges inside.
fn planted(nodes: u32, size: u32, edges: u32, heaviest: u32) -> Network<u32> {
    let edges = || {
        let mut state = 1_u64;
        let mut below = move |bound: u32| {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (state >> 33) as u32 % bound
        };
        (0..edges).map(move |edge| {
            let source = below(nodes);
            let inside = source / size * size + below(size);
            let target = if edge % 4 == 0 { below(nodes) } else { inside % nodes };
            (source, target, 1 + below(heaviest))
        })
    };
    Network::from_directed_edges(nodes as usize, edges).unwrap()
}

fn of_levels(network: &Network<u32>, options: &Options) -> u64 {
    digest(network.hierarchy(options).unwrap().levels().iter().map(of_partition))
}

fn in_every_mode(network: &Network<u32>) -> u64 {
    let mut digests = Vec::new();
    for options in [Options::auto(), Options::fine(), Options::modularity(1.0), Options::paper()] {
        digests.push(of_cover(&network.cover(&options).unwrap()));
        digests.push(of_levels(network, &options));
    }
    digest(digests)
}

/// Its communities creep along it until the budget for settling is spent.
fn creeping_chain() -> u64 {
    let chain = Network::undirected((1..200_000).map(|node| (node - 1, node, node))).unwrap();
    of_partition(&chain.partition(&Options::fine()).unwrap())
}

/// The sizes of a community sum to more than 32 bits can hold.
fn huge_sizes() -> u64 {
    let network = planted(3000, 100, 20_000, 5).with_sizes(|node| 90_000_000 + node);
    of_levels(&network, &Options::auto().max_leaf_size(1_000_000_000))
}

fn count_and_limits() -> u64 {
    let network = planted(3000, 30, 20_000, 5);
    let limited = Options::fine().min_size(4).max_size(25).effort(1).seed(u64::MAX);
    digest([of_levels(&network, &Options::fine().communities(40)), of_levels(&network, &limited)])
}

fn tracked() -> u64 {
    let mut tracker = planted(500, 20, 2000, 3).tracker(&Options::auto()).unwrap();
    for node in 0..500 {
        tracker.apply([Change::AddEdge(node, node * 7 % 500, 2.0)]).unwrap();
    }
    digest(tracker.assignments().map(|(_, id)| id.index() as u64))
}

fn updated() -> u64 {
    let network = planted(3000, 100, 20_000, 5);
    let options = Options::auto().max_leaf_size(20);
    let earlier = network.subnetwork(&network.nodes()[..2850]).hierarchy(&options).unwrap();
    let revision = network.detection(&options).update(&earlier).unwrap();
    digest(revision.hierarchy.levels().iter().map(of_partition))
}

const RUNS: [fn() -> u64; 8] = [
    || in_every_mode(&planted(900, 30, 700, 1)),
    || in_every_mode(&planted(4000, 50, 30_000, 7)),
    || in_every_mode(&planted(100_000, 30, 600_000, 1)),
    creeping_chain,
    huge_sizes,
    count_and_limits,
    tracked,
    updated,
];

/// How many runs there are.
#[unsafe(no_mangle)]
pub extern "C" fn run_count() -> usize {
    RUNS.len()
}

/// The digest of one run. It is signed, as JavaScript reads it.
#[unsafe(no_mangle)]
pub extern "C" fn run(index: usize) -> i64 {
    RUNS[index]().cast_signed()
}

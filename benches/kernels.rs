//! The kernels, each on one planted graph. Run with `cargo bench --bench kernels`.

mod support;

use codeseg::petgraph::graph::{NodeIndex, UnGraph};
use codeseg::{Change, Detector, Options, metrics};
use criterion::{Criterion, Throughput};

const NODES: u32 = 100_000;
const EDGES: usize = 1_000_000;

fn main() -> Result<(), codeseg::Error> {
    let graph = UnGraph::<(), ()>::from_edges(support::planted(NODES, EDGES));
    let (network, fine) = (graph.network()?, Options::new());
    let found = network.partition(&fine)?;

    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let mut group = criterion.benchmark_group("per edge");
    group.throughput(Throughput::Elements(EDGES as u64));
    group.bench_function("network", |bench| bench.iter(|| graph.network()));
    // So high a τ stops after one sweep.
    let one_sweep = Options::paper().tau(f64::MAX);
    group.bench_function("first sweep", |bench| bench.iter(|| network.partition(&one_sweep)));
    group.bench_function("settled sweep", |bench| {
        bench.iter(|| network.detection(&fine).start(found.assignments()).partition());
    });
    group.bench_function("fine", |bench| bench.iter(|| network.partition(&fine)));
    group.bench_function("hierarchy", |bench| bench.iter(|| network.hierarchy(&fine)));
    group.bench_function("overlap", |bench| bench.iter(|| network.overlap(&found, &fine)));
    group.bench_function("entropy", |bench| {
        bench.iter(|| network.partition_from(found.assignments()));
    });
    group.bench_function("compare", |bench| bench.iter(|| metrics::compare(&found, &found)));
    group.finish();

    let (mut tracker, mut random) = (graph.tracker(&fine)?, support::Random(2));
    criterion.bench_function("tracker: 100 edges come and go", |bench| {
        bench.iter(|| {
            let mut node = || NodeIndex::new(random.below(NODES) as usize);
            let ends = [(); 100].map(|()| (node(), node()));
            [1.0, 0.0]
                .map(|weight| tracker.apply(ends.map(|(u, v)| Change::SetWeight(u, v, weight))))
        });
    });
    criterion.final_summary();
    Ok(())
}

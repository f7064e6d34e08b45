//! Awkward shapes and great sizes.

use std::io::{BufWriter, Write};

use codeseg::io::{GraphFile, ReadOptions};
use codeseg::{Detector, Network, Options};

use crate::support::{Random, planted};
use crate::{Graph, Outcome, median, median_seconds, timed};

pub fn shapes(reference: &Graph) -> Outcome {
    const LONG: u32 = 2_000_000;
    const SIDE: u32 = 1500;
    const CLIQUE: u32 = 3000;
    let right = (0..SIDE * SIDE).filter(|x| x % SIDE > 0).map(|x| (x - 1, x));
    let down = (SIDE..SIDE * SIDE).map(|x| (x - SIDE, x));
    let shapes = [
        ("star", Graph::from_edges((1..LONG).map(|x| (0, x, 1.0)))),
        ("path", Graph::from_edges((1..LONG).map(|x| (x - 1, x, 1.0)))),
        ("grid", Graph::from_edges(right.chain(down).map(|(u, v)| (u, v, 1.0)))),
        ("clique", Graph::from_edges((0..CLIQUE).flat_map(|u| (0..u).map(move |v| (u, v, 1.0))))),
    ];
    for (algorithm, options) in [("fine", Options::new()), ("paper", Options::paper())] {
        let per_edge = |graph: &Graph| {
            let network = graph.network()?;
            Outcome::Ok(median_seconds(|| network.partition(&options))? / graph.edge_count() as f64)
        };
        let usual = per_edge(reference)?;
        for (name, shape) in &shapes {
            let ratio = per_edge(shape)? / usual;
            println!("{algorithm}, {name}: {ratio:.2} times {:.0} ns an edge", usual * 1e9);
        }
    }
    Ok(())
}

pub fn snapshot(graph: &Graph) -> Outcome {
    let build = median_seconds(|| graph.network())?;
    let auto = median_seconds(|| graph.detect_communities_with(&Options::auto()))?;
    let fine = median_seconds(|| graph.detect_communities())?;
    println!(
        "to a network {build:.3} s; to a partition {auto:.3} s with auto, {fine:.3} s with fine"
    );
    Ok(())
}

pub fn scales(graph: &Graph) -> Outcome {
    let (network, options) = (graph.network()?, Options::auto());
    let scales = network.scales(&options)?;
    let auto = scales.auto().partition()?;
    // The tasks take turns, so that a slow moment of the machine's falls on all alike.
    let run = |_| {
        Outcome::Ok([
            timed(|| network.partition(&options))?.1,
            timed(|| network.hierarchy(&options))?.1,
            timed(|| network.scales(&options))?.1,
            timed(|| scales.typical_size(auto.typical_size() / 4.0).partition())?.1,
        ])
    };
    let runs: Vec<[f64; 4]> = (0..9).map(run).collect::<Outcome<_>>()?;
    let seconds = |task: usize| median(runs.iter().map(|run| run[task]).collect());
    let [hierarchy, scales, further] = [1, 2, 3].map(|task| seconds(task) / seconds(0));
    println!(
        "auto {:.3} s; a hierarchy {hierarchy:.2} times, the scales {scales:.2}, a further partition {further:.2}",
        seconds(0)
    );
    Ok(())
}

pub fn load(file: &str) -> Outcome {
    let run = |_| {
        let (file, read) = timed(|| GraphFile::open(file, &ReadOptions::new()))?;
        let (named, build) = timed(|| file.into_network())?;
        Outcome::Ok([read, build, timed(|| named.network.partition(&Options::paper()))?.1])
    };
    let runs: Vec<[f64; 3]> = (0..5).map(run).collect::<Outcome<_>>()?;
    let [read, build, detect] =
        [0, 1, 2].map(|step| median(runs.iter().map(|run| run[step]).collect()));
    println!(
        "read {read:.3} s, build {build:.3} s, detect {detect:.3} s: {:.2} times",
        (read + build) / detect
    );
    Ok(())
}

/// From chains with a few rings, as in molecules, to dense groups, as in ego networks.
pub fn small() -> Outcome {
    const GROUP: u32 = 12;
    let mut random = Random(1);
    let graph = |_| {
        let (nodes, density) = (10 + random.below(91), random.below(40));
        let mut edges: Vec<_> =
            (1..nodes).map(|x| (x - 1 - random.below(x.min(3)), x, 1.0)).collect();
        for index in 0..nodes * density / 8 {
            let source = random.below(nodes);
            let near = (source / GROUP * GROUP + random.below(GROUP)) % nodes;
            edges.push((source, if index % 4 == 0 { random.below(nodes) } else { near }, 1.0));
        }
        Graph::from_edges(edges)
    };
    let graphs: Vec<Graph> = (0..10_000).map(graph).collect();
    for effort in [0, 1] {
        let entropy = |graph: &Graph| {
            Outcome::Ok(graph.detect_communities_with(&Options::new().effort(effort))?.entropy())
        };
        let (bits, seconds) = timed(|| graphs.iter().map(entropy).sum::<Outcome<f64>>())?;
        let count = graphs.len() as f64;
        println!(
            "effort {effort}: {:.3} ms a graph, {:.4} bits",
            1e3 * seconds / count,
            bits / count
        );
    }
    Ok(())
}

pub fn stream(nodes: u32, edges: usize) -> Outcome {
    let (network, build) =
        timed(|| Network::from_undirected_edges(nodes as usize, || planted(nodes, edges)))?;
    println!("{network:?} built in {build:.1} s");
    let (found, detect) = timed(|| network.partition(&Options::paper()))?;
    println!("{} communities of {:.4} bits in {detect:.1} s", found.len(), found.entropy());
    Ok(())
}

pub fn write(nodes: u32, edges: usize) -> Outcome {
    let mut out = BufWriter::new(std::io::stdout().lock());
    planted(nodes, edges)
        .try_for_each(|(source, target, ())| writeln!(out, "{source} {target}"))?;
    Ok(out.flush()?)
}

//! Graphs that change, and runs that are stopped.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};
use std::ops::ControlFlow;
use std::time::Instant;

use codeseg::metrics::compare;
use codeseg::petgraph::graph::{EdgeIndex, NodeIndex};
use codeseg::{Change, Detector, Error, Options, Partition};

use crate::support::Random;
use crate::{Graph, Outcome, median, median_seconds, timed, window};

/// Removes random edges from `graph`, adds as many between random nodes, and lists the changes.
fn churn(graph: &mut Graph, changes: usize, random: &mut Random) -> Vec<Change<NodeIndex>> {
    let mut batch = Vec::new();
    while batch.len() < changes {
        let edge = EdgeIndex::new(random.below(graph.edge_count() as u32) as usize);
        let (source, target) = graph.edge_endpoints(edge).expect("edges are numbered without gaps");
        let [u, v] = [(); 2].map(|()| random.below(graph.node_count() as u32).into());
        if !graph.contains_edge(u, v) {
            graph.remove_edge(edge);
            graph.add_edge(u, v, 1.0);
            batch.extend([Change::RemoveEdge(source, target), Change::AddEdge(u, v, 1.0)]);
        }
    }
    batch
}

pub fn track(mut graph: Graph, changes: usize) -> Outcome {
    let (mut tracker, mut random) = (graph.tracker(&Options::new())?, Random(1));
    let batches: Vec<_> = (0..100).map(|_| churn(&mut graph, changes, &mut random)).collect();
    let apply = |batch| Ok(timed(|| tracker.apply(batch))?.1);
    let seconds: Vec<f64> = batches.into_iter().map(apply).collect::<Result<_, Error>>()?;
    let (slowest, usual) = (seconds.iter().copied().fold(0.0, f64::max), median(seconds));

    let network = graph.network()?;
    let afresh = median_seconds(|| network.partition(&Options::new()))?;
    for (name, seconds) in [("median", usual), ("slowest", slowest)] {
        println!("{name} batch {:.3} ms: {:.0} times faster", seconds * 1e3, afresh / seconds);
    }
    let excess = tracker.entropy() / network.partition(&Options::new())?.entropy() - 1.0;
    println!("entropy {:.4} bits: {:+.2}% of a fresh run's", tracker.entropy(), 100.0 * excess);
    Ok(())
}

/// Follows the `batches` from an empty graph. `truth` may be empty.
pub fn slide(batches: &[Vec<Change<u32>>], is_directed: bool, truth: &[Vec<u32>]) -> Outcome {
    for (name, options) in [("fine", Options::new()), ("auto", Options::auto())] {
        let mut tracker = window::empty_network(is_directed).tracker(&options)?;
        let (mut tracking, mut afresh, mut excesses) = (0.0, 0.0, Vec::new());
        let (mut ended, mut moved, mut scores) = (0.0, 0.0, [0.0; 3]);
        for batch in batches.iter().cloned() {
            let ids: Vec<_> = tracker.iter().map(|community| community.id()).collect();
            let (update, seconds) = timed(|| tracker.apply(batch))?;
            let network = tracker.network();
            let (fresh, fresh_seconds) = timed(|| network.partition(&options))?;
            (tracking, afresh) = (tracking + seconds, afresh + fresh_seconds);
            excesses.push(100.0 * (tracker.entropy() / fresh.entropy() - 1.0));
            let gone = ids.iter().filter(|&&id| tracker.community(id).is_none());
            ended += 100.0 * gone.count() as f64 / ids.len().max(1) as f64;
            let changed = update.moves.iter().filter(|made| made.from.and(made.to).is_some());
            moved += 100.0 * changed.count() as f64 / network.node_count() as f64;
            scores[0] += compare(&tracker, &fresh).f1p();
            scores[1] += window::f1p(tracker.iter(), truth);
            scores[2] += window::f1p(fresh.iter(), truth);
        }
        let mean = |sum: f64| sum / batches.len() as f64;
        let ([alike, tracked, fresh], ended, moved) = (scores.map(mean), mean(ended), mean(moved));
        let (worst, usual) = (excesses.iter().copied().fold(f64::MIN, f64::max), median(excesses));
        println!(
            "{name}: {:.3} ms a batch, {:.1} times faster",
            1e3 * mean(tracking),
            afresh / tracking
        );
        println!(
            "  against a fresh run: F1p {alike:.3}; entropy {usual:+.2}%, at worst {worst:+.2}%"
        );
        if !truth.is_empty() {
            println!("  against the truth: F1p {tracked:.3}, and a fresh run's {fresh:.3}");
        }
        println!("  in a batch, {ended:.2}% of the ids end and {moved:.2}% of the nodes change id");
    }
    Ok(())
}

/// A window over 2,000 nodes in groups of `size`. One edge in five ends anywhere.
pub fn slide_over_groups(size: u32) -> Outcome {
    const NODES: u32 = 2000;
    let mut random = Random(1);
    let event = |index: usize| {
        let source = random.below(NODES);
        let inside = (source / size * size + random.below(size)) % NODES;
        [source, if index.is_multiple_of(5) { random.below(NODES) } else { inside }]
    };
    let events: Vec<_> = (0..36_000).map(event).collect();
    let nodes: Vec<u32> = (0..NODES).collect();
    let truth: Vec<_> = nodes.chunks(size as usize).map(<[u32]>::to_vec).collect();
    slide(&window::batches(&events, 6000, 60), false, &truth)
}

pub fn warm(mut graph: Graph) -> Outcome {
    let before = graph.detect_communities()?;
    let changes = graph.edge_count() / 100;
    churn(&mut graph, changes, &mut Random(1));
    let (network, options) = (graph.network()?, Options::new());
    let warm = timed(|| network.detection(&options).start(before.assignments()).partition())?;
    for (name, (after, seconds)) in
        [("warm", warm), ("cold", timed(|| network.partition(&options))?)]
    {
        let (kept, entropy) = (100.0 * kept_share(&before, &after), after.entropy());
        println!("{name}: {kept:.1}% keep their community; {entropy:.4} bits in {seconds:.3} s");
    }
    Ok(())
}

/// Matches communities one to one, those with most nodes in common first.
fn kept_share(before: &Partition<NodeIndex>, after: &Partition<NodeIndex>) -> f64 {
    let mut common = BTreeMap::new();
    for ((_, old), (_, new)) in before.assignments().zip(after.assignments()) {
        *common.entry((old, new)).or_insert(0) += 1;
    }
    let mut common: Vec<_> = common.into_iter().collect();
    common.sort_by_key(|&(_, count)| Reverse(count));
    let (mut olds, mut news, mut kept) = (HashSet::new(), HashSet::new(), 0);
    for ((old, new), count) in common {
        if !olds.contains(&old) && news.insert(new) {
            olds.insert(old);
            kept += count;
        }
    }
    f64::from(kept) / before.assignments().len() as f64
}

/// A wish to cancel waits for the next callback, and then for the run to return.
pub fn cancel(graph: &Graph) -> Outcome {
    let network = graph.network()?;
    let mut calls = vec![Instant::now()];
    let record = |_| {
        calls.push(Instant::now());
        ControlFlow::Continue(())
    };
    let (_, whole) = timed(|| network.detection(&Options::new()).on_progress(record).partition())?;
    calls.push(Instant::now());
    let gap = calls.windows(2).map(|pair| (pair[1] - pair[0]).as_secs_f64()).fold(0.0, f64::max);

    let (mut left, mut asked) = (calls.len() / 2, Instant::now());
    let stop = |_| {
        (left, asked) = (left - 1, Instant::now());
        if left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let stopped = network.detection(&Options::new()).on_progress(stop).partition();
    let unwinding = asked.elapsed().as_secs_f64();
    assert_eq!(stopped.err(), Some(Error::Cancelled));
    println!("run {whole:.2} s, longest gap {gap:.3} s, return {unwinding:.3} s");
    println!("longest wait: {:.1}% of the run", 100.0 * (gap + unwinding) / whole);
    Ok(())
}

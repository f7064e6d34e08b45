//! Shapes with hubs, on which a call that only seems to take constant time makes a run quadratic.

use codeseg::{Change, Network, Options};

use crate::support::Random;
use crate::{Outcome, median_seconds};

type Shape = fn(u32) -> Outcome<Network<u32>>;

pub fn growth() -> Outcome {
    const NODES: u32 = 30_000;
    const TRACKED: u32 = 2000;
    let shapes: [(&str, Shape); 3] =
        [("a star with a repeat", star), ("a tag log", tag_log), ("followers", followers)];
    let modes = [
        ("auto", Options::auto()),
        ("a typical size", Options::auto().typical_size(20.0)),
        ("a count", Options::new().communities(10)),
        ("fine", Options::new()),
        ("paper", Options::paper()),
    ];
    for (shape, build) in shapes {
        let networks = [build(NODES)?, build(10 * NODES)?];
        for (mode, options) in &modes {
            let seconds = |size: usize| median_seconds(|| networks[size].partition(options));
            report(shape, mode, seconds(0)?, seconds(1)?);
        }
    }
    for (mode, options) in [("auto", Options::auto()), ("fine", Options::new())] {
        let limited = options.clone().min_size(5).max_size(20);
        for (task, options) in [("a tracker", options), ("a tracker with size limits", limited)] {
            let seconds = |leaves| median_seconds(|| grow_star(leaves, &options));
            report(task, mode, seconds(TRACKED)?, seconds(10 * TRACKED)?);
        }
    }
    Ok(())
}

fn report(task: &str, mode: &str, small: f64, large: f64) {
    println!(
        "{task}, {mode}: {large:.3} s, {:.1} times as long as with a tenth of the nodes",
        large / small
    );
}

fn star(nodes: u32) -> Outcome<Network<u32>> {
    Ok(Network::undirected((1..nodes).chain([1]).map(|leaf| (0, leaf, ())))?)
}

/// Each item has the commonest tag, and two draws from 100 more. Some draws repeat.
fn tag_log(items: u32) -> Outcome<Network<u32>> {
    let mut random = Random(1);
    let mut edges = Vec::new();
    for item in 100..100 + items {
        let [first, second] = [(); 2].map(|()| random.below(100).min(random.below(100)));
        edges.extend([0, first, second].map(|tag| (item, tag, ())));
    }
    Ok(Network::undirected(edges)?)
}

/// All follow one account, which follows one in a hundred back.
fn followers(nodes: u32) -> Outcome<Network<u32>> {
    let back = (1..nodes).step_by(100).map(|fan| (0, fan, ()));
    Ok(Network::directed((1..nodes).map(|fan| (fan, 0, ())).chain(back))?)
}

/// Adds the leaves ten at a time.
fn grow_star(leaves: u32, options: &Options) -> Outcome {
    let mut tracker = Network::undirected([(0, 1, 1.0)])?.tracker(options)?;
    for first in (2..leaves).step_by(10) {
        let join = |leaf| [Change::AddNode(leaf), Change::AddEdge(0, leaf, 1.0)];
        tracker.apply((first..first + 10).flat_map(join))?;
    }
    Ok(())
}

//! The ladder from which `--auto` chose, as the page reads it. The library's record explains each field.

use codeseg::for_report::{LadderRecord, RungRecord};
use serde::Serialize;

use crate::graph::Graph;

/// `Ladder` in `page/data/payload.js` is its other half.
#[derive(Serialize)]
pub struct Ladder<'a> {
    rungs: Vec<Rung>,
    best: Option<usize>,
    chosen: Option<usize>,
    communities: Option<usize>,
    nodes: usize,
    hub: &'a str,
    components: usize,
}

#[derive(Serialize)]
struct Rung {
    communities: usize,
    persistence: f64,
    modularity: f64,
    coverage: f64,
    lifetime: f64,
    brevity: f64,
    score: f64,
}

impl<'a> Ladder<'a> {
    pub fn of(record: &LadderRecord, graph: &'a Graph) -> Self {
        let &LadderRecord { best, chosen, communities, nodes, hub, components, .. } = record;
        let rungs = record.rungs.iter().map(Rung::of).collect();
        let hub = graph.name(graph.network.nodes()[hub]);
        Self { rungs, best, chosen, communities, nodes, hub, components }
    }
}

impl Rung {
    fn of(record: &RungRecord) -> Self {
        let &RungRecord {
            communities,
            persistence,
            modularity,
            coverage,
            lifetime,
            brevity,
            score,
        } = record;
        Self { communities, persistence, modularity, coverage, lifetime, brevity, score }
    }
}

//! The ladder from which `--auto` chose, as the page reads it. The library's record explains each field.

use codeseg::for_report::{self, LadderRecord, RungRecord};
use serde::Serialize;

use crate::graph::Graph;

/// `Ladder` in `page/data/payload.js` is its other half.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Ladder<'a> {
    rule: Rule,
    rungs: Vec<Rung>,
    by_cliques: bool,
    outcome: Option<Outcome>,
    nodes: usize,
    hub: &'a str,
    components: usize,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Rule {
    least_modularity: f64,
    clique_density: f64,
    clique_lifetime: f64,
    firm_lifetime: f64,
}

#[derive(Serialize)]
struct Rung {
    communities: usize,
    persistence: f64,
    modularity: f64,
    coverage: f64,
    lifetime: f64,
    density: f64,
    evidence: f64,
    score: Option<f64>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Outcome {
    best: usize,
    by_evidence: Option<usize>,
    chosen: usize,
    has_start: bool,
    kept: Option<Kept>,
}

#[derive(Serialize)]
struct Kept {
    rung: usize,
    moved: usize,
    communities: usize,
}

impl<'a> Ladder<'a> {
    pub fn of(record: &LadderRecord, graph: &'a Graph) -> Self {
        Self {
            rule: Rule {
                least_modularity: LadderRecord::LEAST_MODULARITY,
                clique_density: LadderRecord::CLIQUE_DENSITY,
                clique_lifetime: LadderRecord::CLIQUE_LIFETIME,
                firm_lifetime: LadderRecord::FIRM_LIFETIME,
            },
            rungs: record.rungs.iter().copied().map(Rung::of).collect(),
            by_cliques: record.by_cliques,
            outcome: record.outcome.map(Outcome::of),
            nodes: record.nodes,
            hub: graph.name(graph.network.nodes()[record.hub]),
            components: record.components,
        }
    }
}

impl Rung {
    fn of(record: RungRecord) -> Self {
        Self {
            communities: record.communities,
            persistence: record.persistence,
            modularity: record.modularity,
            coverage: record.coverage,
            lifetime: record.lifetime,
            density: record.density,
            evidence: record.evidence,
            score: record.score,
        }
    }
}

impl Outcome {
    fn of(record: for_report::Outcome) -> Self {
        let for_report::Outcome { best, by_evidence, chosen, has_start, kept } = record;
        let kept =
            kept.map(|it| Kept { rung: it.rung, moved: it.moved, communities: it.communities });
        Self { best, by_evidence, chosen, has_start, kept }
    }
}

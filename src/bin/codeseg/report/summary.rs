//! The figures of the run and of each scale, which the page shows and never works out itself.

use codeseg::for_report::{Assessment, assess_levels, linked_pairs};
use codeseg::petgraph::graph::NodeIndex;
use codeseg::{Hierarchy, Partition, metrics};
use serde::Serialize;

use super::Report;
use super::ladder::Ladder;
use super::links::Links;
use crate::found::Choice;
use crate::palette::COLOURS;

/// `Summary` in `page/data/payload.js` is its other half.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Summary<'a> {
    format: String,
    direction: &'a str,
    weight_column: Option<&'a str>,
    weight_unit: f64,
    is_weighted: bool,
    layers: Vec<(&'a str, f64)>,
    notes: &'a [&'a str],
    hint: Option<&'a str>,
    nodes: usize,
    edges: usize,
    linked_pairs: usize,
    weightless_edges: usize,
    negative_edges: usize,
    is_sample: bool,
    overlapping_nodes: Option<usize>,
    choice: Choice,
    chosen: usize,
    scales: Vec<Scale>,
    /// The level that `--auto` chose, if it ran. `--level` may have asked for another.
    auto_level: Option<usize>,
    ladder: Option<Ladder<'a>>,
    colours: &'a [&'a str],
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Scale {
    communities: usize,
    entropy: f64,
    modularity: f64,
    /// Only for the levels that come from a ladder.
    persistence: Option<f64>,
    evidence: f64,
    /// Whether the communities are just the connected components.
    is_undivided: bool,
    /// Whether most linked nodes lie in components that a random graph would let one divide as well.
    could_be_chance: bool,
}

impl<'a> Summary<'a> {
    pub fn new(
        report: &Report<'a>,
        hierarchy: &Hierarchy<NodeIndex>,
        chosen: usize,
        links: &Links,
    ) -> Self {
        let network = &report.graph.network;
        let source = &report.graph.source;
        let scale = |(partition, assessment): (&Partition<NodeIndex>, Assessment)| Scale {
            communities: partition.len(),
            entropy: partition.entropy(),
            modularity: metrics::modularity(network, partition),
            persistence: partition.persistence(),
            // The two differ only by rounding, but auto's own figure is the one that `--stats` has.
            evidence: partition.evidence().unwrap_or(assessment.evidence),
            is_undivided: assessment.divided_nodes == 0,
            could_be_chance: 2 * assessment.doubtful_nodes > assessment.linked_nodes,
        };
        let levels = hierarchy.levels();
        let weights = || report.edges.scaled_edges().map(|(.., weight)| weight);
        let auto_level = levels.iter().position(|level| level.evidence().is_some());
        Self {
            format: source.format.to_string(),
            direction: report.graph.direction(),
            weight_column: source.weight_column.as_deref(),
            weight_unit: links.unit,
            is_weighted: links.is_weighted,
            layers: report.edges.layer_shares(),
            notes: report.notes,
            hint: report.hint,
            nodes: network.node_count(),
            edges: source.edges,
            linked_pairs: linked_pairs(network),
            weightless_edges: weights().filter(|&weight| weight == 0.0).count(),
            negative_edges: weights().filter(|&weight| weight < 0.0).count(),
            is_sample: links.is_sample,
            overlapping_nodes: report.found.overlapping_nodes(),
            choice: report.found.choice,
            chosen,
            scales: levels.iter().zip(assess_levels(network, hierarchy)).map(scale).collect(),
            auto_level: auto_level.filter(|_| report.found.asked_size.is_none()),
            ladder: report.found.ladder.as_ref().map(|record| Ladder::of(record, report.graph)),
            colours: &COLOURS,
        }
    }
}

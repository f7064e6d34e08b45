//! The figures of the run and of each scale, which the page shows and never works out itself.

use codeseg::petgraph::graph::NodeIndex;
use codeseg::{Hierarchy, Partition, metrics};
use serde::Serialize;

use super::Report;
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
    notes: &'a [&'a str],
    nodes: usize,
    edges: usize,
    weightless_edges: usize,
    is_sample: bool,
    overlapping_nodes: Option<usize>,
    choice: Choice,
    chosen: usize,
    scales: Vec<Scale>,
    colours: &'a [&'a str],
}

#[derive(Serialize)]
struct Scale {
    communities: usize,
    entropy: f64,
    modularity: f64,
    /// Only for the scale of `--auto`.
    evidence: Option<f64>,
}

impl<'a> Summary<'a> {
    pub fn new(
        report: &Report<'a>,
        hierarchy: &Hierarchy<NodeIndex>,
        chosen: usize,
        links: &Links,
    ) -> Self {
        let (network, source) = (&report.graph.network, &report.graph.source);
        let scale = |partition: &Partition<NodeIndex>| Scale {
            communities: partition.len(),
            entropy: partition.entropy(),
            modularity: metrics::modularity(network, partition),
            evidence: partition.evidence(),
        };
        Self {
            format: source.format.to_string(),
            direction: report.graph.direction(),
            weight_column: source.weight_column.as_deref(),
            weight_unit: links.unit,
            notes: report.notes,
            nodes: network.node_count(),
            edges: source.edges,
            weightless_edges: report.edges.edges().filter(|&(.., weight)| weight == 0.0).count(),
            is_sample: links.is_sample,
            overlapping_nodes: report.found.overlapping_nodes(),
            choice: report.found.choice,
            chosen,
            scales: hierarchy.levels().iter().map(scale).collect(),
            colours: &COLOURS,
        }
    }
}

//! The figures of a run: as JSON for `--stats`, and as the summary on standard error.

use std::fmt;
use std::io::{self, Write};

use codeseg::{Partition, metrics};
use serde::Serialize;

use crate::console::counted;
use crate::found::{Examples, Found};
use crate::graph::Graph;
use crate::update::Counts;
use crate::write::FORMAT_VERSION;

#[derive(Clone, Copy, Serialize)]
pub struct Seconds {
    pub read: f64,
    pub build: f64,
    pub detect: f64,
}

#[derive(Serialize)]
pub struct Stats<'a> {
    format_version: u32,
    input_format: String,
    #[serde(skip)]
    reading: &'a str,
    directed: bool,
    weight_column: Option<&'a str>,
    nodes: usize,
    edges: usize,
    loops: usize,
    repeats: usize,
    pub notes: Vec<&'a str>,
    communities: usize,
    entropy_bits: f64,
    modularity: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    resolution: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    evidence_bits: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    persistence: Option<f64>,
    /// The typical size of the communities, if one was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    typical_size: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    asked_typical_size: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    examples: Option<Examples>,
    #[serde(skip_serializing_if = "Option::is_none")]
    level: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    levels: Option<usize>,
    /// Each level's persistence, from the finest up.
    #[serde(skip_serializing_if = "Option::is_none")]
    level_persistences: Option<Vec<Option<f64>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    overlapping_nodes: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    update: Option<Counts>,
    seconds: Seconds,
}

impl<'a> Stats<'a> {
    pub fn new(graph: &'a Graph, found: &'a Found, seconds: Seconds) -> Self {
        let Graph { network, source, .. } = graph;
        Self {
            format_version: FORMAT_VERSION,
            input_format: source.format.to_string(),
            reading: &source.summary,
            directed: network.is_directed(),
            weight_column: source.weight_column.as_deref(),
            nodes: network.node_count(),
            edges: source.edges,
            loops: source.loops,
            repeats: source.repeats,
            notes: source.notes.iter().chain(&found.note).map(String::as_str).collect(),
            communities: found.partition().len(),
            entropy_bits: found.partition().entropy(),
            modularity: metrics::modularity(network, found.partition()),
            resolution: found.partition().resolution(),
            evidence_bits: found.partition().evidence(),
            persistence: found.partition().persistence(),
            typical_size: found.asked_size.map(|_| found.partition().typical_size()),
            asked_typical_size: found.asked_size,
            examples: found.examples,
            level: found.hierarchy().map(|(_, level)| level),
            levels: found.hierarchy().map(|(hierarchy, _)| hierarchy.levels().len()),
            level_persistences: found
                .hierarchy()
                .map(|(hierarchy, _)| {
                    hierarchy.levels().iter().map(Partition::persistence).collect()
                })
                .filter(|each: &Vec<_>| each.iter().any(Option::is_some)),
            overlapping_nodes: found.overlapping_nodes(),
            update: found.changes.as_ref().map(|changes| changes.counts),
            seconds,
        }
    }

    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        serde_json::to_writer_pretty(&mut *out, self)?;
        writeln!(out)
    }
}

impl fmt::Display for Stats<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "read:  {}", self.reading)?;
        for note in &self.notes {
            writeln!(f, "note:  {note}")?;
        }
        let nodes = counted(self.nodes, "node");
        let edges = counted(self.edges, "edge");
        let loops = counted(self.loops, "loop");
        let repeats = counted(self.repeats, "repeat");
        writeln!(f, "graph: {nodes}, {edges} ({loops}, {repeats})")?;

        write!(f, "found: {}", counted(self.communities, "community"))?;
        if let Some((level, levels)) = self.level.zip(self.levels) {
            write!(f, " at level {level} (of 0 to {})", levels - 1)?;
        }
        if let Some(nodes) = self.overlapping_nodes {
            write!(f, ", {} in more than one", counted(nodes, "node"))?;
        }
        writeln!(f, ", entropy {:.4} bits", self.entropy_bits)?;
        if let Some(Counts { unchanged, changed, new, gone }) = self.update {
            writeln!(
                f,
                "since: {unchanged} unchanged, {changed} changed, {new} new and {gone} gone, over all levels"
            )?;
        }
        writeln!(f, "fit:   modularity {:.4}", self.modularity)?;
        if let Some((size, asked)) = self.typical_size.zip(self.asked_typical_size) {
            writeln!(f, "size:  typical size {size:.2}, for --typical-size {asked:.2}")?;
        }
        if let Some(Examples { count, resemblance }) = self.examples {
            let examples = counted(count, "example");
            writeln!(f, "like:  {examples} matched to {resemblance:.2}, where 1 is exact")?;
        }
        if let Some((resolution, evidence)) = self.resolution.zip(self.evidence_bits) {
            // As many decimals as three digits take.
            let decimals = (2.0 - resolution.log10().floor()) as usize;
            write!(
                f,
                "scale: resolution {resolution:.decimals$}, evidence {} bits",
                evidence.round() as i64
            )?;
            writeln!(f, "{}", if evidence > 0.0 { "" } else { " (weak or no structure)" })?;
        }
        if let Some(persistence) = self.persistence {
            writeln!(f, "firm:  persistence {persistence:.2}")?;
        }
        let Seconds { read, build, detect } = self.seconds;
        write!(f, "time:  read {read:.2} s, build {build:.2} s, detect {detect:.2} s")
    }
}

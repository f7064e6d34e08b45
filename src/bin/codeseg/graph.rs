//! A graph file, read and ready for detection.

use std::collections::HashMap;
use std::path::Path;

use anyhow::Result;
use codeseg::io::{Format, GraphFile, NamedNetwork, Names, ReadOptions};
use codeseg::petgraph::graph::NodeIndex;
use codeseg::{Network, Partition, Profile};

use crate::read::{Communities, is_standard_stream, name_of};

pub fn read_file(path: &Path, options: &ReadOptions) -> Result<GraphFile> {
    let file = if is_standard_stream(path) {
        GraphFile::read(std::io::stdin(), &name_of(path), options)
    } else {
        GraphFile::open(path, options)
    };
    Ok(file?)
}

/// What the reader understood, kept after the file's edges are gone.
pub struct Source {
    pub format: Format,
    pub summary: String,
    pub weight_column: Option<String>,
    pub edges: usize,
    pub loops: usize,
    pub repeats: usize,
    pub notes: Vec<String>,
}

pub struct Graph {
    pub network: Network<NodeIndex>,
    pub source: Source,
    names: Names,
}

/// The communities of a file, as they fall on a graph's nodes.
pub struct Labelling {
    /// Each named node, with the community that the file puts it in first.
    pub labels: Vec<(NodeIndex, usize)>,
    /// How many of the file's names are not in the graph.
    pub strangers: usize,
    /// The first name that the file puts in two communities.
    pub overlapping: Option<String>,
}

impl Graph {
    pub fn build(file: GraphFile) -> Result<Self> {
        let format = file.format();
        let edges = file.edge_count();
        let loops = file.loop_count();
        let weight_column = file.weight_column().map(String::from);
        let notes = file.notes().to_vec();
        let summary = file.summary();
        let NamedNetwork { network, names, .. } = file.into_network()?;
        let repeats = network.repeat_count();
        let source = Source { format, summary, weight_column, edges, loops, repeats, notes };
        Ok(Self { network, source, names })
    }

    pub fn name(&self, node: NodeIndex) -> &str {
        self.names.get(node).expect("every node has a name")
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter()
    }

    /// `partition` must have been found in this graph.
    pub fn profile(&self, partition: &Partition<NodeIndex>) -> Profile<'_, NodeIndex> {
        self.network.profile(partition).expect("the partition is of this network")
    }

    pub fn direction(&self) -> &'static str {
        if self.network.is_directed() { "directed" } else { "undirected" }
    }

    pub fn labelling(&self, communities: &Communities) -> Labelling {
        let mut homes = HashMap::new();
        let mut overlapping = None;
        for (name, community) in communities.memberships() {
            if *homes.entry(name).or_insert(community) != community {
                overlapping.get_or_insert_with(|| name.to_owned());
            }
        }
        let labelled = |&node| Some((node, *homes.get(self.name(node))?));
        let labels: Vec<_> = self.network.nodes().iter().filter_map(labelled).collect();
        Labelling { strangers: homes.len() - labels.len(), labels, overlapping }
    }
}

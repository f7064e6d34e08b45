//! A graph as read from a file.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use petgraph::EdgeType;
use petgraph::graph::{Graph, NodeIndex};

use super::{Format, Names, Quoted, ReadError, ReadOptions, Remarks};
use crate::network::{Balance, Direction, EdgeList};
use crate::{Error, Network};

/// The nodes and edges of a graph file, and what was understood about it.
///
/// The nodes of an edge list are numbered as they first appear; those of the other formats, as
/// they are declared. Loops and repeated edges are kept.
#[derive(Clone, Debug)]
pub struct GraphFile {
    pub(super) format: Format,
    pub(super) direction: Direction,
    pub(super) weight_column: Option<String>,
    pub(super) remarks: Remarks,
    pub(super) names: Names,
    pub(super) edges: EdgeList,
    /// How the layers were balanced and what they are called, or `None` if the edges have no layers.
    pub(super) balance: Option<(Balance, Names)>,
    pub(super) node_attributes: Vec<NodeAttribute>,
}

/// One attribute of one node. This is not part of the crate's interface.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct NodeAttribute {
    pub node: NodeIndex,
    pub name: String,
    pub text: String,
}

/// A file's graph, ready for detection. Made by [`GraphFile::into_network`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NamedNetwork {
    /// The graph.
    pub network: Network<NodeIndex>,
    /// The names of its nodes.
    pub names: Names,
}

impl GraphFile {
    /// Reads the file at `path`, which may be compressed with gzip, or alone in a zip archive.
    ///
    /// Takes time linear in the size of the file, which is streamed unless it is transposed or zipped. Edge
    /// lists are parsed on the current rayon pool.
    ///
    /// ```no_run
    /// use codeseg::io::{GraphFile, ReadOptions};
    ///
    /// let file = GraphFile::open("flights.csv.gz", &ReadOptions::new().weight_column("seats"))?;
    /// println!("{}: {} nodes", file.format(), file.node_count());
    /// # Ok::<(), codeseg::io::ReadError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the file is unreadable, malformed, ambiguous, past a limit or in another format, or has
    /// an invalid weight. See [`ReadErrorKind`](super::ReadErrorKind).
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, ReadError> {
        let name = path.as_ref().to_string_lossy();
        let file = File::open(&path).map_err(|error| ReadError::from_io(error).in_file(&name))?;
        Self::read(file, &name, options)
    }

    /// Reads a stream as [`open`](Self::open) reads a file. `name` stands for it in errors, and
    /// its extension helps to recognise the format. The stream needs no buffering.
    ///
    /// # Errors
    ///
    /// As for [`open`](Self::open).
    pub fn read(
        mut input: impl Read,
        name: &str,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        super::read(&mut input, name, options).map_err(|error| error.in_file(name))
    }

    /// The format that the file was read as.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Whether edges run from their source to their target only.
    pub fn is_directed(&self) -> bool {
        self.direction == Direction::Directed
    }

    /// Where the weights came from: the name of a column or attribute, or the position from 1 of
    /// a column without a name. `None` if every edge was given the weight 1.
    pub fn weight_column(&self) -> Option<&str> {
        self.weight_column.as_deref()
    }

    /// What was assumed or skipped, a sentence each. Show these to whoever chose the file.
    pub fn notes(&self) -> &[String] {
        &self.remarks.notes
    }

    /// How the file was read, in one line for people: the format, the direction, the weights, the
    /// columns taken, and what was skipped or assumed. The wording may change.
    pub fn summary(&self) -> String {
        let direction = if self.is_directed() { "directed" } else { "undirected" };
        let weights = match &self.weight_column {
            Some(column) => format!("weights from {}", Quoted(column)),
            None => "unweighted".to_owned(),
        };
        let start = format!("{}, {direction}, {weights}", self.format);
        self.remarks.details.iter().fold(start, |line, detail| line + "; " + detail)
    }

    /// The number of nodes, isolated ones included.
    pub fn node_count(&self) -> usize {
        self.names.len()
    }

    /// The number of edges, loops and repeats included.
    pub fn edge_count(&self) -> usize {
        self.edges.ends.len()
    }

    /// Counts the edges from a node to itself, in one pass over the edges.
    pub fn loop_count(&self) -> usize {
        self.edges.ends.iter().filter(|[u, v]| u == v).count()
    }

    /// The names of the nodes.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// The source, target and weight of each edge. The weights are the file's own, even if it has layers.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (NodeIndex, NodeIndex, f64)> {
        let edges = self.edges.ends.iter().enumerate();
        edges.map(|(edge, &[u, v])| (u.into(), v.into(), self.edges.weight(edge)))
    }

    /// The name of the layer of the edge at this place in [`edges`](Self::edges). This lets the `codeseg` program
    /// write the layers back, and is not part of the crate's interface.
    #[doc(hidden)]
    pub fn layer_of(&self, edge: usize) -> Option<&str> {
        let (balance, names) = self.balance.as_ref()?;
        Some(names.name(balance.of_edges.get(edge)?.0))
    }

    /// The [`edges`](Self::edges) with the weights that a detection uses, after any layers are scaled. The
    /// `codeseg` program's report shows those. This is not part of the crate's interface.
    #[doc(hidden)]
    pub fn scaled_edges(&self) -> impl Iterator<Item = (NodeIndex, NodeIndex, f64)> {
        self.edges().enumerate().map(|(edge, (source, target, weight))| match &self.balance {
            Some((balance, _)) => (source, target, balance.scaled(edge, weight)),
            None => (source, target, weight),
        })
    }

    /// Each layer's name and its share of the scaled weight. This too is only for the report.
    #[doc(hidden)]
    pub fn layer_shares(&self) -> Vec<(&str, f64)> {
        let Some((balance, names)) = &self.balance else { return Vec::new() };
        names.iter().zip(&balance.layers).map(|(name, layer)| (name, layer.share)).collect()
    }

    /// The nodes' attributes in the file's order, if the options asked to keep them. This lets the `codeseg`
    /// program read communities from a graph, and is not part of the crate's interface.
    #[doc(hidden)]
    pub fn node_attributes(&self) -> &[NodeAttribute] {
        &self.node_attributes
    }

    /// Copies the graph into a petgraph graph whose node weights are the names. Choose `Ty` by
    /// [`is_directed`](Self::is_directed).
    ///
    /// # Panics
    ///
    /// If there are more edges than petgraph's 32-bit indices can hold.
    pub fn to_graph<Ty: EdgeType>(&self) -> Graph<String, f64, Ty> {
        let mut graph = Graph::with_capacity(self.node_count(), self.edge_count());
        for name in self.names.iter() {
            graph.add_node(name.to_owned());
        }
        graph.extend_with_edges(self.edges());
        graph
    }

    /// Builds the network for detection and frees the edge list. This needs far less memory than
    /// going through [`to_graph`](Self::to_graph), and it scales the file's layers.
    ///
    /// # Errors
    ///
    /// If the graph is more than a [`Network`] can hold.
    pub fn into_network(mut self) -> Result<NamedNetwork, Error> {
        let nodes = (0..self.node_count()).map(NodeIndex::new).collect();
        if let Some((balance, _)) = self.balance.take() {
            balance.apply(&mut self.edges);
        }
        let network = Network::from_edge_list(nodes, self.direction, self.edges)?;
        Ok(NamedNetwork { network, names: self.names })
    }
}

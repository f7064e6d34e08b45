//! The formats that can be read.

use std::fmt;
use std::str::FromStr;

use super::error::{Quoted, ReadError, ReadErrorKind};

/// A graph file format.
///
/// Parses from `edgelist` or `csv`, `mtx`, `gml`, `graphml`, `pajek`, `gexf`, `json`, `sif`,
/// `matrix` and `metis`, and from what it displays as, in any letter case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One edge a row: plain text, CSV, SNAP or KONECT.
    EdgeList,
    /// The Matrix Market exchange format.
    MatrixMarket,
    /// The Graph Modelling Language.
    Gml,
    /// GraphML.
    GraphMl,
    /// A Pajek network.
    Pajek,
    /// Gephi's Graph Exchange XML Format.
    Gexf,
    /// JSON with a list of nodes and one of links, as NetworkX and D3 have it.
    NodeLink,
    /// Cytoscape's Simple Interaction Format.
    Sif,
    /// A table with a row and a column for each node.
    AdjacencyMatrix,
    /// The graph format of METIS and the tenth DIMACS challenge.
    Metis,
}

/// Each format, its word on the command line, and what it displays as.
const NAMES: [(Format, &str, &str); 11] = [
    (Format::EdgeList, "edgelist", "edge list"),
    (Format::EdgeList, "csv", "edge list"),
    (Format::MatrixMarket, "mtx", "Matrix Market"),
    (Format::Gml, "gml", "GML"),
    (Format::GraphMl, "graphml", "GraphML"),
    (Format::Pajek, "pajek", "Pajek"),
    (Format::Gexf, "gexf", "GEXF"),
    (Format::NodeLink, "json", "node-link JSON"),
    (Format::Sif, "sif", "SIF"),
    (Format::AdjacencyMatrix, "matrix", "adjacency matrix"),
    (Format::Metis, "metis", "METIS"),
];

impl Format {
    /// The word that chooses this format.
    pub(super) fn word(self) -> &'static str {
        let found = NAMES.iter().find(|(format, ..)| *format == self);
        found.expect("every format has a name").1
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (.., name) = NAMES.iter().find(|(format, ..)| format == self).ok_or(fmt::Error)?;
        f.pad(name)
    }
}

impl FromStr for Format {
    type Err = ReadError;

    fn from_str(name: &str) -> Result<Self, ReadError> {
        let is_called = |text: &str| text.eq_ignore_ascii_case(name);
        let found = NAMES.iter().find(|(_, word, shown)| is_called(word) || is_called(shown));
        found.map(|&(format, ..)| format).ok_or_else(|| {
            let words = NAMES.map(|(_, word, _)| word).join(", ");
            ReadErrorKind::InvalidOption
                .because(format!("{} is not a format; choose one of {words}", Quoted(name)))
        })
    }
}

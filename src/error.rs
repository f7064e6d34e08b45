//! What can go wrong.

use std::fmt;

/// Why a network could not be built or its communities could not be found.
///
/// An edge's ends are named by number: [`NodeIndexable::to_index`] for a petgraph graph.
///
/// [`NodeIndexable::to_index`]: petgraph::visit::NodeIndexable::to_index
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// An edge's weight is NaN or infinite, or negative without being [`Signed`](crate::Signed).
    #[non_exhaustive]
    InvalidWeight {
        /// The node where the edge starts.
        source: usize,
        /// The node where the edge ends.
        target: usize,
        /// The weight.
        weight: f64,
    },
    /// An edge ends at a node that the graph does not have.
    #[non_exhaustive]
    UnknownNode {
        /// The node where the edge starts.
        source: usize,
        /// The node where the edge ends.
        target: usize,
    },
    /// The graph has more nodes than 32-bit ids can number.
    #[non_exhaustive]
    TooManyNodes {
        /// How many it has.
        count: usize,
    },
    /// A stream gave other edges the second time that it was read.
    UnrepeatableEdges,
    /// An option is out of range.
    #[non_exhaustive]
    InvalidOption {
        /// The name of the option's setter.
        name: &'static str,
        /// The value that it was given.
        value: f64,
        /// The values that it takes.
        expected: &'static str,
    },
    /// A node is pinned to two different groups.
    #[non_exhaustive]
    ConflictingPins {
        /// The node's position in [`Network::nodes`](crate::Network::nodes).
        position: usize,
    },
    /// More nodes are pinned together than a community may hold.
    #[non_exhaustive]
    PinsExceedMaxSize {
        /// How many nodes are pinned together, or the sum of their sizes.
        pinned: usize,
        /// The limit.
        max_size: usize,
    },
    /// The graph's components, the pins or the size limits stand in the way of the number of
    /// [`communities`](crate::Options::communities) asked for.
    #[non_exhaustive]
    UnreachableCount {
        /// The number asked for.
        requested: usize,
        /// The nearest number that the same options give. Under size limits, the search may miss a nearer one.
        nearest: usize,
    },
    /// A change in a batch cannot be made, so none of the batch was.
    #[non_exhaustive]
    InvalidChange {
        /// The change's position in the batch, from 0.
        index: usize,
        /// What is wrong with it.
        fault: ChangeFault,
    },
    /// The progress callback stopped the run.
    Cancelled,
    /// Two nodes were given the same id.
    #[non_exhaustive]
    DuplicateId {
        /// The later one's position in [`Network::nodes`](crate::Network::nodes).
        position: usize,
    },
    /// A node's own [size](crate::Network::with_sizes) is more than a community may hold.
    #[non_exhaustive]
    NodeExceedsMaxSize {
        /// The node's position in [`Network::nodes`](crate::Network::nodes).
        position: usize,
        /// Its size.
        size: usize,
        /// The limit.
        max_size: usize,
    },
    /// A layer cannot be scaled.
    #[non_exhaustive]
    InvalidLayer {
        /// The layer, as `Debug` shows it.
        layer: String,
        /// What is wrong with it.
        fault: LayerFault,
    },
    /// The network has something that the paper's algorithm or a tracker cannot take.
    #[non_exhaustive]
    Unsupported {
        /// What the network has.
        what: &'static str,
        /// What cannot take it.
        by: &'static str,
    },
    /// None of the examples for [`Scales::like`](crate::Scales::like) has a node of the graph.
    UnknownExamples,
    /// An edge ends at an id that is not in the list of nodes.
    #[non_exhaustive]
    UnlistedEnd {
        /// The edge's position among the edges, from 0.
        edge: usize,
        /// Which end is not listed: `"source"` or `"target"`.
        end: &'static str,
    },
    /// A partition is of another network. If both counts are 0, it is the edges that differ.
    #[non_exhaustive]
    OtherNetwork {
        /// How many nodes of this network the partition lacks.
        missing_nodes: usize,
        /// How many nodes of the partition this network lacks.
        unknown_nodes: usize,
    },
    /// The levels of an earlier hierarchy do not nest.
    #[non_exhaustive]
    NotNested {
        /// The position, from 0, of the first path that is at odds with those before it.
        position: usize,
        /// The level at which that path leaves the others' community, ends too early or goes on too far.
        level: usize,
    },
    /// An earlier hierarchy has none of the graph's nodes.
    NoCommonNodes,
}

/// What is wrong with one layer of a graph.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LayerFault {
    /// Its weights sum to 0, and its factor is not 0.
    NoWeight,
    /// It was given a factor, but no edge is in it.
    Unknown,
    /// It was given this factor, which is negative, NaN or infinite.
    InvalidFactor(f64),
}

/// What is wrong with one change in a batch for a tracker.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ChangeFault {
    /// It names a node that the graph does not have.
    UnknownNode,
    /// It adds a node that the graph has already.
    DuplicateNode,
    /// It adds a node to a graph that has as many as 32-bit ids can number.
    TooManyNodes,
    /// It removes, or subtracts from, an edge that the graph does not have.
    UnknownEdge,
    /// It names this weight or factor, or would leave an edge with this weight, which is negative, NaN or
    /// infinite.
    InvalidWeight(f64),
}

const VALID_WEIGHTS: &str = "use a finite weight of 0 or more";

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidWeight { source, target, weight } => {
                let repel = if *weight < 0.0 && weight.is_finite() {
                    ", or wrap the weights in `Signed` to let it repel"
                } else {
                    ""
                };
                write!(
                    f,
                    "the edge from node {source} to node {target} has weight {weight:?}; {VALID_WEIGHTS}{repel}"
                )
            }
            Self::UnknownNode { source, target } => write!(
                f,
                "the edge from node {source} to node {target} ends outside the graph; \
                 add the node or drop the edge"
            ),
            Self::TooManyNodes { count } => write!(
                f,
                "the graph has {count} nodes; split it into parts of at most {}",
                u32::MAX
            ),
            Self::DuplicateId { position } => write!(
                f,
                "the node at position {position} has the id of an earlier one; give each its own"
            ),
            Self::UnrepeatableEdges => f.write_str(
                "the stream gave other edges when it was read again; \
                 make it yield the same edges every time",
            ),
            Self::InvalidOption { name, value, expected } => {
                write!(f, "{name} is {value}; set it to {expected}")
            }
            Self::ConflictingPins { position } => {
                write!(f, "the node at position {position} is pinned to two groups; pin it to one")
            }
            Self::PinsExceedMaxSize { pinned, max_size } => write!(
                f,
                "nodes of total size {pinned} are pinned together but max_size is {max_size}; \
                 raise max_size or pin fewer"
            ),
            Self::UnreachableCount { requested, nearest: 0 } => {
                write!(f, "communities is {requested}, but the graph has no nodes")
            }
            Self::UnreachableCount { requested, nearest } => write!(
                f,
                "communities is {requested}, which the components, pins or size limits stand in the way of; \
                 try {nearest}"
            ),
            Self::InvalidChange { index, fault } => {
                write!(f, "the batch was refused because change {index} {fault}")
            }
            Self::NodeExceedsMaxSize { position, size, max_size } => write!(
                f,
                "the node at position {position} has size {size} but max_size is {max_size}; \
                 raise max_size or split the node"
            ),
            Self::InvalidLayer { layer, fault } => write!(f, "the layer {layer} {fault}"),
            Self::Unsupported { what, by } => write!(f, "{by} cannot take {what}"),
            Self::UnknownExamples => {
                f.write_str("the examples name none of the graph's nodes; use the graph's own ids")
            }
            Self::UnlistedEnd { edge, end } => write!(
                f,
                "the {end} of the edge at position {edge} is not among the nodes; \
                 list the node or drop the edge"
            ),
            Self::OtherNetwork { missing_nodes, unknown_nodes } => {
                f.write_str("the partition is of another network: ")?;
                if *missing_nodes == 0 && *unknown_nodes == 0 {
                    f.write_str("it has the same nodes, but was found among other edges")?;
                } else {
                    write!(
                        f,
                        "it lacks {missing_nodes} of the nodes, and has {unknown_nodes} others"
                    )?;
                }
                f.write_str("; `Network::partition_from` carries its communities over")
            }
            Self::NotNested { position, level } => write!(
                f,
                "the levels do not nest: at level {level}, the path at position {position} is at odds \
                 with an earlier one; give each community one parent, and each node all levels"
            ),
            Self::NoCommonNodes => f.write_str(
                "the earlier hierarchy has none of the graph's nodes; give both the same ids",
            ),
            Self::Cancelled => f.write_str("the progress callback stopped the run"),
        }
    }
}

impl fmt::Display for ChangeFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownNode => f.write_str("names an unknown node; add the node first"),
            Self::DuplicateNode => f.write_str("adds a node that exists; leave the change out"),
            Self::TooManyNodes => f.write_str("adds a node to a full graph; remove another first"),
            Self::UnknownEdge => f.write_str("names an unknown edge; add the edge first"),
            Self::InvalidWeight(weight) => write!(f, "gives weight {weight:?}; {VALID_WEIGHTS}"),
        }
    }
}

impl fmt::Display for LayerFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoWeight => f.write_str("has weights that sum to 0; leave its edges out"),
            Self::Unknown => f.write_str("has a factor but no edge; check its name"),
            Self::InvalidFactor(factor) => {
                write!(f, "has the factor {factor:?}; use a finite factor of 0 or more")
            }
        }
    }
}

impl std::error::Error for Error {}

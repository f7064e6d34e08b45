//! The changes that a caller can make to a tracker's graph.

/// One change to the graph of a [`Tracker`](crate::Tracker).
///
/// The tracker holds one weight for each pair of nodes, or in a directed graph for each ordered
/// pair: parallel edges add up, and an edge of weight 0 is no edge.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Change<N> {
    /// Adds a node without edges.
    AddNode(N),
    /// Removes a node and its edges. No other node's id changes.
    RemoveNode(N),
    /// Adds this weight to the edge from the first node to the second. Creates the edge if there is
    /// none.
    AddEdge(N, N, f64),
    /// Removes the edge from the first node to the second, whatever its weight. The edge must
    /// exist.
    RemoveEdge(N, N),
    /// Sets the weight of the edge from the first node to the second. Creates the edge if there is
    /// none.
    SetWeight(N, N, f64),
    /// Subtracts this weight from the edge from the first node to the second, as when an event
    /// leaves a sliding window. The edge must weigh at least as much.
    ///
    /// The edge is removed when its weight reaches 0. Sums of whole numbers are exact, and for
    /// other weights a remainder that is only a rounding error counts as 0. Only an edge that once
    /// weighed a thousand times more than any edge does now can keep a trace of weight. The
    /// `min_weight` of a [`Decay`](Self::Decay) removes such traces.
    SubtractWeight(N, N, f64),
    /// Adds a node without edges, unless the graph has it already.
    EnsureNode(N),
    /// Multiplies every weight by a factor, so that old edges fade. By itself, the multiplication
    /// moves no node: it only makes later edges count for more.
    ///
    /// A decay takes O(n + m) time, so on a large graph decay by a lower factor now and then, and
    /// not in each batch. Make the decay the last change of its batch: otherwise the tracker also
    /// copies the graph, in case a later change fails.
    Decay {
        /// Every weight is multiplied by this. Finite and 0 or more.
        factor: f64,
        /// An edge that is lighter than this after the multiplication is removed. Finite and 0 or
        /// more. With 0, faint edges stay and take up memory.
        min_weight: f64,
    },
}

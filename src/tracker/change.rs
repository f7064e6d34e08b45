//! What a batch asks for.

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
    /// Adds this weight to whatever there is from the first node to the second.
    AddEdge(N, N, f64),
    /// Removes all the weight from the first node to the second. There must be some.
    RemoveEdge(N, N),
    /// Replaces the weight, if any, from the first node to the second.
    SetWeight(N, N, f64),
    /// Takes this weight from what there is from the first node to the second, as when an event leaves a
    /// window. There must be as much.
    ///
    /// The edge goes with the last of its weight. Sums of whole numbers are exact, and the rounding of other sums
    /// is forgiven. Only an edge that once weighed a thousand times more than any does now can keep a trace
    /// of weight, which the `min_weight` of a [`Decay`](Self::Decay) removes.
    SubtractWeight(N, N, f64),
    /// Adds a node without edges, unless the graph has it already.
    EnsureNode(N),
    /// Lets the past fade. By itself, multiplying every weight moves no node: it only makes later edges
    /// count for more.
    ///
    /// It takes O(n + m) time, so on a large graph decay by a lower factor now and then, and not in each batch.
    /// Make it the last change of its batch: anywhere else it also copies the graph.
    Decay {
        /// Every weight is multiplied by this. Finite and 0 or more.
        factor: f64,
        /// An edge that is then lighter is removed. Finite and 0 or more; with 0, faint edges stay and take room.
        min_weight: f64,
    },
}

//! What a run tells its caller while it works.

use std::fmt;

/// The state of a run, for the callback of [`Detection::on_progress`](crate::Detection::on_progress).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// What the run is doing.
    pub phase: Phase,
    /// Sweeps finished so far.
    pub sweeps: u64,
    /// Moves made so far, by nodes and coalitions.
    pub moves: u64,
    /// The lowest entropy of a partition at the end of any sweep so far, in bits. With auto on a
    /// graph of several components, it counts what only one of them saves.
    pub entropy: f64,
}

/// What a run is doing. Phases recur.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Single nodes move.
    Nodes,
    /// Groups of nodes move.
    Coalitions,
    /// Communities gather under parents.
    Levels,
    /// Nodes join further communities.
    Overlap,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Nodes => "moving nodes",
            Self::Coalitions => "moving coalitions",
            Self::Levels => "building levels",
            Self::Overlap => "finding overlap",
        })
    }
}

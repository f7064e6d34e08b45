//! Communities at other scales than the entropy's own: auto, an exact count, and hierarchies.
//!
//! Auto and an exact count both build a *ladder* of nested partitions from fine to coarse, and
//! choose one of its *rungs*. In all these modules, ρ is the entropy's resolution and γ is
//! modularity's resolution. An *octave* is a factor of 2 in γ. The *mixing* μ is the estimated
//! probability that an edge ignores the communities and ends anywhere.
//!
//! A module uses only the modules above it in this table.
//!
//! | module | its job |
//! |---|---|
//! | `contrast` | The weights on which a scale is chosen. |
//! | `rung` | One partition of a ladder. |
//! | `lifetime` | How long each community of a rung lasts as γ falls. |
//! | `ladder` | Nested partitions from fine to coarse. |
//! | `persistence` | How firm the communities are that were made from a rung. |
//! | `sample` | How much the edges can tell about any partition. |
//! | `score` | The formula that ranks the rungs, and the test against chance. |
//! | `record` | The figures of a ladder's rungs, kept for the program's report. |
//! | `groups` | The small groups from which a ladder starts. |
//! | `by_component` | Plays each connected component as a graph of its own. |
//! | `auto` | The best rung of each component, if it beats chance. |
//! | `assess` | Auto's evidence and its test against chance, for any partition. |
//! | `held` | The objective of auto's chosen rung, which a tracker goes on playing. |
//! | `packing` | Fits a given number of communities to the size limits. |
//! | `count` | A given number of communities, from the nearest rung. |
//! | `best_rungs` | The levels of a hierarchy around the partition of auto or of a count. |
//! | `levels` | The levels of an encoding tree, above any other partition. |
//! | `leaves` | The levels that split communities that are too large. |

mod assess;
mod auto;
mod best_rungs;
mod by_component;
mod contrast;
mod count;
mod groups;
mod held;
mod ladder;
mod leaves;
mod levels;
mod lifetime;
mod packing;
mod persistence;
mod record;
mod rung;
mod sample;
mod score;

pub use assess::Assessment;
pub(crate) use assess::assess;
pub(crate) use auto::Scale;
pub(super) use auto::auto;
pub(super) use best_rungs::best_rungs;
pub(crate) use contrast::Contrast;
pub(super) use count::reach_count;
pub(crate) use held::HeldScale;
pub(super) use leaves::split_large;
pub(super) use levels::levels;
pub use record::{LadderRecord, RungRecord};

use crate::network::Label;

/// A partition, whose communities are numbered in the order of their first members.
pub(crate) struct Level {
    pub(crate) labels: Vec<Label>,
    /// Each community's persistence, if the communities come from a ladder.
    pub(crate) persistence: Option<Vec<f64>>,
}

impl From<Vec<Label>> for Level {
    fn from(labels: Vec<Label>) -> Self {
        Self { labels, persistence: None }
    }
}

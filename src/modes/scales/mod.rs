//! The ladder of scales, and all that reads it: auto, hints, a count, and the levels of a hierarchy.
//!
//! Each connected component has a *ladder* of nested partitions from fine to coarse, its *rungs*.
//! [`Ladders`] builds them once. A question picks one rung of each, and the nodes then make their
//! *last moves*.
//!
//! In all these modules, ρ is the entropy's resolution and γ is modularity's resolution. An
//! *octave* is a factor of 2. The *mixing* μ is the estimated probability that an edge ignores the
//! communities and ends anywhere. A partition's *typical size* is the geometric mean, over the
//! nodes, of the number of nodes in the node's community.
//!
//! A module uses only the modules above it in this table.
//!
//! | module | its job |
//! |---|---|
//! | `contrast` | The weights on which a ladder is built. |
//! | `sample` | How much the edges can tell about any partition. |
//! | `chance` | The test against chance. |
//! | `by_component` | Plays each connected component by itself, and joins the results. |
//! | `prepare` | Pins, components, order and weights; and the way back to the caller's network. |
//! | `groups` | The small groups from which a ladder starts. |
//! | `rung`, `lifetime`, `figures` | One partition of a ladder, how long its communities last, and its means. |
//! | `climb`, `ladder` | The rungs of one component: how they are made, and what they give. |
//! | `ladders` | The ladders of a whole graph, as one value. |
//! | `persistence` | How firm the communities are that were made from a rung. |
//! | `warm_start`, `last_moves` | From a rung to finished communities. |
//! | `rule` | Which rung auto takes. |
//! | `attempt` | From a rung to communities that beat chance, or that have the size asked for. |
//! | `choice` | The partition of auto, or of a typical size. |
//! | `held` | The objective of the chosen rung, which a tracker goes on playing. |
//! | `packing`, `count`, `quota`, `count_within_limits` | A given number of communities. |
//! | `survey` | The scales of the whole graph, with their figures. |
//! | `examples` | The typical size that matches some example communities. |
//! | `leaves` | The levels that split communities that are too large. |
//! | `spread`, `levels` | Which scales become the levels of a hierarchy, and how they are made to nest. |
//! | `assess`, `record` | What the program's report tells of a partition, and of auto's choice. |

mod assess;
mod attempt;
mod by_component;
mod chance;
mod choice;
mod climb;
mod contrast;
mod count;
mod count_within_limits;
mod examples;
mod figures;
mod groups;
mod held;
mod ladder;
mod ladders;
mod last_moves;
mod leaves;
mod levels;
mod lifetime;
mod packing;
mod persistence;
mod prepare;
mod quota;
mod record;
mod rule;
mod rung;
mod sample;
mod spread;
mod survey;
mod warm_start;

pub use assess::Assessment;
pub(crate) use assess::assess;
pub(crate) use choice::ChosenScale;
pub(crate) use contrast::Contrast;
pub(crate) use held::HeldScale;
pub(crate) use ladders::Ladders;
pub(super) use leaves::split_large;
pub use record::{Kept, LadderRecord, Outcome, RungRecord};
pub(crate) use survey::Survey;

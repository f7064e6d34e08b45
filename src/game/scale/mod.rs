//! Communities at other scales than the entropy's own. A module uses only those above it.
//!
//! | module | its job |
//! |---|---|
//! | `pieces` | The entropy's communities, of which those of any other scale are made. |
//! | `by_component` | Plays each connected component as a graph of its own. |
//! | `ladder` | Pieces, groups and families, and the rule that picks among them. |
//! | `auto` | The scale that the graph itself suggests. |
//! | `packing` | Fits a given number of communities to the size limits. |
//! | `count` | A given number of communities. |
//! | `levels` | The levels of a hierarchy above a partition. |
//! | `leaves` | Those below it. |

mod auto;
mod by_component;
mod count;
mod ladder;
mod leaves;
mod levels;
mod packing;
mod pieces;

pub(crate) use auto::Scale;
pub(super) use auto::auto;
pub(super) use count::reach_count;
pub(super) use leaves::{finer_levels, split_large};
pub(crate) use levels::levels;

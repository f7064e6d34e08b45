//! Local moving: single players take their best responses. A module uses only those above it.
//!
//! | module | its job |
//! |---|---|
//! | `pruning` | An optimisation: bounds that rule most communities out. |
//! | `best_response` | One player's choice. |
//! | `commit` | Makes the chosen moves, each only if it still gains. |
//! | `propose` | An optimisation: many players choose at once, while accounts load from memory. |
//! | `sweep` | One turn for each of some players. |
//! | `active_set` | Who has a reason to choose again. |
//! | `local_moving` | Sweep after sweep of the active set. |

mod active_set;
mod best_response;
mod commit;
mod local_moving;
mod propose;
mod pruning;
mod sweep;
#[cfg(test)]
mod tests;

pub(crate) use active_set::ActiveQueue;
pub(super) use active_set::{around, everyone, next_to_moves};
pub(crate) use best_response::{Strategies, best_response};
pub(super) use local_moving::{Pace, move_everyone, move_locally, sweep_unstalled};
pub(super) use pruning::CHURN_THAT_KEEPS_CONTENT;
pub(super) use sweep::{Order, sweep};

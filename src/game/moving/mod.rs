//! Local moving: single players take their best responses. A module uses only those above it here.
//!
//! | module | its job |
//! |---|---|
//! | `best_response` | One player's choice. |
//! | `repulsion` | What a player's foes take from its payoffs. |
//! | `pruning` | The exact payoffs, and bounds that let most turns skip sums and logarithms. |
//! | `active_set` | The players that need another turn because a neighbour has moved. |
//! | `margins` | An optimisation: skips the players whose home still wins by a margin. |
//! | `batches` | The order of a sweep, and how it is cut up for several threads. |
//! | `propose` | The players of a batch choose their moves in parallel. |
//! | `commit` | Makes a batch's moves, each only if it still gains. |
//! | `sweep` | One turn for each of some players, on one thread or in batches. |
//! | `local_moving` | Sweep after sweep of the active set. |
//! | `draft` | An optimisation: a large graph's first sweeps, on estimated accounts. |

mod active_set;
mod batches;
mod best_response;
mod commit;
mod draft;
mod local_moving;
mod margins;
mod propose;
mod pruning;
mod repulsion;
mod sweep;
#[cfg(test)]
mod tests;

pub(crate) use active_set::ActiveSet;
pub(crate) use active_set::{everyone, next_to_moves};
pub(crate) use batches::Order;
pub(crate) use best_response::best_response;
pub(crate) use draft::draft;
pub(crate) use local_moving::{Pace, move_everyone, move_locally};
pub(crate) use margins::Margins;
pub(crate) use pruning::respond;
pub(crate) use sweep::sweep;
pub(crate) use sweep::sweep_in_turn;

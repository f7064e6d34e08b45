//! Community detection as a game, on nodes and communities that are numbered from 0.
//!
//! A *player* is a node, or a *coalition*: a whole community that aggregation has contracted to one
//! node of a smaller graph, the *quotient*. A player's *home* is its current community, and it
//! moves wherever it adds the most *worth*. A community's *account* holds its volume and inner
//! weight, and the *ledger* holds all accounts. In a signed graph, positive links join *friends*
//! and negative links join *foes*.
//!
//! The game knows no mode: `modes` has those. A module uses only the modules above it in this
//! table, except that `tuning` imports the types of its constants.
//!
//! | module | its job |
//! |---|---|
//! | `tuning` | Most constants of the game and of the modes, each with its reason. |
//! | `objective` | What a community is worth: by the entropy, or by modularity. |
//! | `resolution` | Either objective, chosen while the program runs. |
//! | `rules` | What the players of a sweep maximise, and which moves are open to them. |
//! | `gains` | The paper's Δ_L, Δ_T and Δ_O. |
//! | `board` | The state: labels and ledger, and the moves that keep them in step. |
//! | `run` | What the games of one detection share: scratch space, random numbers and progress. |
//! | `moving` | Local moving: the best response, and the sweep on one thread or several. |
//! | `split` | Splits communities into their connected parts. |
//! | `fragments` | Lets the small parts that a split leaves join their neighbours. |
//! | `multilevel` | Move, aggregate, recurse and refine. |
//! | `gather` | The multi-level game on modularity, which reunites what the entropy cuts up. |
//! | `overlap` | The pass that offers each player its adjacent communities, and the significance rule. |
//! | `limits` | Pins and size limits. |
//! | `replay` | Whether one community of a changing graph should split. |

pub(crate) mod board;
pub(crate) mod fragments;
pub(crate) mod gains;
pub(crate) mod gather;
pub(crate) mod limits;
pub(crate) mod moving;
pub(crate) mod multilevel;
pub(crate) mod objective;
pub(crate) mod overlap;
mod replay;
pub(crate) mod resolution;
pub(crate) mod rules;
pub(crate) mod run;
pub(crate) mod split;
#[cfg(test)]
mod tests;
#[cfg(test)]
pub(crate) mod trial;
pub(crate) mod tuning;

pub(crate) use board::{Board, Move, Position};
pub(crate) use gains::Gains;
pub(crate) use moving::{ActiveSet, best_response, sweep_in_turn};
pub(crate) use overlap::Affiliation;
pub(crate) use replay::split_afresh;
pub(crate) use resolution::AnyObjective;
pub(crate) use rules::{Rules, Strategies};
pub(crate) use run::{Callback, Run};

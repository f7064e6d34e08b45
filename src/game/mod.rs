//! The game, on dense indices. A module uses only those above it in this table.
//!
//! | module | its job |
//! |---|---|
//! | `gains` | The paper's Δ_L, Δ_T and Δ_O. |
//! | `board` | The state: labels and ledger, and the moves that keep them in step. |
//! | `run` | What the games of one detection share: scratch space, chance and progress. |
//! | `moving` | Local moving: best response, the sweep, its commits and the active set. |
//! | `overlap` | The pass that offers each player its adjacent communities. |
//! | `published` | The paper's Algorithms 1 and 2. |
//! | `search` | The default: aggregate, refine, dissolve, split and settle. |
//! | `limits` | Pins and size limits. |
//! | `scale` | The levels of a hierarchy. |

mod board;
mod gains;
mod limits;
mod moving;
mod overlap;
mod published;
mod run;
mod scale;
mod search;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod trial;

pub(crate) use board::{Board, Position, Rules};
pub(crate) use gains::Gains;
pub(crate) use moving::{ActiveQueue, Strategies, best_response};
pub(crate) use overlap::Affiliation;
pub(crate) use run::{Callback, Run};
pub(crate) use scale::levels;

use crate::entropy::Account;
use crate::error::Error;
use crate::network::{Csr, Label, Node, renumber};
use crate::options::{Algorithm, Options};
use limits::Pinned;

/// Plays the whole game that `options` ask for, from `start` or from singletons.
pub(crate) fn play<'a>(
    csr: &'a Csr,
    start: Option<Vec<Label>>,
    pins: &[(Node, Label)],
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    if pins.is_empty() {
        return play_on(csr, csr.node_count(), start, options, run);
    }
    let pinned = Pinned::new(csr, pins, run)?;
    let start = start.map(|start| pinned.contract(&start));
    let board = play_on(&pinned.csr, csr.node_count(), start, options, run)?;
    let mut labels: Vec<Label> =
        pinned.players.iter().map(|player| board.labels()[player.contracted()]).collect();
    renumber(&mut labels, board.label_bound());
    Ok(Board::new(csr, labels, run.rules))
}

/// `players` is a network of `node_count` nodes, with any pinned groups contracted.
fn play_on<'a>(
    players: &'a Csr,
    node_count: usize,
    start: Option<Vec<Label>>,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let start = start.map(|labels| limits::start_within(players, labels, node_count, run.rules));
    let mut board = match options.algorithm {
        Algorithm::Search => search::search(players, start, options.effort, run)?,
        Algorithm::Paper => {
            let mut board = start.unwrap_or_else(|| Board::singletons(players, run.rules));
            published::partition(&mut board, options.tau, node_count, run)?;
            board
        }
    };
    limits::absorb_small(&mut board, options.min_size, run)?;
    Ok(board)
}

/// One pass of the default search, for a small part of a graph. Returns what [`Board::finish`] does.
pub(crate) fn play_briefly(part: &Csr, options: &Options) -> (Vec<Label>, Vec<Account>) {
    let mut run = Run::new(part, options);
    search::first_pass(part, &mut run).expect("only a callback cancels").finish()
}

/// Every node's affiliation with its home, in node order, then those as a guest, in node order too.
pub(crate) fn overlap(
    board: &Board<&Csr>,
    pins: &[(Node, Label)],
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Vec<Affiliation>, Error> {
    let mut homes = overlap::homes(board, run)?;
    let mut guests = published::overlap(board, &homes, options.gamma, run)?;
    if options.max_size.is_some() || !pins.is_empty() {
        limits::admit_guests(&mut guests, board, pins);
    }
    homes.append(&mut guests);
    Ok(homes)
}

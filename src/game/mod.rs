//! Community detection as a game, on nodes and communities that are numbered from 0.
//!
//! A *player* is a node, or a *coalition*: a whole community that aggregation has contracted to one
//! node of a smaller graph, the *quotient*. A player's *home* is its current community, and it
//! moves wherever it adds the most *worth*. A community's *account* holds its volume and inner
//! weight, and the *ledger* holds all accounts. In a signed graph, positive links join *friends*
//! and negative links join *foes*. `docs/algorithm.md` describes the three modes: auto, fine and
//! paper.
//!
//! A module uses only the modules above it in this table, except that `tuning` imports the types of
//! its constants.
//!
//! | module | its job |
//! |---|---|
//! | `tuning` | The constants that can change an answer, each with its reason. |
//! | `objective` | What a community is worth: by the entropy, or by modularity. |
//! | `resolution` | Either objective, chosen while the program runs. |
//! | `rules` | What the players of a sweep maximise, and which moves are open to them. |
//! | `gains` | The paper's Δ_L, Δ_T and Δ_O. |
//! | `board` | The state: labels and ledger, and the moves that keep them in step. |
//! | `run` | What the games of one detection share: scratch space, random numbers and progress. |
//! | `moving` | Local moving: the best response, and the sweep on one thread or several. |
//! | `multilevel` | Move, aggregate, recurse and refine. |
//! | `gather` | The multi-level game on modularity, which reunites what the entropy cuts up. |
//! | `overlap` | The pass that offers each player its adjacent communities, and the significance rule. |
//! | `published` | The paper mode: the paper's Algorithms 1 and 2. |
//! | `search` | The fine search, which minimises the entropy. |
//! | `limits` | Pins and size limits. |
//! | `scale` | Auto, a given number of communities, and the levels of a hierarchy. |
//! | `divide` | Whether one community of a changing graph should split. |

mod board;
mod divide;
mod gains;
mod gather;
mod limits;
mod moving;
mod multilevel;
mod objective;
mod overlap;
mod published;
mod resolution;
mod rules;
mod run;
mod scale;
mod search;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod trial;
pub(crate) mod tuning;

pub(crate) use board::{Board, Move, Position};
pub(crate) use divide::divide;
pub(crate) use gains::Gains;
pub(crate) use moving::{ActiveSet, best_response, sweep_in_turn};
pub(crate) use overlap::Affiliation;
pub(crate) use resolution::AnyObjective;
#[cfg(feature = "serde")]
pub(crate) use resolution::Resolution;
pub(crate) use rules::{Rules, Strategies};
pub(crate) use run::{Callback, Run};
pub use scale::{Assessment, LadderRecord, RungRecord};
pub(crate) use scale::{Contrast, HeldScale, Level, Scale, assess};

use crate::error::Error;
use crate::network::{Csr, Label, Node};
use crate::options::{Algorithm, Options};
use crate::progress::Phase;
use limits::Pinned;

/// A finished game.
pub(crate) struct Played<'a> {
    pub(crate) board: Board<&'a Csr>,
    /// The scale that auto chose. `None` in the other modes, and for an exact count.
    pub(crate) scale: Option<Scale>,
    /// Each community's persistence, in the order of the communities' first members. Only auto and
    /// an exact count measure persistence.
    pub(crate) persistence: Option<Vec<f64>>,
    /// How auto chose its scale, if [`Run::records_ladder`] is set and there are no pins.
    pub(crate) ladder: Option<LadderRecord>,
}

/// Plays the whole game that `options` ask for, from `start` or from singletons.
pub(crate) fn play<'a>(
    csr: &'a Csr,
    start: Option<Vec<Label>>,
    pins: &[(Node, Label)],
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Played<'a>, Error> {
    if pins.is_empty() {
        return play_on(csr, csr.node_count(), start, options, run);
    }
    let pinned = Pinned::new(csr, pins, run)?;
    let start = start.map(|start| pinned.contract(&start));
    let Played { board, scale, persistence, .. } =
        play_on(&pinned.csr, csr.node_count(), start, options, run)?;
    Ok(Played {
        board: Board::new(csr, pinned.expand(board.labels()), run.max_size),
        scale,
        persistence,
        // The record would name a node by its number among the pinned groups, which no caller knows.
        ladder: None,
    })
}

/// Does the work of [`play`] on `players`, the network in which each pinned group is contracted to
/// one player. `node_count` is the number of nodes before that contraction.
fn play_on<'a>(
    players: &'a Csr,
    node_count: usize,
    start: Option<Vec<Label>>,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Played<'a>, Error> {
    let max_size = run.max_size;
    let on_board = |labels| limits::start_within(players, labels, node_count, max_size);
    let from_ladder = |Level { labels, persistence }, scale| Played {
        board: Board::new(players, labels, max_size),
        scale,
        persistence,
        ladder: None,
    };
    let mut board = match (options.communities, options.algorithm) {
        (Some(count), _) => {
            return Ok(from_ladder(
                scale::reach_count(players, start.as_deref(), count, options, run)?,
                None,
            ));
        }
        (None, Algorithm::Auto) => {
            let (level, chosen, ladder) = scale::auto(players, start.as_deref(), options, run)?;
            return Ok(Played { ladder, ..from_ladder(level, Some(chosen)) });
        }
        (None, Algorithm::Search) => {
            search::search(players, start.map(on_board), options.effort, run)?
        }
        (None, Algorithm::Paper) => {
            let mut board = start.map_or_else(|| Board::singletons(players, max_size), on_board);
            published::partition(&mut board, options.tau, node_count, run)?;
            board
        }
    };
    limits::absorb_small(&mut board, options.min_size, run)?;
    Ok(Played { board, scale: None, persistence: None, ladder: None })
}

/// Returns the levels of a hierarchy below the `chosen` level, and the levels above it. Each list
/// starts with its finest level.
pub(crate) fn levels(
    csr: &Csr,
    chosen: Level,
    pins: &[(Node, Label)],
    options: &Options,
    run: &mut Run<'_>,
) -> Result<[Vec<Level>; 2], Error> {
    run.during(Phase::Levels, |run| {
        if pins.is_empty() {
            return levels_on(csr, &chosen, options, run);
        }
        let pinned = Pinned::new(csr, pins, run)?;
        let chosen = Level { labels: pinned.contract(&chosen.labels), ..chosen };
        let mut levels = levels_on(&pinned.csr, &chosen, options, run)?;
        levels.iter_mut().flatten().for_each(|level| level.labels = pinned.expand(&level.labels));
        Ok(levels)
    })
}

fn levels_on(
    players: &Csr,
    chosen: &Level,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<[Vec<Level>; 2], Error> {
    let plain = |levels: Vec<Vec<Label>>| levels.into_iter().map(Level::from).collect();
    let [mut below, above] = match options.sets_scale() {
        true => scale::best_rungs(players, chosen, options, run)?,
        false => [Vec::new(), plain(scale::levels(players, &chosen.labels, options.effort, run)?)],
    };
    if let Some(size) = options.max_leaf_size {
        below = plain(scale::split_large(players, &chosen.labels, size, options, run)?);
    }
    Ok([below, above])
}

/// Returns the memberships of the overlapping communities: first each node's membership of its
/// home, and then the memberships as a *guest* of other communities. Both parts are in node order.
pub(crate) fn overlap(
    board: &Board<&Csr>,
    pins: &[(Node, Label)],
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Vec<Affiliation>, Error> {
    let mut homes = overlap::homes(board, run)?;
    let mut guests = match options.significance_level() {
        Some(level) => overlap::significant_guests(board, &homes, level, run)?,
        None => published::overlap(board, &homes, options.gamma, run)?,
    };
    if let Some(foes) = board.graph().foes() {
        // A node is a guest only where its friends outweigh its foes.
        let foes_there = |guest: &Affiliation| {
            foes.links(guest.node).weight_into(board.labels(), guest.community)
        };
        guests.retain(|guest| foes_there(guest) < guest.link);
    }
    if options.max_size.is_some() || !pins.is_empty() {
        limits::admit_guests(&mut guests, board, pins, run.entropy);
    }
    homes.append(&mut guests);
    Ok(homes)
}

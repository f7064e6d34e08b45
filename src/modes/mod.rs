//! The modes: what each of them makes of the game. `docs/algorithm.md` describes them.
//!
//! | module | its job |
//! |---|---|
//! | `paper` | The paper's Algorithms 1 and 2. |
//! | `search` | The search for the best partition by one objective: a first pass, and rivals. |
//! | `fine` | That search on the entropy, and the levels of its tree. |
//! | `modularity` | That search on modularity. |
//! | `scales` | The ladder of scales, and all that reads it: auto, hints, a count and levels. |
//! | `update` | Brings an earlier hierarchy up to date. |
//! | `guests` | The overlap of a finished partition, by the rule of the mode. |

mod fine;
mod guests;
mod modularity;
mod paper;
mod scales;
mod search;
mod update;

pub(crate) use guests::overlap;
pub use scales::{Assessment, Kept, LadderRecord, Outcome, RungRecord};
pub(crate) use scales::{ChosenScale, Contrast, HeldScale, Ladders, Survey, assess};
pub(crate) use search::free_rounds;
pub(crate) use update::{Earlier, Updated, update};

use crate::entropy::{self, Account};
use crate::error::Error;
use crate::game::board::Board;
use crate::game::limits::{Pinned, absorb_small, start_within};
use crate::game::objective::Modularity;
use crate::game::run::Run;
use crate::network::{Csr, Label, Node, label_count};
use crate::options::Options;
use crate::progress::Phase;
use search::search;

/// The communities of a graph, numbered in the order of their first members.
#[derive(Clone)]
pub(crate) struct Division {
    pub(crate) labels: Vec<Label>,
    pub(crate) accounts: Vec<Account>,
    /// Each community's persistence, if the communities come from a ladder.
    pub(crate) persistence: Option<Vec<f64>>,
    /// The scale that auto or a typical size chose.
    pub(crate) scale: Option<ChosenScale>,
}

impl Division {
    fn of(board: Board<&Csr>) -> Self {
        let (labels, accounts) = board.finish();
        Self { labels, accounts, persistence: None, scale: None }
    }

    /// `labels` must be numbered in the order of their first members.
    pub(crate) fn of_labels(csr: &Csr, labels: Vec<Label>) -> Self {
        let count = label_count(&labels);
        let accounts = entropy::accounts(csr, &labels, count);
        Self { labels, accounts, persistence: None, scale: None }
    }
}

/// Plays the fine mode, the paper mode or modularity, from `start` or from singletons.
pub(crate) fn play(
    csr: &Csr,
    start: Option<Vec<Label>>,
    pins: &[(Node, Label)],
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Division, Error> {
    if pins.is_empty() {
        return play_on(csr, csr.node_count(), start, options, run).map(Division::of);
    }
    let pinned = Pinned::new(csr, pins, run)?;
    let start = start.map(|start| pinned.contract(&start));
    let board = play_on(&pinned.csr, csr.node_count(), start, options, run)?;
    Ok(Division::of_labels(csr, pinned.expand(board.labels())))
}

/// Does the work of [`play`] on `players`, the network in which each pinned group is contracted to
/// one player. `node_count` is the number of nodes before that contraction.
fn play_on<'a>(
    players: &'a Csr,
    node_count: usize,
    start: Option<Vec<Label>>,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let start = start.map(|labels| start_within(players, labels, node_count, run.max_size));
    let mut board;
    if let Some(resolution) = options.get_modularity() {
        let modularity = Modularity::of(players, resolution);
        board = search(players, start, modularity, options.effort, run)?;
        absorb_small(&mut board, options.min_size, modularity, run)?;
        return Ok(board);
    }
    if options.is_paper() {
        board = start.unwrap_or_else(|| Board::singletons(players, run.max_size));
        paper::partition(&mut board, options.tau, node_count, run)?;
    } else {
        board = search(players, start, run.entropy, options.effort, run)?;
    }
    absorb_small(&mut board, options.min_size, run.entropy, run)?;
    Ok(board)
}

/// The levels of a hierarchy on either side of its partition. Each list starts with its finest
/// level.
#[derive(Default)]
pub(crate) struct OtherLevels {
    pub(crate) below: Vec<Division>,
    pub(crate) above: Vec<Division>,
}

/// The levels round a partition of the fine mode or the paper mode.
pub(crate) fn levels(
    csr: &Csr,
    labels: &[Label],
    pins: &[(Node, Label)],
    options: &Options,
    run: &mut Run<'_>,
) -> Result<OtherLevels, Error> {
    run.during(Phase::Levels, |run| {
        let pinned = if pins.is_empty() { None } else { Some(Pinned::new(csr, pins, run)?) };
        let players = pinned.as_ref().map_or(csr, |pinned| &pinned.csr);
        let labels = pinned.as_ref().map_or_else(|| labels.to_vec(), |it| it.contract(labels));
        let finish = |level: Vec<Label>| match &pinned {
            Some(pinned) => Division::of_labels(csr, pinned.expand(&level)),
            None => Division::of_labels(csr, level),
        };
        let above = fine::levels(players, &labels, options.effort, run)?;
        let below = scales::split_large(players, &labels, options, run)?;
        Ok(OtherLevels {
            below: below.into_iter().map(finish).collect(),
            above: above.into_iter().map(finish).collect(),
        })
    })
}

//! Local moving to the very end.

use super::budget::Budget;
use super::split::split_disconnected;
use super::standing::Standings;
use crate::error::Error;
use crate::game::board::{Board, Move};
use crate::game::moving::{
    CHURN_THAT_KEEPS_CONTENT, Pace, around, everyone, next_to_moves, sweep_unstalled,
};
use crate::game::run::Run;
use crate::network::{Csr, Node};

/// How an attempt to settle ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Settling {
    NoOneMoved,
    Finished,
    Unfinished,
}

/// Plays until every community is connected and no player can gain.
pub(super) fn settle(board: &mut Board<&Csr>, run: &mut Run<'_>) -> Result<(), Error> {
    settle_within(board, usize::MAX, run).map(drop)
}

/// A `rival` that is better is settled, and takes the place of the `best`.
pub(super) fn keep_better<'a>(
    best: &mut Board<&'a Csr>,
    mut rival: Board<&'a Csr>,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    if rival.is_better_than(best) {
        settle(&mut rival, run)?;
        *best = rival;
    }
    Ok(())
}

pub(super) fn settle_within(
    board: &mut Board<&Csr>,
    sweeps: usize,
    run: &mut Run<'_>,
) -> Result<Settling, Error> {
    let mut budget = Budget::new(board.labels().len(), sweeps);
    let (mut players, mut contentment) = (everyone(board), Contentment::new(board));
    let (mut ending, mut standings) = (Settling::NoOneMoved, Standings::default());
    let mut suspect = Vec::new();
    loop {
        let (mut moves, mut discontent) = (Vec::new(), Vec::new());
        for sweeps in 0.. {
            if !budget.allows_sweep(players.len()) {
                return Ok(Settling::Unfinished);
            }
            // Most of the first sweep's players will not be asked again.
            if sweeps > 0 || ending != Settling::NoOneMoved {
                discontent.append(&mut standings.excuse(board, &mut players, run));
            }
            board.set_strictness(budget.strictness);
            let mut sweep = sweep_unstalled(board, &players, Pace::ToTheEnd, sweeps, run)?;
            board.set_strictness(1.0);
            discontent.append(&mut sweep.discontent);
            if sweep.moves.is_empty() {
                break;
            }
            standings.follow(board, &sweep.moves);
            players = next_to_moves(board, &sweep.moves);
            moves.append(&mut sweep.moves);
        }
        board.debug_assert_in_step();

        suspect.resize(board.label_bound(), ending == Settling::NoOneMoved);
        moves.iter().for_each(|made| suspect[made.from] = true);
        // After the first round, communities seldom fall apart, so they are checked at the very end.
        if ending == Settling::NoOneMoved || moves.is_empty() {
            let strays = split_disconnected(board, &suspect, || run.monitor.checkpoint())?;
            suspect.clear();
            standings.follow(board, &strays);
            moves.extend(strays);
        }
        if moves.is_empty() {
            return Ok(ending);
        }
        ending = Settling::Finished;
        budget.spend(board.labels().len());
        players = contentment.players_after(board, &moves, &discontent);
    }
}

/// A move changes two volumes, and with them the choice of players that it never touched. So all
/// near a changed community choose again, unless they are known to be content.
pub(super) struct Contentment {
    was_discontent: Vec<bool>,
    /// The volume that may yet come to or go from each community before its members must look again.
    allowances: Vec<f64>,
}

impl Contentment {
    pub(super) fn new(board: &Board<&Csr>) -> Self {
        let volumes = board.ledger().accounts().iter().map(|account| account.volume);
        let allowances = volumes.map(|volume| CHURN_THAT_KEEPS_CONTENT * volume).collect();
        Self { was_discontent: vec![false; board.labels().len()], allowances }
    }

    pub(super) fn players_after(
        &mut self,
        board: &Board<&Csr>,
        moves: &[Move],
        discontent: &[Node],
    ) -> Vec<Node> {
        discontent.iter().for_each(|&node| self.was_discontent[node] = true);
        let mut changed = vec![false; board.label_bound()];
        self.allowances.resize(board.label_bound(), f64::NEG_INFINITY);
        for made in moves {
            self.was_discontent[made.node] = true;
            for label in [made.from, board.labels()[made.node]] {
                changed[label] = true;
                self.allowances[label] -= board.graph().player(made.node).degree;
            }
        }
        let mut players = around(board, &changed);
        players.retain(|&node| {
            self.was_discontent[node] || self.allowances[board.labels()[node]] < 0.0
        });
        players
    }
}

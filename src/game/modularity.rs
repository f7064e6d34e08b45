//! Modularity, which sees the larger communities that the entropy cuts up.
//!
//! At a resolution γ, a community is worth its inner weight less γ times what chance would put
//! there, i − γ · v² / V. Unlike the entropy at a low resolution, that never lets one community
//! swallow all the others before they have had their turn to grow.

use super::board::{Board, Position};
use super::moving::ActiveQueue;
use super::run::Run;
use crate::entropy::{Account, Ledger, Transfer};
use crate::error::Error;
use crate::network::{Csr, Label, Tally};
use crate::progress::Phase;

/// In a dense quotient each move activates nearly everyone, and later turns change little.
const MOST_TURNS_PER_PLAYER: usize = 3;
/// Some milliseconds.
const TURNS_PER_CHECKPOINT: usize = 1 << 14;

/// The resolution γ of modularity, which is not the entropy's ρ.
#[derive(Clone, Copy)]
pub(super) struct Gamma(pub(super) f64);

impl Gamma {
    /// Newman's own modularity.
    pub(super) const NEWMAN: Self = Self(1.0);
    /// Two groups are one family if they have this share of the links that chance would give them.
    pub(super) const FAMILY: Self = Self(0.4);
}

/// What some of the communities of a graph of this volume add to its modularity.
pub(super) fn modularity(accounts: &[Account], volume: f64) -> f64 {
    let shares = accounts.iter().map(|account| (account.inner / volume, account.volume / volume));
    shares.map(|(inner, share)| inner - share * share).sum()
}

/// Gathers the communities of `board` into larger ones of a high modularity.
pub(super) fn gather_communities(
    board: &mut Board<&Csr>,
    gamma: Gamma,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    let quotient = run.aggregate(board)?;
    board.adopt(gather(&quotient, gamma, run)?);
    Ok(())
}

/// Gathers the players of `csr` as Louvain's method does. The board is compact.
pub(super) fn gather<'a>(
    csr: &'a Csr,
    gamma: Gamma,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    run.during(Phase::Coalitions, |run| {
        let mut board = Board::singletons(csr, run.rules);
        move_players(&mut board, gamma, Moves::Any, run)?;
        let count = board.ledger().len();
        if count < csr.node_count() {
            gather_communities(&mut board, gamma, run)?;
            if board.label_bound() < count {
                move_players(&mut board, gamma, Moves::Any, run)?;
            }
        }
        board.compact();
        Ok(board)
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Moves {
    Any,
    /// No community is founded, and none is left with fewer nodes than this, which is 1 or more.
    Keeping(usize),
}

/// Local moving.
pub(super) fn move_players(
    board: &mut Board<&Csr>,
    gamma: Gamma,
    moves: Moves,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    let csr = *board.graph();
    let mut active = ActiveQueue::default();
    active.make_room(csr.node_count());
    csr.nodes().for_each(|node| active.add(node));
    for turn in 1..=MOST_TURNS_PER_PLAYER * csr.node_count() {
        let Some(node) = active.pop() else { break };
        let offer =
            Offer::best(board.position(node), gamma, csr.volume(), moves, &mut run.tallies[0]);
        if let Some(Offer { gain, transfer }) = offer
            && Ledger::is_real(
                gain,
                transfer.link_from + transfer.link_to + csr.player(node).degree,
            )
        {
            board.force(node, transfer);
            active.add_next_to_move(board, node);
            run.monitor.count_moves(1);
        }
        if turn.is_multiple_of(TURNS_PER_CHECKPOINT) {
            run.monitor.checkpoint()?;
        }
    }
    board.debug_assert_in_step();
    Ok(())
}

/// A move, and what it adds to V times the modularity.
pub(super) struct Offer {
    pub(super) gain: f64,
    pub(super) transfer: Transfer,
}

impl Offer {
    /// The player's best move within the limits, which may be a loss.
    #[inline(always)]
    pub(super) fn best(
        Position { node, gains, links, labels, ledger }: Position<'_>,
        Gamma(gamma): Gamma,
        volume: f64,
        moves: Moves,
        tally: &mut Tally,
    ) -> Option<Self> {
        let (player, from) = (gains.player, labels[node]);
        let left_behind = (ledger[from].load - player.load).nodes as usize;
        if matches!(moves, Moves::Keeping(fewest) if left_behind < fewest) {
            return None;
        }
        let price = 2.0 * gamma * (player.degree / volume);
        let (link_from, _) = tally.sift(links, labels, from);
        let may_leave = moves == Moves::Any && left_behind > 0;
        let (mut best, mut best_joining) = match may_leave {
            true => (Some((Label::NONE, 0.0)), 0.0),
            false => (None, f64::NEG_INFINITY),
        };
        for sum in tally.sum_sifted(ledger.accounts().len()) {
            let other = &ledger[sum.label];
            let joining = sum.weight - price * other.volume;
            if joining > best_joining && ledger.allows(other.load + player.load) {
                (best, best_joining) = (Some((sum.label, sum.weight)), joining);
            }
        }
        let (to, link_to) = best?;
        let staying = link_from - price * (ledger[from].volume - player.degree);
        Some(Self {
            gain: best_joining - staying,
            transfer: Transfer { from, to, link_from, link_to },
        })
    }
}

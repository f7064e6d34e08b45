//! One turn for each of some players, with the same outcome on any number of threads.
//!
//! The players are cut into batches whose size depends on the graph alone. A batch proposes in
//! parallel against the board as it stands; then one thread commits its moves in order.

use crossbeam_utils::CachePadded;

use super::best_response::{Strategies, best_response};
use super::commit::{BatchCommit, Outcome, Proposal};
use super::propose::Proposer;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::run::Run;
use crate::machine::in_lockstep;
use crate::network::{Csr, LINKS_PER_TURN, Node};

/// Larger batches make staler choices, which costs quality.
const BATCHES_PER_GRAPH: usize = 512;
/// A batch with less work is not worth the threads' meeting for.
const FEWEST_LINKS_PER_BATCH: usize = 1024;
/// A sweep with fewer would be little but stale choices.
const FEWEST_BATCHES: usize = 4;
/// An eighth of a full sweep, so that a cancellation is soon seen.
const BATCHES_PER_CHECKPOINT: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::game) enum Order {
    Ascending,
    Shuffled,
}

/// Gives each of `players`, which must ascend, one turn.
pub(in crate::game) fn sweep(
    board: &mut Board<&Csr>,
    players: &[Node],
    strategies: Strategies,
    order: Order,
    run: &mut Run<'_>,
) -> Result<Outcome, Error> {
    let outcome = match batch_size(board.graph(), players.len()) {
        None => one_by_one(board, &arrange(players.to_vec(), order, run), strategies, run),
        Some(size) => {
            let batches = arrange(players.chunks(size).collect(), order, run);
            in_batches(board, &batches, strategies, run)?
        }
    };
    run.monitor.end_sweep(board.ledger())?;
    Ok(outcome)
}

fn batch_size(csr: &Csr, players: usize) -> Option<usize> {
    let size = csr.node_count() / BATCHES_PER_GRAPH;
    let links = size * (csr.link_count() / csr.node_count().max(1) + LINKS_PER_TURN);
    let is_worthwhile = links >= FEWEST_LINKS_PER_BATCH && players >= FEWEST_BATCHES * size;
    (size > 1 && is_worthwhile).then_some(size)
}

fn arrange<T>(mut items: Vec<T>, order: Order, run: &mut Run<'_>) -> Vec<T> {
    if order == Order::Shuffled {
        run.random.shuffle(&mut items);
    }
    items
}

fn one_by_one(
    board: &mut Board<&Csr>,
    players: &[Node],
    strategies: Strategies,
    run: &mut Run<'_>,
) -> Outcome {
    let (tally, mut outcome) = (&mut run.tallies[0], Outcome::default());
    for (index, &node) in players.iter().enumerate() {
        board.graph().prefetch_rows(&players[index..]);
        let response = best_response(board.position(node), strategies, tally);
        if !response.is_content {
            outcome.discontent.push(node);
        }
        if let Some(transfer) = response.transfer {
            outcome.commit(board, Proposal { node, transfer });
        }
    }
    run.monitor.count_moves(outcome.moves.len());
    outcome
}

fn in_batches(
    board: &mut Board<&Csr>,
    batches: &[&[Node]],
    strategies: Strategies,
    run: &mut Run<'_>,
) -> Result<Outcome, Error> {
    let proposers = run.tallies.iter_mut().map(|tally| Proposer::new(tally, strategies));
    let mut proposers: Vec<_> = proposers.map(CachePadded::new).collect();
    let (mut commits, mut outcome) = (BatchCommit::new(), Outcome::default());
    for batches in batches.chunks(BATCHES_PER_CHECKPOINT) {
        run.monitor.checkpoint()?;
        let moves_before = outcome.moves.len();
        in_lockstep(
            board,
            &mut proposers,
            batches,
            |board, proposer, batch, share, found| proposer.propose(board, share.of(batch), found),
            |board, batch, proposals| commits.commit(board, batch, proposals, &mut outcome),
        );
        run.monitor.count_moves(outcome.moves.len() - moves_before);
    }
    proposers.iter_mut().for_each(|proposer| outcome.discontent.append(&mut proposer.discontent));
    Ok(outcome)
}

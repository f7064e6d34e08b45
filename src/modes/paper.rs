//! The paper mode: the game as published (Xian et al., WWW 2025). [`Gains`] defines Δ_L, Δ_T and
//! Δ_O.

use crate::entropy::{Ledger, in_bits};
use crate::error::Error;
use crate::game::board::Board;
use crate::game::gains::Gains;
use crate::game::moving::{Order, everyone, sweep};
use crate::game::overlap::{Affiliation, guests};
use crate::game::rules::{Rules, Strategies};
use crate::game::run::Run;
use crate::network::Csr;

/// The paper finds that the game converges within this many sweeps.
const MOST_SWEEPS: usize = 10;

/// Algorithm 1. In each sweep, every player transfers to the adjacent community with the largest
/// Δ_T, or stays if none is above 0.
pub(super) fn partition(
    board: &mut Board<&Csr>,
    tau: f64,
    node_count: usize,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    let least_mean_gain = tau * (run.one_dimensional() / node_count.max(1) as f64);
    let players = everyone(board.graph());
    let rules = Rules::new(run.entropy, Strategies::StayOrTransfer);
    for _ in 0..MOST_SWEEPS {
        let sweep = sweep(board, &players, rules, Order::Published, None, run)?;
        // The stop rule is Σ Δ_T / moves ≤ τ · H1 / n, where H1 is the graph's one-dimensional
        // entropy and n its number of nodes.
        if in_bits(sweep.gain, board.graph().volume()) <= least_mean_gain * sweep.moves.len() as f64
        {
            break;
        }
    }
    board.debug_assert_in_step();
    Ok(())
}

/// Algorithm 2. A player x also joins each adjacent community B for which
///
/// ```text
/// Δ_O(x, B) > max(0, γ · the mean of −Δ_L(y, B) over B's members y)
/// ```
///
/// Here γ (`gamma`) is the paper's overlap factor, which has nothing to do with modularity's
/// resolution.
pub(super) fn overlap(
    board: &Board<&Csr>,
    homes: &[Affiliation],
    gamma: f64,
    run: &mut Run<'_>,
) -> Result<Vec<Affiliation>, Error> {
    let objective = run.entropy;
    let ledger = board.ledger();
    let gains = |node| Gains { objective, player: board.graph().player(node) };
    let mut thresholds = vec![0.0; board.label_bound()];
    for &Affiliation { node, community, link } in homes {
        thresholds[community] -= gains(node).leave(&ledger[community], link);
    }
    for (threshold, account) in thresholds.iter_mut().zip(ledger.accounts()) {
        *threshold = (gamma * *threshold / f64::from(account.load.nodes)).max(0.0);
    }
    guests(board, run, |at, community, link| {
        let account = &ledger[community];
        let excess = gains(at.node).overlap(account, link) - thresholds[community];
        Ledger::is_real(excess, account.volume + at.player.degree)
    })
}

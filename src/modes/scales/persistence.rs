//! Persistence: how firm each community of a result is, from 0 to 1.

use super::ladder::Ladder;
use super::lifetime::of_lifetime;
use crate::entropy::{Account, Ledger};
use crate::game::board::Board;
use crate::modes::Division;
use crate::network::{Csr, Label, majorities};

/// The communities of `board`, which were made from those of this `rung`, with their persistence.
///
/// A player's *source* is its community on the rung, and a community's source is that of the
/// majority of its members.
pub(super) fn with_persistence(board: Board<&Csr>, ladder: &Ladder, rung: usize) -> Division {
    let csr = *board.graph();
    let division = Division::of(board);
    let sources = ladder.labels(rung);
    let leaders = majorities(&division.labels, division.accounts.len(), |player| sources[player]);
    let leading_sources: Vec<Label> = leaders.into_iter().map(|leader| sources[leader]).collect();
    let mut common = vec![0; leading_sources.len()];
    for (player, &label) in csr.nodes().zip(&division.labels) {
        if sources[player] == leading_sources[label] {
            common[label] += csr.player(player).load.nodes;
        }
    }
    let rung = &ladder.rungs()[rung];
    let mut persistence = Vec::with_capacity(common.len());
    for (community, source) in leading_sources.into_iter().enumerate() {
        let account = &division.accounts[community];
        let source_size = rung.accounts[source].load.nodes;
        persistence.push(of_community(
            account,
            common[community],
            source_size,
            rung.lifetimes[source],
        ));
    }
    Division { persistence: Some(persistence), ..division }
}

/// The persistence of a community C that has so many nodes in `common` with its source S. It lasts
/// for lifetime(S) · |C ∩ S| / max(|C|, |S|) octaves. A community without a cut has nothing to
/// merge with, so its persistence is 1.
pub(super) fn of_community(account: &Account, common: u32, source_size: u32, lifetime: f64) -> f64 {
    if !Ledger::is_real(account.cut(), account.volume) {
        return 1.0;
    }
    of_lifetime(lifetime * f64::from(common) / f64::from(account.load.nodes.max(source_size)))
}

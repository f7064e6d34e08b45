//! Persistence: how firm each community of a result is, from 0 to 1.

use super::Level;
use super::ladder::Ladder;
use crate::entropy::{Account, Ledger};
use crate::game::board::Board;
use crate::network::{Csr, Label};

/// Returns the communities of `board` with their persistence. They must have been made from the
/// communities of this `rung`.
pub(super) fn finish_level(board: Board<&Csr>, ladder: &Ladder<'_>, rung: usize) -> Level {
    let (labels, accounts) = board.finish();
    Level { persistence: Some(persistence(&labels, &accounts, ladder, rung)), labels }
}

/// The persistence of the communities `labels`, which were made from those of a `rung`: L / (L + 1) for
/// a lifetime of L octaves.
///
/// A player's *source* is its community on the rung. Let S be the source of the majority of a
/// community C's members. Then L = lifetime(S) · |C ∩ S| / max(|C|, |S|). A community without a cut
/// has nothing to merge with, so its persistence is 1.
pub(super) fn persistence(
    labels: &[Label],
    accounts: &[Account],
    ladder: &Ladder<'_>,
    rung: usize,
) -> Vec<f64> {
    let (sources, lifetimes) = (ladder.labels(rung), &ladder.rungs()[rung].lifetimes);
    let leaders = majorities(labels, &sources, accounts.len());
    let mut source_sizes = vec![0u32; lifetimes.len()];
    let (mut sizes, mut common) = (vec![0u32; accounts.len()], vec![0u32; accounts.len()]);
    for (&label, &source) in labels.iter().zip(&sources) {
        source_sizes[source] += 1;
        sizes[label] += 1;
        common[label] += u32::from(source == leaders[label]);
    }
    let of_community = |(label, account): (Label, &Account)| {
        let source = leaders[label];
        let share = f64::from(common[label]) / f64::from(sizes[label].max(source_sizes[source]));
        let octaves = share * lifetimes[source];
        if Ledger::is_real(account.cut(), account.volume) { of_lifetime(octaves) } else { 1.0 }
    };
    Label::all(accounts.len()).zip(accounts).map(of_community).collect()
}

/// The persistence of a community that lasts for so many `octaves`.
pub(super) fn of_lifetime(octaves: f64) -> f64 {
    octaves / (octaves + 1.0)
}

/// For each of `count` communities, returns the source of more than half its members, by Boyer and
/// Moore's majority vote. If no source has a majority, the result is the source of some member.
fn majorities(labels: &[Label], sources: &[Label], count: usize) -> Vec<Label> {
    let mut votes = vec![(Label::NONE, 0u32); count];
    for (&label, &source) in labels.iter().zip(sources) {
        votes[label] = match votes[label] {
            (leader, lead) if leader == source || lead == 0 => (source, lead + 1),
            (leader, lead) => (leader, lead - 1),
        };
    }
    votes.into_iter().map(|(leader, _)| leader).collect()
}

//! The levels of a hierarchy around a chosen scale: the best few rungs below it and above it.
//!
//! The nodes of the chosen partition have moved since it was a rung, so it gets two ladders of its own.
//! One lies inside its communities, and the other starts from them.

use std::borrow::Cow;

use super::Level;
use super::contrast::with_contrast;
use super::groups::{connected_groups, pure_groups};
use super::ladder::Ladder;
use super::persistence::persistence;
use super::score::{Merit, ranking};
use crate::error::Error;
use crate::game::board::Board;
use crate::game::run::Run;
use crate::game::search::split_all;
use crate::game::tuning::levels::{GAPS, LEAST_GAP, MOST_LEVELS};
use crate::network::{Csr, Label, label_count};
use crate::options::Options;

/// The levels below the communities `labels` and those above them, each from the finest up.
pub(in crate::game) fn best_rungs(
    csr: &Csr,
    labels: &[Label],
    options: &Options,
    run: &mut Run<'_>,
) -> Result<[Vec<Level>; 2], Error> {
    let csr = &*with_contrast(Cow::Borrowed(csr));
    let (volume, edges) = (csr.volume(), csr.effective_edge_count());
    run.apart(csr, options, |run| {
        let (inside, between) =
            (csr.within(labels), run.quotient(csr, labels, label_count(labels))?);
        let groups = Board::new(&inside, pure_groups(&inside, edges, run)?, run.max_size);
        let ladders = [
            Ladder::climb(
                &inside,
                connected_groups(groups, options.min_size, run)?,
                options.effort,
                run,
            )?,
            Ladder::climb(
                &between,
                Label::all(between.node_count()).collect(),
                options.effort,
                run,
            )?,
        ];

        let rungs = ladders.iter().flat_map(Ladder::rungs);
        let merits: Vec<Merit> = rungs.map(|rung| Merit::of(rung, volume, edges)).collect();
        let [lower, upper] = &ladders;
        let own = lower.rungs().len();

        let [mut below, mut above] = [Vec::new(), Vec::new()];
        for place in pick(&merits, own) {
            match place.checked_sub(own) {
                None => below.push(level(lower, place, run.max_size)),
                Some(rung) => above.push(level(upper, rung, run.max_size)),
            }
        }
        for level in &mut above {
            level.labels = labels.iter().map(|&label| level.labels[label]).collect();
        }
        Ok([below, above])
    })
}

/// The connected parts of the communities of a `rung`. Those of two rungs are nested, as the rungs are.
fn level(ladder: &Ladder<'_>, rung: usize, max_size: u32) -> Level {
    let mut board = ladder.board(rung, max_size);
    split_all(&mut board);
    let (labels, accounts) = board.finish();
    Level { persistence: Some(persistence(&labels, &accounts, ladder, rung)), labels }
}

/// The places, ascending, of the best rungs that keep their distance from each other and from the one
/// at `own`.
fn pick(merits: &[Merit], own: usize) -> Vec<usize> {
    // The top rung only repeats the components.
    let fineness = |place: usize| merits[place].fineness - merits[merits.len() - 1].fineness;
    let gap = (fineness(0) / GAPS).max(LEAST_GAP);
    let mut picked = vec![own];
    for place in ranking(merits) {
        let is_apart = picked.iter().all(|&other| (fineness(place) - fineness(other)).abs() >= gap);
        if picked.len() < MOST_LEVELS && is_apart && fineness(place) >= gap / 2.0 {
            picked.push(place);
        }
    }
    picked.remove(0);
    picked.sort_unstable();
    picked
}

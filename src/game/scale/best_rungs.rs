//! The levels of a hierarchy around a chosen scale: the best few rungs below it and above it.
//!
//! The chosen partition is no longer a rung of its ladder, because its nodes have moved since. So
//! two new ladders are built: the lower ladder lies inside the chosen communities, and the upper
//! ladder starts from them.

use std::borrow::Cow;

use super::Level;
use super::contrast::reweigh_for_ladder;
use super::groups::{connected_groups, pure_groups};
use super::ladder::Ladder;
use super::persistence::finish_level;
use super::sample::Sample;
use super::score::{Merit, ranking};
use crate::error::Error;
use crate::game::board::Board;
use crate::game::run::Run;
use crate::game::search::split_all;
use crate::game::tuning::levels::{GAPS, LEAST_GAP, MOST_LEVELS};
use crate::network::{Csr, Label, label_count};
use crate::options::Options;

/// Returns the levels below the `chosen` level, and the levels above it. Each list starts with its
/// finest level.
pub(in crate::game) fn best_rungs(
    csr: &Csr,
    chosen: &Level,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<[Vec<Level>; 2], Error> {
    let (csr, labels) = (&*reweigh_for_ladder(Cow::Borrowed(csr)), &chosen.labels);
    let sample = Sample::of(csr);
    run.apart(csr, options, |run| {
        let inside = csr.within(labels);
        let groups = Board::new(&inside, pure_groups(&inside, sample, run)?, run.max_size);
        let groups = connected_groups(groups, options.min_size, run)?;
        let lower = Ladder::build(&inside, groups, options.effort, run)?;

        let between = run.quotient(csr, labels, label_count(labels))?;
        let alone = Label::all(between.node_count()).collect();
        let upper = Ladder::build(&between, alone, options.effort, run)?;

        let rungs = lower.rungs().iter().chain(upper.rungs());
        let merits: Vec<Merit> = rungs.map(|rung| Merit::of(rung, sample)).collect();
        let own = lower.rungs().len();
        let [mut below, mut above] = [Vec::new(), Vec::new()];
        for place in pick(&merits, own) {
            match place.checked_sub(own) {
                None => below.push(level(&lower, place, run.max_size)),
                Some(rung) => above.push(level(&upper, rung, run.max_size)),
            }
        }
        for level in &mut above {
            level.labels = labels.iter().map(|&label| level.labels[label]).collect();
        }
        below.iter_mut().chain(&mut above).for_each(|level| agree_with(chosen, level));
        Ok([below, above])
    })
}

/// Where `level` repeats a community of the `chosen` level, copies that community's persistence
/// into `level`, since neither the lower nor the upper ladder sees the community's whole lifetime.
/// The levels are nested, so two communities that share a player are the same if their sizes are
/// equal.
fn agree_with(chosen: &Level, level: &mut Level) {
    let (Some(known), Some(persistence)) = (&chosen.persistence, &mut level.persistence) else {
        return;
    };
    let (mut known_sizes, mut sizes) = (vec![0u32; known.len()], vec![0u32; persistence.len()]);
    let pairs = chosen.labels.iter().zip(&level.labels);
    for (&there, &here) in pairs.clone() {
        known_sizes[there] += 1;
        sizes[here] += 1;
    }
    for (&there, &here) in pairs.filter(|&(&there, &here)| known_sizes[there] == sizes[here]) {
        persistence[here] = known[there];
    }
}

/// The connected parts of the communities of a `rung`. Splitting keeps the levels nested.
fn level(ladder: &Ladder<'_>, rung: usize, max_size: u64) -> Level {
    let mut board = ladder.board(rung, max_size);
    split_all(&mut board);
    finish_level(board, ladder, rung)
}

/// Returns the indices, in ascending order, of the best rungs that differ clearly in fineness from
/// each other and from the chosen level. `own` is the index of the chosen level, and is not in the
/// result.
fn pick(merits: &[Merit], own: usize) -> Vec<usize> {
    // Fineness is measured from the top rung. That rung only repeats the connected components, so a
    // rung within half a gap of it is not picked.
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

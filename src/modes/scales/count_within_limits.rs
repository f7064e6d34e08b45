//! A given number of communities, each within the size limits.
//!
//! Whether a count can be reached under limits is a question of packing, which only an attempt can
//! answer, and the attempts need ladders of their own. Each is built for the whole graph, so that
//! one component can make up for another.

use super::contrast::Reweighed;
use super::count::{fewest_communities, fit_count};
use super::groups::{Foot, pure_groups};
use super::ladder::Ladder;
use super::packing::rebalance;
use super::prepare::Prepared;
use super::sample::Sample;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::limits::{absorb_small, start_within};
use crate::game::run::Run;
use crate::game::split::split_all;
use crate::modes::Division;
use crate::network::{Csr, Label, label_count, number};
use crate::options::Options;

/// Finds exactly `count` communities, or fails with an error that names a count which can be
/// reached. `start` holds labels of the players.
pub(super) fn reach_count_within_limits(
    prepared: &Prepared,
    start: Option<&[Label]>,
    count: usize,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Division, Error> {
    let components = 0..prepared.components.len();
    let fewest: usize = components.map(|it| fewest_communities(prepared.load(it), options)).sum();
    let mut asked = count.max(fewest).min(prepared.players().node_count());
    if asked == 0 {
        return Err(Error::UnreachableCount { requested: count, nearest: 0 });
    }
    // An error must name a count that can be reached. So when an attempt ends at another count than
    // it was asked for, the next attempt asks for that count.
    //
    // This loop ends. Let M be the most groups that `enough_groups` can give. An attempt for more
    // than M ends at M, and any other attempt ends between the count asked for and M. So after the
    // first attempt, `asked` only rises, and never beyond M.
    let graph = Reweighed::of(prepared.players().clone());
    loop {
        let division = attempt(&graph, start, asked, options, run)?;
        let reached = division.accounts.len();
        if reached != asked {
            asked = reached;
        } else if reached != count {
            return Err(Error::UnreachableCount { requested: count, nearest: reached });
        } else {
            return Ok(prepared.recount(division.labels, division.persistence));
        }
    }
}

/// Comes as near to `count` communities as it can within the size limits.
fn attempt(
    graph: &Reweighed,
    start: Option<&[Label]>,
    count: usize,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Division, Error> {
    // Communities that reach the largest size early block later mergers. So the first try ignores
    // the size limits, and then moves single nodes to meet them. Only if that fails are the limits
    // kept from the start.
    let free = Options { min_size: 1, max_size: None, ..*options };
    let ladder = climb(graph, start, count, &free, run)?;
    let mut fitted = ladder.play(&free, run, |run| fit_count(&ladder, None, count, 1, run))?;
    let (labels, accounts) = fitted.board.finish();
    fitted.board = Board::of(&graph.csr, labels, accounts, run.max_size);
    if fitted.board.label_bound() == count && rebalance(&mut fitted.board, options.min_size, run)? {
        return Ok(fitted.finish());
    }
    let ladder = climb(graph, start, count, options, run)?;
    let fit = |run: &mut Run<'_>| fit_count(&ladder, None, count, options.min_size, run);
    Ok(ladder.play(options, run, fit)?.finish())
}

/// A ladder whose first rung has [`enough_groups`].
fn climb(
    graph: &Reweighed,
    start: Option<&[Label]>,
    count: usize,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Ladder, Error> {
    run.apart(&graph.csr, graph.unit, options, |run| {
        let sample = Sample::of(&graph.csr);
        let groups = enough_groups(&graph.csr, sample, start, count, options.min_size, run)?;
        let foot = Foot::of(&graph.csr, groups, run)?;
        Ladder::climb(graph.clone(), sample, foot, options.effort, run)
    })
}

/// At least `count` connected groups within the size limits, if that many can be found.
///
/// The small groups of [`pure_groups`] are tried first, and then every player alone. A `start` is
/// tried before both if it has enough communities, and otherwise after both. The first grouping
/// with enough groups wins, or else the grouping with the most groups.
fn enough_groups(
    csr: &Csr,
    sample: Sample,
    start: Option<&[Label]>,
    count: usize,
    min_size: usize,
    run: &mut Run<'_>,
) -> Result<Vec<Label>, Error> {
    enum Source {
        Start(Vec<Label>),
        SmallGroups,
        Alone,
    }
    let mut sources = vec![Source::SmallGroups, Source::Alone];
    if let Some(start) = start.map(|start| number(start.iter())) {
        let place = if label_count(&start) >= count { 0 } else { sources.len() };
        sources.insert(place, Source::Start(start));
    }
    let mut most = Vec::new();
    for source in sources {
        let labels = match source {
            Source::Start(labels) => labels,
            Source::SmallGroups => pure_groups(csr, sample, run)?.groups,
            Source::Alone => Label::all(csr.node_count()).collect(),
        };
        let mut board = start_within(csr, labels, csr.node_count(), run.max_size);
        split_all(&mut board);
        absorb_small(&mut board, min_size, run.entropy, run)?;
        let groups = board.into_labels();
        if label_count(&groups) >= count {
            return Ok(groups);
        }
        most = std::cmp::max_by_key(groups, most, |groups| label_count(groups));
    }
    Ok(most)
}

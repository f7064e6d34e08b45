//! An exact count: a given number of communities. It starts from the coarsest rung that has enough
//! communities, and then makes the mergers that lose the least.

use std::borrow::Cow;

use super::Level;
use super::contrast::reweigh_for_ladder;
use super::groups::{connected_groups, pure_groups};
use super::ladder::{Ladder, PIECES};
use super::packing::{rebalance, share_out_smallest};
use super::persistence::finish_level;
use super::rung::{Rung, gamma_for_moves};
use super::sample::Sample;
use crate::entropy::Account;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::limits::{absorb_small, start_within};
use crate::game::moving::{move_everyone, respond};
use crate::game::objective::{Modularity, Objective};
use crate::game::rules::{Rules, Strategies};
use crate::game::run::Run;
use crate::game::search::split_all;
use crate::game::tuning::STEADY;
use crate::game::tuning::count::{LOWEST_GAMMA, NEEDED_PER_MERGER};
use crate::network::{Components, Csr, Label, Load, Node, label_count, number};
use crate::options::Options;

/// Finds exactly `count` communities, or fails with an error that names a count which can be
/// reached.
pub(in crate::game) fn reach_count(
    csr: &Csr,
    start: Option<&[Label]>,
    count: usize,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Level, Error> {
    let unreachable = |nearest| Error::UnreachableCount { requested: count, nearest };
    let mut asked = count.max(fewest_communities(csr, options)).min(csr.node_count());
    // Without size limits, every count from `fewest_communities` up to the number of players can be
    // reached, so the error can name `asked` without an attempt.
    if asked != count && (asked == 0 || !has_size_limits(options)) {
        return Err(unreachable(asked));
    }
    // An error must name a count that can be reached. So when an attempt ends at another count than
    // it was asked for, the next attempt asks for that count.
    //
    // This loop ends. Let M be the most groups that `enough_groups` can give. An attempt for more
    // than M ends at M, and any other attempt ends between the count asked for and M. So after the
    // first attempt, `asked` only rises, and never beyond M.
    let csr = &*reweigh_for_ladder(Cow::Borrowed(csr));
    loop {
        let Found { board, ladder, rung } = attempt(csr, start, asked, options, run)?;
        match board.label_bound() {
            reached if reached != asked => asked = reached,
            reached if reached != count => return Err(unreachable(reached)),
            _ => return Ok(finish_level(board, &ladder, rung)),
        }
    }
}

fn has_size_limits(options: &Options) -> bool {
    options.max_size.is_some() || options.min_size > 1
}

/// Comes as near to `count` communities as it can within the size limits.
fn attempt<'a>(
    csr: &'a Csr,
    start: Option<&[Label]>,
    count: usize,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Found<'a>, Error> {
    // Communities that reach the largest size early block later mergers. So the first try ignores
    // the size limits, and then moves single nodes to meet them. Only if that fails are the limits
    // kept from the start.
    if has_size_limits(options) {
        let free = Options { min_size: 1, max_size: None, ..*options };
        let mut found = run.apart(csr, &free, |run| approach(csr, start, count, &free, run))?;
        let (labels, accounts) = found.board.finish();
        found.board = Board::of(csr, labels, accounts, run.max_size);
        if found.board.label_bound() == count && rebalance(&mut found.board, options.min_size, run)?
        {
            return Ok(found);
        }
    }
    run.apart(csr, options, |run| approach(csr, start, count, options, run))
}

/// Communities, and the rung that they were made from.
struct Found<'a> {
    board: Board<&'a Csr>,
    ladder: Ladder<'a>,
    rung: usize,
}

/// A lower bound on the number of communities. Each component needs at least one, one for each of
/// its pinned groups, and enough to keep within the largest size.
fn fewest_communities(csr: &Csr, options: &Options) -> usize {
    let components = Components::of(csr);
    let needed = |index| {
        let Load { size, pinned_groups, .. } = csr.load_of(&components.members()[index]);
        size.div_ceil(options.size_limit()).max(pinned_groups.max(1).into()) as usize
    };
    (0..components.members().len()).map(needed).sum()
}

/// Builds a ladder, takes its coarsest rung that has at least `count` communities and a γ of at
/// least [`LOWEST_GAMMA`], and merges from there as near to `count` as it can.
fn approach<'a>(
    csr: &'a Csr,
    start: Option<&[Label]>,
    count: usize,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Found<'a>, Error> {
    let ladder =
        Ladder::build(csr, enough_groups(csr, start, count, options, run)?, options.effort, run)?;
    let has_enough = |rung: &&Rung| {
        rung.accounts.len() >= count && rung.gamma.is_none_or(|gamma| gamma >= LOWEST_GAMMA)
    };
    let rung = ladder.rungs()[1..].iter().take_while(has_enough).count();

    // The remaining mergers use the objective that made the next rung: the entropy below the pieces, and
    // modularity from the pieces up.
    let mut board;
    if rung < PIECES {
        board = ladder.board(rung, run.max_size);
        fit(&mut board, count, run.entropy, options.min_size, run)?;
    } else {
        let modularity = Modularity::of(csr, gamma_for_moves(ladder.rungs()[rung].gamma));
        board = ladder.move_pieces(rung, run.max_size, |pieces| {
            fit(pieces, count, modularity, options.min_size, run)
        })?;
        fit(&mut board, count, modularity, options.min_size, run)?;
    }
    Ok(Found { board, ladder, rung })
}

/// At least `count` groups within the size limits, if that many can be found.
///
/// The small groups of [`pure_groups`] are tried first, and then every player alone. A `start` is
/// tried before both if it has enough communities, and otherwise after both. The first grouping
/// with enough groups wins, or else the grouping with the most groups.
fn enough_groups(
    csr: &Csr,
    start: Option<&[Label]>,
    count: usize,
    options: &Options,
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
            Source::SmallGroups => pure_groups(csr, Sample::of(csr), run)?,
            Source::Alone => Label::all(csr.node_count()).collect(),
        };
        let board = start_within(csr, labels, csr.node_count(), run.max_size);
        let groups = connected_groups(board, options.min_size, run)?;
        if label_count(&groups) >= count {
            return Ok(groups);
        }
        most = std::cmp::max_by_key(groups, most, |groups| label_count(groups));
    }
    Ok(most)
}

/// Merges communities until `count` are left, if that is possible, and then lets the players move
/// without changing the count. Afterwards the board's labels have no gaps.
fn fit(
    board: &mut Board<&Csr>,
    count: usize,
    objective: impl Objective,
    min_size: usize,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    merge_down(board, count, objective, run)?;
    share_out_smallest(board, count, run)?;
    if board.label_bound() != count {
        return Ok(());
    }
    move_everyone(board, Rules::keeping_count(objective, min_size), STEADY, run)?;

    let mut connected = board.clone();
    split_all(&mut connected);
    absorb_small(&mut connected, min_size, run)?;
    merge_down(&mut connected, count, objective, run)?;
    // The moves may have disconnected a community, so the parts were split and merged down to
    // `count` again. Only pins or size limits can make that fail, and then the board stays as it
    // was.
    if connected.label_bound() == count {
        *board = connected;
    }
    Ok(())
}

/// Makes the mergers that lose the least, until `count` are left or no two can merge.
fn merge_down(
    board: &mut Board<&Csr>,
    count: usize,
    objective: impl Objective,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    board.compact();
    if board.label_bound() <= count {
        return Ok(());
    }
    let mut quotient = run.aggregate(board)?;
    let mut merged: Vec<Label> = Label::all(quotient.node_count()).collect();
    while quotient.node_count() > count {
        let mut coarse = Board::singletons(&quotient, run.max_size);
        merge_some(
            &mut coarse,
            (quotient.node_count() - count).div_ceil(NEEDED_PER_MERGER),
            objective,
            run,
        );
        if coarse.ledger().len() == quotient.node_count() {
            break;
        }
        let smaller = run.aggregate(&mut coarse)?;
        merged.iter_mut().for_each(|label| *label = coarse.labels()[label.contracted()]);
        quotient = smaller;
    }
    let accounts = Account::of_each_player(&quotient);
    let labels = board.labels().iter().map(|&label| merged[label]).collect();
    *board = Board::of(*board.graph(), labels, accounts, run.max_size);
    board.debug_assert_in_step();
    Ok(())
}

/// One round of mergers on a `board` where every player is alone. Each player finds its best
/// transfer, even at a loss, and the `most` players with the highest gains then join a neighbour.
fn merge_some(board: &mut Board<&Csr>, most: usize, objective: impl Objective, run: &mut Run<'_>) {
    let (csr, tally) = (*board.graph(), &mut run.tallies[0]);
    let rules = Rules::new(objective, Strategies::TransferOnly);
    let mut offer = |board: &Board<&Csr>, node: Node| {
        // A player that others have joined in this round waits for the next round, in which they
        // all move together.
        let is_alone = board.ledger().load(board.labels()[node]) == csr.player(node).load;
        is_alone.then(|| respond(board, node, rules, tally).transfer())?
    };
    let mut best: Vec<(f64, Node)> = csr
        .nodes()
        .filter_map(|node| Some((board.gain(offer(board, node)?, objective), node)))
        .collect();
    best.sort_by(|a, b| b.0.total_cmp(&a.0));
    for &(_, node) in best.iter().take(most) {
        if let Some(transfer) = offer(board, node) {
            board.force(transfer);
        }
    }
}

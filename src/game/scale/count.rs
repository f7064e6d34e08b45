//! A given number of communities: the coarsest scale that has enough, and then the cheapest mergers.

use std::ops::RangeInclusive;

use super::packing::{rebalance, share_out_smallest};
use super::pieces::pieces;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::gather::gather;
use crate::game::limits::absorb_small;
use crate::game::moving::{move_everyone, respond};
use crate::game::objective::Modularity;
use crate::game::rules::{Rules, Strategies};
use crate::game::run::Run;
use crate::game::search::{sketch, split_all};
use crate::game::tuning::STEADY;
use crate::game::tuning::count::{LOWEST_GAMMA, NEEDED_PER_MERGER, STEP};
use crate::network::{Components, Csr, Label, Load, Node};
use crate::options::Options;

/// Exactly `count` communities.
pub(in crate::game) fn reach_count<'a>(
    csr: &'a Csr,
    start: Option<Board<&'a Csr>>,
    count: usize,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let unreachable = |nearest| Error::UnreachableCount { requested: count, nearest };
    let possible = possible_counts(csr, options);
    if !possible.contains(&count) {
        return Err(unreachable(count.min(*possible.end()).max(*possible.start())));
    }
    // Communities that fill up early block each other, so it is better to meet the limits last.
    if options.max_size.is_some() || options.min_size > 1 {
        let free = Options { min_size: 1, max_size: None, ..*options };
        let found = run.apart(csr, &free, |run| {
            let start =
                start.as_ref().map(|start| Board::new(csr, start.labels().to_vec(), run.max_size));
            search_for(csr, start, count, &free, run)
        })?;
        let (labels, accounts) = found.finish();
        let mut board = Board::of(csr, labels, accounts, run.max_size);
        if board.label_bound() == count && rebalance(&mut board, options.min_size, run)? {
            return Ok(board);
        }
    }
    let board = search_for(csr, start, count, options, run)?;
    if board.label_bound() == count { Ok(board) } else { Err(unreachable(board.label_bound())) }
}

/// Those that the sizes of the components allow.
fn possible_counts(csr: &Csr, options: &Options) -> RangeInclusive<usize> {
    let (components, mut fewest, mut most) = (Components::of(csr), 0, 0);
    for members in (0..components.members().len()).map(|index| &components.members()[index]) {
        let Load { nodes, pinned_groups } = csr.load_of(members);
        let needed = nodes.div_ceil(options.size_limit()).max(pinned_groups) as usize;
        fewest += needed;
        most += (nodes as usize / options.min_size.max(1))
            .clamp(needed.min(members.len()), members.len());
    }
    fewest..=most
}

/// As near to `count` communities as it gets. The board is compact.
fn search_for<'a>(
    csr: &'a Csr,
    start: Option<Board<&'a Csr>>,
    count: usize,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let mut board = enough_pieces(csr, start, count, options, run)?;
    let quotient = run.aggregate(&mut board)?;
    let (mut coarse, found) = coarsest_with_enough(&quotient, count, run)?;
    // Many small communities ask for a high resolution, at which moves would tear the large ones up.
    let modularity = Modularity::new(csr.volume(), found.min(1.0));
    let keeping = Rules::keeping_count(modularity, options.min_size);
    merge_down(&mut coarse, count, modularity, run)?;
    move_everyone(&mut coarse, keeping, STEADY, run)?;
    board.adopt(coarse);
    share_out_smallest(&mut board, count, run)?;
    if board.label_bound() != count {
        return Ok(board);
    }
    move_everyone(&mut board, keeping, STEADY, run)?;

    let mut connected = board.clone();
    split_all(&mut connected);
    absorb_small(&mut connected, options.min_size, run)?;
    merge_down(&mut connected, count, modularity, run)?;
    // Only limits can stand in the way.
    Ok(if connected.label_bound() == count { connected } else { board })
}

/// The pieces at the lowest resolution that gives `count` or more, or else the most that any gives.
fn enough_pieces<'a>(
    csr: &'a Csr,
    start: Option<Board<&'a Csr>>,
    count: usize,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let within_limits = |mut board: Board<&'a Csr>, run: &mut Run<'_>| {
        split_all(&mut board);
        absorb_small(&mut board, options.min_size, run)?;
        board.compact();
        Ok(board)
    };
    let first = match start.filter(|start| start.label_bound() >= count) {
        Some(start) => start,
        None => pieces(csr, csr.effective_pair_count(), options.effort, run)?,
    };
    let (mut most, mut resolution) = (within_limits(first, run)?, 1.0);
    // At a resolution of the node count, hardly two nodes stay together.
    while most.label_bound() < count && resolution < csr.node_count() as f64 {
        resolution *= STEP.max(count as f64 / most.label_bound() as f64);
        let finer = match resolution < csr.node_count() as f64 {
            true => run.apart(csr, &Options { resolution, ..*options }, |run| {
                sketch(csr, options.effort, run)
            })?,
            false => Board::singletons(csr, run.max_size),
        };
        let finer = within_limits(finer, run)?;
        if finer.label_bound() > most.label_bound() {
            most = finer;
        }
    }
    Ok(most)
}

/// Gathers the pieces, which are the players of `quotient`, into no fewer than `count`.
fn coarsest_with_enough<'a>(
    quotient: &'a Csr,
    count: usize,
    run: &mut Run<'_>,
) -> Result<(Board<&'a Csr>, f64), Error> {
    let (pieces, mut gamma) = (quotient.node_count(), LOWEST_GAMMA);
    // No resolution parts a piece of no volume from its neighbour, so there is a last one to try.
    while count < pieces && gamma < STEP * pieces as f64 {
        let board = gather(quotient, gamma, run)?;
        if board.label_bound() >= count {
            return Ok((board, gamma));
        }
        gamma *= STEP;
    }
    Ok((Board::singletons(quotient, run.max_size), 1.0))
}

/// Makes the mergers that lose the least modularity, until `count` are left or no two can merge.
fn merge_down(
    board: &mut Board<&Csr>,
    count: usize,
    modularity: Modularity,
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
            modularity,
            run,
        );
        if coarse.ledger().len() == quotient.node_count() {
            break;
        }
        let smaller = run.aggregate(&mut coarse)?;
        merged.iter_mut().for_each(|label| *label = coarse.labels()[label.contracted()]);
        quotient = smaller;
    }
    let accounts = Board::singletons(&quotient, run.max_size).ledger().accounts().to_vec();
    let labels = board.labels().iter().map(|&label| merged[label]).collect();
    *board = Board::of(*board.graph(), labels, accounts, run.max_size);
    board.debug_assert_in_step();
    Ok(())
}

/// Of the singletons of `board`, the `most` with the best offers join a neighbour.
fn merge_some(board: &mut Board<&Csr>, most: usize, modularity: Modularity, run: &mut Run<'_>) {
    let (csr, tally) = (*board.graph(), &mut run.tallies[0]);
    let rules = Rules::new(modularity, Strategies::TransferOnly);
    let mut offer = |board: &Board<&Csr>, node: Node| {
        // One that others have joined waits for the next round, to move with them.
        let is_alone = board.ledger()[board.labels()[node]].load == csr.player(node).load;
        is_alone.then(|| respond(board, node, rules, tally).transfer())?
    };
    let mut best: Vec<(f64, Node)> = csr
        .nodes()
        .filter_map(|node| Some((board.gain(offer(board, node)?, modularity), node)))
        .collect();
    best.sort_by(|a, b| b.0.total_cmp(&a.0));
    for &(_, node) in best.iter().take(most) {
        if let Some(transfer) = offer(board, node) {
            board.force(transfer);
        }
    }
}

//! Auto: each connected component gets the best rung of its own ladder, or stays whole if that rung
//! is no better than chance.

use std::borrow::Cow;

use super::Level;
use super::by_component::{Division, by_component};
use super::contrast::reweigh_for_ladder;
use super::groups::pure_groups;
use super::ladder::{Ladder, move_on_modularity};
use super::persistence::persistence;
use super::record::LadderRecord;
use super::rung::gamma_for_moves;
use super::sample::{FoeSample, Sample};
use super::score::{Merit, beats_chance, ranking};
use crate::entropy::{Account, Entropy, Evidence};
use crate::error::Error;
use crate::game::board::Board;
use crate::game::limits::{absorb_small, start_within};
use crate::game::moving::move_everyone;
use crate::game::resolution::Resolution;
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::modes::fine::split_all;
use crate::game::tuning::first_pass;
use crate::game::tuning::ladder::{HIGHEST_RHO, LOWEST_RESOLUTION};
use crate::game::tuning::rule::SAME_SCALE;
use crate::network::{Csr, Label, Load};
use crate::options::Options;

/// The scale that auto chose.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    /// The ρ that [`move_again`] returned for the component with the most nodes, or
    /// [`LOWEST_RESOLUTION`] if that component stayed whole.
    pub(crate) resolution: f64,
    /// The [`evidence`] for the whole partition, in bits.
    pub(crate) evidence: f64,
    /// The objective that made the chosen rung of the component with the most volume. `None` if
    /// that component stayed whole, and in a result that was loaded from storage.
    pub(crate) rung: Option<Resolution>,
}

pub(crate) fn auto(
    csr: &Csr,
    start: Option<&[Label]>,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<(Level, Scale, Option<LadderRecord>), Error> {
    let max_size = run.max_size;
    // No division of fewer than four nodes can beat chance. So such a component stays whole without
    // a game, unless it breaks a limit or the graph has foes.
    let is_tiny = |load: Load| load.fits(max_size) && load.nodes < 4 && csr.foes().is_none();
    let Division { labels, resolution, rung, accounts, persistence, ladder } =
        by_component(csr, start, is_tiny, run, |component, start, run| {
            let component = &*reweigh_for_ladder(Cow::Owned(component));
            run.apart(component, options, |run| divide(component, start, options, run))
        })?;
    let evidence = evidence(csr, &labels, &accounts);
    let level = Level { labels, persistence: Some(persistence) };
    Ok((level, Scale { resolution, evidence, rung }, ladder.map(|ladder| *ladder)))
}

/// The bits that the communities in `labels` save in a description of the whole graph. Their
/// `accounts` must be scaled like [`Division::accounts`].
pub(super) fn evidence(csr: &Csr, labels: &[Label], accounts: &[Account]) -> f64 {
    let of_friends = Evidence::of(accounts, csr.link_count() as f64, csr.pair_count() as f64);
    let of_foes = FoeSample::of(csr).map(|foes| foes.saving(accounts, csr.foes_inside(labels)));
    of_friends.bits() + of_foes.unwrap_or(0.0)
}

/// Runs auto on one connected component.
fn divide(
    csr: &Csr,
    start: Option<Vec<Label>>,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Division, Error> {
    let sample = Sample::of(csr);
    let start = start.map(|labels| start_within(csr, labels, csr.node_count(), run.max_size));
    let groups = match start.filter(|start| beats_chance(start, sample)) {
        Some(start) => start.into_labels(),
        None => pure_groups(csr, sample, run)?,
    };
    let ladder = Ladder::build(csr, groups, options.effort, run)?;
    let divided = ladder.rungs().iter().take_while(|rung| rung.accounts.len() > 1);
    let merits: Vec<Merit> = divided.map(|rung| Merit::of(rung, sample)).collect();
    let chosen = choose(&merits);
    let mut record =
        run.records_ladder.then(|| Box::new(LadderRecord::of(&ladder, &merits, chosen)));
    let Some(rung) = chosen else { return Ok(Division { ladder: record, ..Division::WHOLE }) };

    // A merger may have carried a piece or a node into the wrong community. So the pieces move
    // again if modularity made the rung, and then the nodes move.
    let mut board = match ladder.rungs()[rung].gamma {
        Some(gamma) => ladder
            .move_pieces(rung, run.max_size, |pieces| move_on_modularity(pieces, gamma, run))?,
        None => ladder.board(rung, run.max_size),
    };
    let resolution = move_again(&mut board, ladder.rungs()[rung].gamma, run)?;
    split_all(&mut board);
    if csr.load().fits(run.max_size) && !is_more_than_chance(&board, sample) {
        return Ok(Division { ladder: record, ..Division::WHOLE });
    }
    absorb_small(&mut board, options.min_size, run)?;
    let division = Division::of(board, resolution);
    let persistence = persistence(&division.labels, &division.accounts, &ladder, rung);
    if let Some(record) = &mut record {
        record.communities = Some(division.accounts.len());
    }
    Ok(Division { persistence, rung: Some(ladder.resolution(rung)), ladder: record, ..division })
}

/// Returns the index of the finest rung that is at most [`SAME_SCALE`] bits finer than the rung
/// with the highest score. Returns `None` if `merits` is empty.
fn choose(merits: &[Merit]) -> Option<usize> {
    let best = &merits[*ranking(merits).first()?];
    merits.iter().position(|merit| merit.fineness <= best.fineness + SAME_SCALE)
}

/// Whether the communities of a connected graph are a better answer than leaving it whole.
pub(super) fn is_more_than_chance(board: &Board<&Csr>, sample: Sample) -> bool {
    beats_chance(board, sample) || separates_foes(board)
}

/// Whether the foes between different communities outweigh the friends between them. Such
/// communities are justified by the foes alone, so they are kept even if chance could explain them.
fn separates_foes(board: &Board<&Csr>) -> bool {
    let (csr, accounts) = (board.graph(), board.ledger().accounts());
    csr.foes().is_some_and(|foes| {
        let friends_apart: f64 = accounts.iter().map(Account::cut).sum();
        foes.volume() - csr.foes_inside(board.labels()) > friends_apart
    })
}

/// Moves the nodes on the entropy, at the resolution that fits the communities' own mixing μ:
/// ρ = μ / (1 − μ), clamped between [`LOWEST_RESOLUTION`] and [`HIGHEST_RHO`]. Returns that ρ.
///
/// Where foes hold the communities apart, the friends may be thoroughly mixed, and the entropy
/// would draw nodes into the smallest communities. So in a graph with foes the nodes move on
/// modularity instead, at γ = min(`gamma`, 1), where `gamma` is the rung's. The result is still ρ.
fn move_again(
    board: &mut Board<&Csr>,
    gamma: Option<f64>,
    run: &mut Run<'_>,
) -> Result<f64, Error> {
    let (csr, mixing) = (*board.graph(), board.evidence(0.0).mixing);
    let resolution = (mixing / (1.0 - mixing)).clamp(LOWEST_RESOLUTION, HIGHEST_RHO);
    if csr.foes().is_some() {
        move_on_modularity(board, gamma_for_moves(gamma), run)?;
    } else {
        let rules = Rules::free(Entropy::new(csr.volume(), resolution));
        move_everyone(board, rules, first_pass(csr.pair_count()).0, run)?;
    }
    Ok(resolution)
}

//! The scale that the graph itself suggests: for each component, the best rung of its ladder.

use std::borrow::Cow;

use super::Level;
use super::by_component::{Division, by_component};
use super::contrast::with_contrast;
use super::groups::pure_groups;
use super::ladder::{Ladder, move_on_modularity};
use super::persistence::persistence;
use super::score::{Merit, beats_chance, ranking};
use crate::entropy::{Entropy, Evidence};
use crate::error::Error;
use crate::game::board::Board;
use crate::game::limits::{absorb_small, start_within};
use crate::game::moving::move_everyone;
use crate::game::resolution::Resolution;
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::game::search::split_all;
use crate::game::tuning::first_pass;
use crate::game::tuning::ladder::{HIGHEST_RHO, LOWEST_RESOLUTION};
use crate::game::tuning::rule::SAME_SCALE;
use crate::network::{Csr, Label, Load};
use crate::options::Options;

/// What is known of a scale that the graph chose.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    pub(crate) resolution: f64,
    pub(crate) evidence: f64,
    /// The objective that made the rung of the component of the most volume, unless that component stayed
    /// whole. A stored result does not keep it.
    pub(crate) rung: Option<Resolution>,
}

pub(in crate::game) fn auto(
    csr: &Csr,
    start: Option<&[Label]>,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<(Level, Scale), Error> {
    let max_size = run.max_size;
    // It takes two pairs to beat chance, so a smaller component needs no game.
    let is_tiny = |load: Load| load.fits(max_size) && load.nodes < 4;
    let Division { labels, resolution, rung, accounts, persistence } =
        by_component(csr, start, is_tiny, run, |component, start, run| {
            let component = &*with_contrast(Cow::Owned(component));
            run.apart(component, options, |run| divide(component, start, options, run))
        })?;
    let evidence = Evidence::of(&accounts, csr.link_count() as f64, csr.pair_count() as f64).bits();
    Ok((Level { labels, persistence: Some(persistence) }, Scale { resolution, evidence, rung }))
}

/// The communities of a connected graph.
fn divide(
    csr: &Csr,
    start: Option<Vec<Label>>,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Division, Error> {
    let edges = csr.effective_edge_count();
    let start = start.map(|labels| start_within(csr, labels, csr.node_count(), run.max_size));
    let groups = match start.filter(|start| beats_chance(start, edges)) {
        Some(start) => start.into_labels(),
        None => pure_groups(csr, edges, run)?,
    };
    let ladder = Ladder::climb(csr, groups, options.effort, run)?;
    let Some(rung) = choose(&ladder, csr.volume(), edges) else { return Ok(Division::WHOLE) };

    // The pieces, and then the nodes, correct what the mergers have carried them into.
    let mut board = match ladder.rungs()[rung].gamma {
        Some(gamma) => ladder
            .move_pieces(rung, run.max_size, |pieces| move_on_modularity(pieces, gamma, run))?,
        None => ladder.board(rung, run.max_size),
    };
    let resolution = move_again(&mut board, run)?;
    split_all(&mut board);
    if csr.load().fits(run.max_size) && !beats_chance(&board, edges) {
        return Ok(Division::WHOLE);
    }
    absorb_small(&mut board, options.min_size, run)?;
    let division = Division::of(board, resolution);
    let persistence = persistence(&division.labels, &division.accounts, &ladder, rung);
    Ok(Division { persistence, rung: Some(ladder.resolution(rung)), ..division })
}

/// The finest rung of the scale that scores highest, unless every rung is one community.
fn choose(ladder: &Ladder<'_>, volume: f64, edges: f64) -> Option<usize> {
    let divided = ladder.rungs().iter().take_while(|rung| rung.accounts.len() > 1);
    let merits: Vec<Merit> = divided.map(|rung| Merit::of(rung, volume, edges)).collect();
    let best = &merits[*ranking(&merits).first()?];
    merits.iter().position(|merit| merit.fineness <= best.fineness + SAME_SCALE)
}

/// Local moving on the entropy, at the resolution at which the game fits the communities' own mixing:
/// ρ = μ / (1 − μ). Returns that resolution.
fn move_again(board: &mut Board<&Csr>, run: &mut Run<'_>) -> Result<f64, Error> {
    let mixing = board.evidence(0.0).mixing;
    let resolution = (mixing / (1.0 - mixing)).clamp(LOWEST_RESOLUTION, HIGHEST_RHO);
    move_everyone(
        board,
        Rules::free(Entropy::new(board.graph().volume(), resolution)),
        first_pass(board.graph().pair_count()).0,
        run,
    )?;
    Ok(resolution)
}

//! An optimisation: [`grow`] with rough sweeps, on each level that is large enough for them.

use super::aggregate::{WARM_SIZE, WARM_UP, climb, correct, grow, is_worth_aggregating};
use crate::error::Error;
use crate::game::board::Board;
use crate::game::moving::Pace;
use crate::game::rough::RoughGame;
use crate::game::run::Run;
use crate::network::Csr;
use crate::progress::Phase;

const PACE: Pace = Pace::Brisk;
/// Rough sweeps have no active set, so later ones cost more than they save.
const MOST_SWEEPS: usize = 3;

pub(super) fn grow_quickly<'a>(csr: &'a Csr, run: &mut Run<'_>) -> Result<Board<&'a Csr>, Error> {
    // In an `f32`, the lightest nodes would have no say.
    let rough = csr.keeps_estimates_useful().then(|| RoughGame::new(csr, run)).flatten();
    let Some(mut rough) = rough else { return grow(csr, WARM_UP, PACE, run) };
    let mut saved = 0.0;
    for factor in WARM_UP {
        let sweep = rough.sweep(run.rules.objective.sharpened(factor), run)?;
        let count = rough.community_count();
        saved += sweep;
        if !has_shrunk(csr, count) {
            drop(rough);
            return grow(csr, WARM_UP, PACE, run);
        } else if count * WARM_SIZE < csr.node_count() || has_died_down(sweep, saved) {
            break;
        }
    }
    Ok(run.during(Phase::Coalitions, |run| merge_roughly(csr, rough, run))?.0)
}

/// As `merge`, for the communities of a rough game on `csr`.
fn merge_roughly<'a>(
    csr: &'a Csr,
    below: RoughGame<'_>,
    run: &mut Run<'_>,
) -> Result<(Board<&'a Csr>, f64), Error> {
    let (parts, count) = below.finish();
    let quotient = run.quotient(csr, &parts, count)?;
    let (coarse, saved) = match RoughGame::new(&quotient, run) {
        Some(rough) => climb_roughly(&quotient, rough, run)?,
        None => climb(&quotient, PACE, run)?,
    };
    let board = coarse.expand(csr, parts);
    board.debug_assert_in_step();
    Ok((board, saved))
}

/// As [`climb`].
fn climb_roughly<'a>(
    quotient: &'a Csr,
    mut rough: RoughGame<'_>,
    run: &mut Run<'_>,
) -> Result<(Board<&'a Csr>, f64), Error> {
    let mut saved = 0.0;
    for _ in 0..MOST_SWEEPS {
        let sweep = rough.sweep(run.rules.objective, run)?;
        saved += sweep;
        if has_died_down(sweep, saved) {
            break;
        }
    }
    match (is_worth_aggregating(saved, PACE), has_shrunk(quotient, rough.community_count())) {
        (false, _) => Ok((Board::new(quotient, rough.finish().0, run.rules), saved)),
        (true, false) => climb(quotient, PACE, run),
        (true, true) => {
            let (mut coarse, above) = merge_roughly(quotient, rough, run)?;
            saved += above + correct(&mut coarse, above, PACE, run)?;
            Ok((coarse, saved))
        }
    }
}

/// If not, the game has stalled or has nothing to find, and exact play knows which.
fn has_shrunk(csr: &Csr, communities: usize) -> bool {
    const MOST_TENTHS_KEPT: usize = 9;
    10 * communities <= MOST_TENTHS_KEPT * csr.node_count()
}

/// Whether the last `sweep` saved little, by itself or beside `all` of them.
fn has_died_down(sweep: f64, all: f64) -> bool {
    const LEAST_SHARE: f64 = 0.02;
    sweep < PACE.least_saving().max(LEAST_SHARE * all)
}

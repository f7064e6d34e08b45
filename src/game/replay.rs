//! Plays the game afresh inside one community.

use super::board::Board;
use super::limits::Pinned;
use super::moving::move_everyone;
use super::multilevel::Multilevel;
use super::objective::Objective;
use super::rules::Rules;
use super::run::Run;
use super::split::split_all;
use super::tuning::first_pass;
use crate::entropy::{Account, Ledger};
use crate::error::Error;
use crate::network::{Csr, Label, Lists, Node, members};
use crate::options::Options;

/// Divides one community into connected parts, and returns the members of each part. Returns `None`
/// unless the `objective` finds the parts worth more than the `whole` community.
///
/// `inside` holds the community's members and the links between them. The nodes of each `pinned`
/// group stay together.
pub(crate) fn split_afresh(
    inside: &Csr,
    whole: &Account,
    pinned: &[(Node, Label)],
    objective: impl Objective,
    options: &Options,
) -> Option<Lists<Node>> {
    if inside.node_count() < 2 {
        return None;
    }
    let found = parts(inside, pinned, objective, &mut Run::new(inside, options));
    let (labels, parts) = found.expect("the pins fit, and only a callback cancels");
    let gain = parts.iter().map(|part| objective.worth(part)).sum::<f64>() - objective.worth(whole);
    (parts.len() > 1 && Ledger::is_real(gain, whole.volume)).then(|| members(&labels, parts.len()))
}

/// Returns each member's part, and each part's account.
fn parts(
    inside: &Csr,
    pinned: &[(Node, Label)],
    objective: impl Objective,
    run: &mut Run<'_>,
) -> Result<(Vec<Label>, Vec<Account>), Error> {
    if pinned.is_empty() {
        return play(inside, objective, run).map(Board::finish);
    }
    let pinned = Pinned::new(inside, pinned, run)?;
    let (labels, parts) = play(&pinned.csr, objective, run)?.finish();
    Ok((pinned.expand(&labels), parts))
}

fn play<'a>(
    csr: &'a Csr,
    objective: impl Objective,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let (pace, warm_up) = first_pass(csr.pair_count());
    let mut board = Multilevel { objective, pace }.climb_with_warm_up(csr, warm_up, run)?;
    move_everyone(&mut board, Rules::free(objective), pace, run)?;
    split_all(&mut board);
    Ok(board)
}

//! Plays the game afresh inside one community.

use super::board::Board;
use super::gather::gather;
use super::limits::Pinned;
use super::objective::{Modularity, Objective};
use super::run::Run;
use super::search::{first_pass, split_all};
use super::tuning::FAMILY;
use crate::entropy::{Account, Entropy, Ledger};
use crate::error::Error;
use crate::network::{Csr, Label, Lists, Node, members};
use crate::options::Options;

/// The parts of a community, if they are worth more than the `whole`. `inside` holds its members and
/// the links between them, and the `pinned` stay together.
///
/// The entropy would cut up the communities of auto, so those fall only into *families*: the parts that
/// modularity keeps apart at a low resolution.
pub(crate) fn divide(
    inside: &Csr,
    whole: &Account,
    pinned: &[(Node, Label)],
    options: &Options,
) -> Option<Lists<Node>> {
    let found = parts(inside, pinned, options);
    let (labels, parts) = found.expect("the pins fit, and only a callback cancels");
    let worth = |part: &Account| match options.is_auto() {
        true => Modularity::new(inside.volume(), FAMILY).worth(part),
        false => Entropy::new(inside.volume(), options.resolution).worth(part),
    };
    let gain = parts.iter().map(worth).sum::<f64>() - worth(whole);
    (parts.len() > 1 && Ledger::is_real(gain, whole.volume)).then(|| members(&labels, parts.len()))
}

fn parts(
    inside: &Csr,
    pinned: &[(Node, Label)],
    options: &Options,
) -> Result<(Vec<Label>, Vec<Account>), Error> {
    let mut run = Run::new(inside, options);
    if pinned.is_empty() {
        return play(inside, options, &mut run).map(Board::finish);
    }
    let pinned = Pinned::new(inside, pinned, &mut run)?;
    let (labels, parts) = play(&pinned.csr, options, &mut run)?.finish();
    Ok((pinned.expand(&labels), parts))
}

fn play<'a>(csr: &'a Csr, options: &Options, run: &mut Run<'_>) -> Result<Board<&'a Csr>, Error> {
    if !options.is_auto() {
        return first_pass(csr, run);
    }
    let mut families = gather(csr, FAMILY, run)?;
    split_all(&mut families);
    Ok(families)
}

//! The scale that the graph itself suggests: pieces, a pick among their scales, and a check that
//! there was something to find.

use super::by_component::{Division, by_component};
use super::ladder::Ladder;
use super::pieces::{move_again, pieces};
use crate::entropy::{Evidence, accounts};
use crate::error::Error;
use crate::game::board::Board;
use crate::game::limits::{absorb_small, start_within};
use crate::game::objective::Modularity;
use crate::game::run::Run;
use crate::game::search::split_all;
use crate::game::tuning::auto::{
    CLEAR_EVIDENCE, FEWEST_NODES_TO_DIVIDE, LEAST_EVIDENCE, LEAST_MODULARITY,
};
use crate::machine::log2;
use crate::network::{Csr, Label, Load};
use crate::options::Options;

/// What is known of a scale that the graph chose.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    pub(crate) resolution: f64,
    pub(crate) evidence: f64,
}

pub(in crate::game) fn auto(
    csr: &Csr,
    start: Option<&[Label]>,
    options: &Options,
    run: &mut Run<'_>,
) -> Result<(Vec<Label>, Scale), Error> {
    let max_size = run.max_size;
    let is_tiny = |load: Load| load.fits(max_size) && load.nodes < FEWEST_NODES_TO_DIVIDE;
    let Division { labels, resolution, accounts } =
        by_component(csr, start, is_tiny, run, |component, start, run| {
            run.apart(component, options, |run| {
                let start = start.map(|labels| {
                    start_within(component, labels, component.node_count(), run.max_size)
                });
                let Some((mut board, resolution)) = choose(component, start, options.effort, run)?
                else {
                    return Ok(Division::WHOLE);
                };
                absorb_small(&mut board, options.min_size, run)?;
                Ok(Division::of(board, resolution))
            })
        })?;
    let evidence = Evidence::of(&accounts, csr.link_count() as f64, csr.pair_count() as f64).bits;
    Ok((labels, Scale { resolution, evidence }))
}

/// The communities of a connected graph and their resolution, unless it is one community.
fn choose<'a>(
    csr: &'a Csr,
    start: Option<Board<&'a Csr>>,
    effort: u32,
    run: &mut Run<'_>,
) -> Result<Option<(Board<&'a Csr>, f64)>, Error> {
    let edges = csr.effective_pair_count();
    let mut pieces = match start
        .filter(|start| is_modular(start) && has_evidence(start, edges, LEAST_EVIDENCE))
    {
        Some(mut start) => move_again(&mut start, run).map(|_| start)?,
        None => pieces(csr, edges, effort, run)?,
    };
    let quotient = run.aggregate(&mut pieces)?;
    let ladder = Ladder::climb(&quotient, run)?;
    // Weak communities may show in the groups only once the nodes have moved again. As a second try,
    // they get less benefit of the doubt.
    let mut candidates = vec![
        (ladder.pick(edges, run), LEAST_EVIDENCE),
        (ladder.groups().to_vec(), LEAST_EVIDENCE / 2.0),
    ];
    candidates.dedup_by(|later, earlier| later.0 == earlier.0);
    let may_be_whole = csr.load().fits(run.max_size);
    let mut lopsided = None;
    for (candidate, least_evidence) in candidates {
        let mut board =
            Board::new(&quotient, candidate, run.max_size).expand(csr, pieces.labels().to_vec());
        if board.label_bound() == 1 {
            continue;
        }
        let resolution = move_again(&mut board, run)?;
        split_all(&mut board);
        if !may_be_whole || is_modular(&board) && has_evidence(&board, edges, least_evidence) {
            return Ok(Some((board, resolution)));
        } else if lopsided.is_none() && has_evidence(&board, edges, CLEAR_EVIDENCE) {
            lopsided = Some((board, resolution));
        }
    }
    Ok(lopsided)
}

fn is_modular(board: &Board<&Csr>) -> bool {
    Modularity::of(board.ledger().accounts(), board.graph().volume()) >= LEAST_MODULARITY
}

/// Judged with the weights or without them.
fn has_evidence(board: &Board<&Csr>, edges: f64, least_evidence: f64) -> bool {
    let csr = *board.graph();
    // Communities need no names of their own, which in a small graph is much of the cost.
    let orders: f64 = (1..=board.ledger().len()).map(|count| log2(count as f64)).sum();
    let least_evidence = least_evidence - orders;
    let without_weights = || {
        csr.without_weights().is_some_and(|plain| {
            let accounts = accounts(&plain, board.labels(), board.label_bound());
            Evidence::of(&accounts, plain.volume(), plain.pair_count() as f64).bits
                >= least_evidence
        })
    };
    board.evidence(edges).bits >= least_evidence || without_weights()
}

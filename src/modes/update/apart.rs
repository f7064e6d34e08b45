//! Splits the communities that are still connected, but only barely.

use crate::entropy::Ledger;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::multilevel::Multilevel;
use crate::game::objective::{Modularity, Objective};
use crate::game::run::Run;
use crate::game::tuning::STEADY;
use crate::game::tuning::update::{APART_GAMMA, LARGEST_PART};
use crate::network::{Csr, Label, first_members, intersect};

/// Splits each community that has *come apart*: it has parts between which there are far fewer edges
/// than chance would give. Only the communities with a member that `is_suspect` are tried. An
/// ordinary edge of the network weighs `edge_weight`.
pub(super) fn split_what_came_apart(
    board: &mut Board<&Csr>,
    is_suspect: &[bool],
    edge_weight: f64,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    let csr = *board.graph();
    let mut is_tried = communities_to_try(board, is_suspect, edge_weight);
    if !is_tried.contains(&true) {
        return Ok(());
    }
    let objective = Modularity::of(csr, APART_GAMMA);
    let inside = csr.among(|player| is_tried[board.labels()[player]]).within(board.labels());
    let (mut parts, _) = Multilevel { objective, pace: STEADY }.climb(&inside, run)?;
    parts.compact();

    let wholes = board.ledger().accounts();
    let mut gains: Vec<f64> = wholes.iter().map(|whole| -objective.worth(whole)).collect();
    let firsts = first_members(parts.labels(), parts.label_bound());
    for (first, part) in firsts.into_iter().zip(parts.ledger().accounts()) {
        let home = board.labels()[first];
        gains[home] += objective.worth(part);
        is_tried[home] &= part.volume <= LARGEST_PART * wholes[home].volume;
    }
    let mut parts = parts.into_labels();
    for (part, &home) in parts.iter_mut().zip(board.labels()) {
        if !is_tried[home] || !Ledger::is_real(gains[home], wholes[home].volume) {
            *part = Label(0);
        }
    }
    *board = Board::new(csr, intersect(board.labels(), &parts), run.max_size);
    Ok(())
}

/// In a small community, chance would hardly put one edge between two halves. So if it is connected,
/// it has not come apart.
fn communities_to_try(board: &Board<&Csr>, is_suspect: &[bool], edge_weight: f64) -> Vec<bool> {
    let mut is_tried = vec![false; board.label_bound()];
    for (&home, &is_suspect) in board.labels().iter().zip(is_suspect) {
        let half = board.ledger()[home].volume / 2.0;
        let by_chance = half * half / board.graph().volume();
        is_tried[home] |= is_suspect && APART_GAMMA * by_chance > edge_weight;
    }
    is_tried
}

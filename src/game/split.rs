//! Splits communities into their connected parts, which never raises the entropy.

use std::convert::Infallible;

use crate::game::board::{Board, Move};
use crate::network::{Csr, Label, strays};

/// Splits each community that has fallen apart, and returns the moves.
pub(crate) fn split_all(board: &mut Board<&Csr>) -> Vec<Move> {
    let everyone = vec![true; board.label_bound()];
    let Ok(moves) = split_disconnected(board, &everyone, || Ok::<_, Infallible>(()));
    moves
}

/// Splits each community for which `suspect` is set into its connected parts, and returns the
/// moves. `checkpoint` is called now and then in a large graph, and can stop the work.
pub(crate) fn split_disconnected<E>(
    board: &mut Board<&Csr>,
    suspect: &[bool],
    checkpoint: impl FnMut() -> Result<(), E>,
) -> Result<Vec<Move>, E> {
    let mut moves = Vec::new();
    if suspect.contains(&true) {
        for (node, first) in strays(board.graph(), board.labels(), suspect, checkpoint)? {
            // The first member of a part founds a new community, and the part's other members
            // follow it.
            let to = if node == first { Label::NONE } else { board.labels()[first] };
            moves.push(board.force(board.transfer_to(node, to)));
        }
    }
    board.debug_assert_in_step();
    Ok(moves)
}

//! Replays the game around the changes of a batch: single nodes move, and communities that have
//! fallen apart are split.

use super::live_game::LiveGame;
use crate::game::tuning::tracker::MOST_MOVES_PER_NODE;
use crate::game::{Rules, sweep_in_turn};
use crate::network::{Label, Node};

/// Plays until no node is active and every community is connected, except where pins hold the parts
/// of a community together.
pub(super) fn settle(game: &mut LiveGame) {
    let mut moves_left = MOST_MOVES_PER_NODE.saturating_mul(game.board.labels().len());
    while !game.active.players().is_empty() || !game.loose_ends.is_empty() {
        let mut players = game.active.take();
        let labels = game.board.labels();
        let is_free = |node| labels[node] != Label::NONE && !game.registry.is_pinned(node);
        players.retain(|&node| moves_left > 0 && is_free(node));
        let rules = Rules::free(game.objective());
        let moves = sweep_in_turn(&mut game.board, &players, rules, None, &mut game.tally).moves;
        moves_left = moves_left.saturating_sub(moves.len());
        for made in moves {
            game.follow(made);
        }
        if game.active.players().is_empty() {
            split_disconnected(game);
        }
    }
    game.debug_assert_in_step();
}

/// Splits the communities that have fallen apart. Each part of such a community holds a loose end,
/// so searches from the loose ends find all parts. The parts that hold pinned nodes stay together,
/// and each other part becomes a community.
fn split_disconnected(game: &mut LiveGame) {
    let labels = game.board.labels();
    let mut ends: Vec<_> = game.loose_ends.drain(..).map(|node| (labels[node], node)).collect();
    ends.sort_unstable();
    ends.dedup();
    for ends in ends.chunk_by(|a, b| a.0 == b.0).filter(|ends| ends[0].0 != Label::NONE) {
        let mut parts = connected_parts(game, ends);
        if parts.len() > 1 && game.registry.has_pins(ends[0].0) {
            parts.retain(|part| !part.iter().any(|&node| game.registry.is_pinned(node)));
            for part in parts.iter() {
                game.force_all(part, Label::NONE);
            }
        } else {
            split(game, parts);
        }
    }
}

/// Searches one community from its loose `ends`, which must be sorted, and returns the connected
/// parts that hold them. If the first search reaches all the ends, the community has not fallen
/// apart. The search then stops early, and the single part that is returned may be incomplete.
fn connected_parts(game: &mut LiveGame, ends: &[(Label, Node)]) -> Vec<Vec<Node>> {
    let board = &game.board;
    let is_reached = &mut game.is_reached;
    // `missing` counts the loose ends that the first search has yet to reach.
    let mut parts = Vec::new();
    let mut missing = ends.len() - 1;
    for &(label, seed) in ends {
        if std::mem::replace(&mut is_reached[seed], true) {
            continue;
        }
        let mut part = vec![seed];
        let mut next = 0;
        while next < part.len() && (missing > 0 || !parts.is_empty()) {
            for &node in board.graph().neighbours(part[next]) {
                if board.labels()[node] == label && !std::mem::replace(&mut is_reached[node], true)
                {
                    missing -= usize::from(ends.binary_search(&(label, node)).is_ok());
                    part.push(node);
                }
            }
            next += 1;
        }
        parts.push(part);
    }
    for &node in parts.iter().flatten() {
        is_reached[node] = false;
    }
    parts
}

/// Cuts a community into connected `parts`. The part with the most members keeps the label. Returns
/// the labels of all parts.
pub(super) fn split(game: &mut LiveGame, mut parts: Vec<Vec<Node>>) -> Vec<Label> {
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
    let mut labels = vec![game.board.labels()[parts[0][0]]];
    labels.extend(parts[1..].iter().map(|part| game.force_all(part, Label::NONE)));
    labels
}

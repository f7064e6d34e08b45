//! Replays the game where a batch reaches: single nodes move, and broken communities split.

use super::live_game::LiveGame;
use crate::game::tuning::tracker::MOST_MOVES_PER_NODE;
use crate::game::{Rules, sweep_in_turn};
use crate::network::{Label, Node};

/// Plays until no node is active and every community is connected.
pub(super) fn settle(game: &mut LiveGame) {
    let mut moves_left = MOST_MOVES_PER_NODE.saturating_mul(game.board.labels().len());
    while !game.active.players().is_empty() || !game.loose_ends.is_empty() {
        let mut players = game.active.take();
        players.retain(|&node| {
            moves_left > 0
                && game.board.labels()[node] != Label::NONE
                && !game.registry.is_pinned(node)
        });
        let rules = Rules::free(game.objective());
        let moves = sweep_in_turn(&mut game.board, &players, rules, None, &mut game.tally).moves;
        moves_left = moves_left.saturating_sub(moves.len());
        moves.into_iter().for_each(|made| game.follow(made));
        if game.active.players().is_empty() {
            split_disconnected(game);
        }
    }
    game.debug_assert_in_step();
}

/// Each part of a community that has fallen apart holds a loose end.
fn split_disconnected(game: &mut LiveGame) {
    let ends = std::mem::take(&mut game.loose_ends)
        .into_iter()
        .map(|node| (game.board.labels()[node], node));
    let mut ends: Vec<_> = ends.filter(|&(label, _)| label != Label::NONE).collect();
    ends.sort_unstable();
    ends.dedup();
    for ends in ends.chunk_by(|a, b| a.0 == b.0).filter(|ends| ends.len() > 1) {
        let (label, first) = ends[0];
        let mut missing = ends.len() - 1;
        let reached = explore(game, first, |node| {
            missing -= usize::from(ends.binary_search(&(label, node)).is_ok());
            missing > 0
        });
        reached.iter().for_each(|&node| game.is_reached[node] = false);
        if missing > 0 {
            let parts = connected_parts(game, label);
            split(game, parts);
        }
    }
}

/// Those that hold pins count as one.
fn connected_parts(game: &mut LiveGame, label: Label) -> Vec<Vec<Node>> {
    let members = game.registry.members(label).to_vec();
    let (mut parts, mut pinned) = (Vec::new(), Vec::new());
    for &seed in &members {
        if !game.is_reached[seed] {
            let mut part = explore(game, seed, |_| true);
            match part.iter().any(|&node| game.registry.is_pinned(node)) {
                true => pinned.append(&mut part),
                false => parts.push(part),
            }
        }
    }
    parts.extend((!pinned.is_empty()).then_some(pinned));
    members.iter().for_each(|&node| game.is_reached[node] = false);
    parts
}

/// Marks and returns what `seed` reaches inside its community, for as long as `go_on` says.
fn explore(game: &mut LiveGame, seed: Node, mut go_on: impl FnMut(Node) -> bool) -> Vec<Node> {
    let (labels, mut reached, mut next) = (game.board.labels(), vec![seed], 0);
    game.is_reached[seed] = true;
    while let Some(&node) = reached.get(next) {
        for &neighbour in game.board.graph().neighbours(node) {
            if labels[neighbour] == labels[seed]
                && !std::mem::replace(&mut game.is_reached[neighbour], true)
            {
                reached.push(neighbour);
                if !go_on(neighbour) {
                    return reached;
                }
            }
        }
        next += 1;
    }
    reached
}

/// Cuts a community into connected `parts`, of which the largest stays. Returns their labels.
pub(super) fn split(game: &mut LiveGame, mut parts: Vec<Vec<Node>>) -> Vec<Label> {
    parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
    let mut labels = vec![game.board.labels()[parts[0][0]]];
    labels.extend(parts[1..].iter().map(|part| game.force_all(part, Label::NONE)));
    labels
}

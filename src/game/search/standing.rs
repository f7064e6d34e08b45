//! An optimisation: a player with many links keeps those to its main communities from turn to turn.
//!
//! Nearly every move has some hub for a neighbour, and hardly any changes its mind. A few sums prove
//! that, where a turn would read all its links.

use crate::game::board::{Board, Move, Position};
use crate::game::run::Run;
use crate::machine::map_parts;
use crate::network::{Csr, Label, Node, Sum, Tally};

/// A shorter row is read about as fast as a standing.
const FEWEST_LINKS: usize = 32;
/// A smaller graph settles within some milliseconds anyway.
const FEWEST_LINKS_IN_ALL: usize = 1 << 19;
/// A community is listed if its link has this share of the weight that could outbid home.
const LISTED_SHARE: f64 = 0.6;
/// Enough work to repay handing it to a thread.
const PLAYERS_PER_JOB: usize = 64;

#[derive(Clone)]
struct Standing {
    listed: Vec<Sum>,
    /// At least the link to any other community.
    unlisted: f64,
}

impl Standing {
    fn of(at: Position<'_>, tally: &mut Tally) -> Self {
        let home = at.labels[at.node];
        let (link_home, _) = tally.sift(at.links, at.labels, home);
        let least =
            LISTED_SHARE * at.gains.staying(&at.ledger[home], link_home) / at.gains.best_rate();
        let mut standing =
            Self { listed: vec![Sum { label: home, weight: link_home }], unlisted: 0.0 };
        for sum in tally.sum_sifted(at.ledger.accounts().len()) {
            if sum.weight > least {
                standing.listed.push(sum);
            } else if sum.weight > standing.unlisted {
                standing.unlisted = sum.weight;
            }
        }
        standing
    }

    /// A neighbour with a link of this weight has moved.
    fn follow(&mut self, from: Label, to: Label, weight: f64) {
        let mut unlisted = weight;
        for sum in &mut self.listed {
            if sum.label == from {
                sum.weight -= weight;
            } else if sum.label == to {
                (sum.weight, unlisted) = (sum.weight + weight, 0.0);
            }
        }
        self.unlisted += unlisted;
    }

    fn proves_staying(&self, Position { node, gains, labels, ledger, .. }: Position<'_>) -> bool {
        let Some(home) = self.listed.iter().find(|sum| sum.label == labels[node]) else {
            return false;
        };
        let staying = gains.staying(&ledger[home.label], home.weight);
        let mut others = self.listed.iter().filter(|sum| sum.label != home.label);
        (self.unlisted + gains.player.loops) * gains.best_rate() <= staying
            && others.all(|sum| gains.joining(&ledger[sum.label], sum.weight) <= staying)
    }
}

#[derive(Default)]
pub(super) struct Standings {
    /// By node. Empty until one is needed.
    known: Vec<Option<Box<Standing>>>,
}

impl Standings {
    /// Must hear of every move, before its player moves again.
    pub(super) fn follow(&mut self, board: &Board<&Csr>, moves: &[Move]) {
        if self.known.is_empty() {
            return;
        }
        for &Move { node, from } in moves {
            board.graph().links(node).for_each(|neighbour, weight| {
                if let Some(standing) = &mut self.known[neighbour] {
                    standing.follow(from, board.labels()[node], weight);
                }
            });
        }
    }

    /// Takes out of `players` some that would stay, and returns those.
    pub(super) fn excuse(
        &mut self,
        board: &Board<&Csr>,
        players: &mut Vec<Node>,
        run: &mut Run<'_>,
    ) -> Vec<Node> {
        let csr = *board.graph();
        if csr.link_count() < FEWEST_LINKS_IN_ALL {
            return Vec::new();
        }
        let hubs: Vec<Node> = players
            .iter()
            .copied()
            .filter(|&node| csr.neighbours(node).len() >= FEWEST_LINKS)
            .collect();
        if self.known.is_empty() && !hubs.is_empty() {
            self.known = vec![None; csr.node_count()];
        }
        let judge = |node: Node, tally: &mut Tally| {
            let at = board.position(node);
            if self.known[node].as_ref().is_some_and(|known| known.proves_staying(at)) {
                return (true, None);
            }
            let fresh = Standing::of(at, tally);
            (fresh.proves_staying(at), Some(Box::new(fresh)))
        };
        let verdicts = map_parts(&mut run.tallies, hubs.chunks(PLAYERS_PER_JOB), |tally, hubs| {
            hubs.iter().map(|&node| judge(node, tally)).collect::<Vec<_>>()
        });

        let mut excused = Vec::new();
        for (node, (stays, fresh)) in hubs.into_iter().zip(verdicts.into_iter().flatten()) {
            excused.extend(stays.then_some(node));
            if fresh.is_some() {
                self.known[node] = fresh;
            }
        }
        let mut rest = excused.iter().peekable();
        players.retain(|node| rest.next_if_eq(&node).is_none());
        excused
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::game::moving::{Pace, move_everyone};
    use crate::game::trial::generate::{cases, graphs, planted};
    use crate::game::trial::{csr, labels, singletons};
    use crate::oracle::ALONE;

    proptest! {
        #![proptest_config(cases(300))]

        #[test]
        fn a_proof_holds_after_any_moves(mut graph in graphs(), moves in vec((0..99usize, 0..99usize), 0..4)) {
            // With far more volume elsewhere, rates are high and communities large.
            graph.edges.push((graph.nodes, graph.nodes, 100.0));
            graph.nodes += 1;
            let csr = csr(&graph);
            let (mut board, mut run) = singletons(&csr);
            move_everyone(&mut board, Pace::Thorough, &mut run).unwrap();
            let standing = |node| Some(Box::new(Standing::of(board.position(node), &mut run.tallies[0])));
            let mut standings = Standings { known: csr.nodes().map(standing).collect() };
            for (node, other) in moves {
                let [node, other] = [node, other].map(|index| Node::new(index % graph.nodes));
                let transfer = board.transfer_to(node, board.labels()[other]);
                if transfer.from != transfer.to {
                    board.force(node, transfer);
                    standings.follow(&board, &[Move { node, from: transfer.from }]);
                }
            }
            let labels = labels(&board);
            for (node, standing) in csr.nodes().zip(standings.known.iter().flatten()) {
                let mut gains = labels.iter().chain(&[ALONE]).map(|&to| graph.gain(&labels, node.index(), to));
                assert!(!standing.proves_staying(board.position(node)) || gains.all(|gain| gain < 1e-12));
            }
        }
    }

    #[test]
    fn nearly_all_settled_hubs_are_excused() {
        let csr = csr(&planted(8000, 200, 400_000));
        let mut run = singletons(&csr).1;
        let board = crate::game::search::first_pass(&csr, &mut run).unwrap();
        let mut players: Vec<Node> = csr.nodes().collect();
        let excused = Standings::default().excuse(&board, &mut players, &mut run);
        assert!(excused.len() > 7900 && excused.len() + players.len() == 8000);
    }
}

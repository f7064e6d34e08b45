//! A node joins a community if chance would not have sent so many of its links there.

use super::chance::{Chance, Split};
use super::{Affiliation, for_all_nodes};
use crate::error::Error;
use crate::game::board::{Board, Position};
use crate::game::run::Run;
use crate::game::tuning::overlap::{FEWEST_LINKS, LEAST_SHARE, NUDGE};
use crate::machine::log2;
use crate::network::{Csr, Label, Links, Node, Sum, Tally, Weights};

/// The guests whose links would come by chance with a probability under `level`, in node order.
pub(in crate::game) fn significant_guests(
    board: &Board<&Csr>,
    homes: &[Affiliation],
    level: f64,
    run: &mut Run<'_>,
) -> Result<Vec<Affiliation>, Error> {
    let chance = Chance::new(board, homes);
    let mean_link =
        |label: Label| chance.communities[label].inside / chance.communities[label].nodes;
    for_all_nodes(board, run, |at, tally, row: &mut Row, guests| {
        let Affiliation { node, community: home, link: link_home } = homes[at.node];
        let least = LEAST_SHARE * link_home / NUDGE;
        let link_away = at.links.weight() - link_home;
        if link_away < least {
            return;
        }
        let away = at.links.neighbours.iter().filter(|&&other| at.labels[other] != home).count();
        if away < FEWEST_LINKS {
            return;
        }
        tally.sum(at.links, at.labels, home, board.label_bound());
        // Where the members are more closely linked than at home, so must a guest be.
        let is_heavy = |sum: &Sum| {
            sum.weight >= least
                && (least == 0.0 || sum.weight / least >= mean_link(sum.label) / mean_link(home))
        };
        row.sums.clear();
        row.sums.extend(tally.drain());
        if row.sums.len() == away || !row.sums.iter().any(is_heavy) {
            return;
        }
        // Each adjacent community is one more try.
        let log_level = log2(level) - log2(row.sums.len() as f64);
        let sums = row.with_units(at, link_away, board.label_bound(), tally);
        for (sum, unit) in sums.filter(|(sum, _)| is_heavy(sum)) {
            let links = Split { home: link_home, there: sum.weight, away: link_away, unit };
            if chance.log_probability(home, sum.label, links) < log_level {
                guests.push(Affiliation { node, community: sum.label, link: sum.weight });
            }
        }
    })
}

/// One thread's scratch space for a node's links.
#[derive(Default)]
struct Row {
    /// By adjacent community.
    sums: Vec<Sum>,
    neighbours: Vec<Node>,
    squares: Vec<f64>,
}

impl Row {
    /// The `sums`, each with the weight that counts as one link there: Σw² / Σw. So links of equal
    /// weight count one each, and one heavy link among light ones is little more than one (Kish, 1965).
    fn with_units(
        &mut self,
        at: Position<'_>,
        link_away: f64,
        label_bound: usize,
        tally: &mut Tally,
    ) -> impl Iterator<Item = (Sum, f64)> {
        self.neighbours.clear();
        self.squares.clear();
        at.links.for_each(|neighbour, weight| {
            // Rows are sorted, so the parts of one link stand together.
            if self.neighbours.last() != Some(&neighbour) {
                self.neighbours.push(neighbour);
                self.squares.push(0.0);
            }
            self.squares[self.neighbours.len() - 1] += weight / link_away;
        });
        self.squares
            .iter_mut()
            .for_each(|share| *share = (*share * *share).clamp(f64::MIN_POSITIVE, 1.0));
        let links = Links { neighbours: &self.neighbours, weights: Weights::Listed(&self.squares) };
        tally.sum(links, at.labels, at.labels[at.node], label_bound);
        tally.drain().zip(&self.sums).map(move |(squares, &sum)| {
            (sum, squares.weight * link_away * (link_away / sum.weight))
        })
    }
}

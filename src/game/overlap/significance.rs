//! A node joins a community if chance would not have sent so many of its links there.

use super::chance::{Chance, Split};
use super::{Affiliation, for_all_nodes};
use crate::error::Error;
use crate::game::board::{Board, Position};
use crate::game::run::Run;
use crate::game::tuning::overlap::{
    FEWEST_LINKS, LEAST_SHARE, MOST_OF_A_MEMBER, NUDGE, SECOND_HOME_OF_HOME,
};
use crate::machine::log2;
use crate::network::{Csr, Label, Links, Node, Sum, Tally, Weights};

/// Returns the guests, in node order. A node is a guest of a community if its links there are heavy
/// enough, and if the probability that chance gives it such links, times its number of adjacent
/// communities, is under the significance `level`.
pub(crate) fn significant_guests(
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
        // If a community's members are more closely linked than the members of the node's home, the
        // node's link to that community must be heavier in the same proportion.
        let is_heavy = |sum: &Sum| {
            sum.weight >= least
                && (least == 0.0 || sum.weight / least >= mean_link(sum.label) / mean_link(home))
        };
        row.sums.clear();
        row.sums.extend(tally.drain());
        // If there are as many adjacent communities as links away from home, no community has two
        // of those links.
        if row.sums.len() == away || !row.sums.iter().any(is_heavy) {
            return;
        }
        // Each adjacent community is a separate test, so the significance level is divided by their
        // number (Bonferroni's correction).
        let log_level = log2(level) - log2(row.sums.len() as f64);
        // A node that belongs to three communities sends only half of its other links to each. A
        // hub may send as many to every community, but it has far more there than a member has.
        let looks_like_member = |sum: &Sum, unit: f64| {
            sum.weight * NUDGE >= SECOND_HOME_OF_HOME * link_home
                && sum.weight * NUDGE >= FEWEST_LINKS as f64 * unit
                && sum.weight <= MOST_OF_A_MEMBER * NUDGE * mean_link(sum.label)
        };
        row.find_units(at, link_away, board.label_bound(), tally);
        let sums = || row.sums.iter().zip(row.units.iter().copied());
        let mut as_member = 0.0;
        for (sum, _) in sums().filter(|&(sum, unit)| looks_like_member(sum, unit)) {
            as_member += sum.weight;
        }
        for (sum, unit) in sums().filter(|(sum, _)| is_heavy(sum)) {
            let elsewhere_at_home =
                if looks_like_member(sum, unit) { as_member - sum.weight } else { 0.0 };
            let links = Split {
                home: link_home,
                there: sum.weight,
                away: link_away,
                elsewhere_at_home,
                unit,
            };
            if chance.log_probability(home, sum.label, links) < log_level {
                guests.push(Affiliation { node, community: sum.label, link: sum.weight });
            }
        }
    })
}

/// One thread's scratch space for a node's links.
#[derive(Default)]
struct Row {
    /// The weight of the node's links to each adjacent community.
    sums: Vec<Sum>,
    /// For each of `sums`, the weight that counts as one link to that community.
    units: Vec<f64>,
    /// The node's neighbours, without repeats.
    neighbours: Vec<Node>,
    /// For each of `neighbours`, (the weight of the link to it / the weight of all links away from
    /// home)².
    squares: Vec<f64>,
}

impl Row {
    /// A community's unit is Σw² / Σw over the links to it. So links of equal weight count as one
    /// each, and one heavy link with some light ones counts as little more than one (Kish, 1965).
    fn find_units(
        &mut self,
        at: Position<'_>,
        link_away: f64,
        label_bound: usize,
        tally: &mut Tally,
    ) {
        self.neighbours.clear();
        self.squares.clear();
        at.links.for_each(|neighbour, weight| {
            // Neighbours are sorted, so parallel edges to one neighbour are consecutive.
            if self.neighbours.last() != Some(&neighbour) {
                self.neighbours.push(neighbour);
                self.squares.push(0.0);
            }
            self.squares[self.neighbours.len() - 1] += weight / link_away;
        });
        for share in self.squares.iter_mut() {
            *share = (*share * *share).clamp(f64::MIN_POSITIVE, 1.0);
        }
        let links = Links { neighbours: &self.neighbours, weights: Weights::Listed(&self.squares) };
        tally.sum(links, at.labels, at.labels[at.node], label_bound);
        self.units.clear();
        for (squares, sum) in tally.drain().zip(&self.sums) {
            self.units.push(squares.weight * link_away * (link_away / sum.weight));
        }
    }
}

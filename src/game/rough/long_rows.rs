//! The turn of a player with many links: they are summed first, and few communities are then weighed.

use super::player::{Link, Player};
use super::table::{Made, View};
use crate::machine::grow;
use crate::network::{Csr, Label, Links, Weights};

/// With fewer links, the branches cost more than the gains that they spare.
pub(super) const LONG: usize = 16;
/// The sums take a place for each node, and must stay in a core's cache.
const MOST_NODES: usize = 1 << 19;

#[derive(Clone)]
pub(super) struct LongRows {
    /// Each neighbour's label.
    met: Vec<Label>,
    /// By label. All 0 between turns.
    sums: Vec<f32>,
}

impl LongRows {
    /// `None` where most rows are short, or the sums would be read from memory.
    pub(super) fn new(csr: &Csr) -> Option<Self> {
        let count = csr.node_count();
        (csr.link_count() >= LONG * count && count <= MOST_NODES && !csr.has_far_neighbours())
            .then(|| Self { met: Vec::new(), sums: vec![0.0; count] })
    }

    #[inline(never)]
    pub(super) fn turn(
        &mut self,
        player: Player,
        links: Links<'_>,
        view: View<'_>,
    ) -> Option<Made> {
        grow(&mut self.met, links.neighbours.len());
        let (met, sums) = (&mut self.met[..links.neighbours.len()], &mut self.sums[..]);
        met.iter_mut().zip(links.neighbours).for_each(|(label, &node)| *label = view.label(node));
        match links.weights {
            Weights::Uniform(weight) => met.iter().for_each(|&label| sums[label] += weight as f32),
            Weights::Listed(weights) => {
                met.iter().zip(weights).for_each(|(&label, &weight)| sums[label] += weight as f32);
            }
        }
        let mut take = |label: Label| Link { label, weight: std::mem::take(&mut sums[label]) };

        let from = take(view.label(player.node));
        let staying = player.staying(view.sums(from.label), from.weight);
        // The weight that a link needs to outbid `value` at the best rate, as bits that compare alike.
        let per_rate = 1.0 / player.best_rate().max(f32::MIN_POSITIVE);
        let least_for = |value: f32| (value * per_rate - player.loops).max(0.0).abs().to_bits();
        let (mut best, mut to, mut least) = (staying, from, least_for(staying));
        for link in met.iter().map(|&label| take(label)) {
            if link.weight.to_bits() > least {
                let value = player.joining(view.sums(link.label), link.weight);
                if value > best {
                    (best, to, least) = (value, link, least_for(value));
                }
            }
        }
        player.transfer(from, to, best - staying)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::rough::table::Table;
    use crate::game::trial::generate::larger;
    use crate::game::trial::{csr, singletons};
    use crate::network::Node;

    #[test]
    fn no_community_that_goes_unweighed_would_gain_more() {
        for graph in [larger(), larger().directed().weighted(|edge| 0.25 + (edge % 7) as f64)] {
            let csr = csr(&graph);
            let (count, objective) = (csr.node_count(), singletons(&csr).1.rules.objective);
            let table = Table::singletons(&csr);
            let view = table.view(0..count);
            let mut rows = LongRows { met: Vec::new(), sums: vec![0.0; count] };
            let mut moves = 0;
            for node in (0..count).chain(0..count).map(Node::new) {
                let player = Player::new(&csr, node, objective.rate(0.0) as f32);
                let (links, home) = (csr.links(node), view.label(node));
                let link_to = |label| {
                    let mut sum = 0.0;
                    links.for_each(|other, weight| {
                        if view.label(other) == label {
                            sum += weight as f32;
                        }
                    });
                    sum
                };
                let staying = player.staying(view.sums(home), link_to(home));
                let others = links.neighbours.iter().map(|&other| view.label(other));
                let best = others
                    .filter(|&label| label != home)
                    .map(|label| player.joining(view.sums(label), link_to(label)))
                    .fold(staying, f32::max);

                let made = rows.turn(player, links, view);
                assert_eq!(made.map_or(0.0, |made| made.gain), best - staying);
                made.inspect(|made| view.make(made));
                moves += usize::from(made.is_some());
            }
            assert!(moves > count / 2 && rows.sums.iter().all(|&sum| sum == 0.0));
        }
    }
}

//! The figures by which rungs are compared.

use super::lifetime::of_lifetime;
use super::rung::Rung;
use crate::game::objective::{Modularity, Objective};
use crate::machine::log2;
use crate::network::Csr;

/// What one rung is like. Each mean is over the nodes, of the figure of the node's community.
#[derive(Clone, Copy)]
pub(super) struct Figures {
    pub(super) communities: usize,
    /// The number of nodes in the largest community.
    pub(super) largest: u32,
    /// The logarithm of the typical size. Cutting every community in half lowers it by 1.
    pub(super) log_size: f64,
    /// The share of the friends' weight that lies inside communities.
    pub(super) inside: f64,
    /// The share that would lie inside them by chance: the sum of the squares of their shares of
    /// the volume.
    pub(super) by_chance: f64,
    /// `inside`, less the weight between foes inside communities as a share of the friends' weight.
    pub(super) coverage: f64,
    /// The modularity at γ = 1, with the cost of any foes.
    pub(super) modularity: f64,
    /// The mean lifetime, in octaves.
    pub(super) lifetime: f64,
    pub(super) persistence: f64,
    /// The mean share of a community's pairs of nodes that are linked. The number of its links is
    /// estimated from its inner weight, as if each link had the mean weight.
    pub(super) density: f64,
}

impl Figures {
    /// The figures of a `rung` of the graph `csr`, once its lifetimes are known.
    pub(super) fn of(rung: &Rung, csr: &Csr) -> Self {
        let volume = csr.volume().max(f64::MIN_POSITIVE);
        let all_nodes: f64 = rung.accounts.iter().map(|it| f64::from(it.load.nodes)).sum();
        let objective = Modularity::of(csr, 1.0);
        let foes_inside = rung.foes_inside.iter().sum::<f64>() / volume;
        let mut figures = Self {
            communities: rung.accounts.len(),
            largest: 0,
            log_size: 0.0,
            inside: 0.0,
            by_chance: 0.0,
            coverage: -foes_inside,
            modularity: -objective.repulsion() * foes_inside,
            lifetime: 0.0,
            persistence: 0.0,
            density: 0.0,
        };
        for (account, &lifetime) in rung.accounts.iter().zip(&rung.lifetimes) {
            let nodes = f64::from(account.load.nodes);
            let share_of_nodes = nodes / all_nodes;
            let share_of_volume = account.volume / volume;
            let inside = account.inner / volume;
            let pairs = nodes * (nodes - 1.0) / 2.0;
            let links = inside * csr.pair_count() as f64;
            figures.largest = figures.largest.max(account.load.nodes);
            figures.log_size += share_of_nodes * log2(nodes);
            figures.inside += inside;
            figures.by_chance += share_of_volume * share_of_volume;
            figures.modularity += objective.worth(account) / volume;
            figures.lifetime += share_of_nodes * lifetime;
            figures.persistence += share_of_nodes * of_lifetime(lifetime);
            figures.density += share_of_nodes * if links < pairs { links / pairs } else { 1.0 };
        }
        figures.coverage += figures.inside;
        if figures.communities == 1 {
            figures.persistence = 1.0;
        }
        figures
    }
}

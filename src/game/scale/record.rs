//! A record of how auto chose among the rungs of one ladder, for the program's report.

use super::ladder::Ladder;
use super::persistence::of_lifetime;
use super::score::{Merit, highest_saving, ranking};
use crate::entropy::Account;
use crate::game::objective::{Modularity, Objective};
use crate::network::{Csr, Node};

/// The ladder of one connected component, and what auto made of it.
#[derive(Clone, Debug, Default)]
pub struct LadderRecord {
    /// The distinct rungs of more than one community, from the finest up.
    pub rungs: Vec<RungRecord>,
    /// The index in `rungs` of the rung that scores highest.
    pub best: Option<usize>,
    /// The index in `rungs` of the rung that auto chose: the best rung, or a finer rung of nearly
    /// the same scale.
    pub chosen: Option<usize>,
    /// How many communities the chosen rung gave once its nodes had moved. `None` if the component was left
    /// whole instead.
    pub communities: Option<usize>,
    /// How many nodes the component has.
    pub nodes: usize,
    /// The position in the network of the component's node with the most neighbours.
    pub hub: usize,
    /// How many connected components the graph has, isolated nodes included.
    pub components: usize,
}

/// The figures of one rung, on the weights that auto plays on.
#[derive(Clone, Debug)]
pub struct RungRecord {
    /// How many communities the rung has.
    pub communities: usize,
    /// The mean over the nodes of L / (L + 1), where L is the lifetime of the node's community, in
    /// octaves.
    pub persistence: f64,
    /// Newman's modularity within the component.
    pub modularity: f64,
    /// (The weight between friends inside communities − the weight between foes inside
    /// communities) / the weight between all friends.
    pub coverage: f64,
    /// The mean over the nodes of their community's lifetime, in octaves.
    pub lifetime: f64,
    /// 2^((saving − cost) / the highest saving of any rung). The saving is the bits that the
    /// communities save in a description of the edges, and the cost is the bits that it takes to
    /// specify the communities.
    pub brevity: f64,
    /// coverage · ∛lifetime · brevity.
    pub score: f64,
}

impl LadderRecord {
    /// `merits` must hold the merits of the ladder's rungs from the finest up, and may omit the
    /// coarsest rungs. `chosen` is an index into `merits`.
    pub(super) fn of(ladder: &Ladder<'_>, merits: &[Merit], chosen: Option<usize>) -> Self {
        let highest_saving = highest_saving(merits);
        let rungs = ladder.rungs().iter().zip(merits).map(|(rung, merit)| RungRecord {
            communities: rung.accounts.len(),
            persistence: mean_persistence(&rung.accounts, &rung.lifetimes),
            modularity: modularity(&rung.accounts),
            coverage: merit.coverage,
            lifetime: merit.lifetime,
            brevity: merit.log_brevity(highest_saving).exp2(),
            score: merit.log_score(highest_saving).exp2(),
        });
        // The rungs are nested, so a rung with as many communities as the rung below is the same
        // partition.
        let mut rungs: Vec<RungRecord> = rungs.collect();
        rungs.dedup_by_key(|rung| rung.communities);
        let place = |rung: usize| {
            let count = ladder.rungs()[rung].accounts.len();
            rungs.partition_point(|finer| finer.communities > count)
        };
        let (best, chosen) = (ranking(merits).first().copied().map(place), chosen.map(place));
        Self { rungs, best, chosen, ..Self::default() }
    }

    /// Records which component the ladder belongs to: the component with these `members`, in a
    /// graph `csr` that has this many `components`.
    pub(super) fn locate(&mut self, csr: &Csr, members: &[Node], components: usize) {
        let hub = members.iter().max_by_key(|&&node| csr.neighbour_count(node));
        self.hub = hub.map_or(0, |node| node.index());
        (self.nodes, self.components) = (members.len(), components);
    }
}

fn modularity(accounts: &[Account]) -> f64 {
    let volume: f64 = accounts.iter().map(|account| account.volume).sum();
    let objective = Modularity::new(volume, 1.0);
    accounts.iter().map(|account| objective.worth(account)).sum::<f64>() / volume
}

fn mean_persistence(accounts: &[Account], lifetimes: &[f64]) -> f64 {
    let sizes = accounts.iter().map(|account| f64::from(account.load.nodes));
    let each = sizes.clone().zip(lifetimes).map(|(size, &octaves)| size * of_lifetime(octaves));
    each.sum::<f64>() / sizes.sum::<f64>()
}

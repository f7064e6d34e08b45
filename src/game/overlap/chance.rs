//! Where a node's links would go by chance, and how probable it is that so many go to one community.

use petgraph::unionfind::UnionFind;

use super::Affiliation;
use super::tail::log_tail;
use crate::game::board::Board;
use crate::game::tuning::overlap::{
    FEWEST_LINKS, MOST_TRIALS, NUDGE, SECOND_HOME_OF_AWAY, SECOND_HOME_OF_HOME,
};
use crate::network::{Csr, Label};

/// How the weight of one node's links is split, with regard to one *candidate*: a community that
/// the node might join as a guest.
#[derive(Clone, Copy)]
pub(super) struct Split {
    /// The weight of the links into the node's home.
    pub(super) home: f64,
    /// The weight of the links into the candidate.
    pub(super) there: f64,
    /// The weight of all links that leave home, including `there`.
    pub(super) away: f64,
    /// The weight of the links into other communities in which the node looks like a member too.
    pub(super) elsewhere_at_home: f64,
    /// The weight that counts as one link.
    pub(super) unit: f64,
}

impl Split {
    /// The logarithm of the probability that, of links of the total weight `among`, at least the
    /// weight `there` goes to the candidate, if each link does so with the probability `chance`.
    /// Returns 0 if the links are too few, too light, or no more than expected.
    fn log_probability(self, among: f64, chance: f64) -> f64 {
        let [hits, trials] = [self.there, among].map(|weight| (weight / self.unit * NUDGE).round());
        let is_excess = hits >= FEWEST_LINKS as f64 && hits > trials * chance;
        if is_excess && trials <= MOST_TRIALS {
            log_tail(hits, trials.max(hits), chance)
        } else {
            0.0
        }
    }
}

/// The number of nodes in a community or a component, and the weight of their links, ignoring
/// direction.
#[derive(Clone, Copy, Default)]
pub(super) struct Reach {
    pub(super) nodes: f64,
    /// The weight of the links that stay within a community.
    pub(super) inside: f64,
    /// The weight of all the nodes' links.
    all: f64,
}

/// The null model: a link that leaves home ends at random within its connected component.
pub(super) struct Chance {
    pub(super) communities: Vec<Reach>,
    /// For each community, the index of its connected component. That index is the label of one of
    /// the component's communities.
    component_of: Vec<u32>,
    components: Vec<Reach>,
    /// For each component, the share of random links that would join two communities.
    apart: Vec<f64>,
}

impl Chance {
    pub(super) fn new(board: &Board<&Csr>, homes: &[Affiliation]) -> Self {
        let csr = board.graph();
        let labels = board.labels();
        let count = board.label_bound();
        let mut communities = vec![Reach::default(); count];
        let mut linked = UnionFind::new(count);
        let mut unlinked = count;
        for &Affiliation { node, community, link } in homes {
            let all = csr.links(node).weight();
            communities[community].add(Reach { nodes: 1.0, inside: link, all });
            if unlinked > 1 {
                let others = csr.neighbours(node).iter().map(|&neighbour| labels[neighbour]);
                unlinked -= others
                    .filter(|&other| other > community && linked.union(community.0, other.0))
                    .count();
            }
        }
        let component_of = linked.into_labeling();
        let mut components = vec![Reach::default(); count];
        let mut apart = vec![1.0; count];
        let parts = || communities.iter().zip(component_of.iter().map(|&index| index as usize));
        for (&reach, index) in parts() {
            components[index].add(reach);
        }
        for (reach, index) in parts().filter(|(reach, _)| reach.all > 0.0) {
            let share = reach.all / components[index].all;
            apart[index] -= share * share;
        }
        Self { communities, component_of, components, apart }
    }

    /// The logarithm of the probability that chance gives a node of `home` at least such heavy
    /// `links` to the community `other`.
    pub(super) fn log_probability(&self, home: Label, other: Label, links: Split) -> f64 {
        let index = self.component_of[home] as usize;
        let component = self.components[index];
        let home = self.communities[home];
        let other = self.communities[other];
        // A node may pick its neighbours in proportion to their links, or, as a hub does, pick all
        // nodes alike. The test uses whichever makes a link to `other` more probable.
        let by_links = other.all / (component.all - home.all).max(other.all);
        let by_nodes = other.nodes / (component.nodes - home.nodes);
        let of_those_away = links.log_probability(links.away, by_links.max(by_nodes));
        let is_second_home = links.there * NUDGE >= SECOND_HOME_OF_HOME * links.home
            && (links.there + links.elsewhere_at_home) * NUDGE >= SECOND_HOME_OF_AWAY * links.away;
        if !is_second_home {
            return of_those_away;
        }
        // Where there are few communities, a link that leaves home has few places to go, so the
        // test above can hardly succeed. A second home therefore gets a second test, on all the
        // node's links: would so many go to `other` if they left home only as often as the other
        // nodes' links do?
        let all = links.home + links.away;
        let leaving = ((component.all - component.inside - 2.0 * links.away).max(0.0) + links.unit)
            / ((component.all - 2.0 * all).max(0.0) + links.unit);
        let mixing = leaving / self.apart[index].max(leaving);
        of_those_away.min(links.log_probability(all, mixing * (other.all / component.all)))
    }
}

impl Reach {
    fn add(&mut self, more: Self) {
        self.nodes += more.nodes;
        self.inside += more.inside;
        self.all += more.all;
    }
}

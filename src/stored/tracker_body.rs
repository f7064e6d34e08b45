//! All of a stored tracker but its options and node ids. Nodes go by their places.
//!
//! Besides the graph and the communities, it holds what the tracker's past has left: the order of the
//! vacancies, the running sums whose rounding decides ties, and what is due next. Together they decide all that
//! the tracker will do.

use serde::{Deserialize, Serialize};

use super::bits::{Bits, Checksum};
use super::tracker_scale::StoredHeldScale;
use super::{damaged, require};
use crate::communities::CommunityId;
use crate::entropy::Account;
use crate::modes::HeldScale;
use crate::network::{Direction, EdgeList, Label, Load, Node, Unit};
use crate::options::Options;
use crate::tracker::{Entry, LiveGame, LiveGraph, RoundRobin, Totals, Tracker};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Body {
    directed: bool,
    resolution: Bits,
    unit: Bits,
    /// Like the vacant communities, in the reverse order of their next use.
    vacant_places: Vec<u32>,
    pub(super) edges: Vec<[u32; 2]>,
    /// Empty if every weight is 1.
    pub(super) weights: Vec<Bits>,
    pub(super) pinned: Vec<u32>,
    /// By label, vacant ones too.
    pub(super) communities: Vec<Group>,
    pub(super) vacant_communities: Vec<u32>,
    pub(super) next_id: usize,
    /// In the order of the fields of [`Totals`].
    totals: [Bits; 5],
    pub(super) next_review: usize,
    pub(super) reviews_owed: Bits,
    credit: usize,
    peak: usize,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Group {
    pub(super) id: Option<usize>,
    pub(super) members: Vec<u32>,
    /// The running volume, inner weight and churn.
    sums: [Bits; 3],
}

impl Body {
    pub(super) fn of<N>(Tracker { roster, game, published, peak }: &Tracker<N>) -> Self {
        let graph = game.board.graph();
        let ledger = game.board.ledger();
        let places = |nodes: &[Node]| nodes.iter().map(|node| node.0).collect();
        let group = |(entry, label): (&Entry, Label)| Group {
            id: entry.id.map(CommunityId::index),
            members: places(&entry.members),
            sums: [ledger[label].volume, ledger[label].inner, game.churn[label]].map(Bits::of),
        };
        let edges = graph.edge_list(&Node::all(graph.node_bound()).collect::<Vec<_>>());
        let entries = &game.registry.entries;
        let Totals { volume, degree_logs, inner, inner_logs, churn } = game.totals;
        Self {
            directed: graph.direction == Direction::Directed,
            resolution: Bits::of(game.scale.resolution),
            unit: Bits::of(graph.unit.0),
            vacant_places: places(&roster.vacant),
            edges: edges.ends,
            weights: edges.weights.into_iter().map(Bits::of).collect(),
            pinned: game.registry.pinned().map(|node| node.0).collect(),
            communities: entries.iter().zip(Label::all(entries.len())).map(group).collect(),
            vacant_communities: ledger.vacant().iter().map(|label| label.0).collect(),
            next_id: published.next_id,
            totals: [volume, degree_logs, inner, inner_logs, churn].map(Bits::of),
            next_review: game.round_robin.next,
            reviews_owed: Bits::of(game.round_robin.owed),
            credit: game.credit,
            peak: *peak,
        }
    }

    /// Each place's node, unless the place is vacant.
    pub(super) fn places<N>(&self, nodes: Vec<N>) -> Result<Vec<Option<N>>, String> {
        let mut is_taken = vec![true; nodes.len() + self.vacant_places.len()];
        for &place in &self.vacant_places {
            require(is_taken.get_mut(place as usize).is_some_and(std::mem::take), || {
                format!("place {place} cannot be vacant")
            })?;
        }
        let mut nodes = nodes.into_iter();
        Ok(is_taken.into_iter().map(|is_taken| is_taken.then(|| nodes.next()).flatten()).collect())
    }

    pub(super) fn check_figures(&self) -> Result<(), String> {
        let [resolution, unit] = [self.resolution, self.unit].map(Bits::value);
        require([resolution, unit].iter().all(|value| *value > 0.0 && value.is_finite()), || {
            format!("its resolution is {resolution} and its unit {unit}")
        })
    }

    /// The tracker of a body that has passed its checks.
    pub(super) fn load<N: Clone + Eq + std::hash::Hash>(
        self,
        options: Options,
        places: Vec<Option<N>>,
        auto: Option<&StoredHeldScale>,
    ) -> Result<Tracker<N>, String> {
        let nodes = |places: &[u32]| places.iter().copied().map(Node).collect::<Vec<_>>();
        let direction = if self.directed { Direction::Directed } else { Direction::Undirected };
        let weights = self.weights.into_iter().map(Bits::value).collect();
        let edges = EdgeList { ends: self.edges, weights };
        let graph = LiveGraph::new(places.len(), direction, &edges, &options)
            .map_err(|error| damaged(&error.to_string()))?;
        let entry = |group: &Group| Entry {
            id: group.id.map(CommunityId::new),
            members: nodes(&group.members),
        };
        let entries = self.communities.iter().map(entry).collect();
        let scale = HeldScale::fixed(self.resolution.value());
        let mut game = LiveGame::new(graph, entries, &nodes(&self.pinned), options, scale);

        let [volume, degree_logs, inner, inner_logs, churn] = self.totals.map(Bits::value);
        game.volume = volume;
        game.credit = self.credit;
        game.round_robin = RoundRobin { next: self.next_review, owed: self.reviews_owed.value() };
        game.board.graph_mut().unit = Unit(self.unit.value());
        if let Some(auto) = auto {
            auto.restore(&mut game);
        }
        game.board.graph_mut().measure_links();
        for (label, group) in Label::all(self.communities.len()).zip(&self.communities) {
            let [volume, inner, churn] = group.sums.map(Bits::value);
            let load = game.board.ledger()[label].load;
            game.board.set_account(label, Account::new(volume, inner, load));
            game.churn[label] = churn;
            game.enter_in_totals(label);
        }
        for label in self.vacant_communities.into_iter().map(Label) {
            // The ledger lists a label as it falls vacant.
            game.board.set_account(label, Account::new(0.0, 0.0, Load::ONE_NODE));
            game.board.set_account(label, Account::default());
        }
        game.totals = Totals { volume, degree_logs, inner, inner_logs, churn };

        let mut tracker = Tracker::of(places, game, self.next_id);
        tracker.roster.vacant = nodes(&self.vacant_places);
        tracker.peak = self.peak;
        Ok(tracker)
    }

    pub(super) fn add_to(&self, sum: &mut Checksum) {
        let counts = [self.directed.into(), self.next_id, self.next_review, self.credit, self.peak];
        sum.add(counts.map(|count| count as u64));
        for floats in
            [&[self.resolution, self.unit, self.reviews_owed][..], &self.totals, &self.weights]
        {
            sum.add(floats.iter().map(|bits| bits.word()));
        }
        for places in
            [&self.vacant_places, self.edges.as_flattened(), &self.pinned, &self.vacant_communities]
        {
            sum.add(places.iter().copied().map(u64::from));
        }
        for Group { id, members, sums } in &self.communities {
            sum.add(id.map(|id| id as u64));
            sum.add(members.iter().copied().map(u64::from));
            sum.add(sums.map(Bits::word));
        }
    }
}

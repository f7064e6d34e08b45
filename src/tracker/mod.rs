//! Communities that follow a changing graph.

mod batch;
mod book;
mod change;
mod graph;
mod live_game;
mod registry;
mod review;
mod settle;
mod totals;
mod update;

use std::collections::BTreeMap;
use std::fmt;
use std::hash::Hash;

pub use change::Change;
pub use update::{Event, Move, Update};

use crate::communities::{Community, CommunityId, Membership};
use crate::error::Error;
use crate::network::{Direction, EdgeList, Label, Network, Node};
use crate::options::{Algorithm, Options};
use batch::LiveRoster;
use graph::LiveGraph;
use live_game::LiveGame;
use review::RoundRobin;

/// Communities that follow a changing graph, under ids that stay the same from batch to batch.
///
/// Make one with [`Detector::tracker`](crate::Detector::tracker). It holds its own copy of the
/// graph. After every batch, each community is connected and within the size limits. An id is never
/// used twice.
///
/// It always plays the default game, also with [`Options::paper`]. Effort counts only at the start.
///
/// A change in the graph's volume shifts the worth of every community a little. So all are
/// reviewed in turn, at a pace that follows that change: each at least once while the volume grows
/// or shrinks by about a quarter.
///
/// ```
/// use codeseg::petgraph::graphmap::UnGraphMap;
/// use codeseg::{Change, Detector, Options};
///
/// let graph = UnGraphMap::<_, ()>::from_edges([("ann", "bo"), ("cy", "di"), ("ed", "flo")]);
/// let mut tracker = graph.tracker(&Options::new())?;
/// let home = tracker.community_of("ann");
///
/// let update = tracker.apply([Change::AddNode("gus"), Change::AddEdge("gus", "ann", 1.0)])?;
/// assert_eq!((update.moves[0].node, update.moves[0].to), ("gus", home));
/// # Ok::<(), codeseg::Error>(())
/// ```
#[derive(Clone)]
pub struct Tracker<N> {
    roster: LiveRoster<N>,
    game: LiveGame,
    round_robin: RoundRobin,
    /// Each community's label, and its members under the caller's ids.
    communities: BTreeMap<CommunityId, (Label, Vec<N>)>,
    next_id: usize,
}

impl<N: Copy + Eq + Hash> Tracker<N> {
    pub(crate) fn new(
        nodes: Vec<N>,
        direction: Direction,
        edges: EdgeList,
        options: &Options,
    ) -> Result<Self, Error> {
        options.validate()?;
        if let Some(count) = options.communities {
            let expected = "a count only for a single run, not for a tracker";
            return Err(Error::InvalidOption {
                name: "communities",
                value: count as f64,
                expected,
            });
        }
        let search = Options {
            algorithm: Algorithm::Search,
            significance: options.significance_level(),
            ..*options
        };
        let first = if options.algorithm == Algorithm::Auto { options } else { &search };
        let graph = LiveGraph::new(nodes.len(), direction, &edges)?;
        let partition =
            Network::from_edge_list(nodes.clone(), direction, edges)?.partition(first)?;
        let options = &search.resolution(partition.resolution().unwrap_or(options.resolution));
        let communities = partition.iter().zip(Label::all(partition.len()));
        let communities = communities
            .map(|(community, label)| (community.id(), (label, community.members().to_vec())))
            .collect();
        let next_id = partition.len();
        let game = LiveGame::new(graph, partition.labels, next_id, options);
        let (roster, round_robin) = (LiveRoster::new(nodes), RoundRobin::default());
        Ok(Self { roster, game, round_robin, communities, next_id })
    }

    /// Makes the changes in order, replays the game where they reach, and says what came of it.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidChange`]. The tracker is then as it was.
    ///
    /// # Complexity
    ///
    /// In proportion to the edges of the nodes that the batch touches or moves, and at most to those
    /// of their communities. Reviews add time in proportion to the share of the volume that changed.
    pub fn apply(
        &mut self,
        changes: impl IntoIterator<Item = Change<N>>,
    ) -> Result<Update<N>, Error> {
        let changes: Vec<Change<N>> = changes.into_iter().collect();
        let game = &mut self.game;
        let edits = self.roster.edit(game.board.graph_mut(), &changes)?;
        let growth = book::book(game, &edits);
        settle::settle(game);
        review::review(game, &mut self.round_robin, growth);
        settle::settle(game);
        review::absorb_small(game);
        Ok(self.publish())
    }

    /// Names the new communities, and puts the batch's outcome in the caller's terms.
    fn publish(&mut self) -> Update<N> {
        let (mut journal, mut begun) = (self.game.registry.close_batch(), Vec::new());
        for label in self.game.close_batch() {
            let entry = &mut self.game.registry.entries[label];
            if entry.id.is_none() && !entry.members.is_empty() {
                let id = *entry.id.insert(CommunityId::new(self.next_id));
                self.next_id += 1;
                self.communities.insert(id, (label, Vec::new()));
                begun.push(id);
            }
        }
        journal.ended.sort_unstable();
        journal.ended.iter().for_each(|id| _ = self.communities.remove(id));

        let mut changed = Vec::new();
        let mut moves = Vec::new();
        for (node, from) in journal.origins {
            let to = self.id_of(node);
            if from != to {
                changed.extend(from.into_iter().chain(to));
                moves.push(Move { node: self.roster.ids[node], from, to });
            }
        }
        changed.sort_unstable();
        changed.dedup();
        for id in changed {
            if let Some((label, members)) = self.communities.get_mut(&id) {
                members.clear();
                members.extend(
                    self.game.registry.members(*label).iter().map(|&node| self.roster.ids[node]),
                );
            }
        }
        Update::new(update::join_returns(moves), &journal.ended, &begun)
    }

    fn id_of(&self, node: Node) -> Option<CommunityId> {
        self.game.registry.entries.get(self.game.board.labels()[node].index())?.id
    }

    /// The community of `node`, or `None` if the graph does not have that node. O(1).
    pub fn community_of(&self, node: N) -> Option<CommunityId> {
        self.id_of(*self.roster.places.get(&node)?)
    }

    /// Every node with its community.
    pub fn assignments(&self) -> impl Iterator<Item = (N, CommunityId)> + Clone {
        let nodes = Node::all(self.roster.ids.len());
        nodes.filter_map(|node| Some((self.roster.ids[node], self.id_of(node)?)))
    }

    /// A snapshot of today's graph, for all that a [`Network`] can do. O(n + m).
    ///
    /// Pass [`assignments`](Self::assignments) to [`Network::partition_from`] for a partition to
    /// store or measure.
    pub fn network(&self) -> Network<N> {
        let (mut nodes, mut positions) = (Vec::new(), Vec::new());
        for node in Node::all(self.roster.ids.len()) {
            positions.push(nodes.len() as u32);
            nodes.extend(self.id_of(node).map(|_| self.roster.ids[node]));
        }
        let mut edges = EdgeList::default();
        for (source, target, weight) in self.game.board.graph().edges() {
            edges.push(positions[source], positions[target], weight);
        }
        Network::from_edge_list(nodes, self.game.board.graph().direction, edges)
            .expect("ids fit 32 bits")
    }

    /// The overlap of today's communities, under the tracker's ids: each node's memberships, its
    /// home first, as [`Network::overlap`] finds them. O(n + m).
    pub fn overlap(&self) -> Vec<(N, Membership)> {
        let network = self.network();
        let partition = network.partition_from(self.assignments());
        let cover = network.overlap(&partition, &self.game.options).expect("valid options");
        let mut ids = vec![CommunityId::new(0); partition.len()];
        partition
            .labels
            .iter()
            .zip(self.assignments())
            .for_each(|(&label, (_, id))| ids[label] = id);
        let rename =
            |found: &Membership| Membership { community: ids[found.community.index()], ..*found };
        let memberships =
            |&node: &N| cover.memberships(node).iter().map(move |found| (node, rename(found)));
        network.nodes().iter().flat_map(memberships).collect()
    }
}

impl<N> Tracker<N> {
    /// The number of communities.
    pub fn len(&self) -> usize {
        self.communities.len()
    }

    /// Whether there are no communities, as in a graph without nodes.
    pub fn is_empty(&self) -> bool {
        self.communities.is_empty()
    }

    /// The two-dimensional structural entropy in bits. O(1).
    pub fn entropy(&self) -> f64 {
        self.game.totals.entropy()
    }

    /// The community with this id, if there is one.
    pub fn community(&self, id: CommunityId) -> Option<Community<'_, N>> {
        let (label, members) = self.communities.get(&id)?;
        let (volume, unit) = (self.game.totals.volume, self.game.board.graph().unit());
        Some(Community::new(id, members, &self.game.board.ledger()[*label], volume, unit))
    }

    /// The communities, the oldest first.
    pub fn iter(&self) -> impl Iterator<Item = Community<'_, N>> + Clone {
        self.communities.keys().filter_map(|&id| self.community(id))
    }
}

impl<N> fmt::Debug for Tracker<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tracker")
            .field("nodes", &self.roster.places.len())
            .field("communities", &self.len())
            .field("entropy", &self.entropy())
            .finish_non_exhaustive()
    }
}

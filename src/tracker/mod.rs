//! Communities that follow a changing graph.

mod batch;
mod book;
mod change;
mod graph;
#[cfg(feature = "serde")]
mod history;
mod iter;
mod live_game;
mod publish;
mod registry;
mod review;
mod rival;
mod settle;
mod start;
mod state;
mod succession;
mod totals;
mod update;

use std::borrow::Borrow;
use std::fmt;
use std::hash::Hash;

pub use change::Change;
pub use iter::TrackerIter;
pub(crate) use start::start;
pub(crate) use state::State;
pub use update::{Event, Move, Update};
#[cfg(feature = "serde")]
pub(crate) use {history::History, registry::Entry, review::RoundRobin, totals::Totals};

use crate::communities::{Community, CommunityId, Membership};
use crate::detection::Detection;
use crate::error::Error;
use crate::network::{EdgeList, Lists, Network, Node};
use crate::options::Options;
use batch::LiveRoster;
use graph::LiveGraph;
use live_game::LiveGame;
use publish::Published;

/// A node takes about as much room as this many links.
const LINKS_PER_NODE: usize = 8;
/// The room of this many nodes is not worth rebuilding for.
const SLACK: usize = 64;

/// Communities that follow a changing graph, under ids that stay the same from batch to batch.
///
/// Make one with [`Detector::tracker`](crate::Detector::tracker), [`Network::tracker`] or
/// [`Detection::tracker`]. It holds its own copy of the graph. After every batch, each community is
/// within `max_size`, below `min_size` only if no neighbour has room, and connected unless it has
/// pins. With the feature `serde` it can be
/// stored, and then goes on exactly as if it had never stopped.
///
/// An id passes to the community that holds most of its members. It ends if that community has more
/// members of another, and is never used again.
///
/// It plays the default game also with [`Options::paper`]. With [`Options::auto`] it holds the scale
/// of its start until you call [`redetect`](Self::redetect). Effort counts only at those two times.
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
    published: Published<N>,
    round_robin: review::RoundRobin,
    /// See [`rival::challenge`].
    credit: usize,
    /// The most room that it has needed since it was built, in nodes.
    peak: usize,
}

impl<N: Clone + Eq + Hash> Tracker<N> {
    pub(crate) fn of(state: State<N>) -> Result<Self, Error> {
        let State { options, resolution, direction, places, edges, communities, pinned, next_id } =
            state;
        let graph = LiveGraph::new(places.len(), direction, &edges)?;
        let peak = places.len() + graph.link_count() / LINKS_PER_NODE;
        let game = LiveGame::new(graph, communities, &pinned, options, resolution);
        let roster = LiveRoster::new(places);
        let published = Published::new(&game.registry, &roster, next_id);
        Ok(Self { roster, game, published, round_robin: Default::default(), credit: 0, peak })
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
    /// Each time that the graph halves, one batch takes O(n + m) to free the room.
    pub fn apply(
        &mut self,
        changes: impl IntoIterator<Item = Change<N>>,
    ) -> Result<Update<N>, Error> {
        let changes: Vec<Change<N>> = changes.into_iter().collect();
        let game = &mut self.game;
        let edits = self.roster.edit(game.board.graph_mut(), changes)?;
        let growth = book::book(game, &edits);
        settle::settle(game);
        review::review(game, &mut self.round_robin, growth);
        settle::settle(game);
        review::absorb_small(game);
        rival::challenge(game, &mut self.credit, edits.len());
        Ok(self.publish())
    }

    /// Finds the communities afresh, with the same options and pins, and passes the ids on to them.
    /// With [`Options::auto`] this chooses the scale again: call it when the graph has changed much.
    ///
    /// It costs about as much as starting a tracker.
    pub fn redetect(&mut self) -> Update<N> {
        let network = self.network();
        let found = self.detection(&network).partition().expect("the options and pins are valid");
        let places = Node::all(self.roster.ids.len()).filter(|&node| self.id_of(node).is_some());
        let parts =
            Lists::gather(found.len(), found.labels.iter().map(|label| label.index()).zip(places));
        let game = &mut self.game;
        game.resolution = found.resolution().unwrap_or(game.resolution);
        game.regroup((0..parts.len()).map(|part| &parts[part]));
        self.publish()
    }

    fn publish(&mut self) -> Update<N> {
        let update = self.published.update(&mut self.game, &mut self.roster);
        let graph = self.game.board.graph();
        let for_links = graph.link_count() / LINKS_PER_NODE;
        self.peak = self.peak.max(graph.node_bound() + for_links);
        if self.peak > 2 * (self.roster.places.len() + for_links) + SLACK {
            *self = Self::of(self.state().closed_up()).expect("its weights are valid");
        }
        update
    }

    /// A run on a snapshot of the graph, with the tracker's options and pins.
    fn detection<'a>(&self, network: &'a Network<N>) -> Detection<'a, N> {
        let pinned = self.pinned().map(|node| (self.roster.id(node).clone(), self.id_of(node)));
        network.detection(&self.game.options.without_paper()).pins(pinned)
    }

    /// The community of `node`, or `None` if the graph does not have that node. O(1).
    pub fn community_of(&self, node: N) -> Option<CommunityId> {
        self.community_of_key(&node)
    }

    /// [`community_of`](Self::community_of) for a borrowed id, such as a `&str` for a `String`.
    pub fn community_of_key<Q: Eq + Hash + ?Sized>(&self, node: &Q) -> Option<CommunityId>
    where
        N: Borrow<Q>,
    {
        self.id_of(*self.roster.places.get(node)?)
    }

    /// Every node with its community.
    pub fn assignments(&self) -> impl Iterator<Item = (N, CommunityId)> + Clone {
        let nodes = Node::all(self.roster.ids.len());
        nodes.filter_map(|node| self.roster.ids[node].clone().zip(self.id_of(node)))
    }

    /// A snapshot of today's graph, for all that a [`Network`] can do. O(n + m).
    ///
    /// Pass [`assignments`](Self::assignments) to [`Network::partition_from`] for a partition to
    /// measure.
    pub fn network(&self) -> Network<N> {
        let State { places, direction, edges, .. } = self.state().closed_up();
        let nodes = places.into_iter().flatten().collect();
        Network::from_edge_list(nodes, direction, edges).expect("ids fit 32 bits")
    }

    /// The overlap of today's communities, under the tracker's ids: each node's memberships, its
    /// home first, as [`Detection::overlap`] finds them. O(n + m).
    pub fn overlap(&self) -> Vec<(N, Membership)> {
        let network = self.network();
        let partition = network.partition_from(self.assignments());
        let cover = self.detection(&network).overlap(&partition).expect("valid options");
        let mut ids = vec![CommunityId::new(0); partition.len()];
        partition
            .labels
            .iter()
            .zip(self.assignments())
            .for_each(|(&label, (_, id))| ids[label] = id);
        let rename =
            |found: &Membership| Membership { community: ids[found.community.index()], ..*found };
        let nodes = network.nodes().iter();
        nodes
            .flat_map(|node| {
                cover.memberships_of_key(node).iter().map(|found| (node.clone(), rename(found)))
            })
            .collect()
    }
}

impl<N> Tracker<N> {
    pub(crate) fn state(&self) -> State<N>
    where
        N: Clone,
    {
        let (graph, mut edges) = (self.game.board.graph(), EdgeList::default());
        graph.edges().for_each(|(source, target, weight)| edges.push(source.0, target.0, weight));
        State {
            options: self.game.options.clone(),
            resolution: self.game.resolution,
            direction: graph.direction,
            places: self.roster.ids.clone(),
            edges,
            communities: self.game.registry.entries.clone(),
            pinned: self.pinned().collect(),
            next_id: self.published.next_id,
        }
    }

    fn pinned(&self) -> impl Iterator<Item = Node> {
        Node::all(self.roster.ids.len()).filter(|&node| self.game.registry.is_pinned(node))
    }

    fn id_of(&self, node: Node) -> Option<CommunityId> {
        self.game.registry.id(self.game.board.labels()[node])
    }

    /// The options that it was started with.
    pub fn options(&self) -> &Options {
        &self.game.options
    }

    /// The resolution at which its nodes move: that of the options, or the one that auto last chose.
    pub fn resolution(&self) -> f64 {
        self.game.resolution
    }

    /// The number of communities.
    pub fn len(&self) -> usize {
        self.published.labels.len()
    }

    /// Whether there are no communities, as in a graph without nodes.
    pub fn is_empty(&self) -> bool {
        self.published.labels.is_empty()
    }

    /// The two-dimensional structural entropy in bits. O(1).
    pub fn entropy(&self) -> f64 {
        self.game.totals.entropy()
    }

    /// The community with this id, if there is one.
    pub fn community(&self, id: CommunityId) -> Option<Community<'_, N>> {
        self.published.community(&self.game, id)
    }

    /// The communities, the oldest first.
    pub fn iter(&self) -> TrackerIter<'_, N> {
        TrackerIter::new(&self.published, &self.game)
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

impl<'a, N> IntoIterator for &'a Tracker<N> {
    type Item = Community<'a, N>;
    type IntoIter = TrackerIter<'a, N>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

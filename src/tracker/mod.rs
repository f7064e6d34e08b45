//! Communities that follow a changing graph.
//!
//! [`Tracker::apply`] takes a batch of changes through these steps:
//!
//! - `batch` makes the changes to the graph, and lists them as *edits*.
//! - `book` updates the accounts of the communities, and activates the ends of the changed edges.
//! - `settle` lets the active nodes move, and splits the communities that have fallen apart.
//! - `review` lets whole communities split and merge.
//! - `full_run` plays the whole graph, on the few occasions when that is due.
//! - `publish` passes the community ids on, and tells the caller what has changed.
//!
//! These words recur in the module:
//!
//! - A node's *place* is its index, a [`Node`], in the tracker's arrays. When the node is removed,
//!   its place becomes *vacant*, and a later batch may give the place to a new node.
//! - A community's *label* is its index on the board, and may be used again. Its *id* is the
//!   [`CommunityId`] that the caller sees, and is never used again.
//! - The *caller's weights* are the weights as they were given. The *game's weights* are those
//!   divided by a common unit. With auto, the game's weights also leave out the loops, have their
//!   outliers capped and have a common floor removed.
//! - *Churn* is the weight that has come plus the weight that has gone, both counted as positive.
//! - The *scale* is the objective that the tracker plays, with its resolution.

mod batch;
mod book;
mod change;
mod full_run;
mod graph;
mod iter;
mod live_game;
mod publish;
mod registry;
mod review;
mod settle;
mod snapshot;
mod start;
mod succession;
mod totals;
mod update;

use std::borrow::Borrow;
use std::fmt;
use std::hash::Hash;

pub use change::Change;
pub use iter::TrackerIter;
pub(crate) use start::start;
pub use update::{Event, Move, Update};
#[cfg(feature = "serde")]
pub(crate) use {full_run::VALID, review::RoundRobin, totals::Totals};
pub(crate) use {graph::LiveGraph, live_game::LiveGame, registry::Entry};

use crate::communities::{Community, CommunityId, Membership};
use crate::error::Error;
use crate::network::{Network, Node};
use crate::options::Options;
use batch::{Edit, LiveRoster};
use publish::Published;

/// A node takes about as much memory as this many links.
const LINKS_PER_NODE: usize = 8;
/// A tracker is rebuilt to free memory only if it needs less than half of its peak, by a margin of
/// about this many nodes. So a tiny tracker is not rebuilt again and again.
const REBUILD_MARGIN: usize = 64;

/// Communities that follow a changing graph, under ids that stay the same from batch to batch.
///
/// Make one with [`Detector::tracker`](crate::Detector::tracker), [`Network::tracker`] or
/// [`Detection::tracker`](crate::Detection::tracker). A tracker holds its own copy of the graph.
/// After every batch, each community is within `max_size`, and is connected unless it has pins. A
/// community is below `min_size` only if `max_size` or the pins keep it from merging with any of
/// its neighbours. A batch that only multiplies every weight by one factor moves no node. With the
/// feature `serde` a tracker can be stored, and then goes on exactly as if it had never stopped.
///
/// After each batch, a community's id passes to the community that now holds most of its former
/// members. If that community holds more members of another former community, the id ends instead.
/// An id that has ended is never used again.
///
/// A tracker does not play the paper mode: given [`Options::paper`], it plays the fine mode. With
/// [`Options::auto`] it keeps the scale that it chose at its start until you call
/// [`redetect`](Self::redetect). That is one scale for the whole graph, taken from the component
/// with the largest volume. If that component has no structure, as in an empty graph, there is no
/// scale to keep. The tracker then calls `redetect` by itself each time its graph has grown by a
/// quarter or has *turned over*, which means that there have been enough changes to replace every
/// edge. It keeps the first scale that it finds after a turnover. The effort in the options counts
/// only at the start and in `redetect`.
///
/// With [`Options::modularity`], the tracker plays modularity at that resolution throughout.
///
/// With a [`typical_size`](Options::typical_size), the tracker holds that size. At a fixed
/// resolution, communities would grow with their graph. So it calls `redetect` by itself each time
/// its graph has grown or shrunk by about a quarter, or has turned over.
///
/// A change in the graph's volume shifts the worth of every community a little. So the tracker
/// *reviews* all communities in turn, which gives each the chance to split or to merge. Each
/// community is reviewed at least once while the volume grows or shrinks by about a quarter.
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
    pub(crate) roster: LiveRoster<N>,
    pub(crate) game: LiveGame,
    pub(crate) published: Published<N>,
    /// The most memory that the tracker has needed since it was built, estimated as
    /// `places + links / LINKS_PER_NODE`.
    pub(crate) peak: usize,
}

impl<N: Clone + Eq + Hash> Tracker<N> {
    /// Wraps a `game` in a tracker. `ids` holds the caller's id of the node in each place, or
    /// `None` for a vacant place. `next_id` must be above every id that a community has ever had.
    pub(crate) fn of(ids: Vec<Option<N>>, game: LiveGame, next_id: usize) -> Self {
        let peak = ids.len() + game.board.graph().link_count() / LINKS_PER_NODE;
        let roster = LiveRoster::new(ids);
        Self { published: Published::new(&game.registry, &roster, next_id), roster, game, peak }
    }

    /// Makes the changes in order, replays the game around the nodes that they affect, and returns
    /// how the communities have changed.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidChange`]. The tracker is then as it was before the call: none of the changes
    /// is made.
    ///
    /// # Complexity
    ///
    /// The time is in proportion to the edges of the nodes that the batch touches or moves, and at
    /// most to the edges of those nodes' communities. Reviews add time in proportion to the share
    /// of the volume that changed. One batch takes O(n + m) each time that about half the volume
    /// has come or gone, and so does any batch that holds a [`Change::Decay`]. While auto has no
    /// scale to keep, and with a typical size, some batches also include a fresh run.
    pub fn apply(
        &mut self,
        changes: impl IntoIterator<Item = Change<N>>,
    ) -> Result<Update<N>, Error> {
        let game = &mut self.game;
        let edits = self.roster.edit(game.board.graph_mut(), changes.into_iter().collect())?;
        let growth = book::book(game, &edits);
        settle::settle(game);
        review::review(game, growth);
        settle::settle(game);
        review::absorb_small(game);
        let changed = edits.iter().filter(|edit| !matches!(edit, Edit::Scaled(_)));
        full_run::play_if_due(game, changed.count());
        Ok(self.publish())
    }

    /// Finds the communities afresh, with the same options and pins, and passes the ids on to them.
    /// With [`Options::auto`] this chooses the scale again: call it when the graph has changed much.
    ///
    /// It costs about as much as starting a tracker.
    pub fn redetect(&mut self) -> Update<N> {
        full_run::redetect(&mut self.game);
        self.publish()
    }

    /// Ends a batch and reports it. Rebuilds the tracker if the graph has shrunk to half of its
    /// peak.
    fn publish(&mut self) -> Update<N> {
        let update = self.published.update(&mut self.game, &mut self.roster);
        let graph = self.game.board.graph();
        let for_links = graph.link_count() / LINKS_PER_NODE;
        self.peak = self.peak.max(graph.node_bound() + for_links);
        if self.peak > 2 * (self.roster.places.len() + for_links) + REBUILD_MARGIN {
            *self = self.closed_up();
        }
        update
    }

    /// A tracker with the same graph, communities and ids, but without vacant places or unused
    /// labels. Its counts towards the next reviews and the next full run start again from 0.
    fn closed_up(&self) -> Self {
        let LiveGame { board, registry, options, scale, .. } = &self.game;
        let nodes = self.game.nodes();
        let old = board.graph();
        let positions = old.positions(&nodes);
        let graph = LiveGraph::new(nodes.len(), old.direction, &old.edge_list(&positions), options);
        let mut entries = registry.entries.clone();
        entries.retain(|entry| entry.id.is_some());
        entries.shrink_to_fit();
        let mut pinned: Vec<Node> = registry.pinned().collect();
        let members = entries.iter_mut().flat_map(|entry| &mut entry.members);
        for node in members.chain(&mut pinned) {
            *node = positions[*node];
        }
        let graph = graph.expect("its weights are valid");
        let game = LiveGame::new(graph, entries, &pinned, options.clone(), *scale);
        let ids = nodes.iter().map(|&node| self.roster.ids[node].clone());
        Self::of(ids.collect(), game, self.published.next_id)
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

    /// The weight of the edge from `source` to `target`: 0 if there is none, or no such node. O(log degree).
    ///
    /// ```
    /// use codeseg::{Change, Network, Options};
    ///
    /// let mut tracker = Network::undirected([("ann", "bo", 3.0), ("bo", "cy", 1.0)])?.tracker(&Options::auto())?;
    /// tracker.apply([Change::SubtractWeight("ann", "bo", 1.0), Change::Decay { factor: 0.5, min_weight: 0.6 }])?;
    /// assert_eq!((tracker.weight("ann", "bo"), tracker.weight("bo", "cy")), (1.0, 0.0));
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn weight<Q: Eq + Hash + ?Sized>(&self, source: &Q, target: &Q) -> f64
    where
        N: Borrow<Q>,
    {
        let ends = self.roster.places.get(source).zip(self.roster.places.get(target));
        ends.map_or(0.0, |(&source, &target)| self.game.board.graph().weight(source, target))
    }

    /// Every node with its community.
    pub fn assignments(&self) -> impl Iterator<Item = (N, CommunityId)> + Clone {
        let nodes = Node::all(self.roster.ids.len());
        nodes.filter_map(|node| self.roster.ids[node].clone().zip(self.id_of(node)))
    }

    /// A snapshot of the current graph, for all that a [`Network`] can do. O(n + m).
    ///
    /// Pass [`assignments`](Self::assignments) to [`Network::partition_from`] for a partition to
    /// measure.
    pub fn network(&self) -> Network<N> {
        self.game.network(|&node| self.roster.id(node).clone())
    }

    /// The overlap of the current communities, as [`Detection::overlap`](crate::Detection::overlap)
    /// finds it, under the tracker's ids. Lists each node's memberships, beginning with the node's
    /// own community. O(n + m).
    pub fn overlap(&self) -> Vec<(N, Membership)> {
        let network = self.game.network(Node::clone);
        let homes = network.nodes().iter().map(|&node| (node, self.id_of(node)));
        let homes = network.partition_from(homes);
        let mut overlap = Vec::new();
        let cover = self.game.detection(&network).overlap(&homes).expect(full_run::VALID);
        let ids: Vec<_> = homes.iter().flat_map(|home| self.id_of(home.members()[0])).collect();
        for &node in network.nodes() {
            for found in cover.memberships(node) {
                let community = ids[found.community.index()];
                overlap.push((self.roster.id(node).clone(), Membership { community, ..*found }));
            }
        }
        overlap
    }
}

impl<N> Tracker<N> {
    fn id_of(&self, node: Node) -> Option<CommunityId> {
        self.game.registry.id(self.game.board.labels()[node])
    }

    /// The options that the tracker was started with.
    pub fn options(&self) -> &Options {
        &self.game.options
    }

    /// The resolution that the options set, of the entropy or of modularity. With auto, this is instead the
    /// [`resolution`](crate::Partition::resolution) of the run that last chose the scale.
    pub fn resolution(&self) -> f64 {
        self.game.scale.resolution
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
        let label = *self.published.labels.get(&id)?;
        let game = &self.game;
        let members = &self.published.members[label];
        let unit = game.board.graph().unit;
        Some(Community::new(id, members, &game.booked[label], game.totals.volume, unit))
    }

    /// The communities, the oldest first.
    pub fn iter(&self) -> TrackerIter<'_, N> {
        TrackerIter { tracker: self, ids: self.published.labels.keys() }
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

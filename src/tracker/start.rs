//! The ways to start a tracker.

use std::hash::Hash;

use super::{Entry, LiveGame, LiveGraph, Tracker};
use crate::communities::CommunityId;
use crate::detection::Detection;
use crate::error::Error;
use crate::modes::HeldScale;
use crate::network::{EdgeList, Network, members};
use crate::options::Options;

impl<N: Clone + Eq + Hash> Network<N> {
    /// Finds communities, and returns a tracker that keeps them up to date as the graph changes. To
    /// start from a known partition or to pin nodes, see [`Detection::tracker`].
    ///
    /// # Errors
    ///
    /// [`Error::InvalidOption`]; [`Error::InvalidWeight`] if parallel edges sum to infinity;
    /// [`Error::Unsupported`] if the network has foes or node sizes.
    ///
    /// # Complexity
    ///
    /// That of [`partition`](Self::partition). The tracker takes about 40 bytes an edge and 200 a node.
    ///
    /// ```
    /// use codeseg::{Change, Network, Options};
    ///
    /// let name = String::from;
    /// let network = Network::directed([(name("ann"), name("bo"), 2.0), (name("cy"), name("di"), 1.0)])?;
    /// let mut tracker = network.tracker(&Options::auto())?;
    /// tracker.apply([Change::AddNode(name("ed")), Change::AddEdge(name("ed"), name("bo"), 1.0)])?;
    /// assert_eq!(tracker.community_of_key("ed"), tracker.community_of_key("bo"));
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn tracker(&self, options: &Options) -> Result<Tracker<N>, Error> {
        self.detection(options).tracker()
    }
}

impl<N: Clone + Eq + Hash> Detection<'_, N> {
    /// Starts a tracker as [`Network::tracker`] does, but with this detection's start, pins and
    /// callback.
    ///
    /// The first communities and their ids are those that [`partition`](Self::partition) would
    /// give, except that the fine mode takes the place of the paper mode. A pin holds until its
    /// node is removed. The callback sees only the run that finds the first communities.
    ///
    /// # Errors
    ///
    /// Those of [`Network::tracker`] and of [`partition`](Self::partition).
    pub fn tracker(self) -> Result<Tracker<N>, Error> {
        let edges = self.network.edges();
        start(self, edges)
    }
}

/// Runs the `detection`, and makes a tracker of the result. `edges` must be the edges of the
/// detection's network.
pub(crate) fn start<N: Clone + Eq + Hash>(
    mut detection: Detection<'_, N>,
    edges: EdgeList,
) -> Result<Tracker<N>, Error> {
    let network = detection.network;
    let options = detection.options.clone();
    options.validate_for_tracker()?;
    if network.csr.foes().is_some() || !network.csr.loads().is_empty() {
        return Err(Error::Unsupported { what: "negative weights or node sizes", by: "a tracker" });
    }
    detection.options = options.without_paper();
    let pinned: Vec<_> = detection.pins.iter().map(|&(node, _)| node).collect();
    let partition = detection.partition()?;
    let scale = HeldScale::of(partition.scale, &network.csr, &options);

    let members = members(&partition.labels, partition.len());
    let entry = |id| Entry { id: Some(CommunityId::new(id)), members: members[id].to_vec() };
    let entries = (0..partition.len()).map(entry).collect();
    let graph = LiveGraph::new(network.node_count(), network.direction, &edges, &options)?;
    let game = LiveGame::new(graph, entries, &pinned, options, scale);
    Ok(Tracker::of(network.nodes().iter().cloned().map(Some).collect(), game, partition.len()))
}

//! The ways to start a tracker.

use std::hash::Hash;

use super::{Entry, LiveGame, LiveGraph, Tracker};
use crate::communities::CommunityId;
use crate::detection::Detection;
use crate::error::Error;
use crate::game::HeldScale;
use crate::network::{EdgeList, Network, members};
use crate::options::Options;

impl<N: Clone + Eq + Hash> Network<N> {
    /// Finds communities, and keeps them up to date as the graph changes. For a known start or pins,
    /// see [`Detection::tracker`].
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
    /// Runs as [`Network::tracker`] does. The first ids are those that [`partition`](Self::partition)
    /// would give, with the default search in place of the paper's.
    /// With auto, the scale is that of a run without the start, which takes a second run.
    /// A pin holds until its node is removed; the callback sees only this first run.
    ///
    /// # Errors
    ///
    /// As for both of those.
    pub fn tracker(self) -> Result<Tracker<N>, Error> {
        let edges = self.network.edges();
        start(self, edges)
    }
}

/// `edges` are those of the detection's network.
pub(crate) fn start<N: Clone + Eq + Hash>(
    mut detection: Detection<'_, N>,
    edges: EdgeList,
) -> Result<Tracker<N>, Error> {
    let (network, options) = (detection.network, detection.options.clone());
    options.validate_for_tracker()?;
    if network.csr.foes().is_some() || !network.csr.loads().is_empty() {
        return Err(Error::Unsupported { what: "negative weights or node sizes", by: "a tracker" });
    }
    detection.options = options.without_paper();
    let pinned: Vec<_> = detection.pins.iter().map(|&(node, _)| node).collect();
    // A start says nothing of the objective that would keep it, so the scale is that of a run without one.
    let afresh = detection.without_start().filter(|_| options.is_auto());
    let partition = detection.partition()?;
    let chosen = afresh.map_or(Ok(partition.scale), |afresh| Ok(afresh.partition()?.scale))?;
    let scale = HeldScale::of(chosen, &network.csr, &options);

    let members = members(&partition.labels, partition.len());
    let entry = |id| Entry { id: Some(CommunityId::new(id)), members: members[id].to_vec() };
    let entries = (0..partition.len()).map(entry).collect();
    let graph = LiveGraph::new(network.node_count(), network.direction, &edges, &options)?;
    let game = LiveGame::new(graph, entries, &pinned, options, scale);
    Ok(Tracker::of(network.nodes().iter().cloned().map(Some).collect(), game, partition.len()))
}

//! The ways to start a tracker.

use std::hash::Hash;

use super::Tracker;
use super::registry::Entry;
use super::state::State;
use crate::communities::CommunityId;
use crate::detection::Detection;
use crate::error::Error;
use crate::network::{EdgeList, Network, members};
use crate::options::Options;

impl<N: Clone + Eq + Hash> Network<N> {
    /// Finds communities, and keeps them up to date as the graph changes. For a known start or pins,
    /// see [`Detection::tracker`].
    ///
    /// # Errors
    ///
    /// [`Error::InvalidOption`]; [`Error::InvalidWeight`] if parallel edges sum to infinity.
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
    detection.options = options.without_paper();
    let pinned = detection.pins.iter().map(|&(node, _)| node).collect();
    let partition = detection.partition()?;
    let members = members(&partition.labels, partition.len());
    let entry =
        |index| Entry { id: Some(CommunityId::new(index)), members: members[index].to_vec() };
    Tracker::of(State {
        resolution: partition.resolution().unwrap_or(options.resolution),
        options,
        direction: network.direction,
        places: network.nodes().iter().cloned().map(Some).collect(),
        edges,
        communities: (0..partition.len()).map(entry).collect(),
        pinned,
        next_id: partition.len(),
    })
}

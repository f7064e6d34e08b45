//! Disjoint communities.

use std::borrow::Borrow;
use std::fmt;
use std::hash::Hash;
use std::iter::FusedIterator;
use std::ops::{Index, Range};
use std::sync::Arc;

use super::community::{Community, CommunityId};
use crate::entropy::{self, Account, log_typical_size};
use crate::error::Error;
use crate::machine::exp2;
use crate::modes::{ChosenScale, Division};
use crate::network::{Label, Lists, Network, Roster, Unit};

/// Disjoint communities: every node of the graph is in exactly one.
///
/// `N` is the graph's node id.
///
/// ```
/// use codeseg::Detector;
/// use codeseg::petgraph::graphmap::UnGraphMap;
///
/// let graph = UnGraphMap::<_, ()>::from_edges([("ann", "bo"), ("cy", "di")]);
/// let partition = graph.detect_communities()?;
/// assert_eq!(partition.len(), 2);
/// assert_eq!(partition["ann"], partition["bo"]);
/// assert_eq!(partition.community_of("zed"), None);
/// for community in &partition {
///     println!("{}: {:?}", community.id(), community.members());
/// }
/// # Ok::<(), codeseg::Error>(())
/// ```
#[derive(Clone)]
pub struct Partition<N> {
    pub(crate) roster: Arc<Roster<N>>,
    pub(crate) labels: Vec<Label>,
    pub(crate) accounts: Vec<Account>,
    pub(crate) unit: Unit,
    pub(crate) entropy: f64,
    pub(crate) scale: Option<ChosenScale>,
    /// Each community's persistence.
    pub(crate) persistence: Option<Vec<f64>>,
    members: Lists<N>,
    /// Every id from 0 up, since indexing must return a reference to one.
    ids: Vec<CommunityId>,
    volume: f64,
}

impl<N: Clone> Partition<N> {
    /// `labels` must be numbered by first member.
    pub(crate) fn new(
        roster: Arc<Roster<N>>,
        labels: Vec<Label>,
        accounts: Vec<Account>,
        unit: Unit,
        entropy: f64,
    ) -> Self {
        let nodes = labels.iter().map(|label| label.index()).zip(roster.ids().iter().cloned());
        let members = Lists::gather(accounts.len(), nodes);
        let volume = accounts.iter().map(|account| account.volume).sum();
        Self {
            ids: (0..accounts.len()).map(CommunityId::new).collect(),
            roster,
            labels,
            accounts,
            unit,
            entropy,
            scale: None,
            persistence: None,
            members,
            volume,
        }
    }

    /// The communities of `division` in the `network`'s ids. `one_dimensional` is the network's H1.
    pub(crate) fn of_network(
        network: &Network<N>,
        division: Division,
        one_dimensional: f64,
    ) -> Self {
        let Division { labels, accounts, persistence, scale } = division;
        let entropy = one_dimensional - entropy::saving(&accounts, network.csr.volume());
        let roster = Arc::clone(&network.roster);
        let partition = Self::new(roster, labels, accounts, network.unit, entropy.max(0.0));
        Self { persistence, scale, ..partition }
    }

    #[cfg(feature = "serde")]
    pub(crate) fn with_persistence(self, persistence: Option<Vec<f64>>) -> Self {
        Self { persistence, ..self }
    }

    /// The same communities under other node ids, such as names that still mean something once the result is
    /// stored. O(n).
    ///
    /// # Errors
    ///
    /// [`Error::DuplicateId`].
    ///
    /// ```
    /// use codeseg::Detector;
    /// use codeseg::petgraph::graph::UnGraph;
    ///
    /// let mut graph = UnGraph::<String, ()>::default();
    /// let [ann, bo] = ["ann", "bo"].map(|name| graph.add_node(name.to_owned()));
    /// graph.add_edge(ann, bo, ());
    /// let by_name = graph.detect_communities()?.map_ids(|node| graph[node].clone())?;
    /// assert!(by_name.community_of_key("ann").is_some());
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn map_ids<M: Clone + Eq + Hash>(
        self,
        id: impl FnMut(N) -> M,
    ) -> Result<Partition<M>, Error> {
        let roster = self.roster.map(id)?;
        Ok(self.with_roster(roster))
    }

    /// `roster` must have as many nodes.
    pub(super) fn with_roster<M: Clone>(self, roster: Arc<Roster<M>>) -> Partition<M> {
        let Self { labels, accounts, unit, entropy, scale, persistence, .. } = self;
        Partition { scale, persistence, ..Partition::new(roster, labels, accounts, unit, entropy) }
    }

    /// Every node with its community, in the graph's order.
    pub fn assignments(&self) -> impl ExactSizeIterator<Item = (N, CommunityId)> + Clone {
        self.roster
            .ids()
            .iter()
            .zip(&self.labels)
            .map(|(id, &label)| (id.clone(), CommunityId::of(label)))
    }
}

impl<N: Eq + Hash> Partition<N> {
    /// The community of `node`, or `None` if the graph did not have that node. O(1); the first
    /// call may build an index.
    pub fn community_of(&self, node: N) -> Option<CommunityId> {
        self.community_of_key(&node)
    }

    /// [`community_of`](Self::community_of) for a borrowed id, such as a `&str` for a `String`.
    pub fn community_of_key<Q: Eq + Hash + ?Sized>(&self, node: &Q) -> Option<CommunityId>
    where
        N: Borrow<Q>,
    {
        self.roster.find(node).map(|node| CommunityId::of(self.labels[node]))
    }
}

impl<N> Partition<N> {
    /// The number of communities.
    pub fn len(&self) -> usize {
        self.accounts.len()
    }

    /// Whether there are no communities, as in a graph without nodes.
    pub fn is_empty(&self) -> bool {
        self.accounts.is_empty()
    }

    /// The two-dimensional structural entropy in bits, whatever resolution found the partition.
    /// Lower is better.
    pub fn entropy(&self) -> f64 {
        self.entropy
    }

    /// The geometric mean, over the nodes, of the number of nodes in the node's community. It is 1
    /// without nodes. Unlike the mean size, it is not dragged down by a few tiny communities.
    ///
    /// [`Options::typical_size`](crate::Options::typical_size) asks for one.
    pub fn typical_size(&self) -> f64 {
        exp2(log_typical_size(&self.accounts))
    }

    /// The resolution of the entropy that fits the largest component's communities, if
    /// [`Options::auto`] or a typical size chose them. It is at most ¼, and the lower it is, the
    /// more sharply they stand apart. A component that stays whole has the lowest, 2⁻²⁰. With
    /// [foes](crate::Signed), it tells only how far apart the friends are.
    ///
    /// [`Options::auto`]: crate::Options::auto
    pub fn resolution(&self) -> Option<f64> {
        self.scale.map(|scale| scale.resolution)
    }

    /// How many bits the communities save in a description of the graph, against having none, if
    /// [`Options::auto`] or a typical size chose them.
    ///
    /// One community has 0. Clear structure saves about half a bit for each edge, or more.
    ///
    /// [`Options::auto`]: crate::Options::auto
    pub fn evidence(&self) -> Option<f64> {
        self.scale.map(|scale| scale.evidence)
    }

    /// How firm the communities are, from 0 to 1: the mean over the nodes of their community's
    /// [`persistence`](Community::persistence).
    ///
    /// ```
    /// use codeseg::petgraph::graph::UnGraph;
    /// use codeseg::{Detector, Options};
    ///
    /// // Two cliques with a bridge have a border of their own. Any third part must be cut out of one.
    /// let clique = |first: u32| (first..first + 8).flat_map(move |x| (first..x).map(move |y| (x, y)));
    /// let barbell = UnGraph::<(), ()>::from_edges(clique(0).chain(clique(8)).chain([(0, 8)]));
    /// let two = barbell.detect_communities_with(&Options::auto())?;
    /// let three = barbell.detect_communities_with(&Options::new().communities(3))?;
    /// assert!(two.persistence() > Some(0.8) && three.persistence() < Some(0.7));
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn persistence(&self) -> Option<f64> {
        let each = self.persistence.as_ref()?.iter().zip(&self.accounts);
        let sum: f64 = each.map(|(each, account)| each * f64::from(account.load.nodes)).sum();
        Some(if self.is_empty() { 1.0 } else { sum / self.labels.len() as f64 })
    }

    /// Whether a community had the sums of `account`, which is in `unit`. A partition keeps no edges,
    /// so this is all that tells whether they are still the same.
    pub(crate) fn had_sums(&self, community: Label, account: &Account, unit: Unit) -> bool {
        /// Room for the rounding of long sums, and for a format that stores fewer digits.
        const TOLERANCE: f64 = 1e-6;
        let own = &self.accounts[community];
        let is_same = |then: f64, now: f64| {
            (then * (self.unit.0 / unit.0) - now).abs() <= TOLERANCE * account.volume
        };
        is_same(own.volume, account.volume) && is_same(own.inner, account.inner)
    }

    /// The community with this id, if there is one.
    pub fn community(&self, id: CommunityId) -> Option<Community<'_, N>> {
        let members = self.members.get(id.index())?;
        let account = &self.accounts[id.index()];
        let mut community = Community::new(id, members, account, self.volume, self.unit);
        community.persistence = self.persistence.as_ref().map(|each| each[id.index()]);
        Some(community)
    }

    /// The communities, in the order of their ids.
    pub fn iter(&self) -> Communities<'_, N> {
        Communities { partition: self, ids: 0..self.len() }
    }
}

/// The community of a node, as [`community_of`](Partition::community_of) gives it.
///
/// # Panics
///
/// If the graph did not have that node, as indexing the graph itself would.
impl<N: Eq + Hash> Index<N> for Partition<N> {
    type Output = CommunityId;

    #[track_caller]
    fn index(&self, node: N) -> &CommunityId {
        let id = self.community_of(node).expect("the partition's graph did not have this node");
        &self.ids[id.index()]
    }
}

/// Equal partitions have the same nodes in the same order, and the same communities.
impl<N: PartialEq> PartialEq for Partition<N> {
    fn eq(&self, other: &Self) -> bool {
        self.roster.ids() == other.roster.ids() && self.labels == other.labels
    }
}

impl<N: Eq> Eq for Partition<N> {}

impl<N: fmt::Debug> fmt::Debug for Partition<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let communities: Vec<&[N]> = self.iter().map(|community| community.members()).collect();
        f.debug_struct("Partition")
            .field("entropy", &self.entropy)
            .field("communities", &communities)
            .finish()
    }
}

impl<'a, N> IntoIterator for &'a Partition<N> {
    type Item = Community<'a, N>;
    type IntoIter = Communities<'a, N>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator of [`Partition::iter`].
#[derive(Clone, Debug)]
pub struct Communities<'a, N> {
    partition: &'a Partition<N>,
    ids: Range<usize>,
}

impl<'a, N> Iterator for Communities<'a, N> {
    type Item = Community<'a, N>;

    fn next(&mut self) -> Option<Self::Item> {
        self.partition.community(CommunityId::new(self.ids.next()?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.ids.size_hint()
    }
}

impl<N> DoubleEndedIterator for Communities<'_, N> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.partition.community(CommunityId::new(self.ids.next_back()?))
    }
}

impl<N> ExactSizeIterator for Communities<'_, N> {}

impl<N> FusedIterator for Communities<'_, N> {}

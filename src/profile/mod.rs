//! What each node and each community of a partition is.

mod role;

use std::borrow::Borrow;
use std::fmt;
use std::hash::Hash;
use std::sync::Arc;

pub use role::Role;

use crate::communities::{CommunityId, Partition};
use crate::entropy::{self, Account};
use crate::error::Error;
use crate::metrics::modularity_of;
use crate::network::{Label, Lists, Network, Node, Tally, members};
use role::{inner_degree_and_participation, set_within_degrees};

/// What each node and each community of a partition is: hubs, connectors, central members, and the
/// edges between communities. [`Network::profile`] makes one.
///
/// ```
/// use codeseg::{Network, Options};
///
/// let imports = [
///     ("select", "db"), ("insert", "db"), ("schema", "db"), ("schema", "insert"),
///     ("get", "http"), ("post", "http"), ("cookies", "http"), ("post", "insert"),
/// ];
/// let network = Network::directed(imports.map(|(from, to)| (from, to, ())))?;
/// let subsystems = network.partition(&Options::modularity(1.0))?;
/// let profile = network.profile(&subsystems)?;
///
/// assert_eq!(profile.central_members(subsystems["get"])[0], "http");
/// assert_eq!(profile.connectors()[0], &"post");
/// assert_eq!(profile.edges_between(subsystems["db"], subsystems["http"]), [("post", "insert", 1.0)]);
/// # Ok::<(), codeseg::Error>(())
/// ```
#[derive(Clone)]
pub struct Profile<'a, N> {
    network: &'a Network<N>,
    labels: Vec<Label>,
    accounts: Vec<Account>,
    roles: Vec<Role>,
    /// Each community's members, in node order.
    members: Lists<Node>,
    /// Each community's members, the most central first.
    central_members: Lists<N>,
}

impl<N: Clone + Eq + Hash> Network<N> {
    /// Describes the nodes and the communities of any `partition` of this network. See [`Profile`]
    /// for an example. O(n log n + m).
    ///
    /// # Errors
    ///
    /// [`Error::OtherNetwork`] if the partition was found among other nodes or edges. To describe
    /// its communities here all the same, pass it through [`partition_from`](Self::partition_from).
    pub fn profile(&self, partition: &Partition<N>) -> Result<Profile<'_, N>, Error> {
        let (labels, accounts) = self.labels_and_accounts(partition)?;
        let mut roles = vec![Role::default(); labels.len()];
        let mut inner_degrees = vec![0.0; labels.len()];
        let mut tally = Tally::default();
        for node in self.csr.nodes() {
            (inner_degrees[node], roles[node].participation) = inner_degree_and_participation(
                &self.csr,
                node,
                &labels,
                accounts.len(),
                &mut tally,
            );
        }

        let members = members(&labels, accounts.len());
        let mut ranked = Vec::with_capacity(labels.len());
        for community in 0..members.len() {
            set_within_degrees(&members[community], &inner_degrees, &mut roles);
            let first = ranked.len();
            ranked.extend_from_slice(&members[community]);
            ranked[first..].sort_by(|&a, &b| inner_degrees[b].total_cmp(&inner_degrees[a]));
        }
        let ids = ranked.iter().map(|&node| (labels[node].index(), self.nodes()[node].clone()));
        let central_members = Lists::gather(members.len(), ids);
        Ok(Profile { network: self, labels, accounts, roles, members, central_members })
    }

    /// The labels of `partition` in this network's order of nodes, and its accounts in this
    /// network's unit. The communities keep their numbers.
    fn labels_and_accounts(
        &self,
        partition: &Partition<N>,
    ) -> Result<(Vec<Label>, Vec<Account>), Error> {
        if Arc::ptr_eq(&self.roster, &partition.roster) {
            return Ok((partition.labels.clone(), partition.accounts.clone()));
        }
        let known = self.nodes().iter().filter_map(|id| partition.roster.find(id));
        let labels: Vec<Label> = known.map(|node| partition.labels[node]).collect();
        let other_network = Error::OtherNetwork {
            missing_nodes: self.node_count() - labels.len(),
            unknown_nodes: partition.labels.len().saturating_sub(labels.len()),
        };
        if labels.len() != self.node_count() || labels.len() != partition.labels.len() {
            return Err(other_network);
        }

        let accounts = entropy::accounts(&self.csr, &labels, partition.len());
        if !Label::all(accounts.len()).all(|it| partition.had_sums(it, &accounts[it], self.unit)) {
            return Err(other_network);
        }
        Ok((labels, accounts))
    }
}

impl<'a, N> Profile<'a, N> {
    /// The role of `node`, or `None` if the network has no such node.
    pub fn role<Q: Eq + Hash + ?Sized>(&self, node: &Q) -> Option<Role>
    where
        N: Eq + Hash + Borrow<Q>,
    {
        self.network.roster.find(node).map(|node| self.roles[node])
    }

    /// All nodes by their [`within_degree`](Role::within_degree), the highest first. O(n log n).
    ///
    /// That is how far a node stands out within its own community, and not its degree. A node that
    /// everyone uses ranks among the [`connectors`](Self::connectors). From 2.5, a node counts as a hub.
    pub fn hubs(&self) -> Vec<&'a N> {
        self.ranked_by(|role| role.within_degree)
    }

    /// All nodes by their [`participation`](Role::participation), the highest first. O(n log n).
    ///
    /// Above 0.62, a node counts as a connector.
    pub fn connectors(&self) -> Vec<&'a N> {
        self.ranked_by(|role| role.participation)
    }

    fn ranked_by(&self, figure: impl Fn(Role) -> f64) -> Vec<&'a N> {
        let mut nodes: Vec<Node> = self.network.csr.nodes().collect();
        nodes.sort_by(|&a, &b| figure(self.roles[b]).total_cmp(&figure(self.roles[a])));
        nodes.into_iter().map(|node| &self.network.nodes()[node]).collect()
    }

    /// The members of a community by the weight of their edges within it, the heaviest first. Empty
    /// if there is no such community.
    pub fn central_members(&self, community: CommunityId) -> &[N] {
        self.central_members.get(community.index()).unwrap_or_default()
    }

    /// The share of a community's pairs of members that an edge of positive weight joins, in either
    /// direction. It is 0 if there are no pairs. O(e) for members with e edges.
    pub fn density(&self, community: CommunityId) -> f64 {
        let members = self.members_of(community);
        if members.len() < 2 {
            return 0.0;
        }
        let mut links = 0.0;
        for &member in members {
            self.network.csr.for_each_link(member, |neighbour, _| {
                links += f64::from(self.labels[neighbour] == self.labels[member]);
            });
        }
        links / (members.len() as f64 * (members.len() - 1) as f64)
    }

    /// The sum of the [sizes](Network::with_sizes) of a community's members, which is their number if
    /// they have no sizes.
    pub fn total_size(&self, community: CommunityId) -> u64 {
        self.network.csr.load_of(self.members_of(community)).size
    }

    /// The edges between two communities as `(source, target, weight)`, the heaviest first. For one
    /// community given twice, those are the edges inside it. O(e log e) for members with e edges.
    ///
    /// Parallel edges of the same sign come as one. Edges may lead either way, except that those
    /// without a direction, and negative ones, all lead from `one` to `other`.
    pub fn edges_between(&self, one: CommunityId, other: CommunityId) -> Vec<(N, N, f64)>
    where
        N: Clone,
    {
        let mut nodes = [self.members_of(one), self.members_of(other)].concat();
        nodes.sort_unstable();
        nodes.dedup();
        let position = |node| nodes.binary_search(&node).ok().map(Node::new);
        let home = |node: Node| CommunityId::of(self.labels[node]);
        let id = |node: Node| self.network.nodes()[node].clone();
        let mut edges = Vec::new();
        for (ends, weight) in self.network.edges_among(nodes.iter().copied(), position).iter() {
            let mut source = nodes[ends[0] as usize];
            let mut target = nodes[ends[1] as usize];
            let has_direction = self.network.is_directed() && weight > 0.0;
            if !has_direction && home(source) != one {
                std::mem::swap(&mut source, &mut target);
            }
            if one == other || home(source) != home(target) {
                edges.push((id(source), id(target), weight));
            }
        }
        edges.sort_by(|a, b| b.2.total_cmp(&a.2));
        edges
    }

    /// The partition's [modularity](crate::metrics::modularity), at resolution 1. O(n + m).
    pub fn modularity(&self) -> f64 {
        modularity_of(&self.network.csr, &self.labels, &self.accounts)
    }

    fn members_of(&self, community: CommunityId) -> &[Node] {
        self.members.get(community.index()).unwrap_or_default()
    }
}

impl<N> fmt::Debug for Profile<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Profile")
            .field("network", self.network)
            .field("communities", &self.members.len())
            .finish_non_exhaustive()
    }
}

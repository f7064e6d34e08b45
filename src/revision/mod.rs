//! Updates a hierarchy in the caller's terms, and tells what has changed.

mod compare;
mod paths;

use std::hash::Hash;

use crate::communities::{CommunityId, Hierarchy, Partition, tree_entropy};
use crate::detection::Detection;
use crate::entropy;
use crate::error::Error;
use crate::game::Run;
use crate::machine::Random;
use crate::modes::{self, Division, Earlier, Updated};
use crate::network::{Label, Network, Node};
use crate::progress::Phase;
use compare::compare;

/// An updated hierarchy, and how it differs from the earlier one. See [`Detection::update`].
///
/// The lists hold [lasting ids](crate::Branch::lasting_id). Each of the hierarchy's
/// [distinct branches](Hierarchy::distinct_branches) is in one of the first three, in their order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Revision<N> {
    /// Today's hierarchy.
    pub hierarchy: Hierarchy<N>,
    /// The communities that have exactly the members that they had.
    pub unchanged: Vec<CommunityId>,
    /// Those that have gained or lost members. Each has the id of the earlier community that it mostly is.
    pub changed: Vec<CommunityId>,
    /// Those that carry no earlier one on. Their ids lie above all those of the earlier hierarchy.
    pub new: Vec<CommunityId>,
    /// The earlier communities that none carries on.
    pub gone: Vec<CommunityId>,
}

/// What an earlier hierarchy knows of the edges that it was found among.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Edges {
    /// It has each community's sums.
    Summed,
    Unknown,
}

impl<N: Clone + Eq + Hash> Detection<'_, N> {
    /// Brings an `earlier` hierarchy up to date with this network, and keeps every community that still
    /// holds, at every level. If the graph has not changed, neither does the hierarchy.
    ///
    /// New nodes join the communities that they are linked to, or form their own if they keep most of
    /// their edges among themselves. Nodes that are gone leave. A leaf that has outgrown
    /// [`max_leaf_size`](crate::Options::max_leaf_size) splits, and so does a community that has come
    /// apart. An old node moves only for a clear gain.
    ///
    /// Pass the options of the earlier run. The size limits and the pins hold as in a fresh hierarchy,
    /// and every community without pins is connected. The levels keep the scales that they have, so a
    /// count of [`communities`](crate::Options::communities) may drift, and a start plays no part. They also
    /// keep their numbers, so a level that has come to repeat the one below stays. After any change, the
    /// result tells no persistence or evidence.
    ///
    /// # Errors
    ///
    /// [`Error::NoCommonNodes`], and those of [`partition`](Self::partition) but for the count's.
    ///
    /// # Complexity
    ///
    /// O(n + m) for each level. With a leaf size, that is mostly less than a fresh
    /// [`hierarchy`](Self::hierarchy) takes.
    ///
    /// ```
    /// use codeseg::{Network, Options};
    ///
    /// let chain = |nodes: u32| Network::undirected((1..nodes).map(|x| (x - 1, x, ())));
    /// let options = Options::auto().max_leaf_size(10);
    /// let earlier = chain(200)?.hierarchy(&options)?;
    ///
    /// let revision = chain(201)?.detection(&options).update(&earlier)?;
    /// assert!(revision.unchanged.len() > 20);
    /// for branch in revision.hierarchy.path_of(&200) {
    ///     assert!(!revision.unchanged.contains(&branch.lasting_id()));
    /// }
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn update(self, earlier: &Hierarchy<N>) -> Result<Revision<N>, Error> {
        self.revise(earlier, Edges::Summed)
    }

    /// [`update`](Self::update) for a hierarchy that you keep in a table of your own: each node with the
    /// [lasting ids](crate::Branch::lasting_id) of its [path](Hierarchy::path_of), from level 0 up.
    ///
    /// Ids that tell the communities apart only within each level will do too, but the result then
    /// has lasting ids of its own. Its best level is the one that had the highest modularity, or the
    /// next above it in which `max_leaf_size` has left no part below `min_size`.
    ///
    /// Paths do not tell whose edges have changed, so all nodes are tested for a glaring misfit. If
    /// that finds one though no node has come or gone, a fresh run checks whether the graph has
    /// changed at all.
    ///
    /// # Errors
    ///
    /// [`Error::NotNested`], and those of [`update`](Self::update).
    pub fn update_from_paths(
        self,
        paths: impl IntoIterator<Item = (N, impl IntoIterator<Item = CommunityId>)>,
    ) -> Result<Revision<N>, Error> {
        self.revise(&paths::hierarchy_of(paths)?, Edges::Unknown)
    }

    fn revise(mut self, earlier: &Hierarchy<N>, edges: Edges) -> Result<Revision<N>, Error> {
        let mut run = self.begin()?;
        let network = self.network;
        let old_nodes = &earlier.levels()[0].roster;
        let places: Vec<Option<Node>> =
            network.nodes().iter().map(|id| old_nodes.find(id)).collect();
        let common = places.iter().flatten().count();
        let has_same_nodes = common == places.len() && common == old_nodes.ids().len();
        if common == 0 && !has_same_nodes {
            return Err(Error::NoCommonNodes);
        }

        let on_todays_nodes = on_todays_nodes(earlier, edges, &places, network);
        let updated = run.during(Phase::Levels, |run| {
            modes::update(&network.csr, &on_todays_nodes, &self.pins, &self.options, run)
        })?;
        let revision = compare(earlier, hierarchy_of(network, updated, &run), &places);

        let has_other_edges = edges == Edges::Summed && on_todays_nodes.is_suspect.contains(&true);
        if !has_same_nodes || has_other_edges {
            return Ok(revision);
        }
        if revision.changes_nothing() {
            // The earlier hierarchy itself also has its persistence and its evidence.
            let is_same = edges == Edges::Summed && revision.hierarchy.levels() == earlier.levels();
            return Ok(if is_same {
                Revision { hierarchy: earlier.clone(), ..revision }
            } else {
                revision
            });
        }
        Ok(self.confirm_unchanged(earlier, &places, &mut run)?.unwrap_or(revision))
    }

    /// A fresh hierarchy can have flaws that an update would mend, such as a community of the paper
    /// mode that is not connected. If a fresh run gives the `earlier` hierarchy again, then those are no
    /// sign of a change, and this returns that run's result.
    fn confirm_unchanged(
        &mut self,
        earlier: &Hierarchy<N>,
        places: &[Option<Node>],
        run: &mut Run<'_>,
    ) -> Result<Option<Revision<N>>, Error> {
        self.start = None;
        run.random = Random::new(self.options.seed);
        let fresh = match self.build_hierarchy(run) {
            Err(Error::UnreachableCount { .. }) => return Ok(None),
            other => compare(earlier, other?, places),
        };
        Ok(fresh.changes_nothing().then_some(fresh))
    }
}

impl<N> Revision<N> {
    fn changes_nothing(&self) -> bool {
        self.changed.is_empty() && self.new.is_empty() && self.gone.is_empty()
    }
}

/// `places` gives the position of each of the `network`'s nodes in the `earlier` hierarchy.
fn on_todays_nodes<N>(
    earlier: &Hierarchy<N>,
    edges: Edges,
    places: &[Option<Node>],
    network: &Network<N>,
) -> Earlier {
    let labels_in = |level: &Partition<N>| -> Vec<Label> {
        places.iter().map(|place| place.map_or(Label::NONE, |it| level.labels[it])).collect()
    };
    let levels: Vec<Vec<Label>> = earlier.levels().iter().map(labels_in).collect();
    let leaves = &earlier.levels()[0];
    let mut is_suspect = vec![true; places.len()];
    if edges == Edges::Summed {
        // The newcomers count as one further leaf.
        let newcomers = Label::new(leaves.len());
        let labels: Vec<Label> = levels[0].iter().map(|&leaf| leaf.min(newcomers)).collect();
        let accounts = entropy::accounts(&network.csr, &labels, leaves.len() + 1);
        for (is_suspect, &leaf) in is_suspect.iter_mut().zip(&labels) {
            *is_suspect =
                leaf == newcomers || !leaves.had_sums(leaf, &accounts[leaf], network.unit);
        }
    }
    let leaf_sizes = leaves.iter().map(|leaf| leaf.len() as u32).collect();
    let best_level = (edges == Edges::Summed).then_some(earlier.best_level());
    Earlier { levels, leaf_sizes, is_suspect, best_level }
}

fn hierarchy_of<N: Clone>(network: &Network<N>, updated: Updated, run: &Run<'_>) -> Hierarchy<N> {
    let mut levels = Vec::new();
    for labels in updated.levels {
        let division = Division::of_labels(&network.csr, labels);
        levels.push(Partition::of_network(network, division, run.one_dimensional()));
    }
    let entropy = tree_entropy(&levels, network.csr.volume());
    Hierarchy::new(levels, updated.best_level, entropy)
}

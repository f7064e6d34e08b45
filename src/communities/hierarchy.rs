//! Nested communities.

use std::hash::Hash;
use std::sync::Arc;

use super::community::CommunityId;
use super::partition::Partition;
use crate::entropy;
use crate::error::Error;
use crate::network::Lists;

/// Nested partitions: the levels of an encoding tree, from the finest up.
///
/// Each community lies whole within one community of the next level. To walk the tree, start from its
/// [`roots`](Self::roots) or from a node's [`path_of`](Self::path_of), or take its
/// [`distinct_branches`](Self::distinct_branches). When the graph has changed,
/// [`Detection::update`](crate::Detection::update) keeps all that still holds.
///
/// ```
/// use codeseg::Detector;
/// use codeseg::petgraph::graph::UnGraph;
///
/// let ring = UnGraph::<(), ()>::from_edges((0..100).map(|x| (x, (x + 1) % 100)));
/// let hierarchy = ring.detect_hierarchy()?;
/// let levels = hierarchy.levels();
/// assert!(levels[1].len() < levels[0].len());
/// assert!(hierarchy.entropy() < levels[0].entropy());
/// let suggested = &levels[hierarchy.best_level()];
/// # Ok::<(), codeseg::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Hierarchy<N> {
    levels: Vec<Partition<N>>,
    /// For each level but the top, each community's parent.
    parents: Vec<Vec<CommunityId>>,
    /// For each level but the finest, each community's children.
    children: Vec<Lists<CommunityId>>,
    /// For each level, each community's [lasting id](super::Branch::lasting_id).
    lasting_ids: Vec<Vec<CommunityId>>,
    best_level: usize,
    entropy: f64,
}

impl<N> Hierarchy<N> {
    /// `levels` must be nested, and `best_level` one of them.
    pub(crate) fn new(levels: Vec<Partition<N>>, best_level: usize, entropy: f64) -> Self {
        let mut parents = Vec::new();
        let mut children = Vec::new();
        for (below, above) in levels.iter().zip(&levels[1..]) {
            let parent_of = parents_of(below, above);
            let pairs = parent_of
                .iter()
                .enumerate()
                .map(|(child, parent)| (parent.index(), CommunityId::new(child)));
            children.push(Lists::gather(above.len(), pairs));
            parents.push(parent_of);
        }
        let hierarchy =
            Self { levels, parents, children, lasting_ids: Vec::new(), best_level, entropy };
        hierarchy.with_lasting_ids((0..).map(CommunityId::new))
    }

    /// Gives the `ids` to the [distinct branches](Self::distinct_branches), in their order. There
    /// must be enough of them.
    pub(crate) fn with_lasting_ids(mut self, ids: impl IntoIterator<Item = CommunityId>) -> Self {
        let mut ids = ids.into_iter();
        let mut lasting_ids: Vec<Vec<CommunityId>> = Vec::new();
        for (level, partition) in self.levels.iter().enumerate() {
            let id_of = |index| match self.children(level, CommunityId::new(index)) {
                [only_child] => lasting_ids[level - 1][only_child.index()],
                _ => ids.next().expect("there is an id for each distinct branch"),
            };
            let of_level = (0..partition.len()).map(id_of).collect();
            lasting_ids.push(of_level);
        }
        self.lasting_ids = lasting_ids;
        self
    }

    pub(crate) fn lasting_id(&self, level: usize, id: CommunityId) -> CommunityId {
        self.lasting_ids[level][id.index()]
    }

    /// The levels, from the finest up, and never none.
    ///
    /// In the fine and paper modes, level 0 is the partition that the same options give. With
    /// [`auto`], [`typical_size`] or [`communities`], that partition is the
    /// [`best_level`](Self::best_level), and up to four other scales lie below and above it. In any
    /// mode, [`max_leaf_size`] replaces the levels below the partition by as many as it needs.
    ///
    /// [`auto`]: crate::Options::auto
    /// [`typical_size`]: crate::Options::typical_size
    /// [`communities`]: crate::Options::communities
    /// [`max_leaf_size`]: crate::Options::max_leaf_size
    pub fn levels(&self) -> &[Partition<N>] {
        &self.levels
    }

    /// The level whose communities stand out most, judged from the graph alone.
    ///
    /// With [`auto`](crate::Options::auto) or [`communities`](crate::Options::communities) it is their
    /// partition. Otherwise it climbs from the partition to each level whose parents are more modular
    /// than the communities so far, both overall and within those parents, unless those communities
    /// are very modular by themselves.
    pub fn best_level(&self) -> usize {
        self.best_level
    }

    /// The structural entropy of the whole tree, in bits. It is at most that of level 0.
    pub fn entropy(&self) -> f64 {
        self.entropy
    }

    /// The community one level up that holds community `id` of `level`. `None` at the top level,
    /// or if there is no such community.
    pub fn parent(&self, level: usize, id: CommunityId) -> Option<CommunityId> {
        self.parents.get(level)?.get(id.index()).copied()
    }

    /// The communities one level down that make up community `id` of `level`. Empty at level 0, or
    /// if there is no such community.
    pub fn children(&self, level: usize, id: CommunityId) -> &[CommunityId] {
        let lists = level.checked_sub(1).and_then(|below| self.children.get(below));
        lists.and_then(|lists| lists.get(id.index())).unwrap_or_default()
    }
}

impl<N: Clone> Hierarchy<N> {
    /// The same communities under other node ids, as with [`Partition::map_ids`].
    ///
    /// # Errors
    ///
    /// [`Error::DuplicateId`].
    pub fn map_ids<M: Clone + Eq + Hash>(
        self,
        id: impl FnMut(N) -> M,
    ) -> Result<Hierarchy<M>, Error> {
        let Self { levels, parents, children, lasting_ids, best_level, entropy } = self;
        let roster = levels[0].roster.map(id)?;
        let levels = levels.into_iter().map(|level| level.with_roster(Arc::clone(&roster)));
        Ok(Hierarchy {
            levels: levels.collect(),
            parents,
            children,
            lasting_ids,
            best_level,
            entropy,
        })
    }
}

/// Its levels.
impl<'a, N> IntoIterator for &'a Hierarchy<N> {
    type Item = &'a Partition<N>;
    type IntoIter = std::slice::Iter<'a, Partition<N>>;

    fn into_iter(self) -> Self::IntoIter {
        self.levels.iter()
    }
}

/// The parent of each community `below`.
pub(super) fn parents_of<N>(below: &Partition<N>, above: &Partition<N>) -> Vec<CommunityId> {
    let mut parents = vec![CommunityId::new(0); below.len()];
    for (&child, &parent) in below.labels.iter().zip(&above.labels) {
        parents[child] = CommunityId::of(parent);
    }
    parents
}

/// The entropy of the tree of nested `levels`, in a graph of this volume. A parent saves what the
/// arcs between its children are worth.
pub(crate) fn tree_entropy<N>(levels: &[Partition<N>], volume: f64) -> f64 {
    let saving = |(below, above): (&Partition<N>, &Partition<N>)| {
        let mut between = above.accounts.clone();
        for (child, parent) in below.accounts.iter().zip(parents_of(below, above)) {
            between[parent.index()].inner -= child.inner;
        }
        entropy::saving(&between, volume).max(0.0)
    };
    (levels[0].entropy() - levels.iter().zip(&levels[1..]).map(saving).sum::<f64>()).max(0.0)
}

//! A hierarchy as a tree.

use std::borrow::Borrow;
use std::fmt;
use std::hash::Hash;

use super::community::{Community, CommunityId};
use super::hierarchy::Hierarchy;

/// A community of a [`Hierarchy`], which knows its place in the tree.
///
/// Every level is a step of the tree, so a community that the level below does not divide has one child,
/// of the same members.
///
/// ```
/// use codeseg::{Branch, Network, Options};
///
/// fn print(branch: Branch<'_, u32>, indent: usize) {
///     println!("{:indent$}{} nodes", "", branch.community().len());
///     branch.children().for_each(|child| print(child, indent + 2));
/// }
///
/// let ring = Network::undirected((0..100).map(|x| (x, (x + 1) % 100, ())))?;
/// let hierarchy = ring.hierarchy(&Options::new())?;
/// hierarchy.roots().for_each(|root| print(root, 0));
///
/// let sizes: Vec<usize> = hierarchy.path_of(&7).map(|branch| branch.community().len()).collect();
/// assert!(sizes.is_sorted() && sizes.len() == hierarchy.levels().len());
/// # Ok::<(), codeseg::Error>(())
/// ```
pub struct Branch<'a, N> {
    hierarchy: &'a Hierarchy<N>,
    level: usize,
    id: CommunityId,
}

impl<N> Hierarchy<N> {
    /// The communities of the top level, from which to walk down. See [`Branch`] for an example.
    pub fn roots(&self) -> impl ExactSizeIterator<Item = Branch<'_, N>> + Clone {
        let level = self.levels().len() - 1;
        let ids = (0..self.levels()[level].len()).map(CommunityId::new);
        ids.map(move |id| Branch { hierarchy: self, level, id })
    }

    /// Each community once, and children before their parents. That is the order in which to write
    /// summaries. A branch that only repeats its single child is skipped.
    ///
    /// ```
    /// use codeseg::{Network, Options};
    ///
    /// let ring = Network::undirected((0..100).map(|x| (x, (x + 1) % 100, ())))?;
    /// let mut done = Vec::new();
    /// for branch in ring.hierarchy(&Options::auto().max_leaf_size(8))?.distinct_branches() {
    ///     assert!(branch.children().all(|child| done.contains(&child.lasting_id())));
    ///     done.push(branch.lasting_id());
    /// }
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn distinct_branches(&self) -> impl Iterator<Item = Branch<'_, N>> + Clone {
        let branches = self.levels().iter().enumerate().flat_map(move |(level, partition)| {
            (0..partition.len()).map(move |id| Branch {
                hierarchy: self,
                level,
                id: CommunityId::new(id),
            })
        });
        branches.filter(|branch| branch.children().len() != 1)
    }

    /// The communities that hold `node`, from level 0 up to its root. Empty if the graph did not have that
    /// node.
    pub fn path_of<'a, Q: Eq + Hash + ?Sized>(
        &'a self,
        node: &Q,
    ) -> impl Iterator<Item = Branch<'a, N>> + Clone + use<'a, N, Q>
    where
        N: Eq + Hash + Borrow<Q>,
    {
        let id = self.levels()[0].community_of_key(node);
        std::iter::successors(id.map(|id| Branch { hierarchy: self, level: 0, id }), Branch::parent)
    }
}

impl<'a, N> Branch<'a, N> {
    /// The place of its level in [`Hierarchy::levels`]. The finest is 0.
    pub fn level(&self) -> usize {
        self.level
    }

    /// Its members and figures, and its id within its level.
    pub fn community(&self) -> Community<'a, N> {
        self.hierarchy.levels()[self.level].community(self.id).expect("its level has this id")
    }

    /// An id that no other community of any level has, and that it keeps through
    /// [updates](crate::Detection::update) and storage. A branch that only repeats its single child
    /// has that child's.
    pub fn lasting_id(&self) -> CommunityId {
        self.hierarchy.lasting_id(self.level, self.id)
    }

    /// The community one level up that holds it. `None` for a root.
    pub fn parent(&self) -> Option<Self> {
        let id = self.hierarchy.parent(self.level, self.id)?;
        Some(Self { level: self.level + 1, id, ..*self })
    }

    /// The communities one level down that make it up. Empty at level 0.
    pub fn children(&self) -> impl ExactSizeIterator<Item = Self> + Clone + use<'a, N> {
        let Self { hierarchy, level, id } = *self;
        hierarchy.children(level, id).iter().map(move |&id| Self {
            hierarchy,
            level: level - 1,
            id,
        })
    }
}

// Not derived, which would ask the same of `N`.
impl<N> Clone for Branch<'_, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<N> Copy for Branch<'_, N> {}

impl<N> fmt::Debug for Branch<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Branch")
            .field("level", &self.level)
            .field("id", &self.id)
            .finish_non_exhaustive()
    }
}

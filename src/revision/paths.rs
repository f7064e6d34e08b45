//! An earlier hierarchy that is known only by each node's path from its leaf to its root.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::hash::Hash;
use std::sync::Arc;

use crate::communities::{CommunityId, Hierarchy, Partition};
use crate::entropy::Account;
use crate::error::Error;
use crate::network::{Label, Roster, Unit, first_members, label_count, number};

/// The hierarchy that `paths` describe. It has no edges, so its figures mean nothing.
pub(super) fn hierarchy_of<N: Clone + Eq + Hash>(
    paths: impl IntoIterator<Item = (N, impl IntoIterator<Item = CommunityId>)>,
) -> Result<Hierarchy<N>, Error> {
    let paths = paths.into_iter();
    let mut tree = Tree::default();
    let mut nodes = Vec::new();
    let mut leaves = Vec::new();
    let mut leaves_by_node = HashMap::with_capacity(paths.size_hint().0);
    let mut path = Vec::new();
    for (position, (node, ids)) in paths.enumerate() {
        path.clear();
        path.extend(ids);
        let leaf = tree.leaf_of(&path).map_err(|level| Error::NotNested { position, level })?;
        match leaves_by_node.entry(node) {
            Entry::Occupied(known) if *known.get() == leaf => {}
            Entry::Occupied(_) => return Err(Error::NotNested { position, level: 0 }),
            Entry::Vacant(place) => {
                nodes.push(place.key().clone());
                place.insert(leaf);
                leaves.push(leaf);
            }
        }
    }
    Ok(tree.into_hierarchy(nodes, &leaves))
}

/// The communities that the paths so far have named.
#[derive(Default)]
struct Tree {
    /// The path of each leaf, in the order in which the leaves were met.
    paths: Vec<Vec<CommunityId>>,
    leaves: HashMap<CommunityId, Label>,
    /// The parent of each community, by the parent's level.
    parents: HashMap<(usize, CommunityId), CommunityId>,
}

impl Tree {
    /// The leaf at which `path` begins. Fails with the level at which the path is at odds with an earlier one.
    fn leaf_of(&mut self, path: &[CommunityId]) -> Result<Label, usize> {
        let depth = self.paths.first().map_or(path.len().max(1), Vec::len);
        if path.len() != depth {
            return Err(path.len().min(depth));
        }
        if let Some(&leaf) = self.leaves.get(&path[0])
            && self.paths[leaf] == path
        {
            return Ok(leaf);
        }
        for level in 1..depth {
            if *self.parents.entry((level, path[level - 1])).or_insert(path[level]) != path[level] {
                return Err(level);
            }
        }
        let leaf = Label::new(self.paths.len());
        self.leaves.insert(path[0], leaf);
        self.paths.push(path.to_vec());
        Ok(leaf)
    }

    /// The hierarchy of these `nodes`, each of which is in one of the `leaves`. The ids of the paths
    /// become its lasting ids, unless two communities share one.
    fn into_hierarchy<N: Clone>(self, nodes: Vec<N>, leaves: &[Label]) -> Hierarchy<N> {
        let roster = Arc::new(Roster::new(nodes));
        let mut levels = Vec::new();
        let mut first_leaves = Vec::new();
        for level in 0..self.paths.first().map_or(1, Vec::len) {
            let of_leaves = number(self.paths.iter().map(|path| path[level]));
            let count = label_count(&of_leaves);
            let labels = leaves.iter().map(|&leaf| of_leaves[leaf]).collect();
            let accounts = vec![Account::default(); count];
            levels.push(Partition::new(Arc::clone(&roster), labels, accounts, Unit(1.0), 0.0));
            first_leaves.push(first_members(&of_leaves, count));
        }

        let hierarchy = Hierarchy::new(levels, 0, 0.0);
        let mut ids = Vec::new();
        for branch in hierarchy.distinct_branches() {
            let leaf = first_leaves[branch.level()][branch.community().id().index()];
            ids.push(self.paths[leaf][branch.level()]);
        }
        if ids.iter().collect::<HashSet<_>>().len() < ids.len() {
            return hierarchy;
        }
        hierarchy.with_lasting_ids(ids)
    }
}

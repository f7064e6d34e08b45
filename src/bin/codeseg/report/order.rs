//! The page's order of the nodes, in which each community of each level is one stretch.
//!
//! So a community is stored as its size, and most edges as a short step.

use codeseg::petgraph::graph::NodeIndex;
use codeseg::{CommunityId, Hierarchy};

/// A node's place in the order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position(pub u32);

pub struct Order {
    pub nodes: Vec<NodeIndex>,
    /// Each level's communities, from the finest level up.
    pub levels: Vec<Vec<CommunityId>>,
    positions: Vec<Position>,
}

impl Order {
    pub fn of(hierarchy: &Hierarchy<NodeIndex>) -> Self {
        let partitions = hierarchy.levels();
        let top = partitions.len() - 1;
        let mut levels: Vec<Vec<_>> = vec![partitions[top].iter().map(|top| top.id()).collect()];
        for level in (1..=top).rev() {
            let children = levels[0].iter().flat_map(|&id| hierarchy.children(level, id));
            levels.insert(0, children.copied().collect());
        }

        let leaves = levels[0].iter().filter_map(|&id| partitions[0].community(id));
        let nodes: Vec<NodeIndex> = leaves.flat_map(|leaf| leaf.members()).copied().collect();
        let mut positions = vec![Position::default(); nodes.len()];
        for (node, position) in nodes.iter().zip(0..) {
            positions[node.index()] = Position(position);
        }
        Self { nodes, levels, positions }
    }

    pub fn position(&self, node: NodeIndex) -> Position {
        self.positions[node.index()]
    }
}

//! Lays out a stream of edges that is too long to hold in memory.

use super::build::{Census, Layout};
use super::edge_list::{Direction, EdgeList};
use super::weight::{Weight, check_weight};
use crate::error::Error;
use crate::machine::mix;

/// Reads the stream twice: once to count the entries of each bucket, and once to place them.
/// Returns the layout of the positive edges, and a list of the negative edges with their weights
/// made positive.
pub(super) fn lay_out<I, W>(
    node_count: usize,
    direction: Direction,
    mut edges: impl FnMut() -> I,
) -> Result<(Layout, EdgeList), Error>
where
    I: IntoIterator<Item = (u32, u32, W)>,
    W: Weight,
{
    let mut census = Census::new(node_count)?;
    let (counted, _) = read_blocks(edges(), node_count, |block| census.count(block))?;
    let mut layout = census.into_layout(direction);
    let (placed, foes) = read_blocks(edges(), node_count, |block| layout.place(block))?;
    if counted == placed { Ok((layout, foes)) } else { Err(Error::UnrepeatableEdges) }
}

/// Checks the edges, and hands those that are not negative to `take`, a block at a time. Returns a
/// checksum of all edges that does not depend on their order, and a list of the negative edges with
/// their weights made positive.
fn read_blocks<W: Weight>(
    edges: impl IntoIterator<Item = (u32, u32, W)>,
    node_count: usize,
    mut take: impl FnMut(&EdgeList),
) -> Result<(u64, EdgeList), Error> {
    const BLOCK_EDGES: usize = 1 << 20;
    let mut block = EdgeList::default();
    let mut foes = EdgeList::default();
    let mut checksum = 0u64;
    for (from, to, weight) in edges {
        let source = from as usize;
        let target = to as usize;
        if source.max(target) >= node_count {
            return Err(Error::UnknownNode { source, target });
        }
        let weight = check_weight(source, target, weight)?;
        let ends = u64::from(from) << 32 | u64::from(to);
        checksum = checksum.wrapping_add(mix(mix(ends) ^ weight.to_bits()));
        if weight < 0.0 { &mut foes } else { &mut block }.push(from, to, weight.abs());
        if block.ends.len() == BLOCK_EDGES {
            take(&block);
            block.ends.clear();
            block.weights.clear();
        }
    }
    take(&block);
    Ok((checksum, foes))
}

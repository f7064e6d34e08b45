//! Neo4j's spaces of ids: under `:START_ID(Reader)` and `:END_ID(Topic)`, one number stands for two nodes.

use super::SIDE_PREFIXES;
use super::layout::Layout;
use crate::io::limits::check_node_count;
use crate::io::{Draft, Names, Result};

/// Names the nodes as in a bipartite graph, if the ends are in two spaces and some id is in both.
pub(super) fn keep_apart(layout: &Layout<'_>, draft: &mut Draft) -> Result<()> {
    let spaces = layout.columns.ends.map(|column| space(layout.table.heading(column)));
    let [Some(left), Some(right)] = spaces else { return Ok(()) };
    if left == right {
        return Ok(());
    }
    let mut is_on_side = vec![[false; 2]; draft.names.len()];
    for &[source, target] in &draft.edges.ends {
        is_on_side[source as usize][0] = true;
        is_on_side[target as usize][1] = true;
    }
    let shared = is_on_side.iter().filter(|&&sides| sides == [true, true]).count();
    if shared == 0 {
        return Ok(());
    }
    check_node_count((draft.names.len() + shared) as u64)?;

    let mut names = Names::default();
    let mut renumbered = vec![[0; 2]; draft.names.len()];
    for (node, name) in draft.names.iter().enumerate() {
        for side in (0..2).filter(|&side| is_on_side[node][side]) {
            renumbered[node][side] = names.push(&format!("{}{name}", SIDE_PREFIXES[side]));
        }
        if is_on_side[node] == [false, false] {
            names.push(name);
        }
    }
    for [source, target] in &mut draft.edges.ends {
        *source = renumbered[*source as usize][0];
        *target = renumbered[*target as usize][1];
    }
    draft.names = names;
    draft.remarks.note(
        "the header names two spaces of ids, so the nodes of its two columns are named left:id and right:id",
    );
    Ok(())
}

/// The `Reader` of `:START_ID(Reader)`.
fn space(heading: &str) -> Option<&str> {
    let (_, rest) = heading.split_once(":START_ID(").or_else(|| heading.split_once(":END_ID("))?;
    Some(rest.split_once(')')?.0)
}

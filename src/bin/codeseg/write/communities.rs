//! The table of `--table`: one row for each community.

use std::io::{self, Write};

use codeseg::io::GraphFile;
use codeseg::petgraph::graph::NodeIndex;

use super::Sheet;
use crate::found::Found;
use crate::graph::Graph;

/// Enough members to recognise a community by.
const CENTRAL_MEMBERS: usize = 5;

pub fn communities(
    mut sheet: Sheet<impl Write>,
    graph: &Graph,
    file: &GraphFile,
    found: &Found,
) -> io::Result<()> {
    let (hierarchy, level) = found.scales().expect("the scales are kept for the table");
    let inner_degrees = inner_degrees(file, found);
    sheet.cells(["community", "size", "volume", "cut", "conductance", "persistence", "parent"])?;
    sheet.cells((1..=CENTRAL_MEMBERS).map(|rank| format!("member_{rank}")))?;
    sheet.end_row()?;
    for community in found.in_order() {
        sheet.cells([found.number(community.id()).index(), community.len()])?;
        sheet.cells([community.volume(), community.cut(), community.conductance()])?;
        sheet.optional(community.persistence())?;
        sheet.optional(hierarchy.parent(level, community.id()))?;
        let mut members = community.members().to_vec();
        let degree = |node: &NodeIndex| inner_degrees[node.index()];
        members.sort_by(|one, other| degree(other).total_cmp(&degree(one)));
        for rank in 0..CENTRAL_MEMBERS {
            sheet.name(members.get(rank).map_or("", |&node| graph.name(node)))?;
        }
        sheet.end_row()?;
    }
    sheet.finish()
}

/// The weight of each node's edges to and from the other members of its community.
fn inner_degrees(file: &GraphFile, found: &Found) -> Vec<f64> {
    let (homes, mut degrees) = (found.homes(), vec![0.0; file.node_count()]);
    for (source, target, weight) in file.edges() {
        if source != target && homes[source.index()] == homes[target.index()] {
            degrees[source.index()] += weight;
            degrees[target.index()] += weight;
        }
    }
    degrees
}

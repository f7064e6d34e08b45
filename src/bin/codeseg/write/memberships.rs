//! CSV with one row for each node and community that it is in.

use std::fmt::Display;
use std::io::{self, Write};

use super::{Figures, Sheet};
use crate::found::Found;
use crate::graph::Graph;

pub fn memberships(
    mut sheet: Sheet<impl Write>,
    graph: &Graph,
    found: &Found,
    roles: &[Figures],
) -> io::Result<()> {
    let levels = found.homes_by_level();

    // Gephi matches rows to nodes by a column called id.
    sheet.cells(["id", "community"])?;
    if found.cover().is_some() {
        sheet.cells(["strength", "home"])?;
    }
    sheet.cells((0..levels.len()).map(|level| format!("level_{level}")))?;
    sheet.cells(roles.iter().map(|column| column.heading))?;
    sheet.end_row()?;

    for (node, home) in found.partition().assignments() {
        let mut row = |cells: &[&dyn Display]| {
            sheet.name(graph.name(node))?;
            sheet.cells(cells)?;
            sheet.cells(levels.iter().map(|homes| homes[node.index()]))?;
            sheet.cells(roles.iter().map(|column| column.values[node.index()]))?;
            sheet.end_row()
        };
        let Some(cover) = found.cover() else {
            row(&[&found.number(home)])?;
            continue;
        };
        for share in cover.memberships(node) {
            row(&[&found.number(share.community), &share.strength, &(share.community == home)])?;
        }
    }
    sheet.finish()
}

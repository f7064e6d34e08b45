//! The table of `--table`: one row for each community.

use std::io::{self, Write};

use super::Sheet;
use crate::found::Found;
use crate::graph::Graph;

/// Enough members to recognise a community by.
const CENTRAL_MEMBERS: usize = 5;

pub fn communities(mut sheet: Sheet<impl Write>, graph: &Graph, found: &Found) -> io::Result<()> {
    let (hierarchy, level) = found.scales().expect("the scales are kept for the table");
    let profile = graph.profile(found.partition());
    sheet.cells(["community", "size", "volume", "cut", "conductance", "persistence", "parent"])?;
    sheet.cells((1..=CENTRAL_MEMBERS).map(|rank| format!("member_{rank}")))?;
    sheet.end_row()?;
    for community in found.in_order() {
        sheet.cells([found.number(community.id()).index(), community.len()])?;
        sheet.cells([community.volume(), community.cut(), community.conductance()])?;
        sheet.optional(community.persistence())?;
        sheet.optional(hierarchy.parent(level, community.id()))?;
        let members = profile.central_members(community.id());
        for rank in 0..CENTRAL_MEMBERS {
            sheet.name(members.get(rank).map_or("", |&node| graph.name(node)))?;
        }
        sheet.end_row()?;
    }
    sheet.finish()
}

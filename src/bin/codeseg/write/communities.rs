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
    sheet.cells(found.changes.as_ref().map(|_| "status"))?;
    sheet.end_row()?;
    for community in found.in_order() {
        sheet.cells([found.number(community.id()).index(), community.len()])?;
        sheet.cells([community.volume(), community.cut(), community.conductance()])?;
        sheet.optional(community.persistence())?;
        let parent = hierarchy.parent(level, community.id());
        sheet.optional(parent.map(|parent| found.number_at(level + 1, parent)))?;
        let members = profile.central_members(community.id());
        for rank in 0..CENTRAL_MEMBERS {
            sheet.name(members.get(rank).map_or("", |&node| graph.name(node)))?;
        }
        if let Some(changes) = &found.changes {
            sheet.cells([changes.statuses[level][community.id().index()].word()])?;
        }
        sheet.end_row()?;
    }
    sheet.finish()
}

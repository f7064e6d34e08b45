//! What KONECT and SNAP say of a graph in their opening comments.

use crate::io::draft::Draft;
use crate::io::remedy::Setting;
use crate::io::table::Table;
use crate::network::Direction;

/// KONECT's first word.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::io) enum Kind {
    Directed,
    Undirected,
    Bipartite,
}

impl Kind {
    pub(in crate::io) fn of(comments: &[String]) -> Option<Self> {
        let words: Vec<_> = comments.first()?.split_whitespace().take(4).collect();
        match words[..] {
            [_, _, _, _] => None,
            ["asym", ..] => Some(Self::Directed),
            ["sym", ..] => Some(Self::Undirected),
            ["bip", ..] => Some(Self::Bipartite),
            _ => None,
        }
    }
}

/// Tells `draft` what the opening comments of `table` say of direction.
pub(super) fn read(table: &Table<'_>, draft: &mut Draft) -> Option<Kind> {
    let comments = &table.sample.preamble;
    let says_directed = |it: &String| it.trim_start().to_lowercase().starts_with("directed graph");
    if table.options.direction.is_none() && comments.iter().any(says_directed) {
        draft.remarks.advise(
            "a comment says that the graph is directed",
            &[Setting::Directed.remedy("to read it so")],
        );
    }
    let kind = Kind::of(comments)?;
    if kind == Kind::Bipartite {
        draft.remarks.note(
            "the graph is bipartite, so the nodes of its two columns are named left:id and \
             right:id",
        );
    }
    draft.direction =
        Some(if kind == Kind::Directed { Direction::Directed } else { Direction::Undirected });
    Some(kind)
}

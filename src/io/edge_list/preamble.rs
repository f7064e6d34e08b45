//! What KONECT and SNAP say of a graph in their opening comments.

use crate::io::ReadOptions;
use crate::io::remarks::Remarks;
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

    pub(super) fn direction(self) -> Direction {
        if self == Self::Directed { Direction::Directed } else { Direction::Undirected }
    }
}

pub(super) fn read(
    comments: &[String],
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Option<Kind> {
    let says_directed =
        |comment: &String| comment.trim_start().to_ascii_lowercase().starts_with("directed graph");
    if options.direction.is_none() && comments.iter().any(says_directed) {
        remarks
            .note("a comment says that the graph is directed; pass --directed to read it that way");
    }
    let kind = Kind::of(comments);
    if kind == Some(Kind::Bipartite) {
        remarks.note("the graph is bipartite, so the nodes of its two columns are named left:id and right:id");
    }
    kind
}

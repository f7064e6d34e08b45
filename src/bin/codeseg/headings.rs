//! The names of the columns in a table of communities.

/// Whether these cells, with tabs between them, are the header of a table and not a community.
pub fn is_tabbed_header<'a>(mut cells: impl Iterator<Item = &'a str>) -> bool {
    let is_extra =
        |cell: &str| matches!(cell, "" | "strength" | "home") || cell.starts_with("level_");
    cells.next().and_then(heads_nodes).is_some_and(|rank| rank < PLAIN_NODE_HEADINGS)
        && cells.next().and_then(heads_labels).is_some_and(|rank| rank < PLAIN_LABEL_HEADINGS)
        && cells.all(is_extra)
}

/// How many headings, from the best on, are never left to stand for names.
const PLAIN_NODE_HEADINGS: usize = 3;
const PLAIN_LABEL_HEADINGS: usize = 4;

/// How usual `heading` is for a column of nodes, from 0 for the most.
pub fn heads_nodes(heading: &str) -> Option<usize> {
    rank(heading, "id node name node_id nodeid vertex vertex_id")
}

/// The same for a column of communities.
pub fn heads_labels(heading: &str) -> Option<usize> {
    let names = "community cluster group modularity_class community_id cluster_id group_id module \
                 membership partition class label";
    rank(heading, names)
}

fn rank(heading: &str, names: &str) -> Option<usize> {
    names.split(' ').position(|name| heading.trim().eq_ignore_ascii_case(name))
}

/// The first column with a plain heading for nodes, or else the one with the best.
pub fn node_column<'a>(headings: impl Iterator<Item = &'a str>) -> Option<usize> {
    best_column(headings.map(heads_nodes), PLAIN_NODE_HEADINGS)
}

pub fn label_column<'a>(headings: impl Iterator<Item = &'a str>) -> Option<usize> {
    best_column(headings.map(heads_labels), PLAIN_LABEL_HEADINGS)
}

fn best_column(ranks: impl Iterator<Item = Option<usize>>, plain: usize) -> Option<usize> {
    let ranked =
        ranks.enumerate().filter_map(|(column, rank)| Some((rank?.max(plain - 1), column)));
    ranked.min().map(|(_, column)| column)
}

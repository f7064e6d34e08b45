//! Rows that list neighbours, or anything else but one edge each.

use hashbrown::HashSet;

use crate::io::metis::Counts;
use crate::io::sif;
use crate::io::table::{Row, Sample, Table, Values, comment_text, headings};
use crate::io::weight::is_number;

/// Whether the sample starts with counts that its lines bear out, and lists each edge from both ends.
pub(super) fn is_metis(sample: &Sample) -> bool {
    let lines = sample.text.lines().filter(|line| comment_text(line).is_none());
    let mut lines = lines.skip_while(|line| line.trim().is_empty());
    let Some(Ok(counts)) = lines.next().map(Counts::parse) else { return false };
    let mut arcs = Vec::new();
    let mut nodes_seen = 0;
    for line in lines {
        for neighbour in counts.neighbours(line) {
            let Ok((neighbour, weight)) = neighbour else { return false };
            if nodes_seen >= counts.nodes || neighbour == nodes_seen || !is_number(weight) {
                return false;
            }
            arcs.push((nodes_seen, neighbour));
        }
        nodes_seen += 1;
    }
    let is_complete = !sample.is_whole
        || (nodes_seen >= counts.nodes && Some(arcs.len() as u64) == counts.edges.checked_mul(2));
    arcs.retain(|&(_, neighbour)| sample.is_whole || neighbour < nodes_seen);
    arcs.sort_unstable();
    let is_symmetric = arcs.iter().all(|&(u, v)| arcs.binary_search(&(v, u)).is_ok());
    is_complete && is_symmetric && !arcs.is_empty()
}

/// Edge lists are saved as `.sif` too: with two fields, with a header, or with the weight last.
pub(super) fn is_sif(table: &Table<'_>) -> bool {
    let has_tabs = table.sample.text.contains('\t');
    let widths = table.sample.text.lines().map(|line| sif::fields(line, has_tabs).count());
    let [first, second, third] = [0, 1, 2].map(|column| table.values(column));
    let has_header =
        table.header.as_ref().is_some_and(|header| headings::worded_pair(header).is_some());
    // A target may be a number, so the second column must also look more like nodes than like relations.
    let has_weights = third.is_numeric()
        && (first.likeness(&second) > first.likeness(&third)
            || (!first.is_numeric()
                && (third.has_fractions() || second.variety() > third.variety())));
    widths.clone().filter(|&width| width == 2).count()
        <= widths.filter(|&width| width > 2).count() / 2
        && !has_header
        && !has_weights
}

/// `# name`, and then that node's neighbours, one a line.
pub(super) fn is_lgl(sample: &Sample) -> bool {
    let lines: Vec<Vec<_>> =
        sample.text.lines().map(|line| line.split_whitespace().take(3).collect()).collect();
    let sources: Vec<_> = lines.iter().filter(|words| words.first() == Some(&"#")).collect();
    let is_target = |name: &str| lines.iter().any(|words| words.first() == Some(&name));
    let opens_list = |words: &[&str]| matches!(words, ["#", _]);
    let is_neighbour = |words: &[&str]| words.first().is_some_and(|&name| name != "#");
    let has_later_list =
        lines.windows(2).any(|pair| is_neighbour(&pair[0]) && opens_list(&pair[1]));
    lines.iter().all(|words| words.len() <= 2)
        && lines.first().is_some_and(|words| opens_list(words))
        && has_later_list
        && sources.iter().any(|words| words.get(1).is_some_and(|name| is_target(name)))
}

/// Whether rows of several lengths are each for another node, and go on with the names of nodes.
pub(super) fn is_adjacency_list(table: &Table<'_>) -> bool {
    let [first, second, third] = [0, 1, 2].map(|column| table.values(column));
    // A line of counts may repeat a node.
    let is_one_row_each = table.rows.get(1..).is_some_and(|rows| Values::of(rows, 0).is_unique());
    let later: Vec<_> = table.rows.iter().flat_map(|row| row.iter().skip(2)).collect();
    let nodes = later.iter().filter(|name| first.has(name) || second.has(name)).count();
    let could_be_weighted_edges = table.rows.iter().all(|row| (2..=3).contains(&row.width()));
    let goes_on_with_nodes = if could_be_weighted_edges {
        nodes == later.len() && third.variety() > 1 && first.is_unique()
    } else {
        nodes > 0 && 2 * nodes >= later.len()
    };
    is_one_row_each && goes_on_with_nodes && !third.is_measure()
}

/// Whether each row is for another node and has several columns of nodes, as a survey has friends.
pub(super) fn is_nominations(rows: &[Row<'_>]) -> bool {
    let Some((header, body)) = rows.split_first() else { return false };
    let nodes = Values::of(body, 0);
    if is_number(header.get(0)) || !nodes.is_unique() || nodes.len() < 2 {
        return false;
    }
    let has_nodes = |column: usize| nodes.covers(&Values::of(body, column));
    let first = (1..header.width().min(10)).find(|&at| has_nodes(at) && has_nodes(at + 1));
    let Some(first) = first else { return false };
    // Numbers may as well be row numbers, and then the two ends of an edge, so they need a third pick or a gap.
    let stem = |column: usize| header.get(column).trim_end_matches(char::is_numeric);
    let has_gap = body.iter().any(|row| row.get(first + 1).is_empty());
    let are_picks = !nodes.is_numeric() || stem(first) == stem(first + 2) || has_gap;
    are_picks && headings::any_pair(header, body).is_none_or(|ends| !ends.contains(&0))
}

/// PyTorch Geometric and NumPy keep the sources in one row and the targets in the next.
pub(super) fn is_transposed(rows: &[Row<'_>]) -> bool {
    const MIN_WIDTH: usize = 5;
    let [sources, targets, ..] = rows else { return false };
    let names: HashSet<_> = sources.iter().collect();
    let is_header = names.len() == sources.width()
        && !sources.iter().any(is_number)
        && !targets.iter().any(|name| names.contains(name));
    rows.len() <= 3
        && sources.width() >= MIN_WIDTH + 2 * (rows.len() - 2)
        && rows.iter().all(|row| row.width() == sources.width())
        && sources
            .iter()
            .skip(1)
            .chain(targets.iter().skip(1))
            .all(|it| is_number(it) == is_number(sources.get(1)))
        && !is_header
}

//! Notes on readings that are the likeliest, but not the only ones.

use hashbrown::HashSet;

use super::columns::Columns;
use crate::io::Names;
use crate::io::ReadOptions;
use crate::io::draft::Draft;
use crate::io::error::{Quoted, ReadErrorKind, Result};
use crate::io::remarks::Remarks;
use crate::io::table::headings::{Role, names_both_ends};
use crate::io::table::{Delimiter, Row, Table, is_missing};
use crate::io::weight::{is_number, number};

/// Doubts that the first rows raise.
pub(super) fn about_table(
    table: &Table<'_>,
    columns: Columns,
    options: &ReadOptions,
    remarks: &mut Remarks,
) {
    if let Some(row) = table.rows.first().filter(|_| table.first_line > 1) {
        remarks.detail(format!("edges from line {}", row.line));
    }
    if table.has_title {
        let line = table.header.as_ref().map_or(table.first_line, |header| header.line);
        remarks.note(format!("the lines above line {line} were skipped as a title"));
    }
    let notes = [
        match &table.header {
            _ if options.header.is_some() => None,
            Some(header) => edge_as_header(header, table, columns, options),
            None => header_as_edge(table),
        },
        options.unweighted.then(|| hidden_signs(table, columns)).flatten(),
    ];
    notes.into_iter().flatten().for_each(|note| remarks.note(note));
}

fn header_as_edge(table: &Table<'_>) -> Option<String> {
    let (first, body) = table.rows.split_first()?;
    let recurs = |name| body.iter().any(|row| row.get(0) == name || row.get(1) == name);
    let stands_out =
        table.dialect.delimiter != Delimiter::Blanks || body.iter().all(Row::has_numbers_at_ends);
    // pandas heads columns without names 0, 1 and so on, which is also a likely first edge.
    let is_listed = |row: &Row<'_>| [row.get(0), row.get(1)] == ["0", "1"];
    let is_pandas = table.dialect.delimiter == Delimiter::Char(b',')
        && first.counts_columns()
        && !body.is_empty()
        && (first.width() > 2 || body.iter().any(is_listed) || !first.iter().any(recurs));
    let is_doubtful = is_pandas
        || !body.is_empty()
            && stands_out
            && !first.iter().any(|name| is_number(name) || recurs(name));
    is_doubtful.then(|| {
        format!(
            "line {} was read as an edge from {} to {}; pass --header if it names the columns",
            first.line,
            Quoted(first.get(0)),
            Quoted(first.get(1))
        )
    })
}

/// A header that shares a name with a node, or is just two words above other words.
fn edge_as_header(
    header: &Row<'_>,
    table: &Table<'_>,
    columns: Columns,
    options: &ReadOptions,
) -> Option<String> {
    let names = columns.ends.map(|column| header.get(column));
    let edges = table.rows.iter().map(|row| columns.ends.map(|column| row.get(column)));
    let reason = match edges.filter(|&ends| ends != names).flatten().find(|end| names.contains(end))
    {
        Some(node) => format!(", although {} is also a node", Quoted(node)),
        None if table.dialect.delimiter == Delimiter::Blanks
            && header.width() == 2
            && !names_both_ends(header, options)
            && !table.values(0).is_numeric() =>
        {
            String::new()
        }
        None => return None,
    };
    Some(format!(
        "line {} was read as a header{reason}; pass --no-header if it is an edge",
        header.line
    ))
}

/// Ignoring a negative weight turns repulsion into attraction.
fn hidden_signs(table: &Table<'_>, columns: Columns) -> Option<String> {
    let column =
        table.header.as_ref().map_or(Some(2), |header| Role::Weight.usual_column(header))?;
    let is_negative = |cell| number(cell, None).is_ok_and(|weight| weight < 0.0);
    (!columns.ends.contains(&column) && table.values(column).filled().any(is_negative)).then(|| {
        "edges of negative weight were kept like any other; pass --negative repel to keep their sign, or --negative drop to leave them out".to_owned()
    })
}

/// Names that a data frame has spoilt: `2.0` beside `2`, and `NA` for no node.
pub(super) fn about_names(names: &Names, remarks: &mut Remarks) {
    let is_integer = |name: &&str| name.parse::<i64>().is_ok();
    let floats: HashSet<_> =
        names.iter().filter_map(|name| name.strip_suffix(".0")).filter(is_integer).collect();
    if let Some(name) =
        names.iter().take_while(|_| !floats.is_empty()).find(|name| floats.contains(name))
    {
        remarks.note(format!(
            "{name} and {name}.0 were read as two nodes; if they are one, save the ids as integers"
        ));
    }
    if let Some(name) = names.iter().find(|name| is_missing(name)) {
        remarks.note(format!(
            "{} was read as a node; if it stands for none, remove its rows",
            Quoted(name)
        ));
    }
}

/// A first edge that could be `nodes edges`, or the `rows columns entries` of a matrix.
pub(super) fn about_counts(draft: &mut Draft) -> Result<()> {
    /// With this many edges, the counts do not match by chance.
    const TELLING_EDGES: usize = 20;
    let Some((first, rest)) = draft.edges.ends.split_first() else { return Ok(()) };
    let [Some(nodes), Some(second)] =
        first.map(|node| draft.names.name(node).parse::<usize>().ok())
    else {
        return Ok(());
    };
    let is_size_line = nodes == second && draft.edges.weights.first() == Some(&(rest.len() as f64));
    let is_count_line =
        second == rest.len() && second > nodes && !rest.as_flattened().contains(&first[1]);
    // The line itself may have added two nodes.
    let covers_nodes = nodes.saturating_add(2) >= draft.names.len();
    let is_exact = second == rest.len() && nodes == draft.names.len() - 1;
    if rest.len() <= 2 || !covers_nodes || !(is_size_line || is_count_line || is_exact) {
        return Ok(());
    }
    const DOUBT: &str = "matches the counts of nodes and edges; pass --header to skip it";
    if rest.len() >= TELLING_EDGES && (is_size_line || is_count_line) {
        return Err(ReadErrorKind::Ambiguous
            .because(format!("the first row, which starts with {nodes} and {second}, {DOUBT}, or --no-header if it is an edge")));
    }
    draft.remarks.note(format!("the first row was read as an edge but {DOUBT}"));
    Ok(())
}

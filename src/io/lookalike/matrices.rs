//! Tables of numbers that are matrices.

use crate::io::DecimalMark;
use crate::io::adjacency_matrix::{Margins, is_no_edge, is_same_name};
use crate::io::table::{Row, Values, headings};
use crate::io::weight::{is_number, number};

/// The numbers of a table, with 0 for what is missing, if it has nothing else.
fn cells(margins: &Margins<'_, '_>) -> Option<Vec<Vec<f64>>> {
    let value = |cell: &str| match cell {
        _ if is_no_edge(cell) => Some(0.0),
        _ => number(cell, Some(DecimalMark::Point)).ok(),
    };
    let values =
        |row: &Row<'_>| row.iter().skip(usize::from(margins.has_row_names)).map(value).collect();
    margins
        .body
        .iter()
        .map(values)
        .collect::<Option<Vec<Vec<_>>>>()
        .filter(|rows| rows.iter().any(|row| !row.is_empty()))
}

/// Whether the names along the header come again down the first column.
pub(super) fn is_labelled_matrix(margins: &Margins<'_, '_>, is_whole: bool) -> bool {
    let Some(columns) = margins.column_names().filter(|_| margins.has_row_names) else {
        return false;
    };
    let rows = margins.body;
    let names = Values::of(margins.body, 0);
    let is_in_order =
        rows.iter().zip(&columns).all(|(row, column)| is_same_name(row.get(0), column));
    columns.len() >= 2
        && (columns.len() == rows.len() || (!is_whole && columns.len() > rows.len()))
        && names.is_unique()
        && (is_in_order || columns.iter().filter(|name| names.has(name)).count() == rows.len())
        && cells(margins).is_some()
}

/// What keeps a table from being a labelled matrix, and its line, if the table is nearly one: it
/// is mostly numbers, and most names of one row come again down one column.
pub(super) fn misfit<'r>(rows: &'r [Row<'_>]) -> Option<(&'r str, u64)> {
    const MAX_SEARCHED: usize = 5;
    const MIN_NAMES: usize = 4;
    (0..rows.len().min(MAX_SEARCHED)).find_map(|at| {
        let header = &rows[at];
        let body = &rows[at + 1..];
        let names: Vec<_> =
            header.iter().filter(|name| !name.is_empty() && !is_number(name)).collect();
        let most = |count: usize, of: usize| count >= MIN_NAMES && 3 * count >= 2 * of;
        let repeats_names = |column: &Values<'_>| {
            most(names.iter().filter(|name| column.has(name)).count(), names.len())
        };
        let columns = (0..MAX_SEARCHED).chain(header.width().checked_sub(1));
        let margin = columns.map(|column| Values::of(body, column)).find(repeats_names)?;
        let cells = body.iter().flat_map(Row::iter).filter(|cell| !cell.is_empty());
        let values = cells.clone().filter(|cell| is_number(cell) || is_no_edge(cell));
        if !most(values.count(), cells.count()) {
            return None;
        }
        let stray = body.iter().find_map(|row| {
            let is_stray = |cell: &&str| !is_number(cell) && !is_no_edge(cell);
            Some((row.iter().skip(1).find(is_stray)?, row.line))
        });
        let unmatched =
            names.iter().rev().find(|name| !margin.has(name)).map(|&name| (name, header.line));
        stray.or(unmatched).or(Some((rows[0].get(0), rows[0].line)))
    })
}

/// Whether numbers with names in at most one margin form a square that edges would hardly form.
pub(super) fn is_bare_matrix(margins: &Margins<'_, '_>, is_whole: bool) -> bool {
    if margins.header.is_some() && margins.has_row_names {
        return false;
    }
    let Some(cells) = cells(margins) else { return false };
    let height = cells.len();
    let width = cells[0].len();
    if cells.iter().any(|row| row.len() != width) {
        return false;
    }
    if width != height {
        return width >= 5 && (is_binary(&cells) || (!is_whole && width > height && height > 3));
    }
    let has_empty_diagonal = (0..width).all(|at| cells[at][at] == 0.0);
    let is_symmetric =
        (0..width).all(|row| (0..row).all(|column| cells[row][column] == cells[column][row]));
    let has_fractional_ends =
        cells.iter().flat_map(|row| row.iter().take(2)).any(|cell| cell.fract() != 0.0);
    // A few edges with a few columns are square by chance, and `1 2 3`, `2 3 4`, `3 4 5` are even
    // symmetric.
    match width {
        0..=2 => false,
        3..=6 => {
            is_binary(&cells)
                || has_empty_diagonal
                || has_fractional_ends
                || (is_symmetric && width > 4)
        }
        _ => true,
    }
}

/// Named rows of numbers below names that suggest no ends, with the zeros that few edges have.
pub(super) fn is_incidence_matrix(margins: &Margins<'_, '_>) -> bool {
    let (Some(header), Some(cells)) = (margins.header, cells(margins)) else { return false };
    let row_names = Values::of(margins.body, 0);
    let width = margins.column_names().map_or(0, |names| names.len());
    let nonzero = cells.iter().flatten().filter(|&&cell| cell != 0.0).count();
    let is_sparse = 4 * nonzero <= 3 * width * cells.len();
    let has_ends =
        headings::numbered_pair(header, margins.body).or(headings::worded_pair(header)).is_some();
    margins.has_row_names
        && row_names.is_unique()
        && cells.len() >= 2
        && match (is_binary(&cells), row_names.is_numeric()) {
            (true, is_numbered) => width >= 3 || (width == 2 && !is_numbered && !has_ends),
            (false, false) => width >= 3 && !has_ends && (is_sparse || header.get(0).is_empty()),
            (false, true) => false,
        }
}

fn is_binary(cells: &[Vec<f64>]) -> bool {
    cells.iter().flatten().all(|&cell| cell == 0.0 || cell == 1.0)
}

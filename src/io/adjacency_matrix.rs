//! A table with a row and a column for each node: a cell is the edge from its row to its column.

use hashbrown::{HashMap, HashSet};

use super::flags::UNDIRECTED;
use super::limits::check_node_count;
use super::names::NameIndex;
use super::table::{Row, Table, Values, is_missing};
use super::weight::{self, Notation, is_number};
use super::{Draft, Header, Names, Quoted, ReadOptions, Result, Text, malformed};
use crate::network::Direction;

/// Where a matrix has the names of its nodes.
pub(super) struct Margins<'r, 'a> {
    /// The row that names the columns.
    pub(super) header: Option<&'r Row<'a>>,
    pub(super) has_row_names: bool,
    /// The rows below the header.
    pub(super) body: &'r [Row<'a>],
}

impl<'r, 'a> Margins<'r, 'a> {
    pub(super) fn of(rows: &'r [Row<'a>], options: &ReadOptions) -> Self {
        // A title has a single field.
        let rows =
            &rows[rows.iter().take_while(|row| row.width() == 1 && rows.len() > 1).count()..];
        let Some((first, body)) = rows.split_first() else {
            return Self { header: None, has_row_names: false, body: rows };
        };
        let is_name = |cell: &str| !is_number(cell) && !is_missing(cell);
        let row_names = Values::of(body, 0);
        // Numbers for names show only in that they stand in both margins.
        let repeats_from = |corner: usize| {
            body.len() >= 2
                && row_names.is_unique()
                && body.iter().zip(first.iter().skip(corner)).all(|(row, name)| row.get(0) == name)
        };
        let lacks_corner = body.iter().any(|row| row.width() == first.width() + 1);
        let has_corner = first.get(0).is_empty() || is_name(first.get(0));
        let is_extra_row = body.len() == first.width()
            && (first.counts_columns() || first.width() > 4)
            && first.iter().collect::<HashSet<_>>().len() == first.width();
        let seems_header = first.iter().skip(1).any(is_name)
            || (repeats_from(1) && has_corner)
            || (repeats_from(0) && lacks_corner)
            || (first.get(0).is_empty() && row_names.is_unique() && body.len() >= 2)
            || (is_extra_row && first.width() > 2);
        let has_header = options.header.map_or(seems_header, |header| header == Header::Present);
        let body = if has_header { body } else { rows };
        let has_row_names = body.iter().any(|row| is_name(row.get(0)))
            || (has_header && (lacks_corner || first.get(0).is_empty() || repeats_from(1)));
        Self { header: has_header.then_some(first), has_row_names, body }
    }

    /// The names of the columns, without the corner.
    pub(super) fn column_names(&self) -> Option<Vec<&'r str>> {
        let header = self.header?;
        let lacks_corner = self.body.iter().any(|row| row.width() > header.width());
        Some(header.iter().skip(usize::from(self.has_row_names && !lacks_corner)).collect())
    }
}

/// Whether a column's name is that of a row, in any letter case or as R rewrites it: `X1` for `1`, `a.b` for `a b`.
pub(super) fn is_same_name(row: &str, column: &str) -> bool {
    let rewritten = row.replace(|it: char| !it.is_alphanumeric() && it != '_', ".");
    row.to_lowercase() == column.to_lowercase()
        || rewritten == column
        || Some(&*rewritten) == column.strip_prefix('X')
}

pub(super) fn read(text: &mut Text<'_>, table: &Table<'_>, draft: Draft) -> Result<Draft> {
    let rows = table.sample.rows(table.plain_dialect());
    let options = table.options;
    let margins = Margins::of(&rows, options);
    let columns = margins.column_names();
    let first_cell = usize::from(margins.has_row_names);
    let Some(first) = margins.body.first() else {
        return Err(malformed("the matrix has no rows; check that the file is complete"));
    };
    let mut notation = Notation::new(options);
    let cells = margins.body.iter().flat_map(|row| row.iter().skip(first_cell));
    notation.mark = notation.mark.or_else(|| cells.into_iter().find_map(weight::evident_mark));

    let mut cells =
        Cells { draft, notation, row_names: Names::default(), width: 0, has_zeros: [false; 2] };
    table.for_each_row(text, first.line, |row| {
        if columns.as_ref().is_some_and(|columns| row.width() > first_cell + columns.len()) {
            return Err(malformed(
                "the row has more cells than the header has names; correct one of them",
            ));
        }
        cells.add_row(row, first_cell)
    })?;
    cells.finish(columns, margins.has_row_names, options)
}

struct Cells {
    draft: Draft,
    notation: Notation,
    /// Numbers from 1, if the rows have no names.
    row_names: Names,
    width: usize,
    /// Whether a cell below, and above, the diagonal has a 0 rather than nothing.
    has_zeros: [bool; 2],
}

impl Cells {
    fn add_row(&mut self, row: &Row<'_>, first_cell: usize) -> Result<()> {
        let source = check_node_count(self.row_names.len() as u64)?;
        if first_cell == 0 {
            self.row_names.push_integer("", source + 1)
        } else {
            self.row_names.push(row.get(0))
        };
        self.width = self.width.max(row.width() - first_cell);
        for (target, cell) in (0..).zip(row.iter().skip(first_cell)) {
            if is_no_edge(cell) {
                if !cell.is_empty() && source != target {
                    self.draft
                        .remarks
                        .note(format!("cells with {} were read as no edge", Quoted(cell)));
                }
            } else if cell == "0" || self.notation.parse(cell) == Ok(0.0) {
                self.has_zeros[usize::from(source < target)] |= source != target;
            } else {
                let weight = self.notation.of_numbered_edge([source, target], cell)?;
                self.draft.push([source, target], weight, None)?;
            }
        }
        Ok(())
    }

    fn finish(
        mut self,
        columns: Option<Vec<&str>>,
        has_row_names: bool,
        options: &ReadOptions,
    ) -> Result<Draft> {
        let height = self.row_names.len();
        let width = columns.as_ref().map_or(self.width.max(height.min(self.width + 1)), Vec::len);
        let mut numbers = Names::default();
        numbers.push_numbered("", width as u32);
        let columns = match columns {
            Some(columns) => columns,
            None if has_row_names && width == height => self.row_names.iter().collect(),
            None => numbers.iter().collect(),
        };
        let rows = if has_row_names || width != height {
            self.row_names.iter().collect()
        } else {
            columns.clone()
        };
        let draft = &mut self.draft;
        let mut index = NameIndex::default();
        let targets = rows_of(&columns, &rows);
        let named = |prefix, names: &[&str]| {
            names.iter().map(|name| format!("{prefix}{name}")).collect::<Vec<_>>()
        };
        let names = if targets.is_some() {
            named("", &rows)
        } else {
            [named("row:", &rows), named("column:", &columns)].concat()
        };
        for (node, name) in (0..).zip(&names) {
            if index.intern(&mut draft.names, name) != node {
                return Err(malformed(format!(
                    "two rows or columns are called {}; give each its own name",
                    Quoted(name)
                )));
            }
        }
        for [_, target] in &mut draft.edges.ends {
            *target =
                targets.as_ref().map_or(height as u32 + *target, |rows| rows[*target as usize]);
        }
        draft.weight_column = (!draft.edges.weights.is_empty()).then(|| "value".to_owned());
        if targets.is_some() {
            self.settle_direction(options);
        } else {
            draft.remarks.note(
                "the rows and the columns are not the same nodes, so they are named row:name and \
                 column:name",
            );
        }
        Ok(self.draft)
    }

    fn settle_direction(&mut self, options: &ReadOptions) {
        let draft = &mut self.draft;
        let ends = &draft.edges.ends;
        let is_filled = |is_above: bool| ends.iter().any(|[u, v]| u != v && (u < v) == is_above);
        let is_half_blank = [false, true]
            .into_iter()
            .any(|half| !is_filled(half) && !self.has_zeros[usize::from(half)]);
        if ends.iter().filter(|[u, v]| u == v).count() == draft.names.len() {
            draft.remarks.note(
                "the diagonal was read as a loop on each node; set it to 0 if it only says that \
                 a node is like itself",
            );
        }
        if is_half_blank || draft.fold_arcs().is_ok() {
            return draft.declare_symmetric(options);
        }
        draft.direction = Some(Direction::Directed);
        if options.direction.is_none() {
            draft.remarks.note(format!(
                "the matrix is not symmetric, so each cell is an arc from its row to its column; \
                 {UNDIRECTED} changes that"
            ));
        }
    }
}

/// The row of each column, if both are the same nodes.
fn rows_of(columns: &[&str], rows: &[&str]) -> Option<Vec<u32>> {
    if columns.len() != rows.len() {
        return None;
    }
    if rows.iter().zip(columns).all(|(row, column)| is_same_name(row, column)) {
        return Some((0..rows.len() as u32).collect());
    }
    let mut by_name: HashMap<_, _> = rows.iter().zip(0..).collect();
    columns.iter().map(|name| by_name.remove(name)).collect()
}

pub(super) fn is_no_edge(cell: &str) -> bool {
    is_missing(cell) || cell == "-"
}

//! How the rows of one edge list are to be read.

use std::ops::RangeInclusive;

use super::columns::Columns;
use super::preamble;
use crate::io::flags::DECIMAL;
use crate::io::table::headings::any_pair;
use crate::io::table::{Delimiter, Dialect, Row, Table, Values, is_attribute_dict};
use crate::io::weight::{self, Notation};
use crate::io::{DecimalMark, Draft, Quoted, Remarks, Result};

pub(super) struct Layout<'a> {
    pub(super) table: &'a Table<'a>,
    pub(super) dialect: Dialect,
    /// How many fields a row may have.
    pub(super) widths: RangeInclusive<usize>,
    /// How many the first has. Any further field must be a number.
    pub(super) width: usize,
    pub(super) columns: Columns,
    /// Whether the third column holds NetworkX's dicts of attributes.
    pub(super) has_dicts: bool,
    pub(super) notation: Notation,
    /// Whether nodes have names other than numbers, which could start like a comment.
    pub(super) has_named_nodes: bool,
    /// Whether a source and a target with one name are two nodes.
    pub(super) is_bipartite: bool,
}

impl<'a> Layout<'a> {
    /// Tells `draft` what was understood and assumed.
    pub(super) fn infer(table: &'a Table<'a>, draft: &mut Draft) -> Result<Self> {
        let kind = preamble::read(table, draft);
        let options = table.options;
        let remarks = &mut draft.remarks;

        let heads_dicts = |it: &Row<'_>| it.width() == 3 && any_pair(it, &[]) == Some([0, 1]);
        let has_dicts = table.rows.iter().any(|row| is_attribute_dict(row.get(2)))
            && table.rows.iter().all(|row| row.width() == 2 || is_attribute_dict(row.get(2)))
            && table.header.as_ref().is_none_or(|it| heads_dicts(it) && !options.places_ends());
        let weight = (!options.unweighted).then_some(2);
        let with_dicts = Columns { ends: [0, 1], weight, direction: None, layer: None };
        let columns = if has_dicts { with_dicts } else { Columns::infer(table, remarks)? };
        if let Some(row) = table.rows.first().filter(|_| table.first_line > 1) {
            remarks.detail(format!("edges from line {}", row.line));
        }
        if table.has_title {
            let line = table.header.as_ref().map_or(table.first_line, |header| header.line);
            remarks.note(format!("the lines above line {line} were skipped as a title"));
        }

        let mut notation = Notation::new(options);
        if let (None, Some(column)) = (notation.mark, columns.weight) {
            notation.mark = decimal_mark(&table.values(column), table.dialect.delimiter, remarks);
        }
        let width = table.header.as_ref().or(table.rows.first()).map_or(2, Row::width).max(2);
        Ok(Self {
            dialect: loosened(table),
            table,
            widths: widths(table, width, columns.ends, kind.is_some() || has_dicts),
            width,
            columns,
            has_dicts,
            notation,
            has_named_nodes: !columns.ends.iter().all(|&end| table.values(end).is_numeric()),
            is_bipartite: options.bipartite || kind == Some(preamble::Kind::Bipartite),
        })
    }

    /// What the weights are called, should there be any.
    pub(super) fn weight_name(&self) -> Option<String> {
        self.columns.weight.map(|column| match self.table.heading(column) {
            _ if self.has_dicts => {
                self.table.options.get_weight_column().unwrap_or("weight").into()
            }
            "" => (column + 1).to_string(),
            name => name.to_owned(),
        })
    }
}

/// A row may stop after its ends, unless that leaves open which field it lacks. Without a header
/// it may also go on to a weight and a time, as in KONECT, where others have none.
fn widths(
    table: &Table<'_>,
    width: usize,
    ends: [usize; 2],
    is_konect: bool,
) -> RangeInclusive<usize> {
    let third = table.values(2);
    let has_time = is_konect || table.values(3).is_time();
    let is_open = ends == [0, 1] && (is_konect || third.is_empty() || third.is_mostly_numeric());
    let most = if is_open && table.header.is_none() { 3 + usize::from(has_time) } else { 0 };
    let least = match table.dialect.delimiter {
        _ if is_open && (width <= 3 || has_time) => 2,
        Delimiter::Char(_) if table.header.is_some() => 2,
        Delimiter::Char(_) => width.min(3),
        Delimiter::Blanks => width,
    };
    least..=most.max(width)
}

/// Generated files of numbers often mix tabs with spaces further down.
fn loosened(table: &Table<'_>) -> Dialect {
    let width = table.width();
    let is_numeric = |row: &Row<'_>| {
        row.width() == width && row.iter().all(|field| field.parse::<f64>().is_ok())
    };
    let is_loose = table.dialect.delimiter == Delimiter::TAB
        && table.options.delimiter.is_none()
        && table.header.is_none()
        && table.rows.iter().all(is_numeric);
    if is_loose { Dialect { delimiter: Delimiter::Blanks, ..table.dialect } } else { table.dialect }
}

/// The decimal mark that `weights` agree on.
fn decimal_mark(
    weights: &Values<'_>,
    delimiter: Delimiter,
    remarks: &mut Remarks,
) -> Option<DecimalMark> {
    let mut marks = weights.filled().filter_map(weight::evident_mark);
    if let Some(first) = marks.next() {
        return marks.all(|mark| mark == first).then_some(first);
    }
    // Semicolons come from places where 1.234 may be a whole number.
    if delimiter == Delimiter::Char(b';')
        && let Some(weight) = weights.filled().find(|weight| weight.contains('.'))
    {
        remarks.note(format!(
            "the point in {} was read as a decimal point; {DECIMAL} comma makes it a thousands \
             separator",
            Quoted(weight)
        ));
    }
    None
}

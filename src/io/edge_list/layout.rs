//! How the rows of one edge list are to be read.

use std::ops::RangeInclusive;

use super::columns::Columns;
use super::{doubts, preamble};
use crate::io::draft::Draft;
use crate::io::error::{Quoted, Result};
use crate::io::remarks::Remarks;
use crate::io::table::{self, Delimiter, Dialect, Row, Sample, Table, Values, is_attribute_dict};
use crate::io::weight::{self, Notation};
use crate::io::{DecimalMark, ReadOptions};

pub(super) struct Layout {
    pub(super) dialect: Dialect,
    /// Lines before this one hold no edge.
    pub(super) first_line: u64,
    pub(super) header: Option<Vec<String>>,
    /// How many fields a row may have.
    pub(super) widths: RangeInclusive<usize>,
    /// How many the first has. Any further field must be a number.
    pub(super) width: usize,
    pub(super) columns: Columns,
    /// The key of the weight, if the weight column holds NetworkX's attribute dicts.
    pub(super) weight_key: Option<String>,
    /// The key of the layer in such dicts.
    pub(super) layer_key: Option<String>,
    /// What the weights are called, should there be any.
    pub(super) weight_name: Option<String>,
    pub(super) notation: Notation,
    /// Whether nodes have names other than numbers, which could start like a comment.
    pub(super) has_named_nodes: bool,
    /// Whether a source and a target with one name are two nodes.
    pub(super) is_bipartite: bool,
}

impl Layout {
    /// Tells `draft` what was understood and assumed.
    pub(super) fn infer(sample: &Sample, options: &ReadOptions, draft: &mut Draft) -> Result<Self> {
        let remarks = &mut draft.remarks;
        let kind = preamble::read(&sample.preamble, options, remarks);
        draft.direction = kind.map(preamble::Kind::direction);
        let table = Table::new(sample, table::dialect(sample, options, remarks)?, options);

        let has_dicts = table.rows.iter().any(|row| is_attribute_dict(row.get(2)))
            && table.rows.iter().all(|row| row.width() == 2 || is_attribute_dict(row.get(2)))
            && table.header.is_none();
        let (columns, weight_key) = if has_dicts {
            let weight = (!options.unweighted).then_some(2);
            let key = options.weight_column.as_deref().unwrap_or("weight");
            (Columns { ends: [0, 1], weight, direction: None, layer: None }, Some(key.to_owned()))
        } else {
            (Columns::infer(&table, options, remarks)?, None)
        };
        doubts::about_table(&table, columns, options, remarks);

        let mut notation = Notation::new(options);
        if let (None, Some(column)) = (notation.mark, columns.weight) {
            notation.mark = decimal_mark(&table.values(column), table.dialect.delimiter, remarks);
        }
        let name = |column: usize| match table.heading(column) {
            "" => (column + 1).to_string(),
            name => name.to_owned(),
        };
        let width = table.header.as_ref().or(table.rows.first()).map_or(2, Row::width).max(2);
        Ok(Self {
            dialect: loosened(&table, options),
            first_line: table.first_line,
            header: table.header.as_ref().map(|header| header.iter().map(str::to_owned).collect()),
            widths: widths(&table, width, columns, kind.is_some() || has_dicts),
            width,
            columns,
            weight_name: weight_key.clone().or(columns.weight.map(name)),
            weight_key,
            layer_key: options.layer_column.clone().filter(|_| has_dicts),
            notation,
            has_named_nodes: !columns.ends.iter().all(|&end| table.values(end).is_numeric()),
            is_bipartite: kind == Some(preamble::Kind::Bipartite),
        })
    }
}

/// A row may stop after its ends, unless that leaves open which field it lacks. Without a header
/// it may also go on to a weight and a time, as in KONECT, where others have none.
fn widths(
    table: &Table<'_>,
    width: usize,
    columns: Columns,
    is_konect: bool,
) -> RangeInclusive<usize> {
    let is_value = |column| {
        let values = table.values(column);
        values.is_empty() || values.is_mostly_numeric()
    };
    let has_time = is_konect || table.values(3).is_time();
    let is_open = columns.ends == [0, 1] && (is_konect || is_value(2));
    let most = if is_open && table.header.is_none() {
        width.max(3 + usize::from(has_time))
    } else {
        width
    };
    let least = match table.dialect.delimiter {
        _ if is_open && (width <= 3 || has_time) => 2,
        Delimiter::Char(_) if table.header.is_some() => 2,
        Delimiter::Char(_) => width.min(3),
        Delimiter::Blanks => width,
    };
    least..=most
}

/// Generated files of numbers often mix tabs with spaces further down.
fn loosened(table: &Table<'_>, options: &ReadOptions) -> Dialect {
    let width = table.width();
    let is_numeric = |row: &Row<'_>| {
        row.width() == width && row.iter().all(|field| field.parse::<f64>().is_ok())
    };
    let is_loose = table.dialect.delimiter == Delimiter::TAB
        && options.delimiter.is_none()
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
        remarks.note(format!("the point in {} was read as a decimal point; --decimal comma makes it a thousands separator", Quoted(weight)));
    }
    None
}

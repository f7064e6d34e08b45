//! Rows and columns of text, whatever they mean. Each module uses only those before it: `rows`,
//! `sample`, `values`, `search`, `headings`, `header`, `delimiter`.

mod delimiter;
mod doubt;
mod header;
pub(super) mod headings;
mod rows;
mod sample;
mod search;
mod values;

pub(super) use doubt::Doubt;
pub(super) use rows::{Delimiter, Dialect, Rows, comment_text, is_attribute_dict, whole_rows};
pub(super) use sample::{Row, Sample};
pub use search::{HeaderPlace, find_headers};
pub use values::is_missing;
pub(super) use values::{ALIKE, Values};

use super::{Quoted, ReadOptions, Remarks, Result, Text};
use header::Top;

/// The start of a table: how its rows are written, what heads it, and its first rows.
pub(super) struct Table<'a> {
    pub(super) sample: &'a Sample,
    pub(super) options: &'a ReadOptions,
    pub(super) dialect: Dialect,
    /// The row that names the columns.
    pub(super) header: Option<Row<'a>>,
    /// Lines before this one hold no data.
    pub(super) first_line: u64,
    /// Whether rows other than a header were skipped to get there.
    pub(super) has_title: bool,
    pub(super) rows: Vec<Row<'a>>,
}

impl<'a> Table<'a> {
    pub(super) fn new(
        sample: &'a Sample,
        options: &'a ReadOptions,
        remarks: &mut Remarks,
    ) -> Result<Self> {
        let dialect = delimiter::dialect(sample, options, remarks)?;
        let table = Self::in_dialect(sample, options, dialect);
        let marked =
            Self::in_dialect(sample, options, Dialect { has_marked_names: true, ..dialect });
        Ok(if table.has_marked_names(&marked.rows) { marked } else { table })
    }

    fn in_dialect(sample: &'a Sample, options: &'a ReadOptions, dialect: Dialect) -> Self {
        let mut rows = sample.rows(dialect);
        let Top { header, first_line, has_title } = Top::take(&mut rows, sample, dialect, options);
        Self { sample, options, dialect, header, first_line, has_title, rows }
    }

    /// Whether a `#` or `%` that starts a row is part of a name, as in a list of hashtags.
    /// `all` are the rows as they would then be.
    fn has_marked_names(&self, all: &[Row<'_>]) -> bool {
        let is_marked = |name: &str| name.len() > 1 && name.starts_with(['#', '%']);
        if self.rows.iter().any(|row| is_marked(row.get(1))) {
            return true;
        }
        let names = [0, 1].map(|column| self.values(column));
        let is_disabled_row = |row: &Row<'_>| names.iter().any(|names| names.has(&row.get(0)[1..]));
        let marked: Vec<_> = all.iter().filter(|row| is_marked(row.get(0))).collect();
        let is_csv = self.dialect.delimiter != Delimiter::Blanks
            && (self.header.is_some() || marked.len() > self.rows.len().max(2));
        is_csv
            && !names[0].is_numeric()
            && (marked.is_empty() || !marked.into_iter().all(is_disabled_row))
    }

    /// The number of columns: the header's, or else the widest row's.
    pub(super) fn width(&self) -> usize {
        let widest = || self.rows.iter().map(Row::width).max();
        self.header.as_ref().map(Row::width).or_else(widest).unwrap_or(0)
    }

    pub(super) fn values(&self, column: usize) -> Values<'_> {
        Values::of(&self.rows, column)
    }

    /// The column's name, which is empty if it has none.
    pub(super) fn heading(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| header.get(column))
    }

    /// What a message calls the column: its quoted name, or its position from 1.
    pub(super) fn label(&self, column: usize) -> String {
        match self.heading(column) {
            "" => (column + 1).to_string(),
            name => Quoted(name).to_string(),
        }
    }

    /// The dialect for a table whose rows are not edges, where a `#` or `%` always starts a comment.
    pub(super) fn plain_dialect(&self) -> Dialect {
        Dialect { has_marked_names: false, ..self.dialect }
    }

    /// Calls `visit` with each row of the whole `text` from `first_line` on, and places its errors on that row.
    pub(super) fn for_each_row(
        &self,
        text: &mut Text<'_>,
        first_line: u64,
        mut visit: impl FnMut(&Row<'_>) -> Result<()>,
    ) -> Result<()> {
        let dialect = self.plain_dialect();
        while let Some(block) = text.block(|text| whole_rows(text, dialect))? {
            let mut rows = Rows::new(&block.text, block.line, dialect);
            rows.skip_to(first_line);
            let mut row = Row { line: 0, fields: Vec::new() };
            while !rows.rest.is_empty() {
                row.line = rows.line;
                if rows.comment().is_none() {
                    rows.split(&mut row.fields)?;
                    if row.width() > 0 {
                        visit(&row).map_err(|error| error.at(row.line))?;
                    }
                }
            }
        }
        Ok(())
    }
}

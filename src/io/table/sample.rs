//! The first rows of a file, from which its layout is worked out.

use super::rows::{Dialect, Fields, Rows, comment_text};
use crate::io::error::Result;
use crate::io::text::{Block, Text, count_lines};
use crate::io::weight::is_number;

const MAX_ROWS: usize = 1000;

#[derive(Default)]
pub(in crate::io) struct Sample {
    pub(in crate::io) text: String,
    line: u64,
    /// Whether the sample is the whole file.
    pub(in crate::io) is_whole: bool,
    /// Whether a quote within a quoted field is written `\"`.
    pub(super) escapes_quotes: bool,
    /// The comments that open the file, without their marks.
    pub(in crate::io) preamble: Vec<String>,
}

pub(in crate::io) struct Row<'a> {
    pub(in crate::io) line: u64,
    pub(in crate::io) fields: Fields<'a>,
}

impl Sample {
    /// Leaves `text` at or before its first row.
    pub(in crate::io) fn take(text: &mut Text<'_>) -> Result<Self> {
        let mut block = text.lines()?.unwrap_or_default();
        let comments =
            block.text.lines().take_while(|line| !is_content(line)).filter_map(comment_text);
        let preamble = comments.map(str::to_owned).collect();
        while !block.text.lines().any(is_content)
            && let Some(next) = text.lines()?
        {
            block = next;
        }
        // The first rows may be the last of their block.
        if let Some(next) = text.lines()? {
            block.text.push_str(&next.text);
        }
        let Block { text: all, line } = &block;
        let sample = first_rows(all);
        let sample = Self {
            is_whole: sample.len() == all.len() && text.is_exhausted(),
            escapes_quotes: escapes_quotes(sample),
            text: sample.to_owned(),
            line: *line,
            preamble,
        };
        text.put_back(block);
        Ok(sample)
    }

    /// The start of a `text` that is decoded already, and may have any line ends.
    pub(super) fn of(text: &str) -> Self {
        let text = text.replace("\r\n", "\n").replace('\r', "\n") + "\n";
        Self { text: first_rows(&text).to_owned(), line: 1, ..Self::default() }
    }

    /// Excel takes a first line of `sep=;` as the delimiter.
    pub(in crate::io) fn declared_delimiter(&self) -> Option<char> {
        self.text.lines().next()?.trim_matches('"').strip_prefix("sep=")?.parse().ok()
    }

    /// The first line that can hold a row.
    pub(in crate::io) fn first_line(&self) -> u64 {
        self.line + u64::from(self.declared_delimiter().is_some())
    }

    /// The rows that have fields, up to the first that cannot be split.
    pub(in crate::io) fn rows(&self, dialect: Dialect) -> Vec<Row<'_>> {
        let mut rows = Rows::new(
            &self.text,
            self.line,
            Dialect { escapes_quotes: self.escapes_quotes, ..dialect },
        );
        let mut split = Vec::new();
        while !rows.rest.is_empty() {
            let mut row = Row { line: rows.line, fields: Vec::new() };
            if rows.comment().is_none() && rows.split(&mut row.fields).is_err() {
                break;
            }
            if !row.fields.is_empty() && row.line >= self.first_line() {
                split.push(row);
            }
        }
        split
    }
}

impl Row<'_> {
    pub(in crate::io) fn width(&self) -> usize {
        self.fields.len()
    }

    /// The field in `column`, which is empty past the end of the row.
    pub(in crate::io) fn get(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| field)
    }

    pub(in crate::io) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.fields.iter().map(|field| &**field)
    }

    /// A field may span lines.
    pub(in crate::io) fn next_line(&self) -> u64 {
        self.line + 1 + self.iter().map(count_lines).sum::<u64>()
    }

    /// Whether the fields are 0, 1, 2 and so on, as pandas heads columns that have no names.
    pub(in crate::io) fn counts_columns(&self) -> bool {
        self.iter().enumerate().all(|(column, name)| name.parse() == Ok(column))
    }

    pub(in crate::io) fn has_numbers_at_ends(&self) -> bool {
        is_number(self.get(0)) && is_number(self.get(1))
    }
}

fn is_content(line: &str) -> bool {
    comment_text(line).is_none() && !line.trim().is_empty()
}

/// The start of `text`, with as many rows as a sample holds.
fn first_rows(text: &str) -> &str {
    let mut rows = 0;
    let mut end = 0;
    for line in text.split_inclusive('\n') {
        rows += usize::from(is_content(line));
        if rows > MAX_ROWS {
            break;
        }
        end += line.len();
    }
    &text[..end]
}

/// R writes `\"` for a quote within a field. But a name may also end with a backslash, so all the other quotes must
/// then stand at the edges of fields.
fn escapes_quotes(text: &str) -> bool {
    const EDGES: [char; 6] = [' ', '\t', '\n', ',', ';', '|'];
    let is_between_fields = |gap: &str| gap.starts_with(EDGES) && gap.ends_with(EDGES);
    if !text.contains("\\\"") {
        return false;
    }
    let plain = format!("\n{}", text.replace("\\\"", "_"));
    plain.split('"').count() % 2 == 1 && plain.split('"').step_by(2).all(is_between_fields)
}

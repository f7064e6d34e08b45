//! Where a table may have the row that names its columns, whatever the table is about.

use std::borrow::Cow;

use super::rows::{Delimiter, Dialect, Rows, comment_text};
use super::sample::{Row, Sample};
use super::values::Values;

/// How far down a title may push the header.
pub(super) const MAX_TITLE_ROWS: usize = 20;
/// Those less likely to be part of a name or a number come first.
const MARKS: [u8; 4] = *b"\t;,|";

/// The place of a row that has the names of a header. This is not part of the crate's interface.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct HeaderPlace {
    /// Lines count from 1.
    pub line: u64,
    /// A space stands for any run of spaces.
    pub delimiter: u8,
    /// Whether the row stands behind a comment mark, as Infomap and NumPy write it.
    pub is_comment: bool,
    /// Whether the rows below start with one more field, which is R's name for the row.
    pub lacks_row_names: bool,
}

/// Each row near the top of `text` whose fields pass `names_columns`, from the first line down. The `codeseg`
/// program finds the headers of its tables of nodes with this. It is not part of the crate's interface.
#[doc(hidden)]
pub fn find_headers(text: &str, names_columns: impl Fn(&[&str]) -> bool) -> Vec<HeaderPlace> {
    let sample = Sample::of(text);
    let mut places = Vec::new();
    for (delimiter, rows) in splits(&sample) {
        let comments = comment_rows(&sample, delimiter.into());
        let commented = comments.iter().map(|row| (row, true));
        let plain = rows.iter().take(MAX_TITLE_ROWS).map(|row| (row, false));
        for (row, is_comment) in commented.chain(plain) {
            if !names_columns(&row.iter().collect::<Vec<_>>()) {
                continue;
            }
            let body = &rows[rows.partition_point(|other| other.line <= row.line)..];
            // R puts quotes around the row names that are words.
            let is_row_name = |row: &Row<'_>| has_row_number(row) || starts_quoted(row);
            places.push(HeaderPlace {
                line: row.line,
                delimiter: match delimiter {
                    Delimiter::Char(mark) => mark,
                    Delimiter::Blanks => b' ',
                },
                is_comment,
                lacks_row_names: body.len() > 1 && lacks_row_names(row, body, is_row_name),
            });
        }
    }
    places.sort_by_key(|place| place.line);
    places
}

/// The rows of `sample` as each delimiter in it would split them. Blanks come last.
pub(super) fn splits(sample: &Sample) -> Vec<(Delimiter, Vec<Row<'_>>)> {
    let present = MARKS.into_iter().filter(|mark| sample.text.as_bytes().contains(mark));
    let delimiters = present.map(Delimiter::Char).chain([Delimiter::Blanks]);
    delimiters.map(|delimiter| (delimiter, sample.rows(delimiter.into()))).collect()
}

/// The comments near the top of `sample`, as rows.
fn comment_rows(sample: &Sample, dialect: Dialect) -> Vec<Row<'_>> {
    let lines = sample.text.lines().zip(1..).take(MAX_TITLE_ROWS);
    let as_row = |(text, line)| {
        row_in_comment(comment_text(text)?.trim_start_matches(['#', ' ']), line, dialect)
    };
    lines.filter_map(as_row).collect()
}

/// The fields of a `comment`, which has lost its mark.
pub(super) fn row_in_comment(comment: &str, line: u64, dialect: Dialect) -> Option<Row<'static>> {
    // A quoted field is closed only by a delimiter or a line end.
    let text = format!("{comment}\n");
    let mut fields = Vec::new();
    Rows::new(&text, line, dialect).split(&mut fields).ok()?;
    let fields = fields.into_iter().map(|field| Cow::Owned(field.into_owned())).collect();
    Some(Row { line, fields })
}

/// R leaves its column of row names out of the header.
pub(super) fn lacks_row_names(
    header: &Row<'_>,
    rows: &[Row<'_>],
    has_row_name: impl Fn(&Row<'_>) -> bool,
) -> bool {
    !rows.is_empty()
        && rows.iter().all(|row| row.width() == header.width() + 1 && has_row_name(row))
        && Values::of(rows, 0).is_unique()
}

pub(super) fn has_row_number(row: &Row<'_>) -> bool {
    row.get(0).parse::<u64>().is_ok()
}

/// A field is copied out of the text only to take its quotes off.
fn starts_quoted(row: &Row<'_>) -> bool {
    matches!(row.fields.first(), Some(Cow::Owned(_)))
}

//! Edge lists that have their sources in one row and their targets in the next.

use super::flags::TRANSPOSE;
use super::table::Table;
use super::{Draft, Format, ReadError, ReadErrorKind, Result, Text, malformed};

/// More rows than this are not the few properties of an edge.
const MAX_ROWS: usize = 10;

/// Rewrites the file as CSV with an edge in each row, and reads that.
pub(super) fn read(text: &mut Text<'_>, table: &Table<'_>) -> Result<(Format, Draft)> {
    let mut rows: Vec<Vec<String>> = Vec::new();
    table.for_each_row(text, table.sample.first_line(), |row| {
        if rows.len() == MAX_ROWS {
            return Err(ReadErrorKind::InvalidOption.because(format!(
                "the file has too many rows to hold an edge in each column; leave {TRANSPOSE} out"
            )));
        }
        if rows.first().is_some_and(|first| first.len() != row.width()) {
            return Err(malformed(
                "the row is not as long as the first; give each edge a field in each row",
            ));
        }
        rows.push(row.iter().map(|field| format!("\"{}\"", field.replace('"', "\"\""))).collect());
        Ok(())
    })?;
    let column = |at: usize| rows.iter().map(|row| &*row[at]).collect::<Vec<_>>().join(",") + "\n";
    let csv: String = (0..rows.first().map_or(0, Vec::len)).map(column).collect();
    let mut options = table.options.clone().format(Format::EdgeList).delimiter(',');
    options.transposed = false;
    let (format, mut draft) =
        super::read_sample(&csv, "", &options).map_err(ReadError::transposed)?;
    draft.remarks.detail("rows and columns swapped");
    Ok((format, draft))
}

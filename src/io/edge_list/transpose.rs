//! Edge lists that have their sources in one row and their targets in the next.

use crate::io::ReadOptions;
use crate::io::error::{ReadErrorKind, Result, malformed};
use crate::io::remarks::Remarks;
use crate::io::table::{self, Row, Sample};
use crate::io::text::Text;

/// More rows than this are not the few properties of an edge.
const MAX_ROWS: usize = 10;

/// The file as CSV with an edge in each row.
pub(super) fn to_csv(
    sample: &Sample,
    text: &mut Text<'_>,
    options: &ReadOptions,
) -> Result<String> {
    let dialect = table::dialect(sample, options, &mut Remarks::default())?;
    let mut rows: Vec<Vec<String>> = Vec::new();
    table::for_each_row(text, dialect, sample.first_line(), |row: &Row<'_>| {
        if rows.len() == MAX_ROWS {
            return Err(ReadErrorKind::InvalidOption.because(
                "the file has too many rows to hold an edge in each column; leave --transpose out",
            ));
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
    Ok((0..rows.first().map_or(0, Vec::len)).map(column).collect())
}

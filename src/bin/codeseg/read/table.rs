//! CSV with a column of nodes and a column of communities.

use std::collections::HashSet;

use codeseg::io::{HeaderPlace, find_headers};
use csv::{Position, StringRecord};

use super::labels::{self, Labels};
use super::{Flaw, Membership, line_at, lines_of};
use crate::headings::{is_tabbed_header, label_column, node_column};
use crate::quoting::unguarded;

const NO_NODE: &str = "this row has no node; fill it in or remove the row";
const TOO_MANY_CELLS: &str =
    "this row has more cells than the header; put quotes around a name that holds the delimiter";

/// The header of a table, and the text from there on.
pub struct Header<'a> {
    text: &'a str,
    start: usize,
    delimiter: u8,
    cells: StringRecord,
    node: usize,
    community: usize,
}

impl<'a> Header<'a> {
    pub fn find(text: &'a str) -> Option<Self> {
        Self::find_with(text, |cells| label_column(cells.iter().copied()))
    }

    /// `community_column` tells which of a header's cells heads the communities, if any does.
    pub fn find_with(
        text: &'a str,
        community_column: impl Fn(&[&str]) -> Option<usize>,
    ) -> Option<Self> {
        let columns =
            |cells: &[&str]| Some((node_column(cells.iter().copied())?, community_column(cells)?));
        for place in find_headers(text, |cells| columns(cells).is_some()) {
            let (line_start, line) = lines_of(text).nth(place.line as usize - 1)?;
            let bare =
                if place.is_comment { line.trim_start_matches(['#', '%', ' ']) } else { line };
            let start = line_start + line.len() - bare.len();
            let cells = headings(&text[start..], place);
            let Some((node, community)) = columns(&cells.iter().collect::<Vec<_>>()) else {
                continue;
            };
            let delimiter = place.delimiter;
            let header = Self { text, start, delimiter, cells, node, community };
            let is_plain = b",;".contains(&delimiter) || is_tabbed_header(line.split('\t'));
            if (is_plain && !place.is_comment) || header.heads_a_table() {
                return Some(header);
            }
        }
        None
    }

    /// Whether the rows bear out a header that could also be a comment, or a line of names.
    fn heads_a_table(&self) -> bool {
        let rows: Vec<_> = self.rows().collect();
        let labels: Vec<_> = rows.iter().filter_map(|row| row.get(self.community)).collect();
        let fits = |row: &StringRecord| {
            row.iter().filter(|cell| !cell.is_empty()).count() <= self.cells.len()
        };
        labels.iter().collect::<HashSet<_>>().len() < labels.len()
            && rows.iter().all(fits)
            && 2 * rows.iter().filter(|row| row.len() >= self.cells.len()).count() > rows.len()
    }

    fn rows(&self) -> impl Iterator<Item = StringRecord> {
        let rows = rows(&self.text[self.start..], self.delimiter).skip(1);
        rows.filter(|row| !row.iter().all(is_blank) && *row != self.cells && !self.is_comment(row))
    }

    /// A name may start like a comment, but its row then fits the table.
    fn is_comment(&self, row: &StringRecord) -> bool {
        self.source(row).starts_with("# ")
            && (row.len() != self.cells.len() || row[self.community].starts_with(' '))
    }

    /// The text from `row` on.
    fn source(&self, row: &StringRecord) -> &str {
        text_from(&self.text[self.start..], row)
    }

    pub fn cells(&self) -> &StringRecord {
        &self.cells
    }

    /// Each row with the name of its node.
    pub fn named_rows(&self) -> impl Iterator<Item = Result<(String, StringRecord), Flaw>> {
        // Spaces around a name belong to it, unless the whole table is laid out with them.
        let is_padded = |cell: &str| cell.trim() != cell;
        let trims = self.cells.iter().any(is_padded)
            || self.rows().all(|row| row.get(self.node).is_some_and(is_padded));
        self.rows().map(move |row| {
            if !row.iter().skip(self.cells.len()).all(is_blank) {
                return Err(self.flaw(&row, TOO_MANY_CELLS));
            }
            let name = row.get(self.node).ok_or_else(|| self.flaw(&row, NO_NODE))?;
            Ok((unguarded(if trims { name.trim() } else { name }).to_owned(), row))
        })
    }

    /// Whether the row is that of a guest, and not of the node's home.
    pub fn is_away(&self, row: &StringRecord) -> bool {
        let column = self.cells.iter().position(|cell| cell.trim().eq_ignore_ascii_case("home"));
        let home = column.and_then(|column| row.get(column));
        home.is_some_and(|home| home.trim().eq_ignore_ascii_case("false"))
    }

    pub fn read_rows(&self, labels: &mut Labels) -> Result<Vec<Membership>, Flaw> {
        let mut homes = Vec::new();
        let mut others = Vec::new();
        for row in self.named_rows() {
            let (name, row) = row?;
            let Some(community) = labels.number(row.get(self.community).unwrap_or_default()) else {
                continue;
            };
            let list = if self.is_away(&row) { &mut others } else { &mut homes };
            list.push((name, community));
        }
        homes.append(&mut others);
        Ok(homes)
    }

    pub fn flaw(&self, row: &StringRecord, message: &'static str) -> Flaw {
        let offset = self.text.len() - self.source(row).len();
        Flaw { line: line_at(self.text, offset), message }
    }
}

/// The first row of `text` as it is written, with an empty heading for any column of row names.
fn headings(text: &str, place: HeaderPlace) -> StringRecord {
    let cells = rows(text, place.delimiter).next().unwrap_or_default();
    // A header that ends with a blank has a heading for every column already.
    let ends_blank = cells.iter().next_back().is_some_and(is_blank);
    // Between spaces, `rows` drops an empty heading like any other empty cell.
    let lost_heading = place.delimiter == b' ' && text.starts_with(r#""" "#);
    if lost_heading || (place.lacks_row_names && !ends_blank) {
        return std::iter::once("").chain(&cells).collect();
    }
    cells
}

/// The cells of CSV without a header, if that is what `text` is. A line of names has tabs, or
/// spaces around the names that hold a comma, or else is a name in quotes.
pub fn without_header(text: &str) -> Option<Vec<Vec<String>>> {
    let lines = lines_of(text).map(|(_, line)| line.trim());
    let lines: Vec<_> = lines.filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    let content = lines.join("\n");
    if content.contains('\t') {
        return None;
    }
    let filled = |row: StringRecord| {
        let cells = row.iter().map(str::trim).filter(|cell| !cell.is_empty());
        cells.map(str::to_owned).collect::<Vec<_>>()
    };
    for delimiter in [b',', b';'] {
        let rows: Vec<_> =
            rows(&content, delimiter).map(filled).filter(|row| !row.is_empty()).collect();
        let is_split = 2 * rows.iter().filter(|row| row.len() > 1).count() > rows.len();
        let is_spaced = rows.iter().flatten().any(|cell| cell.contains(' '));
        if is_split && (!is_spaced || labels::is_likely(&rows)) {
            return Some(rows);
        }
    }
    None
}

fn is_blank(cell: &str) -> bool {
    cell.trim().is_empty()
}

/// The rest of `text` from one of its [`rows`] on. The position that the parser gives a row can be that of
/// the line ends before it.
pub fn text_from<'t>(text: &'t str, row: &StringRecord) -> &'t str {
    text[row.position().map_or(0, Position::byte) as usize..].trim_start_matches(['\r', '\n'])
}

/// Rows of any length from text in memory, which leaves the parser nothing to fail on.
pub fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = StringRecord> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
        .into_records()
        .map_while(Result::ok)
        .map(move |row| if delimiter == b' ' { without_empty_cells(&row) } else { row })
}

/// Columns are lined up with runs of spaces.
fn without_empty_cells(row: &StringRecord) -> StringRecord {
    let mut filled: StringRecord = row.iter().filter(|cell| !cell.is_empty()).collect();
    filled.set_position(row.position().cloned());
    filled
}

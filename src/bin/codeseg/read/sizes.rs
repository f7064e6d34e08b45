//! A node and its size on each line.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Result, bail, ensure};
use codeseg::io::ReadOptions;
use csv::StringRecord;

use super::{line_at, lines_of, name_of, table, text_of};
use crate::headings::node_column;
use crate::quoting::unguarded;

pub struct Sizes {
    file_name: String,
    by_name: HashMap<String, u32>,
    /// What was assumed, each with the file's name.
    pub notes: Vec<String>,
}

impl Sizes {
    /// Of `options`, only the encoding applies.
    pub fn read(path: &Path, options: &ReadOptions) -> Result<Self> {
        let (text, notes) = text_of(path, options)?;
        Self::parse(name_of(path), &text, notes)
    }

    pub fn parse(file_name: String, text: &str, notes: Vec<String>) -> Result<Self> {
        let is_comment = |line: &str| line.starts_with("# ");
        // The last row decides the delimiter, since the first may be a title.
        let is_row = |line: &&str| line.contains(char::is_numeric) && !is_comment(line);
        let last = lines_of(text).map(|(_, line)| line.trim()).filter(is_row).last();
        let has = |mark: &&u8| last.is_some_and(|line| line.as_bytes().contains(mark));
        let delimiter = b"\t;,".iter().find(has).map_or(b' ', |&mark| mark);
        let is_filled = |row: &StringRecord| row.iter().any(|cell| !cell.trim().is_empty());
        let rows = table::rows(text, delimiter).filter(is_filled);
        let rows: Vec<_> = rows.filter(|row| !is_comment(table::text_from(text, row))).collect();

        // A title may stand above a header that has a usual name for the nodes. Any other header must come first.
        let is_words = |row: &&StringRecord| row.iter().all(|it| it.trim().parse::<f64>().is_err());
        let opening: Vec<_> = rows.iter().take_while(is_words).collect();
        let named = opening.iter().position(|row| node_column(row.iter()).is_some());
        let (top, rows) = rows.split_at(named.map_or(opening.len().min(1), |header| header + 1));
        let columns = Columns::below(top.last());
        let mut by_name = HashMap::new();
        for row in rows {
            let offset = text.len() - table::text_from(text, row).len();
            let place = || format!("{file_name}:{}", line_at(text, offset));
            let has_extra_cells = row.iter().skip(columns.width).any(|it| !it.trim().is_empty());
            let Some(size_column) = columns.size.filter(|_| !has_extra_cells) else {
                bail!(
                    "{}: it is not clear which cell is the size; give only a node and its size, \
                     or head the columns id and size",
                    place()
                );
            };
            let [name, size] =
                [columns.node, size_column].map(|at| row.get(at).unwrap_or_default().trim());
            let Some(size) = whole_number(size) else {
                bail!(
                    "{}: the size {size:?} is not a whole number from 0 to {}; correct it, or \
                     scale and round the sizes",
                    place(),
                    u32::MAX
                );
            };
            let other = by_name.insert(unguarded(name).to_owned(), size);
            ensure!(
                other.is_none_or(|other| other == size),
                "{}: {name:?} has another size further up; give it one",
                place()
            );
        }
        let notes = notes.iter().map(|note| format!("{file_name}: {note}")).collect();
        Ok(Self { file_name, by_name, notes })
    }

    pub fn file_name(&self) -> &str {
        &self.file_name
    }

    pub fn of(&self, name: &str) -> Option<u32> {
        self.by_name.get(name.trim()).copied()
    }
}

/// Spreadsheets and data frames may write 1200 as `1200.0` or `1.2E+03`.
fn whole_number(text: &str) -> Option<u32> {
    let number: f64 = text.parse().ok()?;
    (f64::from(number as u32) == number).then_some(number as u32)
}

struct Columns {
    node: usize,
    /// `None` if the header does not tell which column has the sizes.
    size: Option<usize>,
    width: usize,
}

impl Columns {
    /// Without a heading `size`, the sizes are in the only other column that has a heading.
    fn below(header: Option<&StringRecord>) -> Self {
        let Some(header) = header else { return Self { node: 0, size: Some(1), width: 2 } };
        let named: Vec<_> = (0..header.len()).filter(|&at| !header[at].trim().is_empty()).collect();
        let called_size = header.iter().position(|cell| cell.trim().eq_ignore_ascii_case("size"));
        let first_other = named.iter().copied().find(|&at| Some(at) != called_size);
        let node = node_column(header.iter()).or(first_other).unwrap_or(0);
        let only_other = named.iter().copied().find(|&at| at != node && named.len() == 2);
        Self { node, size: called_size.or(only_other), width: header.len() }
    }
}

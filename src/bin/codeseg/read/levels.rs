//! CSV with a column for each level of a hierarchy, as `detect` writes it.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use codeseg::CommunityId;
use codeseg::io::ReadOptions;

use super::labels::whole_number;
use super::table::Header;
use super::{Flaw, name_of, text_of};
use crate::headings::label_column;

const NO_NUMBER: &str =
    "this row lacks a whole number in a column of levels; fill it in or remove the row";
const NO_LEVEL_REPEATED: &str = "the column of communities matches no column of levels, so it was \
    ignored; pass --level to choose the level that is written";

pub struct Levels {
    pub file_name: String,
    /// Each name with the numbers of its communities, from level 0 up.
    pub paths: Vec<(String, Vec<CommunityId>)>,
    /// The level that the column of communities repeats, if it repeats one.
    pub chosen: Option<usize>,
    /// What was assumed, each with the file's name.
    pub notes: Vec<String>,
}

impl Levels {
    /// Of `options`, only the encoding applies.
    pub fn read(path: &Path, options: &ReadOptions) -> Result<Self> {
        let (text, notes) = text_of(path, options)?;
        Self::parse(name_of(path), &text, notes)
    }

    pub fn parse(file_name: String, text: &str, notes: Vec<String>) -> Result<Self> {
        let header = Header::find_with(text, |cells| level_columns(cells).first().map(|it| it.1));
        let header = header.with_context(|| {
            format!(
                "{file_name} has no header with id and level_0; give the CSV that detect wrote \
                 with --level or --max-leaf-size, or pass communities without levels to --start"
            )
        })?;
        let columns = level_columns(&header.cells().iter().collect::<Vec<_>>());
        for (expected, &(level, _)) in columns.iter().enumerate() {
            ensure!(
                level >= expected,
                "{file_name} has the column level_{level} twice; remove one"
            );
            ensure!(
                level == expected,
                "{file_name} has level_{level} but no level_{expected}; add that column"
            );
        }
        let notes = notes.iter().map(|note| format!("{file_name}: {note}")).collect();
        let mut levels = Self { file_name, paths: Vec::new(), chosen: None, notes };
        levels.read_rows(&header, &columns).map_err(|flaw| flaw.in_file(&levels.file_name))?;
        Ok(levels)
    }

    fn read_rows(&mut self, header: &Header<'_>, columns: &[(usize, usize)]) -> Result<(), Flaw> {
        let community_column = label_column(header.cells().iter());
        let mut is_repeated = vec![true; columns.len()];
        for row in header.named_rows() {
            let (name, row) = row?;
            if header.is_away(&row) {
                continue;
            }
            let number = |column: usize| whole_number(row.get(column)?.trim());
            let path: Option<Vec<_>> = columns.iter().map(|&(_, column)| number(column)).collect();
            let path = path.ok_or_else(|| header.flaw(&row, NO_NUMBER))?;
            for (is_repeated, &id) in is_repeated.iter_mut().zip(&path) {
                *is_repeated &= community_column.and_then(number) == Some(id);
            }
            self.paths.push((name, path));
        }
        self.chosen = is_repeated.iter().position(|&is_repeated| is_repeated);
        if community_column.is_some() && self.chosen.is_none() {
            self.notes.push(format!("{}: {NO_LEVEL_REPEATED}", self.file_name));
        }
        Ok(())
    }
}

/// Each level that has a heading, with its column, from the lowest level up.
fn level_columns(headings: &[&str]) -> Vec<(usize, usize)> {
    let mut columns = Vec::new();
    for (column, heading) in headings.iter().enumerate() {
        let heading = heading.trim().to_ascii_lowercase();
        if let Some(Ok(level)) = heading.strip_prefix("level_").map(str::parse) {
            columns.push((level, column));
        }
    }
    columns.sort_unstable();
    columns
}

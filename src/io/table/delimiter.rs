//! Works out how the rows of a table are written.

use super::rows::{Delimiter, Dialect, is_attribute_dict};
use super::sample::{Row, Sample};
use super::{header, search};
use crate::io::flags::DELIMITER;
use crate::io::weight::is_number;
use crate::io::{ReadErrorKind, ReadOptions, Remarks, Result};

const FRAMES: [[&str; 2]; 5] = [["(", ")"], ["[", "]"], ["{", "}"], ["", ";"], ["", ","]];

pub(in crate::io) fn dialect(
    sample: &Sample,
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<Dialect> {
    let mut dialect =
        Dialect::from(match options.delimiter.or_else(|| sample.declared_delimiter()) {
            Some(chosen) => checked(chosen)?,
            None => infer(sample, options, remarks),
        });
    dialect.escapes_quotes = sample.escapes_quotes;
    let rows = sample.rows(dialect);
    if let Some(frame) = FRAMES.into_iter().find(|&frame| is_framed(&rows, frame)) {
        dialect.frame = frame;
    }
    Ok(dialect)
}

fn checked(character: char) -> Result<Delimiter> {
    match character {
        ' ' => Ok(Delimiter::Blanks),
        '"' | '\n' | '\r' | '0'..='9' | '\u{80}'.. => Err(ReadErrorKind::InvalidOption.because(format!(
            "{character:?} cannot be a delimiter; give {DELIMITER} an ASCII character other than \
             a quote, a digit or a line end"
        ))),
        _ => Ok(Delimiter::Char(character as u8)),
    }
}

/// The delimiter that brings out a header, or else the one that makes the rows look like edges.
fn infer(sample: &Sample, options: &ReadOptions, remarks: &mut Remarks) -> Delimiter {
    let mut splits = Vec::new();
    let mut words = Vec::new();
    for (delimiter, rows) in search::splits(sample) {
        if header::by_names(&rows, delimiter, options).is_some() {
            return delimiter;
        }
        match delimiter {
            Delimiter::Char(byte) if mostly_split(&rows) => splits.push((byte, rows)),
            Delimiter::Char(_) => {}
            Delimiter::Blanks => words = rows,
        }
    }
    // Split at its comma, `a|b|0,5` looks like an edge too, but it keeps the other mark in a name.
    let has_mark = |name: &str| splits.iter().any(|&(mark, _)| name.contains(char::from(mark)));
    let has_bare_names =
        |rows: &[Row<'_>]| !rows.iter().any(|row| row.iter().take(2).any(has_mark));
    let plain: Vec<_> = splits.iter().filter(|(_, rows)| is_plain(rows)).collect();
    let likeliest = plain.iter().find(|(_, rows)| has_bare_names(rows)).or(plain.first());
    let Some(&(byte, ref rows)) = likeliest.copied().or(splits.first()) else {
        return Delimiter::Blanks;
    };
    // `a b 0,5` has a comma in every row, and so has `(0,1) (0,2)`.
    let dangles = |word: &str| word.ends_with([',', ';', '|']) || word.starts_with([',', ';', '|']);
    let words_fit = is_plain(&words) && !words.iter().flat_map(Row::iter).any(dangles);
    let mark = char::from(byte);
    let is_in_names = words.iter().all(|row| row.iter().take(2).any(|name| name.contains(mark)));
    let is_in_tuples = words.iter().all(|row| row.iter().take(2).all(|name| name.contains(mark)))
        && words.iter().all(|row| is_shaped_alike(row.get(0), row.get(1)));
    let has_three_names = !is_in_tuples
        && rows.iter().all(|row| {
            row.width() == rows[0].width() && row.width() >= 3 && !is_number(row.get(2))
        });
    // `Room 1,Room 2` is not an edge of weight 2 from `Room` to `1,Room`.
    if !words_fit
        || has_three_names
        || (is_plain(rows) && (is_in_names || rows[0].width() >= words[0].width()))
    {
        return Delimiter::Char(byte);
    }
    if is_in_names || (mark == '\t' && !words.iter().all(Row::has_numbers_at_ends)) {
        remarks.note(format!(
            "fields were split at spaces, although rows have a {mark:?}; {DELIMITER} changes that"
        ));
    }
    Delimiter::Blanks
}

/// Whether each row has `open` and `close` around it and nowhere else. The first may be a header.
fn is_framed(rows: &[Row<'_>], [open, close]: [&str; 2]) -> bool {
    let is_framed = |row: &Row<'_>| {
        let text = row.fields.concat();
        let inner = text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
        inner.is_some_and(|inner| !inner.contains(close))
    };
    let body = &rows[usize::from(rows.len() > 2)..];
    rows.len() > 1 && body.iter().all(is_framed)
}

fn mostly_split(rows: &[Row<'_>]) -> bool {
    2 * rows.iter().filter(|row| row.width() >= 2).count() > rows.len()
}

/// Whether the rows all have two names, or all have two names and a weight. The first of several
/// may be a header.
fn is_plain(rows: &[Row<'_>]) -> bool {
    let Some(first) = rows.first() else {
        return false;
    };
    let is_edge =
        |row: &Row<'_>| row.width() == 2 || is_number(row.get(2)) || is_attribute_dict(row.get(2));
    rows.iter()
        .all(|row| row.width() == first.width() && row.iter().take(2).all(|name| !name.is_empty()))
        && rows.iter().skip(usize::from(rows.len() > 1)).all(is_edge)
}

/// Whether both names start and end with one kind of character, as `(0,1)` and `Li,A` do.
fn is_shaped_alike(first: &str, second: &str) -> bool {
    let kinds = |name: &str| {
        let start = name.chars().next();
        let end = name.chars().next_back();
        [start, end].map(|it| it.map(|it| (it.is_numeric(), it.is_alphabetic())))
    };
    let [start, end] = kinds(first);
    kinds(second) == [start, end] && start == end
}

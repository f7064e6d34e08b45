//! Splits text into rows of fields.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, ReaderBuilder};

use crate::io::error::{Result, malformed};
use crate::io::limits::{MAX_COLUMNS, check_field_count};
use crate::io::text::{count_lines, whole_lines};

const BLANKS: [char; 2] = [' ', '\t'];

pub(in crate::io) type Fields<'a> = Vec<Cow<'a, str>>;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::io) enum Delimiter {
    /// Any run of spaces and tabs.
    Blanks,
    /// An ASCII character.
    Char(u8),
}

impl Delimiter {
    pub(in crate::io) const TAB: Self = Self::Char(b'\t');
}

/// How the rows of one table are written.
#[derive(Clone, Copy)]
pub(in crate::io) struct Dialect {
    pub(in crate::io) delimiter: Delimiter,
    /// What stands before and after the fields of each row, as in `(1, 2)` or `1 2;`.
    pub(in crate::io) frame: [&'static str; 2],
    /// Whether a row may start with a name such as `#rust`.
    pub(in crate::io) has_marked_names: bool,
    /// Whether a quote within a quoted field is written `\"`, and not doubled.
    pub(in crate::io) escapes_quotes: bool,
}

impl From<Delimiter> for Dialect {
    fn from(delimiter: Delimiter) -> Self {
        Self { delimiter, frame: [""; 2], has_marked_names: false, escapes_quotes: false }
    }
}

impl Dialect {
    /// Whether `line` starts with a word such as `#rust`, and then a delimiter.
    pub(in crate::io) fn has_marked_name(self, line: &str) -> bool {
        let is_delimiter = |character: char| match self.delimiter {
            Delimiter::Blanks => BLANKS.contains(&character),
            Delimiter::Char(byte) => character == char::from(byte),
        };
        comment_text(line).is_some_and(|text| {
            let end = text.chars().find(|&it| it.is_whitespace() || is_delimiter(it));
            text.starts_with(|it: char| it.is_alphanumeric() || it == '_')
                && end.is_some_and(is_delimiter)
        })
    }

    fn unframe(self, fields: &mut Fields<'_>) {
        let [open, close] = self.frame;
        if let Some(Cow::Borrowed(first)) = fields.first_mut() {
            *first = trim(first.strip_prefix(open).unwrap_or(first));
        }
        if let Some(Cow::Borrowed(last)) = fields.last_mut() {
            *last = trim(last.strip_suffix(close).unwrap_or(last));
        }
    }
}

/// A position in some text that ends with a line feed.
pub(in crate::io) struct Rows<'a> {
    pub(in crate::io) rest: &'a str,
    pub(in crate::io) line: u64,
    dialect: Dialect,
    /// Made for the first quoted field, since that takes longer than splitting a small file.
    csv: Option<csv_core::Reader>,
    /// Whether the text ended inside a quoted field.
    is_cut_short: bool,
}

impl<'a> Rows<'a> {
    pub(in crate::io) fn new(text: &'a str, line: u64, dialect: Dialect) -> Self {
        Self { rest: text, line, dialect, csv: None, is_cut_short: false }
    }

    /// Takes the next line if it is a comment, and returns it.
    pub(in crate::io) fn comment(&mut self) -> Option<&'a str> {
        comment_text(self.rest)?;
        let is_row = self.dialect.has_marked_names && self.dialect.has_marked_name(self.rest);
        (!is_row).then(|| self.take_line())
    }

    /// Splits the next row, which has no fields if it is empty. Empty fields at its end are dropped.
    pub(in crate::io) fn split(&mut self, fields: &mut Fields<'a>) -> Result<()> {
        let line = self.line;
        fields.clear();
        match self.dialect.delimiter {
            Delimiter::Blanks => split_at_blanks(self.take_line(), self.dialect, fields),
            Delimiter::Char(delimiter) => {
                self.split_at(delimiter, fields).map_err(|error| error.at(line))?
            }
        }
        check_field_count(fields.len()).map_err(|error| error.at(line))?;
        drop_empty_tail(fields);
        if !self.dialect.frame[1].is_empty() {
            self.dialect.unframe(fields);
            drop_empty_tail(fields);
        }
        if fields.last().is_some_and(|field| is_rule(field))
            && fields.iter().all(|field| field.is_empty() || is_rule(field))
        {
            fields.clear();
        }
        Ok(())
    }

    pub(in crate::io) fn skip_to(&mut self, line: u64) {
        while self.line < line && !self.rest.is_empty() {
            self.take_line();
        }
    }

    fn take_line(&mut self) -> &'a str {
        // Lines are mostly too short for a vectorised search to pay.
        let end = self.rest.bytes().position(|byte| byte == b'\n').unwrap_or(self.rest.len());
        let line = &self.rest[..end];
        self.rest = self.rest.get(end + 1..).unwrap_or_default();
        self.line += 1;
        line
    }

    fn split_at(&mut self, delimiter: u8, fields: &mut Fields<'a>) -> Result<()> {
        while fields.len() <= MAX_COLUMNS {
            let end = self.rest.bytes().position(|byte| byte == delimiter || byte == b'\n');
            let end = end.unwrap_or(self.rest.len());
            let bare = trim(&self.rest[..end]);
            let whole = match bare.as_bytes().first() {
                Some(b'"') => self.quoted_field(delimiter)?,
                Some(b'{') if fields.len() == 2 => self.attribute_dict(),
                _ => None,
            };
            let (field, end) = whole.unwrap_or((bare.into(), end));
            fields.push(field);
            let ends_row = self.rest.as_bytes().get(end) != Some(&delimiter);
            self.rest = self.rest.get(end + 1..).unwrap_or_default();
            if ends_row {
                self.line += 1;
                break;
            }
        }
        Ok(())
    }

    /// The rest of the line and where it ends, if that is one dict. NetworkX leaves its commas bare.
    fn attribute_dict(&self) -> Option<(Cow<'a, str>, usize)> {
        let line = self.rest.lines().next()?;
        is_attribute_dict(trim(line)).then(|| (trim(line).into(), line.len()))
    }

    /// The next field and where it ends, unless it merely starts with a quote, as in `"Al" Smith`.
    fn quoted_field(&mut self, delimiter: u8) -> Result<Option<(Cow<'a, str>, usize)>> {
        let escape = self.dialect.escapes_quotes.then_some(b'\\');
        let csv = self.csv.get_or_insert_with(|| {
            ReaderBuilder::new().delimiter(delimiter).escape(escape).build()
        });
        csv.reset();
        let start = self.rest.find('"').unwrap_or_default();
        let mut end = start;
        let mut unquoted = Vec::new();
        let is_closed = loop {
            let mut piece = [0; 128];
            let (result, read, written) = csv.read_field(&self.rest.as_bytes()[end..], &mut piece);
            unquoted.extend_from_slice(&piece[..written]);
            end += read;
            match result {
                ReadFieldResult::Field { .. } if read > 0 => break true,
                ReadFieldResult::OutputFull if end < self.rest.len() => {}
                _ => break false,
            }
        };
        let unclosed = || {
            malformed(
                "a quote opens a field and is not closed at its end; close it, and double any quote within",
            )
        };
        if !is_closed {
            self.is_cut_short = true;
            return Err(unclosed());
        }
        let raw = &self.rest[start..end - 1];
        let line_ends = count_lines(raw);
        if !raw.trim_end().ends_with('"') {
            return if line_ends == 0 { Ok(None) } else { Err(unclosed()) };
        }
        unquoted.truncate(unquoted.len() - (raw.len() - raw.trim_end().len()));
        self.line += line_ends;
        Ok(Some((String::from_utf8_lossy(&unquoted).into_owned().into(), end - 1)))
    }
}

/// The length of the whole rows that `text` starts with: a quoted field may span lines.
pub(in crate::io) fn whole_rows(text: &str, dialect: Dialect) -> usize {
    let text = &text[..whole_lines(text)];
    if dialect.delimiter == Delimiter::Blanks || !text.contains('"') {
        return text.len();
    }
    let mut rows = Rows::new(text, 0, dialect);
    let mut fields = Vec::new();
    while !rows.rest.is_empty() {
        let start = text.len() - rows.rest.len();
        if rows.comment().is_none() && rows.split(&mut fields).is_err() {
            return if rows.is_cut_short { start } else { text.len() };
        }
    }
    text.len()
}

/// What follows the comment mark, if `line` starts with one.
pub(in crate::io) fn comment_text(line: &str) -> Option<&str> {
    line.trim_start_matches([' ', '\t', '\u{feff}']).strip_prefix(['#', '%'])
}

fn drop_empty_tail(fields: &mut Fields<'_>) {
    while fields.pop_if(|field| field.is_empty()).is_some() {}
}

/// Markdown and database shells draw a line below the header.
fn is_rule(field: &str) -> bool {
    field.len() >= 3
        && field.bytes().all(|byte| matches!(byte, b'-' | b':' | b'+'))
        && field.contains("--")
}

/// Joining files leaves byte-order marks in the middle, and pasting leaves spaces of no width.
#[inline]
fn trim(field: &str) -> &str {
    match field.as_bytes() {
        [] | [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] => field,
        _ => {
            field.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'))
        }
    }
}

fn split_at_blanks<'a>(line: &'a str, dialect: Dialect, fields: &mut Fields<'a>) {
    let mut rest = trim(line);
    // Once a quote has found no partner, searching again would take quadratic time.
    let mut may_quote = true;
    while !rest.is_empty() && fields.len() <= MAX_COLUMNS {
        let follows_ends = fields.len() >= 2;
        if follows_ends && rest.starts_with('#') {
            return;
        }
        if follows_ends && is_attribute_dict(rest) {
            return fields.push(rest.into());
        }
        let mut quoted = None;
        if may_quote && let Some(inner) = rest.strip_prefix('"') {
            let quote = if dialect.escapes_quotes { "\\\"" } else { "\"\"" };
            quoted = closing_quote(inner, dialect)
                .map(|end| (inner[..end].replace(quote, "\"").into(), end + 2));
            may_quote = quoted.is_some();
        }
        let (field, end) = quoted.unwrap_or_else(|| {
            // A name may hold other kinds of space, but not if the row would then lack its target.
            let blank = rest.bytes().position(|byte| matches!(byte, b' ' | b'\t'));
            let other_space = || rest.find(char::is_whitespace).filter(|_| fields.is_empty());
            let end = blank.or_else(other_space).unwrap_or(rest.len());
            (trim(&rest[..end]).into(), end)
        });
        fields.push(field);
        rest = trim(rest[end..].trim_ascii_start());
    }
}

/// The first quote in `text` that is neither doubled nor escaped, and ends a field.
fn closing_quote(text: &str, dialect: Dialect) -> Option<usize> {
    let mut quotes = text.match_indices('"').map(|(at, _)| at);
    while let Some(at) = quotes.next() {
        match text[at + 1..].chars().next() {
            _ if dialect.escapes_quotes && text[..at].ends_with('\\') => {}
            Some('"') => _ = quotes.next(),
            Some(next) if !next.is_whitespace() => {}
            _ => return Some(at),
        }
    }
    None
}

/// NetworkX ends a row with its attributes, as in `{'weight': 4}`.
pub(in crate::io) fn is_attribute_dict(field: &str) -> bool {
    field == "{}" || ((field.starts_with("{'") || field.starts_with("{\"")) && field.ends_with('}'))
}

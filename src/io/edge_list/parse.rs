//! Turns one block of an edge list into edges.

use std::borrow::Cow;

use super::columns;
use super::delimiter::Delimiter;
use super::header::names_both_ends;
use super::layout::Layout;
use super::numbering::Key;
use super::rows::{Rows, comment_text, is_attribute_dict};
use super::sample::Row;
use crate::io::error::{Quoted, ReadError, Result, malformed};
use crate::io::text::Block;
use crate::io::{Names, ReadOptions, weight};
use crate::network::Direction;

/// The edges of a block. A column that the layout lacks is empty.
#[derive(Default)]
pub(super) struct Parsed {
    pub(super) ends: Vec<[Key; 2]>,
    pub(super) weights: Vec<f64>,
    pub(super) directions: Vec<Option<Direction>>,
    /// The names that are not small integers, once for each time they appear.
    pub(super) words: Names,
    /// The first line that would be an edge if it did not start like a comment.
    pub(super) first_commented_row: Option<u64>,
}

impl Parsed {
    pub(super) fn new(block: &Block, layout: &Layout) -> Result<Self> {
        /// Few rows are shorter, so that the list seldom has to move.
        const BYTES_PER_ROW: usize = 10;
        let mut parsed = Self::default();
        parsed.ends.reserve(block.text.len() / BYTES_PER_ROW);
        let mut rows = Rows::new(&block.text, block.line, layout.delimiter);
        while rows.line < layout.first_line && !rows.rest.is_empty() {
            rows.take_line();
        }
        let is_plain = layout.columns.ends == [0, 1]
            && layout.width <= 3
            && layout.columns.direction.is_none()
            && layout.weight_key.is_none();
        let mut fields = Vec::new();
        while !rows.rest.is_empty() {
            let line = rows.line;
            if is_plain && let Some(rest) = parsed.add_integer_row(rows.rest, layout) {
                (rows.rest, rows.line) = (rest, line + 1);
            } else if let Some(comment) = rows.comment() {
                if parsed.first_commented_row.is_none() && looks_like_row(comment, layout) {
                    parsed.first_commented_row = Some(line);
                }
            } else {
                rows.split(&mut fields)?;
                parsed.add_row(&fields, layout).map_err(|error| error.at(line))?;
            }
        }
        Ok(parsed)
    }

    /// The fast path: takes a line of two small integers and perhaps a weight, with nothing else
    /// on it, and returns the text after it.
    fn add_integer_row<'a>(&mut self, text: &'a str, layout: &Layout) -> Option<&'a str> {
        let after_delimiter = |bytes: &'a [u8]| match (bytes.split_first()?, layout.delimiter) {
            ((b' ' | b'\t', rest), Delimiter::Blanks) => Some(rest),
            ((&byte, rest), Delimiter::Char(delimiter)) if byte == delimiter => Some(rest),
            _ => None,
        };
        let (source, rest) = Key::integer(text.as_bytes())?;
        let (target, mut rest) = Key::integer(after_delimiter(rest)?)?;
        let mut weight = None;
        if layout.width == 3 {
            rest = after_delimiter(rest)?;
            let len =
                rest.iter().position(|byte| !matches!(byte, b'0'..=b'9' | b'.' | b'e' | b'-'))?;
            let value = &text[text.len() - rest.len()..][..len];
            weight = Some(weight::parse(value, layout.decimal_mark).ok()?);
            rest = &rest[len..];
        }
        let ([b'\n', rest @ ..] | [b' ' | b'\t', b'\n', rest @ ..]) = rest else {
            return None;
        };
        self.ends.push([source, target]);
        self.weights.extend(weight.filter(|_| layout.columns.weight.is_some()));
        Some(&text[text.len() - rest.len()..])
    }

    fn add_row(&mut self, fields: &[Cow<'_, str>], layout: &Layout) -> Result<()> {
        // Joined files repeat their header.
        if fields.is_empty()
            || layout.header.as_ref().is_some_and(|header| fields == header.as_slice())
        {
            return Ok(());
        }
        // Between delimiters, missing fields are empty cells. Between blanks, any may be the one missing.
        let may_be_short =
            layout.delimiter != Delimiter::Blanks && (layout.header.is_some() || fields.len() > 2);
        if fields.len() < 2
            || fields.len() > layout.width
            || (fields.len() < layout.width && !may_be_short)
        {
            return Err(wrong_width(fields, layout));
        }
        let field = |column: usize| fields.get(column).map_or("", |field| field);
        let ends = layout.columns.ends.map(field);
        if ends.contains(&"") {
            return Err(malformed(
                "the source or the target is empty; fill it in or remove the row",
            ));
        }
        if let Some(column) = layout.columns.weight {
            let value = match &layout.weight_key {
                Some(key) if is_attribute_dict(field(column)) => {
                    dict_value(field(column), key).unwrap_or("1")
                }
                _ => field(column),
            };
            self.weights.push(weight::of_edge(ends, value, layout.decimal_mark)?);
        }
        if let Some(value) = layout.columns.direction.map(field) {
            let direction = columns::direction(value);
            if direction.is_none() && !value.is_empty() {
                return Err(malformed(format!(
                    "the type {} is unknown; make it Directed or Undirected",
                    Quoted(value)
                )));
            }
            self.directions.push(direction);
        }
        self.ends.push(ends.map(|name| Key::new(name, &mut self.words)));
        Ok(())
    }
}

fn wrong_width(fields: &[Cow<'_, str>], layout: &Layout) -> ReadError {
    malformed(match fields {
        [only] => format!(
            "{} is one field, but an edge needs a source and a target; correct the line, or pass --delimiter",
            Quoted(only)
        ),
        _ => format!(
            "the row has {} fields but the first has {}; correct it, quote names that hold the \
             delimiter, or pass --delimiter (adjacency lists and METIS files are not read)",
            fields.len(),
            layout.width
        ),
    })
}

/// Whether a comment could be an edge from a name such as `#rust`.
fn looks_like_row(comment: &str, layout: &Layout) -> bool {
    let mut row = Row { line: 0, fields: Vec::new() };
    layout.has_named_nodes
        && comment_text(comment).is_some_and(|text| text.starts_with(char::is_alphanumeric))
        && Rows::new(comment, 0, layout.delimiter).split(&mut row.fields).is_ok()
        && row.width() == layout.width
        && !names_both_ends(&row, &ReadOptions::new())
}

/// The value of `key` in `{'weight': 4}` or `{'weight': np.float64(4.0)}`.
fn dict_value<'a>(dict: &'a str, key: &str) -> Option<&'a str> {
    let value = dict.split_once(key)?.1.split([',', '}']).next()?;
    let value = value.split_once('(').map_or(value, |(_, inner)| inner);
    Some(value.trim_matches([' ', ')', '\'']))
}

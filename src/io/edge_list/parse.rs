//! Turns one block of an edge list into edges.

use std::borrow::Cow;

use super::layout::Layout;
use super::numbering::Key;
use crate::io::attributes::direction;
use crate::io::error::{Quoted, ReadError, Result, malformed};
use crate::io::layers::missing_layer;
use crate::io::table::headings::names_both_ends;
use crate::io::table::{Delimiter, Row, Rows, comment_text, is_attribute_dict};
use crate::io::text::Block;
use crate::io::weight::is_number;
use crate::io::{Names, ReadOptions};
use crate::network::Direction;

/// The edges of a block. Its weights and directions end with the last edge that has one.
#[derive(Default)]
pub(super) struct Parsed {
    pub(super) ends: Vec<[Key; 2]>,
    pub(super) weights: Vec<f64>,
    pub(super) directions: Vec<Option<Direction>>,
    /// Each edge's layer, if the file has layers.
    pub(super) layers: Names,
    /// The names that are not small integers, once for each time they appear.
    pub(super) words: Names,
    pub(super) findings: Findings,
}

/// What the rows showed besides their edges.
#[derive(Default)]
pub(super) struct Findings {
    /// How many edges had a weight.
    pub(super) weighted: usize,
    pub(super) has_words: bool,
    /// A key with a number in an attribute dict that has no weight.
    pub(super) spare_key: Option<String>,
    /// The first line that was taken for an edge although it starts like a comment.
    pub(super) first_marked_row: Option<u64>,
    /// The first line that would be an edge if it did not start like a comment.
    pub(super) first_commented_row: Option<u64>,
}

impl Findings {
    pub(super) fn add(&mut self, later: &Self) {
        self.weighted += later.weighted;
        self.has_words |= later.has_words;
        self.spare_key = self.spare_key.take().or_else(|| later.spare_key.clone());
        self.first_marked_row = self.first_marked_row.or(later.first_marked_row);
        self.first_commented_row = self.first_commented_row.or(later.first_commented_row);
    }
}

impl Parsed {
    pub(super) fn new(block: &Block, layout: &Layout) -> Result<Self> {
        /// Few rows are shorter, so that the list seldom has to move.
        const BYTES_PER_ROW: usize = 10;
        let mut parsed = Self::default();
        parsed.ends.reserve(block.text.len() / BYTES_PER_ROW);
        let mut rows = Rows::new(&block.text, block.line, layout.dialect);
        rows.skip_to(layout.first_line);
        let is_plain = layout.columns.ends == [0, 1]
            && layout.width <= 3
            && *layout.widths.start() == 2
            && layout.columns.direction.is_none()
            && layout.columns.layer.is_none()
            && layout.weight_key.is_none();
        let mut fields = Vec::new();
        while !rows.rest.is_empty() {
            let line = rows.line;
            if is_plain && let Some(rest) = parsed.add_integer_row(rows.rest, layout) {
                (rows.rest, rows.line) = (rest, line + 1);
            } else if let Some(comment) = rows.comment() {
                if parsed.findings.first_commented_row.is_none() && looks_like_row(comment, layout)
                {
                    parsed.findings.first_commented_row = Some(line);
                }
            } else {
                if layout.dialect.has_marked_names && comment_text(rows.rest).is_some() {
                    parsed.findings.first_marked_row.get_or_insert(line);
                }
                rows.split(&mut fields)?;
                parsed.add_row(&fields, layout).map_err(|error| error.at(line))?;
            }
        }
        parsed.findings.has_words = !parsed.words.is_empty();
        Ok(parsed)
    }

    /// The fast path: takes a line of two small integers and perhaps a weight, with nothing else
    /// on it, and returns the text after it.
    fn add_integer_row<'a>(&mut self, text: &'a str, layout: &Layout) -> Option<&'a str> {
        let after_delimiter =
            |bytes: &'a [u8]| match (bytes.split_first()?, layout.dialect.delimiter) {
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
            weight = Some(layout.notation.parse(value).ok()?);
            rest = &rest[len..];
        }
        let ([b'\n', rest @ ..] | [b' ' | b'\t', b'\n', rest @ ..]) = rest else {
            return None;
        };
        if let Some(weight) = weight.filter(|_| layout.columns.weight.is_some()) {
            self.weigh_next(weight);
        }
        self.ends.push([source, target]);
        Some(&text[text.len() - rest.len()..])
    }

    #[inline]
    fn weigh_next(&mut self, weight: f64) {
        if self.weights.len() < self.ends.len() {
            self.weights.resize(self.ends.len(), 1.0);
        }
        self.weights.push(weight);
        self.findings.weighted += 1;
    }

    fn add_row(&mut self, fields: &[Cow<'_, str>], layout: &Layout) -> Result<()> {
        // Joined files repeat their header.
        if fields.is_empty()
            || layout.header.as_ref().is_some_and(|header| fields == header.as_slice())
        {
            return Ok(());
        }
        let is_value = |field: &Cow<'_, str>| is_number(field) || is_attribute_dict(field);
        if !layout.widths.contains(&fields.len()) || !fields.iter().skip(layout.width).all(is_value)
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
        if let Some(cell) = layout.columns.weight.map(field) {
            let value = match &layout.weight_key {
                Some(key) if is_attribute_dict(cell) => self.value_in_dict(cell, key),
                _ => cell,
            };
            if !value.is_empty() {
                self.weigh_next(layout.notation.of_edge(ends, value)?);
            }
        }
        if let Some(value) = layout.columns.direction.map(field) {
            let direction = direction(value);
            if direction.is_none() && !value.is_empty() {
                return Err(malformed(format!(
                    "the type {} is unknown; make it Directed, Undirected or Mutual",
                    Quoted(value)
                )));
            }
            self.directions.push(direction);
        }
        let in_dict = layout.layer_key.as_ref().map(|key| self.value_in_dict(field(2), key));
        match in_dict.or(layout.columns.layer.map(field)) {
            Some("") => return Err(missing_layer(ends)),
            Some(layer) => _ = self.layers.push(layer),
            None => {}
        }
        self.ends.push(ends.map(|name| Key::new(name, &mut self.words)));
        Ok(())
    }

    /// The value of `wanted` in `{'weight': 4}`, in any letter case if need be, or else nothing.
    fn value_in_dict<'a>(&mut self, dict: &'a str, wanted: &str) -> &'a str {
        let bare = |text: &'a str| text.trim_matches([' ', '{', '}', '\'', '"']);
        let items = dict.split(',').filter_map(|item| item.split_once(':'));
        let items = items.map(|(key, value)| (bare(key), bare(value)));
        let found = (items.clone().find(|&(key, _)| key == wanted))
            .or_else(|| items.clone().find(|(key, _)| key.eq_ignore_ascii_case(wanted)));
        if found.is_none() && self.findings.spare_key.is_none() {
            let mut numeric = items.filter(|(_, value)| is_number(value));
            self.findings.spare_key = numeric.next().map(|(key, _)| key.to_owned());
        }
        // Python wraps some numbers, as in `Decimal('4')`.
        found.map_or("", |(_, value)| {
            value.split_once('(').map_or(value, |(_, it)| it.trim_matches([')', '\'']))
        })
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
             delimiter, or pass --delimiter",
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
        && Rows::new(comment, 0, layout.dialect).split(&mut row.fields).is_ok()
        && row.width() == layout.width
        && !names_both_ends(&row, &ReadOptions::new())
}

//! Turns one block of an edge list into edges.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::layout::Layout;
use super::numbering::Key;
use crate::io::attributes::direction;
use crate::io::flags::DELIMITER;
use crate::io::layers::missing_layer;
use crate::io::remedy::Setting;
use crate::io::table::headings::any_pair;
use crate::io::table::{Delimiter, Row, Rows, Table, comment_text, is_attribute_dict};
use crate::io::text::Block;
use crate::io::weight::is_number;
use crate::io::{Names, Quoted, ReadError, Result, malformed};
use crate::network::Direction;

/// The edges of a block. Its weights and directions end with the last edge that has one.
#[derive(Default)]
pub(in crate::io) struct Parsed {
    pub(super) ends: Vec<[Key; 2]>,
    pub(in crate::io) weights: Vec<f64>,
    pub(in crate::io) directions: Vec<Option<Direction>>,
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
    /// A key with a number in an attribute dict that has no weight.
    pub(super) spare_key: Option<String>,
    /// The first line of each kind that gets a note, by what the note says of it.
    pub(super) first_lines: BTreeMap<&'static str, u64>,
}

const MARKED_ROW: &str =
    "starts with # or %, but was read as an edge; put a space after the mark of a comment";
const COMMENTED_ROW: &str =
    "looks like an edge but was skipped as a comment; quote names that start with # or %";
const LONG_ROW: &str = "has more fields than the first row; they were ignored, here and further on";
const EMPTY_END: &str = "lacks an end and was skipped, as was any later row like it";

impl Findings {
    pub(super) fn add(&mut self, later: &Self) {
        self.weighted += later.weighted;
        self.spare_key = self.spare_key.take().or_else(|| later.spare_key.clone());
        for (&oddity, &line) in &later.first_lines {
            self.meet(oddity, line);
        }
    }

    fn meet(&mut self, oddity: &'static str, line: u64) {
        self.first_lines.entry(oddity).or_insert(line);
    }
}

impl Parsed {
    pub(super) fn new(block: &Block, layout: &Layout<'_>) -> Result<Self> {
        /// Few rows are shorter, so that the list seldom has to move.
        const BYTES_PER_ROW: usize = 10;
        let mut parsed = Self::default();
        parsed.ends.reserve(block.text.len() / BYTES_PER_ROW);
        let mut rows = Rows::new(&block.text, block.line, layout.dialect);
        rows.skip_to(layout.table.first_line);
        let is_plain = layout.columns.ends == [0, 1]
            && layout.width <= 3
            && *layout.widths.start() == 2
            && layout.columns.direction.is_none()
            && layout.columns.layer.is_none()
            && !layout.has_dicts;
        let mut fields = Vec::new();
        while !rows.rest.is_empty() {
            let line = rows.line;
            if is_plain && let Some(rest) = parsed.add_integer_row(rows.rest, layout) {
                rows.rest = rest;
                rows.line = line + 1;
            } else if let Some(comment) = rows.comment() {
                if looks_like_row(comment, layout) {
                    parsed.findings.meet(COMMENTED_ROW, line);
                }
            } else {
                if layout.dialect.has_marked_names && comment_text(rows.rest).is_some() {
                    parsed.findings.meet(MARKED_ROW, line);
                }
                rows.split(&mut fields)?;
                parsed.add_row(&fields, line, layout).map_err(|error| error.at(line))?;
            }
        }
        Ok(parsed)
    }

    /// The fast path: takes a line of two small integers and perhaps a weight, with nothing else
    /// on it, and returns the text after it.
    fn add_integer_row<'a>(&mut self, text: &'a str, layout: &Layout<'_>) -> Option<&'a str> {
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

    fn add_row(&mut self, fields: &[Cow<'_, str>], line: u64, layout: &Layout<'_>) -> Result<()> {
        let Table { header, options, .. } = layout.table;
        // Joined files repeat their header.
        if fields.is_empty() || header.as_ref().is_some_and(|header| fields == header.fields) {
            return Ok(());
        }
        let field = |column: usize| fields.get(column).map_or("", |field| field);
        let ends = layout.columns.ends.map(field);
        let is_long = fields.len() > *layout.widths.end()
            || !fields.iter().skip(layout.width).all(|it| is_value(it));
        let is_short = fields.len() < *layout.widths.start();
        // Neo4j lists its nodes in the same table as its edges, in rows without ends.
        let is_no_edge = ends == ["", ""] && layout.dialect.delimiter != Delimiter::Blanks;
        if is_no_edge || (options.skips_empty_ends && ends.contains(&"")) {
            self.findings.meet(EMPTY_END, line);
            return Ok(());
        } else if is_short || ends.contains(&"") || (is_long && !options.places_ends()) {
            return Err(misfit(fields, is_long, layout));
        } else if is_long {
            self.findings.meet(LONG_ROW, line);
        }
        if let Some(cell) = layout.columns.weight.map(field) {
            let key = options.get_weight_column().unwrap_or("weight");
            let is_dict = layout.has_dicts && is_attribute_dict(cell);
            let value = if is_dict { self.value_in_dict(cell, key) } else { cell };
            if !value.is_empty() {
                self.weigh_next(layout.notation.of_edge(ends, value)?);
            }
        }
        if let Some(value) = layout.columns.direction.map(field) {
            let direction = direction(value);
            if direction.is_none() && !value.is_empty() {
                return Err(malformed(format!(
                    "the direction {} is unknown; make it Directed or Undirected, or true or false",
                    Quoted(value)
                )));
            }
            self.directions.push(direction);
        }
        let key = options.get_layer_column().filter(|_| layout.has_dicts);
        match key.map(|key| self.value_in_dict(field(2), key)).or(layout.columns.layer.map(field)) {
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

fn is_value(field: &str) -> bool {
    is_number(field) || is_attribute_dict(field)
}

/// The error for a row that has too many fields, too few, or an empty end.
fn misfit(fields: &[Cow<'_, str>], is_long: bool, layout: &Layout<'_>) -> ReadError {
    let count = fields.len();
    let width = layout.width;
    let error = malformed(match fields {
        [only] => format!(
            "{} is one field, but an edge needs a source and a target; correct the line, or name the {DELIMITER}",
            Quoted(only)
        ),
        _ if is_long || !layout.widths.contains(&count) => format!(
            "the row has {count} fields but the first has {width}; correct it, quote names that \
             hold the delimiter, or name the {DELIMITER}"
        ),
        _ => "the source or the target is empty; fill it in or remove the row".to_owned(),
    });
    match layout.dialect.delimiter {
        _ if is_long => {
            error.guessing(Setting::Ends(layout.columns.ends).remedy("to ignore further fields"))
        }
        Delimiter::Char(_) => error.guessing(Setting::SkipEmptyEnds.remedy("to skip such rows")),
        Delimiter::Blanks => error,
    }
}

/// Whether a comment could be an edge from a name such as `#rust`.
fn looks_like_row(comment: &str, layout: &Layout<'_>) -> bool {
    let mut row = Row { line: 0, fields: Vec::new() };
    layout.has_named_nodes
        && comment_text(comment).is_some_and(|text| text.starts_with(char::is_alphanumeric))
        && Rows::new(comment, 0, layout.dialect).split(&mut row.fields).is_ok()
        && row.width() == layout.width
        && layout.columns.weight.is_none_or(|at| row.get(at).is_empty() || is_value(row.get(at)))
        && any_pair(&row, &[]).is_none()
}

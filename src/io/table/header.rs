//! What stands above the data: a title, and the row that names the columns.

use super::headings::{self, Role, names_both_ends, numbered_pair, worded_pair};
use super::rows::{Delimiter, Dialect, is_attribute_dict};
use super::sample::{Row, Sample};
use super::search::{MAX_TITLE_ROWS, has_row_number, lacks_row_names, row_in_comment};
use super::values::{Values, is_missing};
use crate::io::weight::is_number;
use crate::io::{Header, ReadOptions};

pub(super) struct Top<'a> {
    pub(super) header: Option<Row<'a>>,
    pub(super) first_line: u64,
    pub(super) has_title: bool,
}

impl<'a> Top<'a> {
    /// Leaves the data in `rows`.
    pub(super) fn take(
        rows: &mut Vec<Row<'a>>,
        sample: &'a Sample,
        dialect: Dialect,
        options: &ReadOptions,
    ) -> Self {
        let delimiter = dialect.delimiter;
        let mut top = Self { header: None, first_line: sample.first_line(), has_title: false };
        let named = by_names(rows, delimiter, options);
        if named.is_none() {
            let title = title_rows(rows, delimiter, options);
            let skipped = title + usize::from(is_nameless_header(&rows[title..], options));
            top.has_title = title > 0;
            if let Some(last) = rows.drain(..skipped).next_back() {
                top.first_line = last.next_line();
            }
            if skipped > title {
                return top;
            }
            top.header = behind_comment_mark(sample, rows, dialect, options);
        }
        let mut position = named;
        if position.is_none() && top.header.is_none() {
            position = by_values(rows, delimiter, options);
        }
        if let Some(at) = position {
            top.has_title |= at > 0;
            top.header = rows.drain(..=at).next_back();
        }
        if let Some(header) = &mut top.header {
            top.first_line = header.next_line();
            if lacks_row_names(header, rows, has_row_number) {
                header.fields.insert(0, "".into());
            }
        }
        top
    }
}

/// The index of a row that names a source and a target column, with only a title above it.
pub(super) fn by_names(
    rows: &[Row<'_>],
    delimiter: Delimiter,
    options: &ReadOptions,
) -> Option<usize> {
    if options.header == Some(Header::Absent) || has_attribute_dicts(rows) {
        return None;
    }
    (0..rows.len().min(MAX_TITLE_ROWS)).find(|&at| {
        let row = &rows[at];
        let next = rows.get(at + 1);
        let fits_next = next.is_none_or(|next| match delimiter {
            // The next row may lack its weight, or start with a row name.
            Delimiter::Blanks => {
                (row.width()..=row.width() + 1).contains(&next.width())
                    || (row.width() == 3 && Role::Weight.fits(row.get(2)))
            }
            Delimiter::Char(_) => next.width() >= 2,
        });
        let is_weighted_edge = row.width() == 3 && is_number(row.get(2));
        fits_next
            && !is_weighted_edge
            && names_both_ends(row, options)
            && is_title(&rows[..at], row, next)
    })
}

/// Whether the rows `above` a header are set off from it, or are not shaped like the edge below it.
fn is_title(above: &[Row<'_>], header: &Row<'_>, edge: Option<&Row<'_>>) -> bool {
    let edge = edge.unwrap_or(header);
    let is_edge = |row: &Row<'_>| row.iter().map(is_number).eq(edge.iter().map(is_number));
    let is_set_off =
        above.len() <= 3 && above.last().is_some_and(|last| last.line + 1 < header.line);
    !above.iter().any(is_edge) || (is_set_off && !above.iter().any(Row::has_numbers_at_ends))
}

/// The index of a header whose names for the ends are not the usual ones.
fn by_values(rows: &[Row<'_>], delimiter: Delimiter, options: &ReadOptions) -> Option<usize> {
    if options.header == Some(Header::Absent) || has_attribute_dicts(rows) {
        return None;
    }
    let width = rows.get(rows.len() / 2)?.width();
    let at = rows.iter().take(MAX_TITLE_ROWS).position(|row| row.width() >= width.min(3))?;
    let is_promised =
        options.header == Some(Header::Present) || headings::any_chosen_by_name(options);
    (is_promised || differs_from_body(&rows[at], &rows[at + 1..], delimiter)).then_some(at)
}

fn differs_from_body(row: &Row<'_>, body: &[Row<'_>], delimiter: Delimiter) -> bool {
    if body.is_empty() {
        return false;
    }
    if row.get(0).is_empty() && row.width() >= 3 && !body[0].get(0).is_empty() {
        // pandas leaves its index unnamed.
        return true;
    }
    if row.iter().any(|name| is_number(name) || (!name.is_empty() && is_missing(name))) {
        return false;
    }
    let columns: Vec<_> = (0..row.width().clamp(2, 100)).map(|at| Values::of(body, at)).collect();
    let is_node = |name: &str| columns.iter().take(3).any(|column| column.has(name));
    let is_new = !row.iter().take(2).any(is_node);
    let heads_numbers = columns.iter().skip(2).any(Values::is_mostly_numeric);
    let is_numbered = numbered_pair(row, body).is_some();
    let is_worded = is_new && worded_pair(row).is_some_and(|pair| !names_are_like(row, pair, body));
    let is_unlike_body =
        is_new && (columns.iter().take(2).any(Values::is_numeric) || heads_numbers);
    if is_numbered || is_worded || (is_new && heads_ids(row, &columns)) {
        return true;
    }
    if delimiter != Delimiter::Blanks {
        return is_unlike_body || (is_new && describes_edges(row, &columns));
    }
    // Any two words make an edge here, so a header needs more to show for itself.
    let is_weight =
        |(name, values): (&str, &Values<'_>)| Role::Weight.fits(name) && values.is_numeric();
    row.iter().zip(&columns).skip(2).any(is_weight) || (row.width() > 2 && is_unlike_body)
}

/// Whether `row` names an id and a related one, as `id,duplicate_of` does, and no node in its `columns` is
/// named like an id.
fn heads_ids(row: &Row<'_>, columns: &[Values<'_>]) -> bool {
    let is_id = |name: &str| name.eq_ignore_ascii_case("id") || headings::is_id_of_kind(name);
    let other = row.get(1);
    is_id(row.get(0))
        && (is_id(other) || headings::is_role_name(other) || headings::ends_in_preposition(other))
        && !columns[..2].iter().any(|column| column.filled().any(is_id))
}

/// Whether `row` names the time or the kind of an edge in one of the `columns` after the ends.
fn describes_edges(row: &Row<'_>, columns: &[Values<'_>]) -> bool {
    let is_described = |(name, values): (&str, &Values<'_>)| {
        let heads_times = headings::is_time_name(name) && values.is_time();
        heads_times || (headings::is_relation_name(name) && !values.has(name))
    };
    row.iter().zip(columns).skip(2).any(is_described)
}

/// Whether the nodes are named as the `pair` of columns is: by single letters, with the same
/// start, or in pairs like it.
fn names_are_like(row: &Row<'_>, pair: [usize; 2], body: &[Row<'_>]) -> bool {
    let [first, second] = pair.map(|column| row.get(column));
    let stem: String =
        first.chars().zip(second.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a).collect();
    let is_letter = |name: &str| name.len() == 1 && !is_number(name);
    let is_like = |name: &str| {
        (stem.len() > 1 && name.starts_with(&stem)) || (is_letter(first) && is_letter(name))
    };
    body.iter().any(|row| pair.iter().any(|&column| is_like(row.get(column))))
        || body.iter().take(MAX_TITLE_ROWS).all(|row| worded_pair(row).is_some())
}

/// Whether the first row is to be skipped although it names nothing: the `0,1` with which pandas
/// heads columns that have no names, or counts that the caller has called a header.
fn is_nameless_header(rows: &[Row<'_>], options: &ReadOptions) -> bool {
    let Some((first, body)) = rows.split_first() else { return false };
    match options.header {
        Some(Header::Present) => first.iter().all(is_number),
        Some(Header::Absent) => false,
        None => {
            let is_text = |column| !Values::of(body, column).filled().any(is_number);
            first.width() >= 2 && first.counts_columns() && !body.is_empty() && (0..2).any(is_text)
        }
    }
}

/// How many of the first rows are a title with no header below it.
fn title_rows(rows: &[Row<'_>], delimiter: Delimiter, options: &ReadOptions) -> usize {
    let top = || rows.iter().take(MAX_TITLE_ROWS);
    let is_sentence_or_count = |row: &&Row<'_>| row.width() == 1 || !is_number(row.get(0));
    let (title, body) = rows.split_at(top().take_while(is_sentence_or_count).count());
    let width = body.first().map_or(0, Row::width);
    // Two words could be an edge, but hardly the only one with names, or above an empty row.
    let stands_apart = |row: &Row<'_>| {
        options.header.is_none()
            && (row.line + 1 < body[0].line || body.len() >= MAX_TITLE_ROWS)
            && !differs_from_body(row, body, delimiter)
    };
    let is_sentence = |row: &Row<'_>| {
        delimiter == Delimiter::Blanks
            && (row.width() > width || (title.len() == 1 && stands_apart(row)))
            && !is_number(row.get(1))
            && !names_both_ends(row, options)
    };
    let is_above_numbers = width >= 2
        && options.header != Some(Header::Present)
        && body.iter().all(|row| row.width() == width && row.has_numbers_at_ends())
        && title.iter().all(|row| row.width() == 1 || is_sentence(row));
    if is_above_numbers {
        return title.len();
    }
    let single = top().take_while(|row| row.width() == 1).count();
    let is_above_table =
        rows.len() > 2 * single && rows[single..].iter().all(|row| row.width() > 1);
    if is_above_table && delimiter != Delimiter::Blanks { single } else { 0 }
}

/// A header in the last opening comment, as NumPy and STRING write it, if it says more than
/// positions would.
fn behind_comment_mark<'a>(
    sample: &'a Sample,
    rows: &[Row<'_>],
    dialect: Dialect,
    options: &ReadOptions,
) -> Option<Row<'a>> {
    let first = rows.first().filter(|_| options.header != Some(Header::Absent))?;
    let row = row_in_comment(sample.preamble.last()?, first.line - 1, dialect)?;
    let is_informative = if headings::any_chosen_by_name(options) {
        let is_called = |role: Role| {
            let choice = role.option(options).1;
            choice.is_some_and(|name| headings::column_called(name, &row).is_some())
        };
        Role::ALL.into_iter().any(is_called)
    } else {
        let ends = headings::usual_ends(&row).or_else(|| numbered_pair(&row, rows))?;
        let weight = Role::Weight.usual_column(&row);
        // Between blanks, a sentence such as "edges from to" would pass for a header.
        match dialect.delimiter {
            Delimiter::Blanks => ends == [0, 1] && weight.is_some_and(|column| column > 2),
            Delimiter::Char(_) => ends != [0, 1] || weight.is_some_and(|column| column > 2),
        }
    };
    let is_header = is_informative && row.width() == first.width() && !has_attribute_dicts(rows);
    is_header.then_some(row)
}

fn has_attribute_dicts(rows: &[Row<'_>]) -> bool {
    !rows.is_empty() && rows.iter().all(|row| is_attribute_dict(row.get(2)))
}

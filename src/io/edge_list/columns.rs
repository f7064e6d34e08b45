//! What each column of an edge list holds.

use super::ends::{self, Ends};
use super::layered::Layered;
use crate::io::attributes::direction;
use crate::io::flags::{LAYER_COLUMN, SOURCE_COLUMN, TARGET_COLUMN, WEIGHT_COLUMN};
use crate::io::table::Table;
use crate::io::table::headings::{self, Role};
use crate::io::weight::is_number;
use crate::io::{Header, Quoted, ReadErrorKind, Remarks, Remedy, Result, Setting};

/// A message names no more columns than this.
const MAX_LISTED: usize = 12;

#[derive(Clone, Copy)]
pub(in crate::io) struct Columns {
    pub(in crate::io) ends: [usize; 2],
    pub(in crate::io) weight: Option<usize>,
    pub(super) direction: Option<usize>,
    pub(in crate::io) layer: Option<usize>,
}

impl Columns {
    pub(super) fn infer(table: &Table<'_>, remarks: &mut Remarks) -> Result<Self> {
        let ends = chosen_ends(table)?;
        let layer = chosen(Role::Layer, table)?;
        let layered = Layered::infer(table, ends, layer, remarks);
        let ends = match ends.or(layered.and_then(|layered| layered.ends)) {
            Some(columns) => Ends { columns, are_plain: true },
            None => ends::infer(table, remarks)?,
        };
        let layer = layered.map(|layered| layered.layer);
        let mut columns = Self { ends: ends.columns, weight: None, direction: None, layer };
        columns.direction = directions(table).filter(|&column| columns.uses(column) == 0);
        columns.weight = match (chosen(Role::Weight, table), layered) {
            _ if table.options.unweighted => None,
            (Ok(None), Some(it)) if table.header.is_none() => it.weights(table, ends.columns),
            (Ok(None), _) => weights(table, &ends, |&at| columns.uses(at) == 0, remarks)?,
            (chosen, _) => chosen?,
        };
        if (0..table.width().max(2)).any(|column| columns.uses(column) > 1) {
            let flags =
                format!("{SOURCE_COLUMN}, {TARGET_COLUMN}, {WEIGHT_COLUMN} and {LAYER_COLUMN}");
            let message = format!("one column was chosen twice; give {flags} different ones");
            return Err(ReadErrorKind::InvalidOption.because(message));
        }
        columns.describe(table, remarks);
        Ok(columns)
    }

    /// How many purposes `column` is read for.
    pub(in crate::io) fn uses(self, column: usize) -> usize {
        let others = [self.weight, self.direction, self.layer].into_iter().flatten();
        others.chain(self.ends).filter(|&used| used == column).count()
    }

    fn describe(self, table: &Table<'_>, remarks: &mut Remarks) {
        let [source, target] = self.ends.map(|column| table.label(column));
        remarks.detail(format!("ends in columns {source} and {target}"));
        let unused: Vec<_> = (0..table.width()).filter(|&at| self.uses(at) == 0).collect();
        match unused[..] {
            [] => {}
            [only] => remarks.detail(format!("column {} skipped", table.label(only))),
            _ if unused.len() <= 3 => {
                remarks.detail(format!("columns {} skipped", list(table, unused)))
            }
            _ => remarks.detail(format!("{} columns skipped", unused.len())),
        }
    }
}

/// The column that `options` choose for `role`.
fn chosen(role: Role, table: &Table<'_>) -> Result<Option<usize>> {
    let (flag, Some(choice)) = role.option(table.options) else { return Ok(None) };
    let header = table.header.as_ref();
    let width = table.width();
    let column = match choice.parse::<usize>() {
        Ok(position) => position.checked_sub(1).filter(|&column| column < width),
        Err(_) => header.and_then(|header| headings::column_called(choice, header)),
    };
    column.map(Some).ok_or_else(|| {
        let names =
            header.map_or_else(String::new, |_| format!("one of {}, or ", list(table, 0..width)));
        ReadErrorKind::InvalidOption.because(format!(
            "there is no column {}; give {flag} {names}a position from 1 to {width}",
            Quoted(choice)
        ))
    })
}

/// If only one end is chosen, the other has a usual name, or else comes first.
fn chosen_ends(table: &Table<'_>) -> Result<Option<[usize; 2]>> {
    let header = table.header.as_ref();
    let first = usize::from(header.is_some_and(|header| header.get(0).is_empty()));
    let other = |role: Role, taken: usize| {
        let usual = header.and_then(|header| role.usual_column(header));
        usual.filter(|&column| column != taken).unwrap_or(first + usize::from(taken == first))
    };
    Ok(match [chosen(Role::Source, table)?, chosen(Role::Target, table)?] {
        [Some(source), Some(target)] => Some([source, target]),
        [Some(source), None] => Some([source, other(Role::Target, source)]),
        [None, Some(target)] => Some([other(Role::Source, target), target]),
        [None, None] => None,
    })
}

/// The column with a weight's name or, without a header, the third if it has numbers.
fn weights(
    table: &Table<'_>,
    ends: &Ends,
    is_spare: impl Fn(&usize) -> bool + Copy,
    remarks: &mut Remarks,
) -> Result<Option<usize>> {
    let margin = (0..ends.columns[0]).take_while(|&it| table.values(it).is_empty()).count();
    let third = margin + 2;
    let values = table.values(third);
    if let Some(header) = &table.header {
        if let Some(column) = Role::Weight.usual_column(header).filter(is_spare) {
            return Ok(Some(column));
        }
        let is_last = is_spare(&third) && table.width() == third + 1;
        if !ends.are_plain && is_last && values.is_mostly_numeric() {
            check_numbers(
                table,
                third,
                usize::MAX,
                Setting::Unweighted.remedy("to ignore the column"),
            )?;
        }
    } else if is_spare(&third)
        && !values.is_time()
        && (values.is_empty() || values.is_mostly_numeric())
    {
        if table.options.header.is_none() {
            check_numbers(
                table,
                third,
                1,
                Setting::Header(Header::Present).remedy("if this row names the columns"),
            )?;
        }
        if table.width() > third + 1 {
            remarks.note(format!(
                "columns after the third were ignored; {SOURCE_COLUMN}, {TARGET_COLUMN} and \
                 {WEIGHT_COLUMN} choose others"
            ));
        }
        if values.is_years() {
            let cause =
                format!("column {} looks like years, but was read as weights", table.label(third));
            remarks.advise(cause, &[Setting::Unweighted.remedy("to ignore it")]);
        }
        // Weights may start further down.
        return Ok((table.width() > third || ends.columns == [0, 1]).then_some(third));
    }
    let after_start = ends.columns[0].min(ends.columns[1])..table.width().min(MAX_LISTED * 10);
    let mut spare = after_start.filter(is_spare).map(|column| (column, table.values(column)));
    if let Some((column, values)) = spare.find(|(_, values)| values.is_numeric()) {
        let reason = if values.is_time() { "looks like times and " } else { "" };
        let cause = format!("column {} {reason}was not taken for weights", table.label(column));
        remarks.advise(cause, &[Setting::WeightColumn(column).remedy("to use it")]);
    }
    Ok(None)
}

/// A column that only its numbers explain must have nothing else in its first `rows`.
fn check_numbers(table: &Table<'_>, column: usize, rows: usize, remedy: Remedy) -> Result<()> {
    let mut cells = table.rows.iter().take(rows).map(|row| (row.line, row.get(column)));
    let Some((line, cell)) = cells.find(|(_, cell)| !cell.is_empty() && !is_number(cell)) else {
        return Ok(());
    };
    let cell = Quoted(cell);
    let column = table.label(column);
    let cause = format!("{cell} in column {column} is not a number, as the others are");
    Err(ReadErrorKind::InvalidWeight
        .because(cause)
        .or_by_hand("correct it")
        .offering(remedy)
        .at(line))
}

fn list(table: &Table<'_>, columns: impl IntoIterator<Item = usize>) -> String {
    let labels: Vec<_> = columns.into_iter().take(MAX_LISTED).map(|it| table.label(it)).collect();
    labels.join(", ")
}

/// The column that says of each edge whether it is directed: a flag called so, or Gephi's `Type`.
fn directions(table: &Table<'_>) -> Option<usize> {
    let header = table.header.as_ref()?;
    ["directed", "is_directed", "isdirected", "type", "direction"].into_iter().find_map(|name| {
        let column = headings::column_called(name, header)?;
        let values = table.values(column);
        let is_word = |cell: &str, word: &str| cell.eq_ignore_ascii_case(word);
        let has_plain =
            values.filled().any(|it| is_word(it, "directed") || is_word(it, "undirected"));
        // Among other words, `mutual` is a kind of relation. So is a 1, unless the column is a flag.
        let is_flag = name.ends_with("directed");
        let fits = |cell: &str| is_word(cell, "mutual") || (is_flag && direction(cell).is_some());
        (has_plain || (!values.is_empty() && values.filled().all(fits))).then_some(column)
    })
}

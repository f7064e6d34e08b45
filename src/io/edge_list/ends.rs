//! Which two columns are the ends of an edge: by the header's names, else by the values.

use super::suspicion::{self, Column};
use crate::io::remedy::Setting;
use crate::io::table::{Doubt, Table, headings};
use crate::io::{Remarks, Result};

/// Values are compared among this many columns.
const MAX_COMPARED: usize = 12;
const UNCLEAR: &str = "it is not clear which columns are the ends of an edge";

pub(super) struct Ends {
    pub(super) columns: [usize; 2],
    /// Whether the caller or well-known names say so.
    pub(super) are_plain: bool,
}

pub(super) fn infer(table: &Table<'_>, remarks: &mut Remarks) -> Result<Ends> {
    let columns = candidates(table);
    if let Some(header) = &table.header {
        if let Some(ends) = headings::usual_ends(header) {
            table.raise(provenance_as_source(table, &columns, ends), remarks)?;
            return Ok(Ends { columns: ends, are_plain: true });
        }
        let holds_nodes = |pair: &[usize; 2]| !pair.iter().any(|&at| table.values(at).is_measure());
        if let Some(columns) = headings::numbered_pair(header, &table.rows).filter(holds_nodes) {
            return Ok(Ends { columns, are_plain: true });
        }
        let worded = headings::worded_pair(header).filter(holds_nodes);
        if let Some(columns) = worded.filter(|&pair| !has_ends_before(&columns, pair)) {
            return Ok(Ends { columns, are_plain: false });
        }
    }
    // The ends are the first two columns, unless one of those seems to hold something other than nodes.
    let [first, second, others @ ..] = &columns[..] else {
        return Ok(Ends { columns: [0, 1], are_plain: false });
    };
    let doubt = |cause: String, is_strong: bool, doubted: &[usize]| {
        let likely = likely_ends(table, doubted);
        if !is_strong {
            return Doubt::note(cause + ", but was read as nodes").advising_ends(likely);
        }
        let nodes =
            if lists_nodes(&columns) { ", and the file looks like a table of nodes" } else { "" };
        let usual = [first.at, second.at];
        let is_usual_offered = likely.first() == Some(&usual);
        let question = Doubt::question(format!("{UNCLEAR}: {cause}{nodes}")).advising_ends(likely);
        if is_usual_offered {
            return question;
        }
        question.advising(Setting::Ends(usual).remedy("if the first two columns are the ends"))
    };
    for (odd, kept) in [(first, second), (second, first)] {
        if let Some(suspicion) = suspicion::about(odd, kept, others) {
            let cause = format!("column {} looks like {}", table.label(odd.at), suspicion.content);
            table.raise(Some(doubt(cause, suspicion.is_strong, &[odd.at])), remarks)?;
        }
    }
    if !first.values.meets(&second.values) && !could_be_two_sets(table, &columns) {
        table.raise(Some(doubt("the first two share no names".into(), true, &[])), remarks)?;
    }
    Ok(Ends { columns: [first.at, second.at], are_plain: false })
}

/// The pairs of columns that could be the ends, the likeliest first, without the `doubted` columns.
pub(in crate::io) fn likely_ends(table: &Table<'_>, doubted: &[usize]) -> Vec<[usize; 2]> {
    /// Each pair may be tried on the start of the file, so only the first few are worth giving.
    const MAX_PAIRS: usize = 4;
    let mut columns = candidates(table);
    let mut pairs = Vec::new();
    columns.retain(|it| it.named_otherwise().is_none() && !it.values.is_measure());
    columns.retain(|it| !doubted.contains(&it.at));
    while let Some(last) = columns.pop() {
        pairs.extend(
            columns.iter().map(|it| (!it.values.is_linked_to(&last.values), [it.at, last.at])),
        );
    }
    pairs.sort_unstable();
    pairs.into_iter().take(MAX_PAIRS).map(|(_, pair)| pair).collect()
}

/// The first columns that have values, but for an index without a name.
fn candidates<'t>(table: &'t Table<'t>) -> Vec<Column<'t>> {
    let has_index = table.header.is_some() && table.heading(0).is_empty() && table.width() > 2;
    let column = |at| Column { at, heading: table.heading(at), values: table.values(at) };
    let columns = (usize::from(has_index)..table.width().min(MAX_COMPARED)).map(column);
    columns.filter(|it| !(it.values.is_empty() && it.heading.is_empty())).collect()
}

/// A `source` after the `target` may be where the data came from, as in `gene,target,source`.
fn provenance_as_source(
    table: &Table<'_>,
    columns: &[Column<'_>],
    ends: [usize; 2],
) -> Option<Doubt> {
    let [sources, targets] = ends.map(|column| table.values(column));
    let mut before = columns.iter().filter(|it| it.at < ends[1] && !it.values.is_numeric());
    let better =
        before.find(|it| it.values.meets(&targets) && it.values.seldom_equals(&targets))?;
    let cause =
        format!("{UNCLEAR}: column {} has none of the targets' names", table.label(ends[0]));
    let doubt = Doubt::question(cause).advising_ends(vec![[better.at, ends[1]]]);
    (ends[0] > ends[1] && !sources.meets(&targets)).then_some(doubt)
}

/// Whether the first two columns look like ends, and `pair` is only something about them.
fn has_ends_before(columns: &[Column<'_>], pair: [usize; 2]) -> bool {
    matches!(columns, [first, second, ..] if second.at < pair[0].min(pair[1])
        && first.named_otherwise().or(second.named_otherwise()).is_none()
        && first.values.meets(&second.values))
}

/// Two sets of nodes look no different from any two attributes, so the other columns must be values.
fn could_be_two_sets(table: &Table<'_>, columns: &[Column<'_>]) -> bool {
    let is_value = |it: &Column<'_>| it.values.is_mostly_numeric() || it.values.is_time();
    let are_weights_settled = table.options.unweighted || table.options.weight_column.is_some();
    match columns {
        _ if table.rows.is_empty() => true,
        [_, second] => !(second.named_otherwise() == Some("weights") && second.values.is_numeric()),
        [_, _, third, ..] if table.header.is_none() => is_value(third) || are_weights_settled,
        _ => {
            columns[2..].iter().all(|it| {
                is_value(it) || it.values.is_empty() || headings::is_relation_name(it.heading)
            }) && columns[0].values.is_numeric() == columns[1].values.is_numeric()
        }
    }
}

/// Whether the rows each have a name of their own, and no columns link them.
fn lists_nodes(columns: &[Column<'_>]) -> bool {
    let is_name = |it: &Column<'_>| !it.values.is_numeric() && !it.values.is_time();
    columns.iter().take(2).any(|it| it.values.is_unique() && is_name(it))
        && !columns
            .iter()
            .any(|it| columns[1..].iter().any(|other| it.values.is_linked_to(&other.values)))
}

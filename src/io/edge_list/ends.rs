//! Which two columns are the ends of an edge: by the header's names, else by the values.

use super::suspicion::{self, Column, Suspicion};
use crate::io::ReadOptions;
use crate::io::error::{ReadError, ReadErrorKind, Result};
use crate::io::remarks::Remarks;
use crate::io::table::Table;
use crate::io::table::headings;

/// Values are compared among this many columns.
const MAX_COMPARED: usize = 12;

pub(super) struct Ends {
    pub(super) columns: [usize; 2],
    /// Whether the caller or well-known names say so.
    pub(super) are_plain: bool,
}

pub(super) fn infer(
    table: &Table<'_>,
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<Ends> {
    let candidates = Candidates::of(table);
    if let Some(header) = &table.header {
        if let Some(columns) = headings::usual_ends(header) {
            candidates.check_source(columns)?;
            return Ok(Ends { columns, are_plain: true });
        }
        let holds_nodes =
            |pair: &[usize; 2]| !pair.iter().map(|&at| table.values(at)).any(|it| it.is_measure());
        if let Some(columns) = headings::numbered_pair(header, &table.rows).filter(holds_nodes) {
            return Ok(Ends { columns, are_plain: true });
        }
        let worded = headings::worded_pair(header).filter(holds_nodes);
        if let Some(columns) = worded.filter(|&pair| !candidates.has_ends_before(pair)) {
            return Ok(Ends { columns, are_plain: false });
        }
    }
    Ok(Ends { columns: candidates.by_values(options, remarks)?, are_plain: false })
}

/// The first columns that have values, but for an index without a name.
struct Candidates<'t> {
    table: &'t Table<'t>,
    columns: Vec<Column<'t>>,
}

impl<'t> Candidates<'t> {
    fn of(table: &'t Table<'t>) -> Self {
        let has_index = table.header.is_some() && table.heading(0).is_empty() && table.width() > 2;
        let column = |at| Column { at, heading: table.heading(at), values: table.values(at) };
        let columns = (usize::from(has_index)..table.width().min(MAX_COMPARED)).map(column);
        let columns = columns.filter(|it| !(it.values.is_empty() && it.heading.is_empty()));
        Self { table, columns: columns.collect() }
    }

    /// A `source` after the `target` may be where the data came from, as in `gene,target,source`.
    fn check_source(&self, [source, target]: [usize; 2]) -> Result<()> {
        let targets = self.table.values(target);
        let is_better = |it: &&Column<'_>| {
            it.at < target
                && !it.values.is_numeric()
                && it.values.meets(&targets)
                && it.values.seldom_equals(&targets)
        };
        match self.columns.iter().find(is_better) {
            Some(better) if source > target && !self.table.values(source).meets(&targets) => {
                let doubt =
                    format!("column {} has none of the targets' names", self.table.label(source));
                Err(self.question(&doubt, [better.at, target]))
            }
            _ => Ok(()),
        }
    }

    /// Whether the first two columns look like ends, and `pair` is only something about them.
    fn has_ends_before(&self, pair: [usize; 2]) -> bool {
        matches!(&self.columns[..], [first, second, ..] if second.at < pair[0].min(pair[1])
            && first.named_otherwise().or(second.named_otherwise()).is_none()
            && first.values.meets(&second.values))
    }

    /// The first two, unless one of them seems to hold something other than nodes.
    fn by_values(&self, options: &ReadOptions, remarks: &mut Remarks) -> Result<[usize; 2]> {
        let [first, second, others @ ..] = &self.columns[..] else { return Ok([0, 1]) };
        let leading = [first.at, second.at];
        let Some(third) = others.first() else {
            if second.named_otherwise() == Some("weights")
                && second.values.is_numeric()
                && !first.values.meets(&second.values)
            {
                return Err(self.question("one of the two looks like weights", leading));
            }
            return Ok(leading);
        };
        let are_linked = first.values.meets(&second.values);
        let has_header = self.table.header.is_some();
        self.check(first, second, others, remarks)?;
        self.check(second, first, others, remarks)?;
        // Two sets of nodes look no different from any two attributes, so the rest must be values.
        let is_value = |it: &Column<'_>| it.values.is_mostly_numeric() || it.values.is_time();
        let is_plausible = if has_header {
            others.iter().all(|it| is_value(it) || it.values.is_empty())
                && first.values.is_numeric() == second.values.is_numeric()
        } else {
            is_value(third) || options.unweighted || options.weight_column.is_some()
        };
        if are_linked || is_plausible || self.table.rows.is_empty() {
            return Ok(leading);
        }
        Err(self.question("the first two share no names", leading))
    }

    /// Asks or notes if one of the `others` is a likelier partner for `kept` than `odd` is.
    fn check(
        &self,
        odd: &Column<'_>,
        kept: &Column<'_>,
        others: &[Column<'_>],
        remarks: &mut Remarks,
    ) -> Result<()> {
        let likeness = |it: &Column<'_>| kept.values.likeness(&it.values);
        let rivals = others.iter().rev().filter(|it| kept.could_pair_with(it));
        let rival = rivals.max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        // Beside `friend`, an `id` is a node.
        let is_node_id = headings::is_row_id_name(odd.heading)
            && !odd.values.is_row_number()
            && odd.values.meets(&kept.values)
            && rival.is_none_or(|rival| likeness(rival) <= likeness(odd));
        let suspicion = match odd.named_otherwise().filter(|_| !is_node_id) {
            Some(content) => Some(Suspicion { content, is_strong: true }),
            None => rival.and_then(|rival| suspicion::weigh(odd, kept, rival)),
        };
        let Some(Suspicion { content, is_strong }) = suspicion else { return Ok(()) };
        let doubt = format!("column {} looks like {content}", self.table.label(odd.at));
        let proposal = [kept.at, rival.unwrap_or(&others[0]).at];
        if is_strong {
            return Err(self.question(&doubt, proposal));
        }
        remarks.note(format!(
            "{doubt}, but was read as nodes; if it is not, pass {}",
            flags(proposal)
        ));
        Ok(())
    }

    fn question(&self, doubt: &str, proposal: [usize; 2]) -> ReadError {
        let first = self.table.header.as_ref().or(self.table.rows.first());
        ReadErrorKind::Ambiguous
            .because(format!(
                "it is not clear which columns are the ends of an edge: {doubt}, and {}; name them, as in {}",
                self.table.preview(),
                flags(proposal)
            ))
            .at(first.map_or(1, |row| row.line))
    }
}

fn flags([source, target]: [usize; 2]) -> String {
    format!("--source-column {} --target-column {}", source + 1, target + 1)
}

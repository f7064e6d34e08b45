//! A node and its label on each line, as SNAP and LFR write communities.

use std::collections::{HashMap, HashSet};

use codeseg::CommunityId;
use codeseg::io::is_missing;

use super::Membership;
use crate::headings::{heads_labels, heads_nodes};

/// Numbers the labels of communities as they appear.
#[derive(Default)]
pub struct Labels {
    numbers: HashMap<String, usize>,
    /// How many rows have named no community.
    pub missing: usize,
}

impl Labels {
    /// `None` for what R, pandas, spreadsheets and databases write for no value.
    pub fn number(&mut self, label: &str) -> Option<usize> {
        let label = label.trim();
        let next = self.numbers.len();
        if is_missing(label) {
            self.missing += 1;
            return None;
        }
        Some(*self.numbers.entry(label.to_owned()).or_insert(next))
    }

    pub fn in_order(&self) -> Vec<&str> {
        let mut labels = vec![""; self.numbers.len()];
        for (label, &place) in &self.numbers {
            labels[place] = label;
        }
        labels
    }

    pub fn is_empty(&self) -> bool {
        self.numbers.is_empty()
    }

    /// The labels in order of appearance, if they are all different whole numbers.
    pub fn as_numbers(&self) -> Option<Vec<CommunityId>> {
        let ids: Vec<_> = self.in_order().into_iter().map(whole_number).collect::<Option<_>>()?;
        (ids.iter().collect::<HashSet<_>>().len() == ids.len()).then_some(ids)
    }
}

/// The number of a community. pandas may write `3` as `3.0`.
pub fn whole_number(label: &str) -> Option<CommunityId> {
    let number: u32 = label.strip_suffix(".0").unwrap_or(label).parse().ok()?;
    Some(CommunityId::new(number as usize))
}

/// The labels after a row's node. LFR has a tab before them, and spaces between them.
fn labels_of(row: &[String]) -> impl Iterator<Item = &str> {
    row.iter().skip(1).flat_map(|field| {
        let is_list = field.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ');
        field.split(move |it| is_list && it == ' ').filter(|label| !label.is_empty())
    })
}

/// Whether what follows the first names is too repetitive to be members: communities that have
/// nothing in common, or overlap only in part, have more members than there are communities.
pub fn is_likely(rows: &[Vec<String>]) -> bool {
    let rows = &rows[usize::from(has_header(rows))..];
    let labelled = rows.iter().filter(|row| row.len() > 1).count();
    let labels: HashSet<_> = rows.iter().flat_map(|row| labels_of(row)).collect();
    let nodes: HashSet<_> = rows.iter().map(|row| &row[0]).collect();
    // No community lists a member twice.
    let has_twin = rows.iter().any(|row| matches!(&row[..], [node, label] if node == label));
    let are_pairs = rows.iter().all(|row| labels_of(row).count() <= 1);
    let is_lfr = nodes.len() == rows.len()
        && rows.iter().all(|row| row[0].parse::<u64>().is_ok())
        && rows.iter().any(|row| labels_of(row).count() == 1);
    let repeats = labels.len() < labelled && (labels.len() > 1 || labelled > 2 && is_lfr);
    (are_pairs || is_lfr) && labels.len() <= nodes.len() && (repeats || has_twin)
}

/// Whether the first row is words above numbers, or has a usual heading.
pub fn has_header(rows: &[Vec<String>]) -> bool {
    let Some((first, body)) = rows.split_first() else { return false };
    let [node, label] = &first[..] else { return false };
    let is_number = |text: &str| text.parse::<f64>().is_ok();
    let is_new = !body.iter().flat_map(|row| labels_of(row)).any(|other| other == label);
    let heads_numbers = |column: usize, heading: &str| {
        let cells = body.iter().filter_map(|row| row.get(column));
        let cells: Vec<_> = cells.filter(|cell| !is_missing(cell)).collect();
        !is_number(heading)
            && !is_missing(heading)
            && !cells.is_empty()
            && cells.iter().all(|cell| is_number(cell))
    };
    is_new
        && (heads_nodes(node).is_some()
            || heads_labels(label).is_some()
            || heads_numbers(0, node)
            || heads_numbers(1, label))
}

pub fn read(rows: &[Vec<String>], labels: &mut Labels) -> Vec<Membership> {
    let mut memberships = Vec::new();
    for row in &rows[usize::from(has_header(rows))..] {
        labels.missing += usize::from(row.len() == 1);
        let communities = labels_of(row).filter_map(|label| labels.number(label));
        memberships.extend(communities.map(|community| (row[0].clone(), community)));
    }
    memberships
}

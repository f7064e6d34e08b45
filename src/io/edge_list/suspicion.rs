//! Whether a column that comes first or second holds something other than nodes.

use crate::io::table::headings::{self, Role};
use crate::io::table::{ALIKE, Values};

/// In fewer rows, columns are alike by chance too often for that alone to raise a question.
const TELLING_ROWS: usize = 10;

pub(super) struct Column<'t> {
    pub(super) at: usize,
    pub(super) heading: &'t str,
    pub(super) values: Values<'t>,
}

impl Column<'_> {
    /// What the heading says that it holds, if that is not nodes.
    pub(super) fn named_otherwise(&self) -> Option<&'static str> {
        let could_be_time = self.values.is_numeric() || self.values.is_time();
        if headings::is_row_id_name(self.heading) {
            Some("row numbers")
        } else if could_be_time && headings::is_time_name(self.heading) {
            Some("times")
        } else {
            Role::Weight.fits(self.heading).then_some("weights")
        }
    }

    /// Whether this and `other` could be the two ends.
    fn could_pair_with(&self, other: &Self) -> bool {
        let these = &self.values;
        let those = &other.values;
        these.is_mostly_numeric() == those.is_mostly_numeric()
            && these.is_measure() == those.is_measure()
            && other.named_otherwise().is_none()
            && !headings::is_amount_name(other.heading)
            && !headings::is_relation_name(other.heading)
            && !those.is_empty()
            && (!these.is_numeric() || (those.variety() > 1 && these.seldom_equals(those)))
    }
}

pub(super) struct Suspicion {
    /// What the column seems to hold.
    pub(super) content: &'static str,
    /// Whether that is likely enough to ask, rather than to read on with a note.
    pub(super) is_strong: bool,
}

/// Whether one of the `others` is a likelier partner for `kept` than `odd` is.
pub(super) fn about(
    odd: &Column<'_>,
    kept: &Column<'_>,
    others: &[Column<'_>],
) -> Option<Suspicion> {
    let likeness = |it: &Column<'_>| kept.values.likeness(&it.values);
    let rivals = others.iter().rev().filter(|it| is_rival(it, odd, kept));
    let rival = rivals.max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    // Beside `friend`, an `id` is a node. It is one too if no other column could be the second end.
    let is_only_partner = odd.values.is_numeric() == kept.values.is_numeric()
        && rival.is_none_or(|rival| rival.values.variety() <= 2 && likeness(rival) < ALIKE);
    let is_linked = !odd.values.is_row_number()
        && odd.values.meets(&kept.values)
        && rival.is_none_or(|rival| likeness(rival) <= likeness(odd));
    let is_node_id = headings::is_row_id_name(odd.heading) && (is_only_partner || is_linked);
    match odd.named_otherwise().filter(|_| !is_node_id && !others.is_empty()) {
        Some(content) => Some(Suspicion { content, is_strong: true }),
        None => weigh(odd, kept, rival?),
    }
}

/// Whether `other` could take the place of `odd` as the partner of `kept`.
fn is_rival(other: &Column<'_>, odd: &Column<'_>, kept: &Column<'_>) -> bool {
    // Beside an `order_id` and a `product_id`, only a third id could be an end.
    let is_id = |it: &Column<'_>| headings::is_id_of_kind(it.heading);
    if is_id(odd) && is_id(kept) && !is_id(other) {
        return false;
    }
    // Something about the nodes of `kept`, such as each protein's gene, would link them only into stars.
    let describes_kept = kept.values.len() >= TELLING_ROWS
        && !kept.values.meets(&other.values)
        && kept.values.determines(&other.values);
    let has_names = !odd.values.is_numeric() && !odd.values.is_time();
    kept.could_pair_with(other) && !(describes_kept && has_names)
}

/// Weighs the usual ends, `odd` and `kept`, against `kept` and a later `rival`.
fn weigh(odd: &Column<'_>, kept: &Column<'_>, rival: &Column<'_>) -> Option<Suspicion> {
    let is_first = odd.at < kept.at;
    let odd = &odd.values;
    let kept = &kept.values;
    let rival = &rival.values;
    let are_linked = odd.meets(kept);
    let is_telling = odd.len() >= TELLING_ROWS;
    let is_likelier = kept.likeness(rival) > kept.likeness(odd);
    let is_much_likelier = is_likelier && kept.likeness(rival) >= ALIKE;
    let is_few = odd.variety() < rival.variety()
        && (!is_first || (2..kept.variety()).contains(&odd.variety()));

    let (content, is_strong) = if is_first && odd.is_row_number() {
        // The sources of a path or a tree count up too.
        ("row numbers", is_much_likelier && (is_telling || !are_linked))
    } else if are_linked {
        return None;
    } else if odd.is_time() && !kept.is_time() {
        ("times", is_likelier || (is_first && odd.is_rising()) || !odd.is_numeric())
    } else if odd.has_fractions() && !kept.has_fractions() {
        ("weights", is_much_likelier)
    } else if !odd.is_numeric() {
        if !(is_few || is_much_likelier || (is_likelier && !rival.is_numeric())) {
            return None;
        }
        ("relations", is_much_likelier || (is_likelier && rival.variety() >= TELLING_ROWS))
    } else if !kept.is_numeric() {
        ("values", true)
    } else if is_first && odd.is_rising() && (is_much_likelier || odd.ticks()) {
        // Sorted sources rise too, but neither in even steps nor beyond all other numbers.
        let is_beyond =
            odd.len() >= 3 && odd.greatest() > kept.greatest() && odd.greatest() > rival.greatest();
        let is_clock = odd.ticks() && rival.variety() >= TELLING_ROWS;
        ("times", is_clock || (is_much_likelier && (is_telling || is_beyond)))
    } else if is_much_likelier && is_telling {
        ("values", false)
    } else {
        return None;
    };
    // A rival of words cannot be the weights that the usual reading would make of it.
    Some(Suspicion { content, is_strong: is_strong || !rival.is_numeric() })
}

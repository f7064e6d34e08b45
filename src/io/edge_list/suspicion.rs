//! Whether a column that comes first or second holds something other than nodes.

use crate::io::table::Values;
use crate::io::table::headings::{self, Role};

/// In fewer rows, columns are alike by chance too often for that alone to raise a question.
const TELLING_ROWS: usize = 10;
/// Sources and targets of one set of nodes have at least this share of their values in common.
const ALIKE: f64 = 1.0 / 3.0;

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
    pub(super) fn could_pair_with(&self, other: &Self) -> bool {
        let (these, those) = (&self.values, &other.values);
        these.is_mostly_numeric() == those.is_mostly_numeric()
            && these.is_measure() == those.is_measure()
            && other.named_otherwise().is_none()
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

/// Weighs the usual ends, `odd` and `kept`, against `kept` and a later `rival`.
pub(super) fn weigh(odd: &Column<'_>, kept: &Column<'_>, rival: &Column<'_>) -> Option<Suspicion> {
    let is_first = odd.at < kept.at;
    let (odd, kept, rival) = (&odd.values, &kept.values, &rival.values);
    let (are_linked, is_telling) = (odd.meets(kept), odd.len() >= TELLING_ROWS);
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
        (is_few || is_much_likelier || (is_likelier && !rival.is_numeric())).then_some(())?;
        ("relations", is_much_likelier || (is_likelier && rival.variety() >= TELLING_ROWS))
    } else if !kept.is_numeric() {
        ("values", true)
    } else if is_first && odd.is_rising() && (is_much_likelier || odd.ticks()) {
        // Sorted sources rise too, but neither in even steps nor beyond all other numbers.
        let is_beyond =
            odd.len() >= 3 && odd.greatest() > kept.greatest() && odd.greatest() > rival.greatest();
        let is_clock = odd.ticks() && rival.variety() >= TELLING_ROWS;
        ("times", is_clock || (is_much_likelier && (is_telling || is_beyond)))
    } else {
        (is_much_likelier && is_telling).then_some(("values", false))?
    };
    // A rival of words cannot be the weights that the usual reading would make of it.
    Some(Suspicion { content, is_strong: is_strong || !rival.is_numeric() })
}

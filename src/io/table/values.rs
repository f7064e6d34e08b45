//! What the values of a column look like.

use hashbrown::HashSet;

use super::sample::Row;
use crate::io::DecimalMark;
use crate::io::weight::{is_number, number};

/// Sources and targets of one set of nodes have at least this share of their values in common.
pub(in crate::io) const ALIKE: f64 = 1.0 / 3.0;

/// The cells of one column of a sample.
pub(in crate::io) struct Values<'a> {
    /// One for each row.
    cells: Vec<&'a str>,
    /// Without the empty one.
    distinct: HashSet<&'a str>,
}

impl<'a> Values<'a> {
    pub(in crate::io) fn of(rows: &'a [Row<'_>], column: usize) -> Self {
        let cells: Vec<_> = rows.iter().map(|row| row.get(column)).collect();
        let distinct = cells.iter().map(|cell| without_zero_fraction(cell));
        Self { distinct: distinct.filter(|cell| !cell.is_empty()).collect(), cells }
    }

    pub(in crate::io) fn filled(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells.iter().copied().filter(|cell| !cell.is_empty())
    }

    /// The number of rows.
    pub(in crate::io) fn len(&self) -> usize {
        self.cells.len()
    }

    /// The number of different values.
    pub(in crate::io) fn variety(&self) -> usize {
        self.distinct.len()
    }

    pub(in crate::io) fn has(&self, value: &str) -> bool {
        self.distinct.contains(without_zero_fraction(value))
    }

    /// Whether no row has a value.
    pub(in crate::io) fn is_empty(&self) -> bool {
        self.distinct.is_empty()
    }

    pub(in crate::io) fn is_unique(&self) -> bool {
        self.variety() == self.cells.len()
    }

    pub(in crate::io) fn is_numeric(&self) -> bool {
        !self.is_empty() && self.filled().all(is_number)
    }

    /// Whether at least half of the values that are not missing are numbers.
    pub(in crate::io) fn is_mostly_numeric(&self) -> bool {
        let (numbers, others): (Vec<_>, Vec<_>) =
            self.filled().filter(|cell| !is_missing(cell)).partition(|cell| is_number(cell));
        numbers.len() >= others.len().max(1)
    }

    pub(in crate::io) fn has_fractions(&self) -> bool {
        self.numbers().is_some_and(|numbers| numbers.iter().any(|value| value.fract() != 0.0))
    }

    /// Whether the values count the rows, from 0 or 1.
    pub(in crate::io) fn is_row_number(&self) -> bool {
        let counts_from =
            |first: usize| self.cells.iter().zip(first..).all(|(cell, n)| cell.parse() == Ok(n));
        self.cells.len() >= 3 && (counts_from(0) || counts_from(1))
    }

    /// Whether the values are numbers that grow, as the readings of a clock do.
    pub(in crate::io) fn is_rising(&self) -> bool {
        self.variety() > 1 && self.numbers().is_some_and(|numbers| numbers.is_sorted())
    }

    /// Whether the values go up in steps of five or a multiple, as those of a sensor do.
    pub(in crate::io) fn ticks(&self) -> bool {
        let is_tick = |pair: &[f64]| (pair[1] - pair[0]) % 5.0 == 0.0;
        self.variety() >= 4 && self.numbers().is_some_and(|numbers| numbers.windows(2).all(is_tick))
    }

    pub(in crate::io) fn greatest(&self) -> Option<f64> {
        self.numbers()?.into_iter().reduce(f64::max)
    }

    /// Whether the values are dates, times of day, or Unix times in seconds or milliseconds.
    pub(in crate::io) fn is_time(&self) -> bool {
        const YEARS_1985_TO_2049: std::ops::Range<f64> = 5e8..2.5e9;
        let is_unix_time = |numbers: Vec<f64>| {
            [1.0, 1e3].into_iter().any(|per_second| {
                numbers.iter().all(|value| YEARS_1985_TO_2049.contains(&(value / per_second)))
            })
        };
        !self.is_empty() && (self.filled().all(is_date) || self.numbers().is_some_and(is_unix_time))
    }

    /// Whether the values are whole numbers that could be the years of modern events.
    pub(in crate::io) fn is_years(&self) -> bool {
        !self.is_empty() && self.filled().all(|cell| year(without_zero_fraction(cell)).is_some())
    }

    /// Whether the values are times or fractions, which are seldom the names of nodes.
    pub(in crate::io) fn is_measure(&self) -> bool {
        self.has_fractions() || self.is_time()
    }

    /// The share of all values of both columns that each has.
    pub(in crate::io) fn likeness(&self, other: &Self) -> f64 {
        self.shared(other) as f64 / self.joint_variety(other).max(1) as f64
    }

    /// The number of different values in both columns together.
    pub(in crate::io) fn joint_variety(&self, other: &Self) -> usize {
        self.variety() + other.variety() - self.shared(other)
    }

    /// Whether more than the odd value of the poorer column is in the other too.
    pub(in crate::io) fn meets(&self, other: &Self) -> bool {
        10 * self.shared(other) > self.variety().min(other.variety())
    }

    /// Whether most values of `other` are in this column too.
    pub(in crate::io) fn covers(&self, other: &Self) -> bool {
        2 * self.shared(other) > other.variety()
    }

    /// Whether the two columns have the same names, but in different rows, as sources and targets do.
    pub(in crate::io) fn is_linked_to(&self, other: &Self) -> bool {
        self.likeness(other) >= ALIKE && self.seldom_equals(other)
    }

    /// Whether rows that agree in this column always agree in `other` too.
    pub(in crate::io) fn determines(&self, other: &Self) -> bool {
        let values: HashSet<_> = self.cells.iter().collect();
        let pairs: HashSet<_> = self.cells.iter().zip(&other.cells).collect();
        pairs.len() == values.len()
    }

    /// Whether the two columns seldom agree within a row, as the ends of edges do.
    pub(in crate::io) fn seldom_equals(&self, other: &Self) -> bool {
        self.share_equal(other) < 0.05
    }

    /// The share of the rows in which the two columns agree.
    pub(in crate::io) fn share_equal(&self, other: &Self) -> f64 {
        self.cells.iter().zip(&other.cells).filter(|(a, b)| a == b).count() as f64
            / self.len() as f64
    }

    /// Whether the two columns are the start and the end of a span of time: dates, or years that are in order.
    pub(in crate::io) fn is_span_to(&self, other: &Self) -> bool {
        let year = |cell: &str| year(cell.split('-').next()?);
        let is_span = |(start, end): (&&str, &&str)| {
            year(start).is_some_and(|it| year(end) >= Some(it)) || (is_date(start) && is_date(end))
        };
        !other.is_empty()
            && self.cells.iter().zip(&other.cells).filter(|it| !it.1.is_empty()).all(is_span)
    }

    fn shared(&self, other: &Self) -> usize {
        self.distinct.intersection(&other.distinct).count()
    }

    fn numbers(&self) -> Option<Vec<f64>> {
        self.filled().map(|cell| number(cell, Some(DecimalMark::Point)).ok()).collect()
    }
}

/// What R, pandas, spreadsheets and databases write for no value. This is not part of the crate's interface.
#[doc(hidden)]
pub fn is_missing(cell: &str) -> bool {
    matches!(cell, "" | "NA" | "N/A" | "n/a" | "#N/A" | "<NA>" | "NaN" | "nan" | "NULL" | "null")
}

/// A data frame turns a column of integers into floats as soon as one is missing.
fn without_zero_fraction(cell: &str) -> &str {
    cell.strip_suffix(".0").unwrap_or(cell)
}

fn year(cell: &str) -> Option<u32> {
    cell.parse().ok().filter(|year| (1500..=2100).contains(year))
}

/// `2024-03-01`, `1/3/2024` or `12:30`, and whatever follows.
fn is_date(cell: &str) -> bool {
    let digits = |part: &str| part.bytes().take_while(u8::is_ascii_digit).count();
    let is_day = |mark| {
        let parts: Vec<_> = cell.splitn(3, mark).map(digits).collect();
        matches!(parts[..], [4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 4])
    };
    let clock: Vec<_> = cell.splitn(4, ':').map(digits).collect();
    is_day('-') || is_day('/') || matches!(clock[..], [1 | 2, 2] | [1 | 2, 2, 2])
}

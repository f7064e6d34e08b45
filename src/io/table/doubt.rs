//! Questions and notes about how a table is meant.

use super::Table;
use crate::io::error::{Quoted, ReadError, ReadErrorKind, Result, list};
use crate::io::remarks::Remarks;
use crate::io::remedy::{Remedy, Setting};

/// A sign of a misreading, and the remedies that give the other readings, the likeliest first.
pub(in crate::io) struct Doubt {
    cause: String,
    remedies: Vec<Remedy>,
    is_question: bool,
}

impl Doubt {
    /// The reading goes on, since it is sound, even if another may be meant.
    pub(in crate::io) fn note(cause: String) -> Self {
        Self { cause, remedies: Vec::new(), is_question: false }
    }

    /// The reading stops, since it would make no sense.
    pub(in crate::io) fn question(cause: String) -> Self {
        Self { cause, remedies: Vec::new(), is_question: true }
    }

    pub(in crate::io) fn advising(mut self, remedy: Remedy) -> Self {
        self.remedies.push(remedy);
        self
    }

    /// Advises each of the `pairs` of columns as the ends. A question offers the first pair that
    /// works in a trial. A note has no trial, so it offers only the likeliest pair.
    pub(in crate::io) fn advising_ends(mut self, pairs: Vec<[usize; 2]>) -> Self {
        let count = if self.is_question { pairs.len() } else { 1 };
        for pair in pairs.into_iter().take(count) {
            self = self.advising(Setting::Ends(pair).remedy("if those are the ends of an edge"));
        }
        self
    }
}

impl Table<'_> {
    pub(in crate::io) fn raise(&self, doubt: Option<Doubt>, remarks: &mut Remarks) -> Result<()> {
        const SHOWN_ROWS: usize = 3;
        let Some(Doubt { cause, remedies, is_question }) = doubt else { return Ok(()) };
        if !is_question {
            if remedies.is_empty() {
                remarks.note(cause);
            } else {
                remarks.advise(cause, &remedies);
            }
            return Ok(());
        }
        let rows: Vec<_> = self.header.iter().chain(&self.rows).take(SHOWN_ROWS).collect();
        let shown = list(rows.iter().map(|row| Quoted(&row.fields.join(" | ")).to_string()));
        let error =
            ReadErrorKind::Ambiguous.because(format!("{cause}; the first rows are {shown}"));
        let error = remedies.into_iter().fold(error, ReadError::guessing);
        Err(error.at(rows.first().map_or(1, |row| row.line)))
    }
}

//! Questions and notes about how a table is meant.

use super::Table;
use crate::io::advice::{Advice, naming};
use crate::io::error::{Quoted, ReadErrorKind, Result, list};
use crate::io::remarks::Remarks;

/// A sign of a misreading, and the flags for the other readings, the likeliest first.
pub(in crate::io) struct Doubt {
    cause: String,
    advice: Vec<Advice>,
    is_question: bool,
}

impl Doubt {
    /// The reading goes on, since it is sound, even if another may be meant.
    pub(in crate::io) fn note(cause: String) -> Self {
        Self { cause, advice: Vec::new(), is_question: false }
    }

    /// The reading stops, since it would make no sense.
    pub(in crate::io) fn question(cause: String) -> Self {
        Self { cause, advice: Vec::new(), is_question: true }
    }

    pub(in crate::io) fn advising(mut self, flags: impl Into<String>, case: &'static str) -> Self {
        self.advice.push(Advice { flags: flags.into(), case });
        self
    }

    pub(in crate::io) fn advising_ends(self, pairs: Vec<[usize; 2]>) -> Self {
        let case = "if those are the ends of an edge";
        pairs.into_iter().fold(self, |doubt, pair| doubt.advising(naming(pair), case))
    }
}

impl Table<'_> {
    pub(in crate::io) fn raise(&self, doubt: Option<Doubt>, remarks: &mut Remarks) -> Result<()> {
        const SHOWN_ROWS: usize = 3;
        let Some(Doubt { cause, advice, is_question }) = doubt else { return Ok(()) };
        if !is_question {
            let first =
                advice.first().map(|Advice { flags, case }| format!("; pass {flags} {case}"));
            remarks.note(cause + &first.unwrap_or_default());
            return Ok(());
        }
        let rows: Vec<_> = self.header.iter().chain(&self.rows).take(SHOWN_ROWS).collect();
        let shown = list(rows.iter().map(|row| Quoted(&row.fields.join(" | ")).to_string()));
        let error =
            ReadErrorKind::Ambiguous.because(format!("{cause}; the first rows are {shown}"));
        let error = advice.into_iter().fold(error, |error, it| error.advising(it.flags, it.case));
        Err(error.at(rows.first().map_or(1, |row| row.line)))
    }
}

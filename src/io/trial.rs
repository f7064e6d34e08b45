//! Tries the remedies that are only guesses on the start of the file, so that none is offered which fails.

use super::options::Negative;
use super::remedy::{Remedy, Setting};
use super::{ReadError, ReadErrorKind, ReadOptions};

/// A remedy may only lead to the next question. At most this many answers are strung together.
const MAX_ANSWERS: usize = 3;

/// The start of a file, and how it was read.
pub(super) struct Trial<'a> {
    pub(super) head: String,
    pub(super) name: &'a str,
    pub(super) options: &'a ReadOptions,
}

impl Trial<'_> {
    /// Turns the guesses of `error` into remedies. Of several for one case, only the first that works counts.
    pub(super) fn advise(&self, mut error: ReadError) -> ReadError {
        let guesses = error.take_guesses();
        for rivals in guesses.chunk_by(|one, next| one.case == next.case) {
            if let Some(remedy) = rivals.iter().find_map(|guess| self.complete(guess.clone(), 1)) {
                error = error.offering(remedy);
            }
        }
        let is_unanswered = error.kind() == ReadErrorKind::Ambiguous && error.remedies().is_empty();
        if is_unanswered && !guesses.is_empty() {
            return error.or_by_hand("no other reading works, so check that the file lists edges");
        }
        error
    }

    /// The `guess` with the answers to any further questions, if the file can then be read.
    fn complete(&self, guess: Remedy, answers: usize) -> Option<Remedy> {
        let options = guess.apply(self.options.clone());
        if options.weight_column.is_some() && guess.settings.contains(&Setting::Unweighted) {
            return None;
        }
        let Err(mut error) = super::read_sample(&self.head, self.name, &options) else {
            return Some(guess);
        };
        if answers == MAX_ANSWERS {
            return None;
        }
        // Only the user can say what the comma in a weight such as 1,234 means, and will be asked next.
        let chooses_mark = |it: &Remedy| matches!(it.settings[..], [Setting::DecimalMark(_)]);
        if error.remedies().iter().any(chooses_mark) {
            return Some(guess);
        }
        let further = if error.kind() == ReadErrorKind::InvalidWeight && options.negative.is_none()
        {
            vec![Setting::Negative(Negative::Repel).remedy(""), Setting::Unweighted.remedy("")]
        } else {
            error.take_guesses()
        };
        further.into_iter().find_map(|answer| {
            let both = answer.settings.into_iter().fold(guess.clone(), Remedy::and);
            self.complete(both, answers + 1)
        })
    }
}

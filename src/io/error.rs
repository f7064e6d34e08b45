//! Why a file could not be read.

use std::{error, fmt, io};

use super::remedy::{Remedy, Setting, instruction};

pub(super) type Result<T, E = ReadError> = std::result::Result<T, E>;

/// The class of a [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The file could not be opened, read or decompressed.
    Io,
    /// The bytes are not text in the file's encoding.
    Encoding,
    /// The file is in a format, or uses a part of one, that is not read.
    Unsupported,
    /// The file can be read in more than one way, and an option settles which.
    Ambiguous,
    /// The file breaks the rules of its format.
    Malformed,
    /// A weight is negative, infinite or not a number.
    InvalidWeight,
    /// The file is past a limit on length, nesting or size, or its edges do not fit in memory.
    TooLarge,
    /// An option is invalid, or names something that the file does not have.
    InvalidOption,
}

impl ReadErrorKind {
    /// An error of this kind. By convention `message` reads "cause; what to do".
    pub(super) fn because(self, message: impl Into<String>) -> ReadError {
        ReadError(Box::new(Details {
            kind: self,
            message: message.into(),
            by_hand: None,
            remedies: Vec::new(),
            guesses: Vec::new(),
            file: None,
            line: None,
        }))
    }
}

pub(super) fn malformed(message: impl Into<String>) -> ReadError {
    ReadErrorKind::Malformed.because(message)
}

/// A file that could not be read. Displays as `file:line: cause; what to do`.
#[derive(Clone, Debug)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ReadErrorKind,
    message: String,
    /// What the user can do to the file, in place of the remedies.
    by_hand: Option<&'static str>,
    remedies: Vec<Remedy>,
    /// What may be a remedy, until it has been tried.
    guesses: Vec<Remedy>,
    file: Option<String>,
    line: Option<u64>,
}

impl ReadError {
    /// The class of the error.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    /// The line at fault, counted from 1, unless the fault is with the file as a whole.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// The changes to the options that the message offers, the likeliest first. There are none if only
    /// the file itself can be mended, or if only you know the right value, such as a column's name.
    ///
    /// ```
    /// use codeseg::io::{GraphFile, ReadOptions};
    ///
    /// let csv = "time,who,whom\n1,Ada,Bo\n2,Bo,Cy\n";
    /// let read = |options: &ReadOptions| GraphFile::read(csv.as_bytes(), "calls.csv", options);
    ///
    /// let error = read(&ReadOptions::new()).unwrap_err();
    /// let file = read(&error.remedies()[0].apply(ReadOptions::new()))?;
    /// assert!(file.names().iter().eq(["Ada", "Bo", "Cy"]));
    /// # Ok::<(), codeseg::io::ReadError>(())
    /// ```
    pub fn remedies(&self) -> &[Remedy] {
        &self.0.remedies
    }

    /// Places the error, unless it already has a place.
    pub(super) fn at(mut self, line: u64) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// For an error in text whose lines were the file's columns.
    pub(super) fn transposed(mut self) -> Self {
        let Some(column) = self.0.line.take() else { return self };
        self.reworded(|cause| format!("in column {column}, {cause}"))
    }

    pub(super) fn reworded(mut self, reword: impl FnOnce(&str) -> String) -> Self {
        self.0.message = reword(&self.0.message);
        self
    }

    /// Adds a remedy that is sure to mend this fault.
    pub(super) fn offering(mut self, remedy: Remedy) -> Self {
        self.0.remedies.push(remedy);
        self
    }

    /// Adds a remedy that is only offered once it has worked in a trial.
    pub(super) fn guessing(mut self, remedy: Remedy) -> Self {
        self.0.guesses.push(remedy);
        self
    }

    pub(super) fn or_by_hand(mut self, advice: &'static str) -> Self {
        self.0.by_hand = Some(advice);
        self
    }

    pub(super) fn take_guesses(&mut self) -> Vec<Remedy> {
        std::mem::take(&mut self.0.guesses)
    }

    /// Offers the setting `instead` in every remedy that has `useless`.
    pub(super) fn replacing(mut self, useless: Setting, instead: Setting) -> Self {
        for setting in self.0.remedies.iter_mut().flat_map(|remedy| &mut remedy.settings) {
            if *setting == useless {
                *setting = instead;
            }
        }
        self
    }

    pub(super) fn in_file(mut self, name: &str) -> Self {
        self.0.file = Some(name.to_owned());
        self
    }

    pub(super) fn from_io(error: io::Error) -> Self {
        error
            .downcast()
            .unwrap_or_else(|error| ReadErrorKind::Io.because(format!("cannot be read: {error}")))
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.0.file, self.0.line) {
            (Some(file), Some(line)) => write!(f, "{file}:{line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, _) => {}
        }
        f.write_str(&self.0.message)?;
        match (self.0.by_hand, self.remedies()) {
            (None, []) => Ok(()),
            (Some(by_hand), []) => write!(f, "; {by_hand}"),
            (None, remedies) => write!(f, "; {}", instruction(remedies)),
            (Some(by_hand), remedies) => write!(f, "; {by_hand}, or {}", instruction(remedies)),
        }
    }
}

impl error::Error for ReadError {}

/// Text from a file, made short and safe for a terminal.
pub(super) struct Quoted<'a>(pub(super) &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MAX_CHARS: usize = 60;
        match self.0.char_indices().nth(MAX_CHARS) {
            Some((end, _)) => write!(f, "{:?}...", &self.0[..end]),
            None => write!(f, "{:?}", self.0),
        }
    }
}

/// The `items` with commas between them. Of very many, the rest are only counted.
pub(super) fn list(items: impl ExactSizeIterator<Item = String>) -> String {
    const MAX_LISTED: usize = 100;
    let more = items.len().saturating_sub(MAX_LISTED);
    let listed = items.take(MAX_LISTED).chain((more > 0).then(|| format!("and {more} more")));
    listed.collect::<Vec<_>>().join(", ")
}

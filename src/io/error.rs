//! Why a file could not be read.

use std::{error, fmt, io};

use super::advice::Advice;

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
        let (message, advice) = (message.into(), Vec::new());
        ReadError(Box::new(Details { kind: self, message, advice, file: None, line: None }))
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
    /// Flags that may help, until they have been tried and added to the message.
    advice: Vec<Advice>,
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

    pub(super) fn advising(mut self, flags: impl Into<String>, case: &'static str) -> Self {
        self.0.advice.push(Advice { flags: flags.into(), case });
        self
    }

    pub(super) fn take_advice(&mut self) -> Vec<Advice> {
        std::mem::take(&mut self.0.advice)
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
        f.write_str(&self.0.message)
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

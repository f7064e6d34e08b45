//! Why a file could not be read.

use std::{error, fmt, io};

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
        ReadError(Box::new(Details { kind: self, message: message.into(), file: None, line: None }))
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
        if let Some(column) = self.0.line.take() {
            self.0.message.insert_str(0, &format!("in column {column}, "));
        }
        self
    }

    /// For advice that the caller has followed already.
    pub(super) fn advising(mut self, usual: &str, instead: &str) -> Self {
        self.0.message = self.0.message.replace(usual, instead);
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

//! Feeds the JSON parser, with line numbers and limits.

use std::cell::Cell;
use std::io::{self, Read};

use crate::io::limits::{MAX_PIECE_BYTES, too_long};
use crate::io::{Result, Text};

/// The text, but with Python's `NaN` and `Infinity`, which JSON lacks, as strings.
pub(super) struct Feed<'t, 'a> {
    text: &'t mut Text<'a>,
    /// The line that the parser has come to.
    line: &'t Cell<u64>,
    state: State,
    /// The length of the current string or number.
    piece_bytes: usize,
    ready: std::vec::IntoIter<u8>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Between,
    /// A minus sign has been held back, since a word may follow.
    Minus,
    Word,
    String,
    Escape,
}

impl<'t, 'a> Feed<'t, 'a> {
    pub(super) fn new(text: &'t mut Text<'a>, line: &'t Cell<u64>) -> Self {
        Self { text, line, state: State::Between, piece_bytes: 0, ready: Vec::new().into_iter() }
    }

    /// Returns whether there was more text.
    fn refill(&mut self) -> Result<bool> {
        let Some(block) = self.text.chunk()? else { return Ok(false) };
        let mut json = Vec::with_capacity(block.text.len());
        for byte in block.text.bytes() {
            self.translate(byte, &mut json);
        }
        self.ready = json.into_iter();
        if self.piece_bytes > MAX_PIECE_BYTES {
            return Err(too_long("a string or number"));
        }
        Ok(true)
    }

    fn translate(&mut self, byte: u8, json: &mut Vec<u8>) {
        self.piece_bytes += 1;
        match (self.state, byte) {
            (State::String, b'\\') => self.state = State::Escape,
            (State::String, b'"') => self.state = State::Between,
            (State::String | State::Escape, _) => self.state = State::String,
            (State::Word, b'A'..=b'Z' | b'a'..=b'z') => {}
            (State::Minus, b'I') => {
                json.extend(b"\"-");
                self.state = State::Word;
            }
            (State::Word | State::Minus, _) => {
                json.push(if self.state == State::Word { b'"' } else { b'-' });
                self.state = State::Between;
                return self.translate(byte, json);
            }
            (State::Between, b'-') => return self.state = State::Minus,
            (State::Between, b'N' | b'I') => {
                json.push(b'"');
                self.state = State::Word;
            }
            (State::Between, b'"') => self.state = State::String,
            (State::Between, b'0'..=b'9') => {}
            (State::Between, _) => self.piece_bytes = 0,
        }
        json.push(byte);
    }
}

impl Read for Feed<'_, '_> {
    /// The parser asks for one byte at a time.
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(first) = buffer.first_mut() else { return Ok(0) };
        loop {
            if let Some(byte) = self.ready.next() {
                self.line.set(self.line.get() + u64::from(byte == b'\n'));
                *first = byte;
                return Ok(1);
            }
            if !self.refill().map_err(io::Error::other)? {
                return Ok(0);
            }
        }
    }
}

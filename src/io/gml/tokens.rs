//! The words, strings and brackets of GML.

use std::borrow::Cow;

use crate::io::error::{Result, malformed};
use crate::io::limits::{MAX_PIECE_BYTES, too_long};
use crate::io::text::{Block, Text};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Token {
    Open,
    Close,
    /// A key, a number or another unquoted value.
    Word,
    String,
}

pub(super) struct Tokens<'t, 'a> {
    text: &'t mut Text<'a>,
    chunk: String,
    at: usize,
    line: u64,
    /// The text of the last word or string.
    value: String,
}

impl<'t, 'a> Tokens<'t, 'a> {
    pub(super) fn new(text: &'t mut Text<'a>) -> Self {
        Self { text, chunk: String::new(), at: 0, line: 1, value: String::new() }
    }

    pub(super) fn line(&self) -> u64 {
        self.line
    }

    pub(super) fn value(&self) -> &str {
        &self.value
    }

    pub(super) fn next(&mut self) -> Result<Option<Token>> {
        loop {
            // Most tokens follow a few plain spaces, which need not be gathered.
            self.at += self.chunk[self.at..].bytes().take_while(|&byte| byte == b' ').count();
            let first = match self.chunk.as_bytes().get(self.at) {
                Some(&byte) if byte.is_ascii_graphic() => Some(char::from(byte)),
                _ => self.read_until(|c| !c.is_whitespace())?,
            };
            let Some(first) = first else { return Ok(None) };
            let token = match first {
                '#' => {
                    self.read_until(|c| c == '\n')?;
                    continue;
                }
                '[' => Token::Open,
                ']' => Token::Close,
                '"' => {
                    self.read_string()?;
                    Token::String
                }
                _ => {
                    self.read_until(|c| c.is_whitespace() || matches!(c, '[' | ']' | '"'))?;
                    return Ok(Some(Token::Word));
                }
            };
            self.at += 1;
            return Ok(Some(token));
        }
    }

    /// Reads from an opening quote up to the closing one.
    fn read_string(&mut self) -> Result<()> {
        let line = self.line;
        self.at += 1;
        if self.read_until(|c| c == '"')?.is_none() {
            return Err(malformed("a string has no closing quote; add one").at(line));
        }
        // An `&` that starts no entity stays, as in `Texas A&M`.
        if let Cow::Owned(plain) = html_escape::decode_html_entities(&self.value) {
            self.value = plain;
        }
        Ok(())
    }

    /// Takes the text before the next character that `stops` as the value, and returns that
    /// character, or `None` at the end of the file.
    fn read_until(&mut self, stops: impl Fn(char) -> bool) -> Result<Option<char>> {
        self.value.clear();
        loop {
            let rest = &self.chunk[self.at..];
            let (taken, after) = rest.split_at(rest.find(&stops).unwrap_or(rest.len()));
            self.value.push_str(taken);
            self.at += taken.len();
            if self.value.len() > MAX_PIECE_BYTES {
                return Err(too_long("a word or string").at(self.line));
            }
            if let Some(stop) = after.chars().next() {
                self.line += self.value.bytes().filter(|&byte| byte == b'\n').count() as u64;
                return Ok(Some(stop));
            }
            let Some(Block { text, .. }) = self.text.chunk()? else { return Ok(None) };
            self.chunk = text;
            self.at = 0;
        }
    }
}

//! A file as a stream of UTF-8 text in which every line ends with a line feed.

use std::io::Read;
use std::mem;

use super::decode::{Choice, Decoder};
use super::limits::{MAX_PIECE_BYTES, too_long};
use super::{ReadErrorKind, ReadOptions, Remarks, Result};

const END_OF_DOS_FILE: char = '\x1a';

/// A stretch of the file, and the number of the line on which it starts.
#[derive(Default)]
pub(super) struct Block {
    pub(super) text: String,
    pub(super) line: u64,
}

pub(super) struct Text<'a> {
    decoder: Decoder<'a>,
    /// Decoded, but not yet handed out.
    pending: Block,
    /// The last character decoded, before line ends were unified.
    last: char,
}

impl<'a> Text<'a> {
    pub(super) fn new(input: &'a mut dyn Read, options: &ReadOptions) -> Result<Self> {
        Ok(Self {
            decoder: Decoder::new(input, options, Choice::Binding)?,
            pending: Block { text: String::new(), line: 1 },
            last: '\n',
        })
    }

    /// Tells what was assumed about the encoding.
    pub(super) fn remark(&self, remarks: &mut Remarks) {
        self.decoder.remark(remarks);
    }

    /// The start of the file, without consuming it.
    pub(super) fn head(&mut self) -> Result<&str> {
        if self.pending.text.is_empty() {
            self.fill()?;
        }
        Ok(&self.pending.text)
    }

    /// Whether the file is short and holds nothing but white space.
    pub(super) fn is_blank(&mut self) -> Result<bool> {
        Ok(self.head()?.trim().is_empty() && self.decoder.is_finished())
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.decoder.is_finished() && self.pending.text.is_empty()
    }

    /// The next block, which may end anywhere.
    pub(super) fn chunk(&mut self) -> Result<Option<Block>> {
        self.block(str::len)
    }

    /// The next block of whole lines.
    pub(super) fn lines(&mut self) -> Result<Option<Block>> {
        self.block(whole_lines)
    }

    /// The next block. `usable` says how long a prefix of some text can stand alone.
    pub(super) fn block(&mut self, mut usable: impl FnMut(&str) -> usize) -> Result<Option<Block>> {
        loop {
            self.fill()?;
            if self.decoder.is_finished() {
                let len = self.pending.text.len();
                return Ok((len > 0).then(|| self.take(len)));
            }
            match usable(&self.pending.text) {
                0 if self.pending.text.len() > MAX_PIECE_BYTES => {
                    return Err(too_long("a line").at(self.pending.line));
                }
                0 => {}
                len => return Ok(Some(self.take(len))),
            }
        }
    }

    /// Undoes the taking of `block`, which must end where the unread text starts.
    pub(super) fn put_back(&mut self, mut block: Block) {
        block.text.push_str(&self.pending.text);
        self.pending = block;
    }

    /// Calls `visit` with the number and trimmed text of each line, and places its errors on that
    /// line.
    pub(super) fn for_each_line(
        &mut self,
        mut visit: impl FnMut(u64, &str) -> Result<()>,
    ) -> Result<()> {
        while let Some(block) = self.lines()? {
            for (number, line) in (block.line..).zip(block.text.lines().map(str::trim)) {
                visit(number, line).map_err(|error| error.at(number))?;
            }
        }
        Ok(())
    }

    fn take(&mut self, len: usize) -> Block {
        let rest = Block {
            text: self.pending.text.split_off(len),
            line: self.pending.line + count_lines(&self.pending.text),
        };
        mem::replace(&mut self.pending, rest)
    }

    fn fill(&mut self) -> Result<()> {
        if self.decoder.is_finished() {
            return Ok(());
        }
        let start = self.pending.text.len();
        let decoded = self.decoder.decode_into(&mut self.pending.text);
        self.unify_line_ends(start);
        let Block { text, line } = &mut self.pending;
        check(decoded, text, start, *line)?;
        if self.decoder.is_finished() && !matches!(self.last, '\n' | '\r') {
            text.truncate(text.trim_end_matches(END_OF_DOS_FILE).len());
            text.push('\n');
        }
        Ok(())
    }

    /// Turns CRLF and bare CR into LF in the pending text from `start` on.
    fn unify_line_ends(&mut self, start: usize) {
        let text = &mut self.pending.text;
        let Some(last) = text[start..].chars().next_back() else { return };
        let follows_cr = mem::replace(&mut self.last, last) == '\r';
        if !follows_cr && !text[start..].contains('\r') {
            return;
        }
        let fresh = text.split_off(start);
        for (index, piece) in fresh.split('\r').enumerate() {
            if index > 0 {
                text.push('\n');
            }
            let rest_of_crlf = piece.strip_prefix('\n').filter(|_| index > 0 || follows_cr);
            text.push_str(rest_of_crlf.unwrap_or(piece));
        }
    }
}

/// All of a file that goes with a graph, with its line ends as they are.
pub(super) fn whole(
    input: &mut dyn Read,
    options: &ReadOptions,
    remarks: &mut Remarks,
) -> Result<String> {
    let mut decoder = Decoder::new(input, options, Choice::Fallback)?;
    let mut text = String::new();
    while !decoder.is_finished() {
        let start = text.len();
        let decoded = decoder.decode_into(&mut text);
        // A name from JSON may hold a zero byte, and the program's own CSV then has it too.
        let is_own_csv = ["id,community", "id\tcommunity"].iter().any(|it| text.starts_with(it));
        check(decoded, &text, if is_own_csv { text.len() } else { start }, 1)?;
    }
    decoder.remark(remarks);
    text.truncate(text.trim_end_matches(END_OF_DOS_FILE).len());
    Ok(text)
}

/// Places a fault in what was just decoded: `text`, which starts on `line`, from `start` on.
fn check(decoded: Result<()>, text: &str, start: usize, line: u64) -> Result<()> {
    if let Some(zero) = text[start..].find('\0') {
        let message = "the file has a zero byte, so it is not text; save it as plain text or CSV";
        return Err(ReadErrorKind::Encoding
            .because(message)
            .at(line + count_lines(&text[..start + zero])));
    }
    decoded.map_err(|error| match error.kind() {
        ReadErrorKind::Encoding => error.at(line + count_lines(text)),
        _ => error,
    })
}

/// The length of `text` up to and including its last line end.
pub(super) fn whole_lines(text: &str) -> usize {
    text.rfind('\n').map_or(0, |end| end + 1)
}

pub(super) fn count_lines(text: &(impl AsRef<[u8]> + ?Sized)) -> u64 {
    // Sums that fit a byte are vectorised best.
    let count = |run: &[u8]| run.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
    text.as_ref().chunks(128).map(|run| u64::from(count(run))).sum()
}

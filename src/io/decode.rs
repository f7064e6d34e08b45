//! From bytes to UTF-8: gzip, byte-order marks and legacy encodings.

use std::io::{BufReader, Cursor, Read};

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::flags::ENCODING;
use super::gzip::Gzip;
use super::{Quoted, ReadError, ReadErrorKind, ReadOptions, Remarks, Result, foreign};

/// Small enough to stay in cache from reading to parsing. A fuzzer's short inputs need shorter
/// chunks to reach the code that joins them.
const CHUNK_BYTES: u64 = if cfg!(fuzzing) { 256 } else { 256 << 10 };
const HEAD_BYTES: u64 = 1024;
const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

type Bytes<'a> = Box<dyn Read + 'a>;

/// How far the encoding in the options binds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Choice {
    Binding,
    /// It holds only for text that is not Unicode: one flag serves several files of a run, and
    /// those that the program wrote itself are UTF-8.
    Fallback,
}

pub(super) struct Decoder<'a> {
    input: Bytes<'a>,
    chunk: Vec<u8>,
    /// `None` while the encoding is unknown and all bytes have been ASCII.
    decoder: Option<encoding_rs::Decoder>,
    fallback: Option<&'static Encoding>,
    guessed_legacy: bool,
    finished: bool,
}

impl<'a> Decoder<'a> {
    pub(super) fn new(
        input: &'a mut dyn Read,
        options: &ReadOptions,
        choice: Choice,
    ) -> Result<Self> {
        let (mut head, mut input) = peek(Box::new(input))?;
        if head.starts_with(GZIP_MAGIC) {
            (head, input) =
                peek(Box::new(Gzip::new(BufReader::with_capacity(CHUNK_BYTES as usize, input))))?;
        }
        foreign::refuse_binary(&head)?;
        let chosen = options.encoding.as_deref().map(by_label).transpose()?;
        let encoding = match Encoding::for_bom(&head) {
            Some((marked, _)) => Some(marked),
            None if choice == Choice::Binding => chosen.or_else(|| unmarked_utf16(&head)),
            None => chosen
                .filter(|it| is_utf16(it) && head.contains(&0))
                .or_else(|| unmarked_utf16(&head)),
        };
        let encoding = encoding.map_or_else(|| declared_in_xml(&head), |known| Ok(Some(known)))?;
        Ok(Self {
            input,
            chunk: Vec::new(),
            decoder: encoding.map(Encoding::new_decoder_with_bom_removal),
            fallback: chosen.filter(|encoding| !is_utf16(encoding)),
            guessed_legacy: false,
            finished: false,
        })
    }

    pub(super) fn is_finished(&self) -> bool {
        self.finished
    }

    /// Tells what was assumed about the encoding.
    pub(super) fn remark(&self, remarks: &mut Remarks) {
        if self.guessed_legacy {
            remarks.detail("Windows-1252 assumed");
            remarks.note(format!(
                "the file is not UTF-8 and was read as Windows-1252; if names look wrong, pass \
                 {ENCODING}"
            ));
        }
    }

    /// Appends the next chunk to `text`, or as much of it as comes before an error.
    pub(super) fn decode_into(&mut self, text: &mut String) -> Result<()> {
        self.chunk.clear();
        self.read(CHUNK_BYTES)?;
        if self.decoder.is_none() && !self.chunk.is_ascii() {
            // The first character that is not ASCII may straddle the end of the chunk.
            self.read(HEAD_BYTES)?;
            self.decoder = Some(self.choose_encoding().new_decoder_without_bom_handling());
        }
        let mut ascii = UTF_8.new_decoder_without_bom_handling();
        let decoder = self.decoder.as_mut().unwrap_or(&mut ascii);
        let room = decoder.max_utf8_buffer_length_without_replacement(self.chunk.len());
        text.reserve(room.expect("a chunk is small"));
        match decoder.decode_to_string_without_replacement(&self.chunk, text, self.finished) {
            (DecoderResult::InputEmpty, _) => Ok(()),
            _ => Err(ReadErrorKind::Encoding.because(format!(
                "the text is not valid {}; save it as UTF-8, or name its encoding with {ENCODING}",
                decoder.encoding().name()
            ))),
        }
    }

    /// Decides from the first chunk that is not ASCII. A file that mixes UTF-8 with other bytes
    /// is taken for UTF-8, so that it fails where they start.
    fn choose_encoding(&mut self) -> &'static Encoding {
        let is_broken = str::from_utf8(&self.chunk)
            .is_err_and(|error| self.finished || error.error_len().is_some());
        if let Some(fallback) = self.fallback.filter(|_| is_broken) {
            return fallback;
        }
        self.guessed_legacy = self.chunk.utf8_chunks().all(|run| run.valid().is_ascii());
        if self.guessed_legacy { WINDOWS_1252 } else { UTF_8 }
    }

    fn read(&mut self, bytes: u64) -> Result<()> {
        if !self.finished {
            self.finished = read_up_to(&mut self.input, bytes, &mut self.chunk)? < bytes;
        }
        Ok(())
    }
}

fn read_up_to(input: &mut Bytes<'_>, bytes: u64, buffer: &mut Vec<u8>) -> Result<u64> {
    let count = input.take(bytes).read_to_end(buffer).map_err(ReadError::from_io)?;
    Ok(count as u64)
}

/// The first bytes of `input`, and a stream that still starts with them.
pub(super) fn peek(mut input: Bytes<'_>) -> Result<(Vec<u8>, Bytes<'_>)> {
    let mut head = Vec::new();
    let ended = read_up_to(&mut input, HEAD_BYTES, &mut head)? < HEAD_BYTES;
    let again = Cursor::new(head.clone());
    // A terminal that is read past its end waits for more.
    let rest = input.take(if ended { 0 } else { u64::MAX });
    Ok((head, Box::new(again.chain(rest))))
}

fn by_label(label: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        ReadErrorKind::InvalidOption.because(format!(
            "the encoding {} is unknown; give {ENCODING} a label such as utf-8, windows-1251 or shift_jis",
            Quoted(label)
        ))
    })
}

fn is_utf16(encoding: &Encoding) -> bool {
    encoding == UTF_16LE || encoding == UTF_16BE
}

/// Delimiters, digits and line ends are ASCII, which UTF-16 pads with a zero byte on one side.
/// Among names in other scripts they are few, but on the other side there are none.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let padded = |side: usize, is_wanted: fn(&u8) -> bool| {
        let units = head.as_chunks::<2>().0.iter();
        units.filter(|unit| unit[side] == 0 && is_wanted(&unit[1 - side])).count()
    };
    [(0, UTF_16BE), (1, UTF_16LE)].into_iter().find_map(|(side, encoding)| {
        let [zeros, others] = [side, 1 - side].map(|side| padded(side, |&byte| byte != 0));
        let [marks, stray_marks] =
            [side, 1 - side].map(|side| padded(side, |byte| b"\n\r\t ,;".contains(byte)));
        let is_plenty = zeros > (head.len() / 16).max(2 * others).max(2) || 2 * zeros == head.len();
        (zeros > 0 && (is_plenty || (marks >= 2 && stray_marks == 0))).then_some(encoding)
    })
}

fn declared_in_xml(head: &[u8]) -> Result<Option<&'static Encoding>> {
    let head = String::from_utf8_lossy(head);
    let label = || {
        let (declaration, _) = head.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
        let (_, value) = declaration.split_once("encoding")?;
        value.split(['"', '\'']).nth(1)
    };
    let declared = label().map(by_label).transpose()?;
    // A declaration that reads as ASCII is not in UTF-16, whatever it says, and editors leave
    // "UTF-8" in place when they save in another encoding.
    Ok(declared.filter(|encoding| encoding.output_encoding() != UTF_8))
}

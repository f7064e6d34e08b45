//! Numbers nodes by first appearance. Small integers, the usual names in large files, skip hashing.

use hashbrown::HashMap;

use crate::io::names::{NameIndex, Names};
use crate::machine::prefetch;

/// A node's name within a block: a small integer itself, or the index of one of the block's words.
#[derive(Clone, Copy)]
pub(super) struct Key(u32);

impl Key {
    const WORD: u32 = 1 << 31;
    /// Keeps an integer below `WORD`.
    const MAX_DIGITS: usize = 9;

    pub(super) fn new(name: &str, words: &mut Names) -> Self {
        match Self::integer(name.as_bytes()) {
            Some((key, [])) => key,
            _ => Self(Self::WORD | words.push(name)),
        }
    }

    /// The integer that `bytes` start with, if it would be printed the same way, and the rest.
    #[inline(always)]
    pub(super) fn integer(bytes: &[u8]) -> Option<(Self, &[u8])> {
        let (mut value, mut digits) = bytes.first_chunk().map_or((0, 0), leading_digits);
        while digits < Self::MAX_DIGITS
            && let Some(digit @ b'0'..=b'9') = bytes.get(digits)
        {
            value = value * 10 + u32::from(digit - b'0');
            digits += 1;
        }
        let is_canonical = digits == 1 || (digits > 1 && bytes[0] != b'0');
        is_canonical.then(|| (Self(value), &bytes[digits..]))
    }
}

/// The value and the count of the digits that `bytes` start with. A loop would end unpredictably.
#[inline(always)]
fn leading_digits(bytes: &[u8; 8]) -> (u32, usize) {
    const EACH: u64 = u64::MAX / 0xff;
    let values = u64::from_le_bytes(*bytes) ^ (EACH * u64::from(b'0'));
    let above_nine = (values.wrapping_add(EACH * (0x80 - 10)) | values) & (EACH * 0x80);
    let count = above_nine.trailing_zeros() / 8;
    let ones = values.unbounded_shl(8 * (8 - count));
    let twos = (ones.wrapping_mul(10) + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    ((fours * 10_000 + (fours >> 32)) as u32, count as usize)
}

const UNSEEN: u32 = u32::MAX;

pub(super) struct Numbering {
    /// Goes before each name.
    prefix: &'static str,
    /// The node of each integer. Grows with the number of nodes, not with the largest integer.
    table: Vec<u32>,
    /// The integers that were past the table when they first appeared.
    overflow: HashMap<u32, u32>,
    words: NameIndex,
}

impl Numbering {
    const MIN_TABLE_LEN: usize = 1 << 22;
    const TABLE_LEN_PER_NODE: usize = 8;

    pub(super) fn new(prefix: &'static str) -> Self {
        Self { prefix, table: Vec::new(), overflow: HashMap::new(), words: NameIndex::default() }
    }

    /// Starts loading what [`number`](Self::number) will need.
    #[inline]
    pub(super) fn prefetch(&self, key: Key) {
        prefetch(&self.table, key.0 as usize);
    }

    /// The node of `key`, which gets the next of `names` if it is new.
    #[inline]
    pub(super) fn number(&mut self, key: Key, words: &Names, names: &mut Names) -> u32 {
        match self.table.get(key.0 as usize) {
            Some(&node) if node != UNSEEN => node,
            _ if key.0 < Key::WORD => self.number_integer(key.0, names),
            _ => self.number_word(words.name(key.0 - Key::WORD), names),
        }
    }

    #[inline(never)]
    fn number_word(&mut self, word: &str, names: &mut Names) -> u32 {
        match self.prefix {
            "" => self.words.intern(names, word),
            prefix => self.words.intern(names, &format!("{prefix}{word}")),
        }
    }

    #[inline(never)]
    fn number_integer(&mut self, integer: u32, names: &mut Names) -> u32 {
        let slot = integer as usize;
        let allowed_len =
            Self::MIN_TABLE_LEN + names.len().saturating_mul(Self::TABLE_LEN_PER_NODE);
        if (self.table.len()..allowed_len).contains(&slot) {
            self.table.resize(slot + 1, UNSEEN);
        }
        let mut new_node = || names.push_integer(self.prefix, integer);
        match self.table.get_mut(slot) {
            Some(node) => {
                *node = self.overflow.remove(&integer).unwrap_or_else(new_node);
                *node
            }
            None => *self.overflow.entry(integer).or_insert_with(&mut new_node),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_integer_ends_at_any_byte_that_is_no_digit() {
        for (len, end) in (1..=9).flat_map(|len| (0..=u8::MAX).map(move |end| (len, end))) {
            let digits = &"987654321"[..len];
            let text = [digits.as_bytes(), &[end], b"12345678"].concat();
            let (Key(value), rest) = Key::integer(&text).unwrap();
            assert!(
                end.is_ascii_digit() || (value, rest) == (digits.parse().unwrap(), &text[len..])
            );
        }
    }
}

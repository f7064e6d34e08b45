//! Numbers that a stored tracker must get back exactly.

use serde::{Deserialize, Serialize};

use crate::machine::mix;

/// A float as its bits, which no format rounds. Signed, since some formats have no other integers.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Bits(i64);

impl Bits {
    pub(super) fn of(value: f64) -> Self {
        Self(value.to_bits().cast_signed())
    }

    pub(super) fn word(self) -> u64 {
        self.0.cast_unsigned()
    }

    pub(super) fn value(self) -> f64 {
        f64::from_bits(self.word())
    }
}

/// It is part of the format, and so are [`mix`] and the order in which the lists are added.
#[derive(Default)]
pub(super) struct Checksum(u64);

impl Checksum {
    /// Marks the end too, so that a number cannot slip into the next list unseen.
    pub(super) fn add(&mut self, words: impl IntoIterator<Item = u64>) {
        self.0 = !words.into_iter().fold(self.0, |sum, word| mix(sum ^ word));
    }

    pub(super) fn finish(self) -> i64 {
        self.0.cast_signed()
    }
}

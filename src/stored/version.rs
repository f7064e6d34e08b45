//! The format version, and the fields that come with it.
//!
//! Each version is the one before with one or two more fields at the end.
//! A value is stored in the lowest version
//! that has all the fields that it uses, so that older releases open it if they can.

use std::fmt;

use serde::de::{DeserializeSeed, IntoDeserializer, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::require;

/// It stands first, so that a newer value is refused for being newer.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub(super) enum Version {
    One = 1,
    Two = 2,
    Three = 3,
    Four = 4,
}

impl Version {
    /// Version 2 if the field that it added, `second`, is in use, and otherwise version 1.
    pub(super) fn with<T>(second: &Option<T>) -> Self {
        if second.is_some() { Self::Two } else { Self::One }
    }

    /// Version 3 if the field that it added, `third`, is in use, and otherwise this version.
    pub(super) fn and<T>(self, third: &Option<T>) -> Self {
        if third.is_some() { Self::Three } else { self }
    }

    /// Version 4 if the field that it added, `fourth`, is in use, and otherwise this version.
    pub(super) fn and_then<T>(self, fourth: &Option<T>) -> Self {
        if fourth.is_some() { Self::Four } else { self }
    }

    /// Refuses a value that has lost a field, or should not have one.
    pub(super) fn check(self, of_fields: Self) -> Result<(), String> {
        require(self == of_fields, || {
            format!("its fields are not those of version {}", self as u32)
        })
    }
}

impl From<Version> for u32 {
    fn from(version: Version) -> Self {
        version as u32
    }
}

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(version: u32) -> Result<Self, String> {
        match version {
            1 => Ok(Self::One),
            2 => Ok(Self::Two),
            3 => Ok(Self::Three),
            4 => Ok(Self::Four),
            _ => Err(format!("format version {version} is unknown; load it with a newer codeseg")),
        }
    }
}

/// Loads a struct of any version, whose newer fields have defaults. A format without field
/// names cannot tell that a field is missing, and would read on into whatever follows. So here the stored
/// version tells it, by the struct's number of fields in each version.
pub(super) struct ByVersion<D>(pub(super) D, pub(super) [usize; 4]);

impl<'de, D: Deserializer<'de>> Deserializer<'de> for ByVersion<D> {
    type Error = D::Error;

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        self.0.deserialize_struct(name, fields, Struct { visitor, field_counts: self.1 })
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_any(visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
        unit unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

struct Struct<V> {
    visitor: V,
    field_counts: [usize; 4],
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Struct<V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.visitor.expecting(f)
    }

    fn visit_map<A: MapAccess<'de>>(self, named: A) -> Result<V::Value, A::Error> {
        self.visitor.visit_map(named)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut rest: A) -> Result<V::Value, A::Error> {
        let version: Option<Version> = rest.next_element()?;
        let left = version.map_or(0, |version| self.field_counts[version as usize - 1] - 1);
        self.visitor.visit_seq(Unnamed { version, left, rest })
    }
}

/// The version, which has been read, and then as many fields as it has.
struct Unnamed<A> {
    version: Option<Version>,
    left: usize,
    rest: A,
}

impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for Unnamed<A> {
    type Error = A::Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        if let Some(version) = self.version.take() {
            return seed.deserialize(u32::from(version).into_deserializer()).map(Some);
        }
        let Some(left) = self.left.checked_sub(1) else { return Ok(None) };
        self.left = left;
        self.rest.next_element_seed(seed)
    }
}

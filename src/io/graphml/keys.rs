//! The `<key>` declarations that say which `<data>` are labels and weights.

use hashbrown::HashSet;

use crate::io::attributes::is_bookkeeping;
use crate::io::error::Result;
use crate::io::xml::{Element, Xml};

/// The keys of the best-named attribute so far. It may have several, since NetworkX declares one
/// for each type of value.
pub(super) struct Attribute<'a> {
    domain: &'static str,
    /// The names that the attribute may have, best first.
    names: Vec<&'a str>,
    rank: usize,
    keys: HashSet<String>,
    default: Option<String>,
}

impl<'a> Attribute<'a> {
    pub(super) fn new(domain: &'static str, names: Vec<&'a str>) -> Self {
        Self { domain, rank: names.len(), names, keys: HashSet::new(), default: None }
    }

    pub(super) fn name(&self) -> &'a str {
        self.names.get(self.rank).or(self.names.first()).copied().unwrap_or_default()
    }

    pub(super) fn default(&self) -> Option<&str> {
        self.default.as_deref()
    }

    pub(super) fn has(&self, key: &str) -> bool {
        // Hand-written files often use a key without declaring it.
        self.keys.contains(key)
            || (self.keys.is_empty()
                && !self.names.is_empty()
                && self.name().eq_ignore_ascii_case(key))
    }

    /// Adopts `key` if it is as well named as any before it.
    pub(super) fn consider(&mut self, key: &Key) {
        let rank = self.names.iter().position(|name| name.eq_ignore_ascii_case(&key.name));
        let applies = key.domain == "all" || key.domain == self.domain;
        let Some(rank) = rank.filter(|&rank| applies && rank <= self.rank) else {
            return;
        };
        if rank < self.rank {
            self.keys.clear();
            (self.rank, self.default) = (rank, None);
        }
        self.keys.insert(key.id.clone());
        if key.default.is_some() {
            self.default.clone_from(&key.default);
        }
    }
}

pub(super) struct Key {
    pub(super) id: String,
    pub(super) name: String,
    domain: String,
    is_numeric: bool,
    default: Option<String>,
}

impl Key {
    pub(super) fn could_be_weight(&self) -> bool {
        self.is_numeric && self.domain == "edge" && !is_bookkeeping(&self.name)
    }

    pub(super) fn read(element: &Element, xml: &mut Xml<'_, '_>) -> Result<Self> {
        let id = element.required("id")?;
        Ok(Self {
            name: element.attribute("attr.name")?.unwrap_or_else(|| id.clone()),
            id,
            domain: element.attribute("for")?.unwrap_or_else(|| "all".to_owned()),
            is_numeric: element
                .attribute("attr.type")?
                .is_some_and(|kind| ["int", "long", "float", "double"].contains(&&*kind)),
            default: xml.text_and_inner("default")?.1,
        })
    }
}

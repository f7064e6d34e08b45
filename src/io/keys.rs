//! The attributes that GraphML and GEXF declare once, and then refer to by an id.

use std::collections::BTreeMap;

use super::attributes::{Attribute, AttributedGraph, Owner, Standing};
use super::error::Result;
use super::limits::check_attribute_count;
use super::xml::{Element, Xml};

/// By id. The map is sorted, so that defaults are applied in the same order on every run.
#[derive(Default)]
pub(super) struct Keys(BTreeMap<String, Key>);

struct Key {
    name: String,
    /// `node`, `edge` or `all`, or something else that has attributes.
    domain: String,
    is_text: bool,
    default: Option<String>,
    line: u64,
}

impl Keys {
    /// Reads a `declaration` to its end. `spelling` is what its format calls the name and the type.
    pub(super) fn read(
        &mut self,
        declaration: &Element,
        spelling: [&str; 2],
        domain: String,
        xml: &mut Xml<'_, '_>,
    ) -> Result<()> {
        check_attribute_count(self.0.len() + 1)?;
        let id = declaration.required("id")?;
        let name = declaration.attribute(spelling[0])?.unwrap_or_else(|| id.clone());
        let kind = declaration.attribute(spelling[1])?.unwrap_or_default();
        let is_text = ["string", "boolean", "liststring"].contains(&&*kind);
        let (_, default) = xml.text_and_inner("default")?;
        self.0.insert(id, Key { name, domain, is_text, default, line: declaration.line });
        Ok(())
    }

    /// `attribute`, which has an id for its name, as it was declared. `None` if it has not been.
    pub(super) fn resolve<'v>(&'v self, attribute: Attribute<'v>) -> Option<Attribute<'v>> {
        let key = self.0.get(attribute.name)?;
        Some(Attribute { name: &key.name, is_text: key.is_text, ..attribute })
    }

    /// Gives each default to the nodes or edges that have no value of their own.
    pub(super) fn apply_defaults(&self, graph: &mut AttributedGraph<'_>) -> Result<()> {
        let mut wanted = graph.options.weight_attributes();
        wanted.extend(["label", "name"].into_iter().chain(graph.options.get_layer_column()));
        for (name, domain) in wanted.iter().flat_map(|name| [(name, "node"), (name, "edge")]) {
            let fits = |key: &&Key| {
                key.name.eq_ignore_ascii_case(name) && [domain, "all"].contains(&&*key.domain)
            };
            let mut keys = self.0.values().filter(fits);
            let Some((key, text)) = keys.find_map(|key| Some((key, key.default.as_ref()?))) else {
                continue;
            };
            let standing = Standing::Default;
            let is_text = key.is_text;
            let default = Attribute { name, text, standing, is_text, line: key.line };
            let is_in_domain = |it: &Owner| matches!(it, Owner::Node(_)) == (domain == "node");
            for owner in graph.owners().filter(is_in_domain) {
                graph.set(owner, default)?;
            }
        }
        Ok(())
    }
}

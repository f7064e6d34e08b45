//! The communities in a GraphML or GEXF file, which are an attribute of its nodes.

use std::collections::HashMap;

use anyhow::{Context, Result};
use codeseg::io::{GraphFile, ReadOptions};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::Membership;
use super::labels::Labels;
use crate::headings::heads_labels;

pub fn is_graph(text: &str) -> bool {
    ["<?xml", "<graphml", "<gexf"].iter().any(|opening| text.trim_start().starts_with(opening))
}

/// The nodes have the names that they would have if the file were the graph.
pub fn read(
    text: &str,
    file_name: &str,
    options: &ReadOptions,
    labels: &mut Labels,
) -> Result<Vec<Membership>> {
    let plain = ReadOptions::new().encoding("utf-8").unweighted();
    // The GraphML that `detect` writes has each node's own id as its name.
    let is_own = text.contains(
        r#"<key id="name" for="node" attr.name="name" attr.type="string"/>
<key id="community""#,
    );
    let options = if options.keeps_ids() && !is_own { plain.keep_ids() } else { plain };
    let graph = GraphFile::read(text.as_bytes(), file_name, &options)?;
    let scan = Scan::of(text).with_context(|| format!("cannot read {file_name}"))?;
    let (_, key, is_list) = scan.best_key.with_context(|| {
        format!(
            "{file_name} has no attribute of nodes that is called community, cluster or the like"
        )
    })?;
    let mut memberships = Vec::new();
    for (name, values) in graph.names().iter().zip(&scan.values) {
        let value = values.get(&key).map_or("", String::as_str);
        let communities =
            value.split(|it| is_list && it == ',').filter_map(|label| labels.number(label));
        memberships.extend(communities.map(|community| (name.to_owned(), community)));
    }
    Ok(memberships)
}

#[derive(Default)]
struct Scan {
    /// The rank and the id of the likeliest attribute so far, and whether it lists several communities.
    best_key: Option<(usize, String, bool)>,
    /// The attributes of each node in declared order, by id.
    values: Vec<HashMap<String, String>>,
}

impl Scan {
    /// The text is known to be a well-formed graph.
    fn of(text: &str) -> Result<Self> {
        let (mut scan, mut reader) = (Self::default(), Reader::from_str(text));
        reader.config_mut().expand_empty_elements = true;
        // A node may be declared twice, and within another.
        let (mut positions, mut open, mut is_for_nodes) = (HashMap::new(), Vec::new(), false);
        loop {
            let tag = match reader.read_event()? {
                Event::Start(tag) => tag,
                Event::End(tag) if ["node", "edge"].contains(&tag.local_name().into_inner()) => {
                    open.pop();
                    continue;
                }
                Event::Eof => return Ok(scan),
                _ => continue,
            };
            let get = |name| attribute(&tag, name);
            match (tag.local_name().into_inner(), open.last().copied().flatten()) {
                ("attributes", _) => is_for_nodes = get("class") == "node",
                ("attribute", _) if is_for_nodes => scan.consider(get("id"), &get("title")),
                ("key", _) if ["node", "all", ""].contains(&&*get("for")) => {
                    scan.consider(get("id"), &get("attr.name"))
                }
                ("node", _) => {
                    let next = positions.len();
                    open.push(Some(*positions.entry(get("id")).or_insert(next)));
                    scan.values.resize_with(positions.len(), HashMap::new);
                }
                ("edge", _) => open.push(None),
                ("attvalue", Some(node)) => _ = scan.values[node].insert(get("for"), get("value")),
                ("data", Some(node)) => {
                    let value = reader.read_text(tag.name())?;
                    scan.values[node].insert(get("key"), value.to_string());
                }
                _ => {}
            }
        }
    }

    fn consider(&mut self, id: String, name: &str) {
        // Here a `label` is the name of a node.
        let is_list = name == "communities";
        let rank =
            heads_labels(&name.replace(' ', "_")).filter(|_| !name.eq_ignore_ascii_case("label"));
        let Some(rank) = is_list.then_some(0).or(rank.map(|rank| rank + 1)) else { return };
        if self.best_key.as_ref().is_none_or(|(best, ..)| rank < *best) {
            self.best_key = Some((rank, id, is_list));
        }
    }
}

/// Empty if the `tag` has no attribute of this name.
fn attribute(tag: &BytesStart<'_>, name: &str) -> String {
    let attribute = tag.try_get_attribute(name).ok().flatten();
    let value = attribute
        .and_then(|it| it.normalized_value(XmlVersion::Implicit1_0).ok().map(String::from));
    value.unwrap_or_default()
}

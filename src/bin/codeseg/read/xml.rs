//! The communities in a GraphML or GEXF file, which are an attribute of its nodes.

use anyhow::{Result, bail};
use codeseg::io::{GraphFile, ReadOptions};

use super::Membership;
use super::labels::Labels;
use crate::headings::heads_labels;

/// The attribute that lists all the communities of a node, with commas between them.
const LIST: &str = "communities";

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
    let plain = ReadOptions::new().encoding("utf-8").unweighted().keep_node_attributes();
    // The GraphML that `detect` writes has each node's own id as its name.
    let is_own = text.contains(
        r#"<key id="name" for="node" attr.name="name" attr.type="string"/>
<key id="community""#,
    );
    let options = if options.keeps_ids() && !is_own { plain.keep_ids() } else { plain };
    let graph = GraphFile::read(text.as_bytes(), file_name, &options)?;
    let names = graph.node_attributes().iter().map(|attribute| attribute.name.as_str());
    let best = names.filter_map(|name| Some((rank(name)?, name))).min_by_key(|&(rank, _)| rank);
    let Some((_, key)) = best else {
        if graph.node_count() == 0 {
            return Ok(Vec::new());
        }
        bail!(
            "{file_name} has no attribute of nodes that is called community, cluster or the like"
        );
    };

    let mut values = vec![""; graph.node_count()];
    for attribute in graph.node_attributes().iter().filter(|attribute| attribute.name == key) {
        values[attribute.node.index()] = &attribute.text;
    }
    let mut memberships = Vec::new();
    for (name, value) in graph.names().iter().zip(values) {
        let communities =
            value.split(|it| key == LIST && it == ',').filter_map(|label| labels.number(label));
        memberships.extend(communities.map(|community| (name.to_owned(), community)));
    }
    Ok(memberships)
}

/// How likely the attribute of this name is to hold the communities, with 0 for the likeliest.
fn rank(name: &str) -> Option<usize> {
    if name == LIST {
        return Some(0);
    }
    // Here a `label` is the name of a node.
    if name.eq_ignore_ascii_case("label") {
        return None;
    }
    Some(heads_labels(&name.replace(' ', "_"))? + 1)
}

//! The graph with its communities, as GraphML or GEXF.

use std::fmt::Display;
use std::io::{self, Write};

use codeseg::Membership;
use codeseg::io::GraphFile;
use codeseg::petgraph::graph::NodeIndex;

use super::Figures;
use super::xml_text::{Escaped, graphml_ids, visible_names};
use crate::found::Found;

pub fn graphml(
    out: &mut impl Write,
    file: &GraphFile,
    found: &Found,
    roles: &[Figures],
) -> io::Result<()> {
    let names = visible_names(file);
    let columns = node_columns(found, roles);
    let is_weighted = is_weighted(file);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let mut keys = vec![("node", "name", "string")];
    keys.extend(columns.iter().map(|column| ("node", &*column.name, column.kind)));
    keys.extend(is_weighted.then_some(("edge", "weight", "double")));
    keys.extend(file.layer_of(0).map(|_| ("edge", "layer", "string")));
    for (domain, name, kind) in keys {
        writeln!(
            out,
            r#"<key id="{name}" for="{domain}" attr.name="{name}" attr.type="{kind}"/>"#
        )?;
    }
    writeln!(out, r#"<graph edgedefault="{}">"#, direction(file))?;
    let ids = graphml_ids(&names);
    for (node, name) in names.iter().enumerate() {
        write!(out, r#"<node id="{}"><data key="name">{}</data>"#, ids[node], Escaped(name))?;
        for Column { name, value, .. } in &columns {
            write!(out, r#"<data key="{name}">{}</data>"#, value(NodeIndex::new(node)))?;
        }
        writeln!(out, "</node>")?;
    }
    for (edge, (source, target, weight)) in file.edges().enumerate() {
        let source = &ids[source.index()];
        let target = &ids[target.index()];
        write!(out, r#"<edge source="{source}" target="{target}">"#)?;
        if is_weighted {
            write!(out, r#"<data key="weight">{weight:?}</data>"#)?;
        }
        if let Some(layer) = file.layer_of(edge) {
            write!(out, r#"<data key="layer">{}</data>"#, Escaped(layer))?;
        }
        writeln!(out, "</edge>")?;
    }
    writeln!(out, "</graph>\n</graphml>")
}

/// Version 1.2 is the newest that both Gephi and NetworkX read.
pub fn gexf(
    out: &mut impl Write,
    file: &GraphFile,
    found: &Found,
    roles: &[Figures],
) -> io::Result<()> {
    let names = visible_names(file);
    let columns = node_columns(found, roles);
    let is_weighted = is_weighted(file);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">"#)?;
    writeln!(out, r#"<graph mode="static" defaultedgetype="{}">"#, direction(file))?;
    writeln!(out, r#"<attributes class="node">"#)?;
    for Column { name, kind, .. } in &columns {
        writeln!(out, r#"<attribute id="{name}" title="{name}" type="{kind}"/>"#)?;
    }
    writeln!(out, "</attributes>")?;
    if file.layer_of(0).is_some() {
        let layer = r#"<attribute id="layer" title="layer" type="string"/>"#;
        writeln!(out, r#"<attributes class="edge">{layer}</attributes>"#)?;
    }
    writeln!(out, "<nodes>")?;
    let names: Vec<_> = names.iter().map(|name| Escaped(name).to_string()).collect();
    for (node, name) in names.iter().enumerate() {
        write!(out, r#"<node id="{name}" label="{name}"><attvalues>"#)?;
        for Column { name, value, .. } in &columns {
            write!(out, r#"<attvalue for="{name}" value="{}"/>"#, value(NodeIndex::new(node)))?;
        }
        writeln!(out, "</attvalues></node>")?;
    }
    writeln!(out, "</nodes>\n<edges>")?;
    for (edge, (source, target, weight)) in file.edges().enumerate() {
        let source = &names[source.index()];
        let target = &names[target.index()];
        write!(out, r#"<edge id="{edge}" source="{source}" target="{target}""#)?;
        if is_weighted {
            write!(out, r#" weight="{weight:?}""#)?;
        }
        // Gephi merges the parallel edges that are of one kind.
        match file.layer_of(edge).map(Escaped) {
            Some(layer) => writeln!(
                out,
                r#" kind="{layer}"><attvalues><attvalue for="layer" value="{layer}"/></attvalues></edge>"#
            )?,
            None => writeln!(out, "/>")?,
        }
    }
    writeln!(out, "</edges>\n</graph>\n</gexf>")
}

fn direction(file: &GraphFile) -> &'static str {
    if file.is_directed() { "directed" } else { "undirected" }
}

/// Foes weigh -1 even in a graph that was read without its weights.
fn is_weighted(file: &GraphFile) -> bool {
    file.weight_column().is_some() || file.edges().any(|(.., weight)| weight != 1.0)
}

/// An attribute that every node has.
struct Column<'a> {
    name: String,
    /// The type, by a name that both formats know.
    kind: &'static str,
    /// Gives only digits, signs, points and commas, which need no escaping.
    value: Box<dyn Fn(NodeIndex) -> String + 'a>,
}

impl<'a> Column<'a> {
    fn new<T: Display>(
        name: impl Into<String>,
        kind: &'static str,
        value: impl Fn(NodeIndex) -> T + 'a,
    ) -> Self {
        Self { name: name.into(), kind, value: Box::new(move |node| value(node).to_string()) }
    }
}

fn node_columns<'a>(found: &'a Found, roles: &'a [Figures]) -> Vec<Column<'a>> {
    let homes = found.homes();
    let mut columns = vec![Column::new("community", "long", move |node| homes[node.index()])];
    for (level, homes) in found.homes_by_level().into_iter().enumerate() {
        columns
            .push(Column::new(format!("level_{level}"), "long", move |node| homes[node.index()]));
    }
    if let Some(cover) = found.cover() {
        let list = move |node, item: &dyn Fn(&Membership) -> String| {
            cover.memberships(node).iter().map(item).collect::<Vec<_>>().join(",")
        };
        let communities = move |node| list(node, &|it| found.number(it.community).to_string());
        columns.extend([
            Column::new("strength", "double", |node| cover.memberships(node)[0].strength),
            Column::new("communities", "string", communities),
            Column::new("strengths", "string", move |node| {
                list(node, &|it| it.strength.to_string())
            }),
        ]);
    }
    for Figures { heading, values } in roles {
        columns.push(Column::new(*heading, "double", |node| values[node.index()]));
    }
    columns
}

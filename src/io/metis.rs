//! METIS: a line of counts, and then each node's neighbours on a line of its own.

use super::limits::{check_declared_nodes, check_node_count, index, miscounted};
use super::weight::Notation;
use super::{Draft, Format, Quoted, ReadOptions, Result, Setting, Text, malformed};

/// `nodes edges [format [weights]]`
#[derive(Clone, Copy)]
pub(super) struct Counts {
    pub(super) nodes: u32,
    pub(super) edges: u64,
    /// How many sizes and weights of the node come before its neighbours.
    leading: usize,
    has_edge_weights: bool,
}

impl Counts {
    pub(super) fn parse(line: &str) -> Result<Self> {
        // METIS itself stops at the first thing that is not a count.
        let counts = line.split(|it: char| !it.is_ascii_digit() && !it.is_whitespace()).next();
        let numbers: Result<Vec<u64>, _> =
            counts.unwrap_or_default().split_whitespace().take(5).map(str::parse).collect();
        let invalid = || {
            malformed(format!(
                "{} is not the first line of a METIS graph; give the nodes, the edges and \
                 perhaps a format such as 001",
                Quoted(line)
            ))
        };
        let (nodes, edges, format, node_weights) = match numbers.as_deref() {
            Ok(&[nodes, edges]) => (nodes, edges, 0, 1),
            Ok(&[nodes, edges, format]) => (nodes, edges, format, 1),
            Ok(&[nodes, edges, format, node_weights]) => {
                (nodes, edges, format, node_weights.max(1))
            }
            _ => return Err(invalid()),
        };
        let flags @ [has_sizes, has_node_weights, has_edge_weights] =
            [format / 100, format / 10 % 10, format % 10];
        if flags.iter().any(|&flag| flag > 1) {
            return Err(invalid());
        }
        Ok(Self {
            nodes: check_node_count(nodes)?,
            edges,
            leading: (has_node_weights * node_weights).saturating_add(has_sizes) as usize,
            has_edge_weights: has_edge_weights == 1,
        })
    }

    /// The neighbours on a node's line, each with the text of its weight.
    pub(super) fn neighbours(self, line: &str) -> impl Iterator<Item = Result<(u32, &str)>> {
        let mut words = line.split_ascii_whitespace().skip(self.leading);
        std::iter::from_fn(move || {
            let neighbour = index(Some(words.next()?), self.nodes);
            let weight = if self.has_edge_weights { words.next() } else { Some("1") };
            let weight = weight.ok_or_else(|| {
                malformed(
                    "the last neighbour has no weight; add it, or correct the format in the first \
                     line",
                )
            });
            Some(neighbour.and_then(|neighbour| Ok((neighbour, weight?))))
        })
    }
}

pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut draft = Draft::default();
    let mut counts = None;
    let mut lines = Vec::new();
    let notation = Notation::new(options);
    text.for_each_line(|number, line| {
        match counts {
            _ if line.starts_with(['%', '#']) => {}
            None if line.is_empty() => {}
            None => counts = Some((Counts::parse(line)?, number)),
            Some((counts, _)) if lines.len() < counts.nodes as usize => {
                let node = lines.len() as u32;
                lines.push(number);
                for neighbour in counts.neighbours(line) {
                    let (neighbour, weight) = neighbour?;
                    let weight = notation.of_numbered_edge([node, neighbour], weight)?;
                    draft.push([node, neighbour], weight, None)?;
                }
            }
            Some(_) if line.is_empty() => {}
            Some((Counts { nodes, .. }, _)) => {
                let message = format!(
                    "there are more lines than the {nodes} declared nodes; correct the count"
                );
                return Err(malformed(message).guessing(
                    Setting::Format(Format::EdgeList).remedy("if each line is an edge"),
                ));
            }
        }
        Ok(())
    })?;
    let Some((counts, first_line)) = counts else { return Ok(draft) };
    let arcs = draft.edges.ends.len() as u64;
    draft.fold_arcs().map_err(|[node, neighbour]| {
        let message = format!(
            "node {} lists node {}, which does not list it with the same weight; list each edge \
             from both ends, and check that the file is complete",
            node + 1,
            neighbour + 1
        );
        malformed(message).at(lines[node as usize])
    })?;
    let edges = draft.edges.ends.len();
    // Writers differ in how they count loops, and some count arcs.
    if ![edges as u64, arcs / 2, arcs].contains(&counts.edges) {
        return Err(miscounted("edges", counts.edges, edges as u64).at(first_line));
    }
    check_declared_nodes(counts.nodes, lines.len(), first_line)?;
    draft.names.push_numbered("", counts.nodes);
    draft.weight_column = counts.has_edge_weights.then(|| "weight".to_owned());
    draft.declare_symmetric(options);
    Ok(draft)
}

//! The vertices of a Pajek network, and their labels.

use hashbrown::HashMap;

use crate::io::declared::{self, DeclaredNodes, LabelSource};
use crate::io::limits::{check_declared_nodes, check_node_count, index};
use crate::io::{Draft, Names, Quoted, ReadOptions, Result, malformed};

pub(super) enum Vertices {
    /// Numbered from 1 up to a count, as Pajek has it.
    Counted(Counted),
    /// Any numbers that are mentioned, as Infomap and NetworkX allow.
    Free(DeclaredNodes),
}

pub(super) struct Counted {
    line: u64,
    count: u32,
    /// The size of the first mode of a two-mode network.
    first_mode: Option<u32>,
    labels: Names,
    label_of: HashMap<u32, u32>,
}

impl Default for Vertices {
    fn default() -> Self {
        Self::Free(DeclaredNodes::default())
    }
}

impl Vertices {
    /// From the `words` after `*Vertices`.
    pub(super) fn new<'a>(mut words: impl Iterator<Item = &'a str>, line: u64) -> Result<Self> {
        let Some(word) = words.next() else { return Ok(Self::default()) };
        let count = word.parse().map_err(|_| {
            malformed(format!("{} is not a number of vertices; correct it", Quoted(word)))
        })?;
        let count = check_node_count(count)?;
        let first_mode = words.next().and_then(|word| word.parse().ok());
        Ok(Self::Counted(Counted {
            line,
            count,
            first_mode: first_mode.filter(|size| (1..count).contains(size)),
            labels: Names::default(),
            label_of: HashMap::new(),
        }))
    }

    /// Reads a line of the section `*Vertices`.
    pub(super) fn describe(&mut self, text: &str, line: u64) -> Result<()> {
        let (number, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        let label = match rest.trim_start().strip_prefix('"') {
            Some(quoted) => unquote(quoted)?,
            None => rest.split_whitespace().next().unwrap_or_default().to_owned(),
        };
        if number == "0" && matches!(self, Self::Counted(counted) if counted.labels.is_empty()) {
            *self = Self::default();
        }
        match self {
            Self::Free(nodes) => {
                let position = nodes.declare(checked(number)?, line)?;
                nodes.set_label(position, &label, LabelSource::Default);
                Ok(())
            }
            Self::Counted(Counted { count, labels, label_of, .. }) => {
                let vertex = index(Some(number), *count)?;
                let label = labels.push(if label.trim().is_empty() { number } else { &label });
                match label_of.insert(vertex, label) {
                    Some(_) => Err(malformed(format!(
                        "vertex {number} is described twice; remove one line, or add a missing *Edges or *Arcs"
                    ))),
                    None => Ok(()),
                }
            }
        }
    }

    /// The vertex at the end of a line.
    pub(super) fn find(&mut self, word: Option<&str>, line: u64) -> Result<u32> {
        match self {
            Self::Counted(counted) => index(word, counted.count),
            Self::Free(nodes) => nodes.mention(checked(word.unwrap_or_default())?, line),
        }
    }

    /// The rows and columns of a `*Matrix`, and the vertex of its first column.
    pub(super) fn matrix_shape(&self) -> (u64, u64, u32) {
        match *self {
            Self::Counted(Counted { count, first_mode: Some(rows), .. }) => {
                (rows.into(), (count - rows).into(), rows)
            }
            Self::Counted(Counted { count, .. }) => (count.into(), count.into(), 0),
            Self::Free(ref nodes) => (nodes.len() as u64, nodes.len() as u64, 0),
        }
    }

    pub(super) fn name(self, draft: &mut Draft, options: &ReadOptions) -> Result<()> {
        let Counted { line, count, labels, label_of, .. } = match self {
            Self::Counted(counted) => counted,
            Self::Free(mut nodes) => {
                nodes.declare_the_rest();
                return nodes.finish(draft, options);
            }
        };
        check_declared_nodes(count, draft.edges.ends.len() + labels.len(), line)?;
        let mut numbers = Names::default();
        numbers.push_numbered("", count);
        let labelled = numbers.iter().zip(0..).map(|(number, vertex)| {
            (number, label_of.get(&vertex).map_or(number, |&label| labels.name(label)))
        });
        declared::name(labelled, draft, options);
        Ok(())
    }
}

fn checked(word: &str) -> Result<&str> {
    let invalid = |_| malformed(format!("{} is not a vertex's number; correct it", Quoted(word)));
    word.parse::<u64>().map(|_| word).map_err(invalid)
}

/// The label that `text`, which follows an opening quote, starts with.
fn unquote(text: &str) -> Result<String> {
    // The format has no escapes, so writers leave a quote bare, or put `\"` or `&#34;` for it.
    let mut ends = text
        .match_indices('"')
        .map(|(at, _)| at)
        .filter(|&at| text[at + 1..].chars().next().is_none_or(char::is_whitespace));
    let unescaped = ends.clone().find(|&at| !text[..at].ends_with('\\'));
    let end = unescaped
        .or_else(|| ends.next())
        .ok_or_else(|| malformed("the label has no closing quote; add one"))?;
    Ok(text[..end].replace("\\\"", "\"").replace("&#34;", "\""))
}

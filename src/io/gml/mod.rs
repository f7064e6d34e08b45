//! The Graph Modelling Language: nested lists of keys and values.

mod tokens;

use std::borrow::Cow;

use super::attributes::{self, Attribute, AttributedGraph, Owner};
use super::declared::LabelSource;
use super::flags::INPUT_FORMAT;
use super::foreign::second_graph;
use super::limits::{check_attribute_count, check_depth};
use super::{Draft, Quoted, ReadOptions, Result, Text, malformed};
use crate::network::Direction;
use tokens::{Token, Tokens};

pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut reader =
        Reader { tokens: Tokens::new(text), depth: 0, graph: AttributedGraph::new(options) };
    reader.read_file().map_err(|error| error.at(reader.tokens.line()))?;
    reader.graph.finish()
}

enum Value {
    Scalar(Scalar),
    /// A list whose bracket has been opened.
    List,
}

struct Scalar {
    text: String,
    is_quoted: bool,
}

impl Scalar {
    /// An id without quotes is a number, so `01`, `+1` and `1` are the same node.
    fn as_id(&self) -> Cow<'_, str> {
        let may_differ =
            !self.is_quoted && self.text.len() > 1 && self.text.starts_with(['0', '+', '-']);
        let number = may_differ.then(|| self.text.parse::<i64>().ok()).flatten();
        number.map_or(self.text.as_str().into(), |number| number.to_string().into())
    }
}

type Pair = (String, Scalar);

struct Reader<'t, 'a> {
    tokens: Tokens<'t, 'a>,
    depth: usize,
    graph: AttributedGraph<'t>,
}

impl Reader<'_, '_> {
    fn read_file(&mut self) -> Result<()> {
        let mut has_graph = false;
        while let Some((mut key, value)) = self.next_pair()? {
            key.make_ascii_lowercase();
            match (key.as_str(), value) {
                ("graph", Value::List) if has_graph => return Err(second_graph()),
                ("graph", Value::List) => {
                    has_graph = true;
                    self.read_graph()?;
                }
                ("node" | "edge", Value::List) => {
                    return Err(malformed(format!(
                        "the {key} is outside the graph; check the brackets before it"
                    )));
                }
                (_, value) => self.skip(value)?,
            }
        }
        if has_graph {
            Ok(())
        } else {
            Err(malformed(format!(
                "there is no \"graph [\", so this is not GML; pass another {INPUT_FORMAT}"
            )))
        }
    }

    fn read_graph(&mut self) -> Result<()> {
        while let Some((mut key, value)) = self.next_pair()? {
            key.make_ascii_lowercase();
            match (key.as_str(), value) {
                ("directed", Value::Scalar(flag)) => {
                    self.graph.draft.direction = Some(direction(&flag)?)
                }
                ("node", Value::List) => self.read_node()?,
                ("edge", Value::List) => self.read_edge()?,
                (_, value) => self.skip(value)?,
            }
        }
        Ok(())
    }

    fn read_node(&mut self) -> Result<()> {
        let line = self.tokens.line();
        let pairs = self.read_pairs()?;
        let id = find(&pairs, "id")
            .ok_or_else(|| malformed("the node has no id; give it one").at(line))?;
        let node = self.graph.nodes.declare(&id.as_id(), line)?;
        if id.as_id() != id.text {
            self.graph.nodes.set_label(node, &id.text, LabelSource::Default);
        }
        self.describe(Owner::Node(node), &pairs, line)
    }

    fn read_edge(&mut self) -> Result<()> {
        let line = self.tokens.line();
        let pairs = self.read_pairs()?;
        let [Some(source), Some(target)] = ["source", "target"].map(|key| find(&pairs, key)) else {
            return Err(malformed("the edge lacks a source or a target; give it both").at(line));
        };
        let direction = find(&pairs, "directed").map(direction).transpose()?;
        let edge = self.graph.add_edge([&source.as_id(), &target.as_id()], direction, line)?;
        self.describe(edge, &pairs, line)
    }

    fn describe(&mut self, owner: Owner, pairs: &[Pair], line: u64) -> Result<()> {
        for (key, value) in pairs {
            self.graph.set(owner, Attribute::new(key, &value.text, line))?;
        }
        Ok(())
    }

    /// Reads a node or an edge to its end.
    fn read_pairs(&mut self) -> Result<Vec<Pair>> {
        let mut pairs = Vec::new();
        while let Some((key, value)) = self.next_pair()? {
            check_attribute_count(pairs.len() + 1)?;
            match value {
                Value::Scalar(scalar) => pairs.push((key, scalar)),
                Value::List if matches!(key.as_str(), "node" | "edge" | "graph") => {
                    return Err(malformed(format!(
                        "the {key} is inside a node or an edge; check the brackets before it"
                    )));
                }
                Value::List => self.skip(value)?,
            }
        }
        Ok(pairs)
    }

    fn skip(&mut self, value: Value) -> Result<()> {
        if let Value::List = value {
            let depth = self.depth;
            while self.depth >= depth {
                self.next_pair()?;
            }
        }
        Ok(())
    }

    /// The next key and its value; `None` at the end of the current list.
    fn next_pair(&mut self) -> Result<Option<(String, Value)>> {
        let key = match self.tokens.next()? {
            Some(Token::Word) => self.tokens.value().to_owned(),
            Some(Token::Close) if self.depth > 0 => {
                self.depth -= 1;
                return Ok(None);
            }
            None if self.depth == 0 => return Ok(None),
            None => {
                return Err(malformed("the file ends inside a list; check that it is complete"));
            }
            Some(_) => return Err(malformed("a key is missing; check the brackets and quotes")),
        };
        let value = match self.tokens.next()? {
            Some(token @ (Token::Word | Token::String)) => Value::Scalar(Scalar {
                text: self.tokens.value().to_owned(),
                is_quoted: token == Token::String,
            }),
            Some(Token::Open) => {
                self.depth += 1;
                check_depth(self.depth)?;
                Value::List
            }
            Some(Token::Close) | None => {
                return Err(malformed(format!(
                    "the key {} has no value; give it one, and quote values with spaces",
                    Quoted(&key)
                )));
            }
        };
        Ok(Some((key, value)))
    }
}

/// The last value of `key`. GML's keys are case-sensitive, so another letter case is only a fallback.
fn find<'p>(pairs: &'p [Pair], key: &str) -> Option<&'p Scalar> {
    let alike = || pairs.iter().rfind(|(other, _)| other.eq_ignore_ascii_case(key));
    pairs.iter().rfind(|(other, _)| other == key).or_else(alike).map(|(_, value)| value)
}

fn direction(flag: &Scalar) -> Result<Direction> {
    attributes::direction(&flag.text)
        .ok_or_else(|| malformed(format!("\"directed\" is {}; make it 0 or 1", Quoted(&flag.text))))
}

//! The Graph Modelling Language: nested lists of keys and values.

mod tokens;

use super::ReadOptions;
use super::attributes::{AttributedGraph, Attributes};
use super::draft::Draft;
use super::error::{Quoted, Result, malformed};
use super::foreign::second_graph;
use super::limits::check_depth;
use super::text::Text;
use crate::network::Direction;
use tokens::{Token, Tokens};

pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut reader =
        Reader { tokens: Tokens::new(text), depth: 0, graph: AttributedGraph::new(options) };
    reader.read_file().map_err(|error| error.at(reader.tokens.line()))?;
    reader.graph.finish()
}

enum Value {
    Scalar(String),
    /// A list whose bracket has been opened.
    List,
}

struct Reader<'t, 'a> {
    tokens: Tokens<'t, 'a>,
    depth: usize,
    graph: AttributedGraph<'t>,
}

impl Reader<'_, '_> {
    fn read_file(&mut self) -> Result<()> {
        let mut has_graph = false;
        while let Some((key, value)) = self.next_pair()? {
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
            Err(malformed(
                "there is no \"graph [\", so this is not GML; pass another --input-format",
            ))
        }
    }

    fn read_graph(&mut self) -> Result<()> {
        while let Some((key, value)) = self.next_pair()? {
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
        let node = self.read_attributes()?;
        let id =
            node.get("id").ok_or_else(|| malformed("the node has no id; give it one").at(line))?;
        self.graph.add_node(id, &node, line)
    }

    fn read_edge(&mut self) -> Result<()> {
        let line = self.tokens.line();
        let edge = self.read_attributes()?;
        let [Some(source), Some(target)] = ["source", "target"].map(|key| edge.get(key)) else {
            return Err(malformed("the edge lacks a source or a target; give it both").at(line));
        };
        let direction = edge.get("directed").map(direction).transpose()?;
        self.graph.add_edge([source, target], &edge, direction, line)
    }

    /// Reads a node or an edge to its end.
    fn read_attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        while let Some((key, value)) = self.next_pair()? {
            match value {
                Value::Scalar(text) => attributes.add(key, text)?,
                Value::List if matches!(key.as_str(), "node" | "edge" | "graph") => {
                    return Err(malformed(format!(
                        "the {key} is inside a node or an edge; check the brackets before it"
                    )));
                }
                Value::List => self.skip(value)?,
            }
        }
        Ok(attributes)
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

    /// The next key, in lower case, and its value; `None` at the end of the current list.
    fn next_pair(&mut self) -> Result<Option<(String, Value)>> {
        let key = match self.tokens.next()? {
            Some(Token::Word) => self.tokens.value().to_ascii_lowercase(),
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
            Some(Token::Word | Token::String) => Value::Scalar(self.tokens.value().to_owned()),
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

fn direction(flag: &str) -> Result<Direction> {
    match flag.to_ascii_lowercase().as_str() {
        "1" | "true" => Ok(Direction::Directed),
        "0" | "false" => Ok(Direction::Undirected),
        _ => Err(malformed(format!("\"directed\" is {}; make it 0 or 1", Quoted(flag)))),
    }
}

//! XML as a stream of elements, with line numbers and limits. No DTD is read, so no entity but
//! XML's own is expanded and nothing is fetched.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

use super::Setting;
use super::error::{Quoted, ReadError, ReadErrorKind, Result, malformed};
use super::flags::INPUT_FORMAT;
use super::foreign::{CONVERT, second_graph, unsupported};
use super::limits::{MAX_PIECE_BYTES, check_depth, too_long};
use super::text::{Text, count_lines};

/// An opening tag.
pub(super) struct Element {
    tag: BytesStart<'static>,
    pub(super) line: u64,
}

impl Element {
    /// The name without its namespace prefix.
    pub(super) fn name(&self) -> &str {
        self.tag.local_name().into_inner()
    }

    pub(super) fn attribute(&self, name: &str) -> Result<Option<String>> {
        let attribute = self.tag.try_get_attribute(name).map_err(not_xml)?;
        let value = attribute.map(|attribute| attribute.normalized_value(XmlVersion::Implicit1_0));
        Ok(value.transpose().map_err(not_xml)?.map(String::from))
    }

    pub(super) fn has_any(&self, names: &[&str]) -> bool {
        let mut attributes = self.tag.attributes();
        attributes.with_checks(false).flatten().any(|it| names.contains(&it.key.into_inner()))
    }

    pub(super) fn required(&self, name: &str) -> Result<String> {
        self.attribute(name)?.ok_or_else(|| {
            malformed(format!("the element {} has no {name}; give it one", Quoted(self.name())))
        })
    }
}

pub(super) struct Xml<'t, 'a> {
    reader: quick_xml::Reader<Source<'t, 'a>>,
    buffer: Vec<u8>,
    depth: usize,
    has_graph: bool,
}

impl<'t, 'a> Xml<'t, 'a> {
    pub(super) fn new(text: &'t mut Text<'a>) -> Self {
        let source = Source { text, chunk: Vec::new(), at: 0, line: 1, piece_bytes: 0 };
        let mut reader = quick_xml::Reader::from_reader(source);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, buffer: Vec::new(), depth: 0, has_graph: false }
    }

    pub(super) fn line(&self) -> u64 {
        self.reader.get_ref().line
    }

    /// Enters the next child of the root, which must not be a second graph, nor a part of one.
    pub(super) fn part_of_document(&mut self) -> Result<Option<Element>> {
        let Some(part) = self.child()? else {
            return self.child()?.map_or(Ok(None), |_| Err(second_graph()));
        };
        match part.name() {
            "graph" if std::mem::replace(&mut self.has_graph, true) => Err(second_graph()),
            "node" | "edge" | "nodes" | "edges" => {
                Err(malformed("nodes and edges must be inside <graph>; move them there"))
            }
            _ => Ok(Some(part)),
        }
    }

    /// Enters the root, which must be called `expected`.
    pub(super) fn enter_root(&mut self, expected: &str) -> Result<()> {
        match self.child()?.as_ref().map(Element::name) {
            Some(name) if name == expected => Ok(()),
            Some("html") => Err(unsupported("an HTML page", "download the raw file")),
            Some(other @ ("graphml" | "gexf")) => Err(ReadErrorKind::InvalidOption
                .because(format!("the file has the root <{other}>"))
                .offering(Setting::Format(other.parse()?).remedy(""))),
            Some("graph") => Err(unsupported("XGMML or a like kind of XML", CONVERT)),
            Some(other) => {
                Err(unsupported(&format!("XML with the root {}", Quoted(other)), CONVERT))
            }
            None => Err(malformed(format!(
                "there is no <{expected}> element; pass another {INPUT_FORMAT}"
            ))),
        }
    }

    /// Enters the next child of the current element, or leaves that element if it has no more.
    pub(super) fn child(&mut self) -> Result<Option<Element>> {
        self.advance(None)
    }

    /// Leaves the current element.
    pub(super) fn skip(&mut self) -> Result<()> {
        while self.child()?.is_some() {
            self.skip()?;
        }
        Ok(())
    }

    /// Leaves the current element, and returns the trimmed text directly in it, and that of the
    /// first element called `inner` below it that has any.
    pub(super) fn text_and_inner(&mut self, inner: &str) -> Result<(String, Option<String>)> {
        let mut text = String::new();
        let mut found = None;
        while let Some(child) = self.advance(Some(&mut text))? {
            let (own, deeper) = self.text_and_inner(inner)?;
            found = found.or(if child.name() == inner {
                Some(own).filter(|it| !it.is_empty())
            } else {
                deeper
            });
        }
        Ok((if text.trim().len() == text.len() { text } else { text.trim().to_owned() }, found))
    }

    /// Reads through the next tag, and adds the text on the way to `text`.
    fn advance(&mut self, mut text: Option<&mut String>) -> Result<Option<Element>> {
        loop {
            let line = self.line();
            self.buffer.clear();
            self.reader.get_mut().piece_bytes = 0;
            let event = self
                .reader
                .read_event_into(&mut self.buffer)
                .map_err(|error| from_parser(error).at(line))?;
            match (event, &mut text) {
                (Event::Start(tag), _) => {
                    self.depth += 1;
                    check_depth(self.depth)?;
                    return Ok(Some(Element { tag: tag.into_owned(), line }));
                }
                (Event::End(_), _) => {
                    self.depth -= 1;
                    return Ok(None);
                }
                (Event::Eof, _) if self.depth == 0 => return Ok(None),
                (Event::Eof, _) => {
                    return Err(malformed(
                        "the file ends inside an element; check that it is complete",
                    ));
                }
                (_, Some(text)) if text.len() > MAX_PIECE_BYTES => return Err(too_long("a value")),
                (Event::Text(piece), Some(text)) => text.push_str(&piece),
                (Event::CData(piece), Some(text)) => text.push_str(&piece),
                (Event::GeneralRef(entity), Some(text)) => expand(&entity, text)?,
                _ => {}
            }
        }
    }
}

fn expand(entity: &BytesRef<'_>, text: &mut String) -> Result<()> {
    match (entity.resolve_char_ref().map_err(not_xml)?, resolve_predefined_entity(entity)) {
        (Some(character), _) => text.push(character),
        (None, Some(predefined)) => text.push_str(predefined),
        (None, None) => {
            return Err(ReadErrorKind::Unsupported.because(format!(
                "the entity {} is not one of XML's own, and is not expanded; write its text in its place",
                Quoted(entity)
            )));
        }
    }
    Ok(())
}

fn from_parser(error: quick_xml::Error) -> ReadError {
    let ours = match &error {
        quick_xml::Error::Io(error) => error.get_ref().and_then(|inner| inner.downcast_ref()),
        _ => None,
    };
    ours.cloned().unwrap_or_else(|| not_xml(error))
}

fn not_xml(error: impl ToString) -> ReadError {
    const MAX_CHARS: usize = 200;
    let cause: String =
        error.to_string().chars().filter(|c| !c.is_control()).take(MAX_CHARS).collect();
    malformed(format!("the XML cannot be read ({cause}); correct it, or export the graph again"))
}

/// Feeds the XML parser, and stops it from gathering an endless piece.
struct Source<'t, 'a> {
    text: &'t mut Text<'a>,
    chunk: Vec<u8>,
    at: usize,
    line: u64,
    piece_bytes: usize,
}

impl BufRead for Source<'_, '_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.piece_bytes > MAX_PIECE_BYTES {
            return Err(io::Error::other(too_long("a tag or text")));
        }
        if self.at == self.chunk.len()
            && let Some(block) = self.text.chunk().map_err(io::Error::other)?
        {
            self.chunk = block.text.into_bytes();
            self.at = 0;
        }
        Ok(&self.chunk[self.at..])
    }

    fn consume(&mut self, bytes: usize) {
        self.line += count_lines(&self.chunk[self.at..][..bytes]);
        self.at += bytes;
        self.piece_bytes += bytes;
    }
}

impl Read for Source<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.fill_buf()?.read(buffer)?;
        self.consume(bytes);
        Ok(bytes)
    }
}

/// An id with the characters in place of their codes. A space, which no id may hold, is written `_x0020_`.
pub(super) fn spelled_out(id: &str) -> Cow<'_, str> {
    if !id.contains("_x") {
        return id.into();
    }
    // The empty name has no character to spell, and yet needs an id.
    let mut text = String::new();
    let mut rest = if id == "_x_" { "" } else { id };
    while let Some((before, after)) = rest.split_once("_x") {
        text += before;
        let code = after.split_once('_').filter(|(digits, _)| digits.len() >= 4);
        let character =
            code.and_then(|(digits, _)| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
        if let (Some(character), Some((_, after_code))) = (character, code) {
            text.push(character);
            rest = after_code;
        } else {
            text += "_x";
            rest = after;
        }
    }
    (text + rest).into()
}

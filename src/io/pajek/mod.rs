//! Pajek networks: `*Vertices`, then `*Arcs`, `*Edges`, their list forms and `*Matrix`.

mod vertices;

use std::{mem, str::SplitWhitespace};

use hashbrown::HashMap;

use super::flags::{INPUT_FORMAT, LAYER_FACTOR, NEGATIVE};
use super::layers::Layers;
use super::limits::miscounted;
use super::weight::Notation;
use super::{Draft, Quoted, ReadErrorKind, ReadOptions, Result, Text, malformed};
use crate::network::Direction;
use vertices::Vertices;

/// The words that start the drawing attributes of a line.
const DRAWING_ATTRIBUTES: &str = "a a1 a2 ap c font fos h1 h2 k1 k2 l la lc lp lphi lr p s w";

pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut reader = Reader {
        options,
        section: Section::Preamble,
        vertices: None,
        cells_read: 0,
        relation: 0,
        relation_names: HashMap::new(),
        draft: Draft::default(),
    };
    text.for_each_line(|number, line| match line.strip_prefix('*') {
        Some(heading) => reader.start_section(heading, number),
        None if line.is_empty() || line.starts_with(['%', '#']) => Ok(()),
        None => reader.read_line(line, number),
    })?;
    reader.end_section()?;
    let Reader { vertices, mut draft, .. } = reader;
    let vertices = vertices.ok_or_else(|| {
        malformed(format!(
            "there is no *Vertices, so this is not a Pajek network; pass another {INPUT_FORMAT}"
        ))
    })?;
    vertices.name(&mut draft, options)?;
    match draft.layers.len() {
        0 | 1 => draft.layers = Layers::default(),
        count => draft.remarks.note(format!(
            "the file has {count} relations, which were read as layers of one graph; \
             {LAYER_FACTOR} NAME=0 leaves out one that should not pull nodes together"
        )),
    }
    Ok(draft)
}

#[derive(Clone, Copy)]
enum Section {
    Preamble,
    Vertices,
    /// Infomap's `*Links` leave the direction open.
    Pairs(Option<Direction>),
    Lists(Direction),
    /// A matrix whose heading is on this line.
    Matrix(u64),
    /// A partition, vector or the like in a project file.
    Skipped,
    /// All that follows the first network of a project file.
    LaterNetworks,
}

struct Reader<'a> {
    options: &'a ReadOptions,
    section: Section,
    vertices: Option<Vertices>,
    /// How many cells of the current matrix have been read.
    cells_read: u64,
    /// That of the current section; 0 if it names none.
    relation: u32,
    /// The names that the headings give to relations.
    relation_names: HashMap<u32, String>,
    draft: Draft,
}

impl Reader<'_> {
    fn start_section(&mut self, heading: &str, line: u64) -> Result<()> {
        self.end_section()?;
        let mut words = heading.split_whitespace();
        let keyword = words.next().unwrap_or_default();
        let relation = heading.split_once(':').and_then(|(_, rest)| rest.split_whitespace().next());
        self.relation = relation.and_then(|number| number.parse().ok()).unwrap_or(0);
        if let Some(name) =
            heading.split('"').nth(1).filter(|name| self.relation > 0 && !name.is_empty())
        {
            self.relation_names.entry(self.relation).or_insert_with(|| name.to_owned());
        }
        let is_skipping = matches!(self.section, Section::Skipped);
        self.section = match keyword.to_ascii_lowercase().as_str() {
            _ if matches!(self.section, Section::LaterNetworks) => Section::LaterNetworks,
            "vertices" if is_skipping => Section::Skipped,
            "network" | "vertices" if self.vertices.is_some() => {
                self.draft.remarks.note(format!(
                    "only the first network was read; to read the one on line {line}, save it in a file of its own"
                ));
                Section::LaterNetworks
            }
            "network" => Section::Preamble,
            "vertices" => {
                self.vertices = Some(Vertices::new(words, line)?);
                Section::Vertices
            }
            "arcs" => Section::Pairs(Some(Direction::Directed)),
            "edges" => Section::Pairs(Some(Direction::Undirected)),
            "links" => Section::Pairs(None),
            "arcslist" => Section::Lists(Direction::Directed),
            "edgeslist" => Section::Lists(Direction::Undirected),
            "matrix" => Section::Matrix(line),
            other @ ("partition" | "vector" | "permutation" | "cluster" | "hierarchy") => {
                self.draft.remarks.note(format!("*{other} sections were skipped"));
                Section::Skipped
            }
            _ => {
                return Err(ReadErrorKind::Unsupported.because(format!(
                    "the Pajek section {} is not read; use *Arcs, *Edges, *Links, *Arcslist, \
                     *Edgeslist or *Matrix",
                    Quoted(keyword)
                )));
            }
        };
        Ok(())
    }

    fn end_section(&mut self) -> Result<()> {
        let (Section::Matrix(line), Some(vertices)) = (self.section, &self.vertices) else {
            return Ok(());
        };
        let (rows, columns, _) = vertices.matrix_shape();
        let cells = mem::take(&mut self.cells_read);
        if cells != rows * columns {
            return Err(miscounted("values of a matrix", rows * columns, cells).at(line));
        }
        Ok(())
    }

    fn read_line(&mut self, text: &str, line: u64) -> Result<()> {
        let vertices = match self.section {
            Section::Skipped | Section::LaterNetworks => return Ok(()),
            Section::Preamble => {
                self.draft
                    .remarks
                    .note("the lines above the first section were skipped as a title");
                return Ok(());
            }
            _ => self.vertices.get_or_insert_default(),
        };
        // In a network of several relations, "2: 1 5" is a line of the second.
        let own =
            text.split_once(':').and_then(|(number, rest)| Some((number.parse().ok()?, rest)));
        let (relation, rest) = own.unwrap_or((self.relation, text));
        let mut words = rest.split_whitespace();
        match self.section {
            Section::Pairs(direction) => {
                let source = words.next();
                let target = words.next();
                let ends = [vertices.find(source, line)?, vertices.find(target, line)?];
                let names = [source, target].map(Option::unwrap_or_default);
                let value = words.next().filter(|word| is_value(word) && !self.options.unweighted);
                let value = value.map(|value| self.without_line_style(value, words));
                let weight = value.map_or(Ok(1.0), |it| self.notation().of_edge(names, it))?;
                self.draft.push(ends, weight, direction)?;
            }
            Section::Lists(direction) => {
                let source = vertices.find(words.next(), line)?;
                for word in words {
                    let target = vertices.find(Some(word), line)?;
                    self.draft.push([source, target], 1.0, Some(direction))?;
                }
            }
            Section::Matrix(_) => {
                let shape = vertices.matrix_shape();
                for value in words {
                    self.read_cell(value, shape)?;
                }
            }
            _ => vertices.describe(text, line)?,
        }
        let Draft { edges, layers, .. } = &mut self.draft;
        let mut number = itoa::Buffer::new();
        let name = match self.relation_names.get(&relation) {
            Some(name) => name,
            None => number.format(relation),
        };
        for edge in layers.of_edges.len()..edges.ends.len() {
            layers.set(edge, name);
        }
        Ok(())
    }

    /// Surplus cells are only counted, for the error at the end of the section.
    fn read_cell(
        &mut self,
        value: &str,
        (rows, columns, first_column): (u64, u64, u32),
    ) -> Result<()> {
        let cell = self.cells_read;
        self.cells_read += 1;
        if cell >= rows * columns || Notation::new(self.options).parse(value) == Ok(0.0) {
            return Ok(());
        }
        let ends = [(cell / columns) as u32, first_column + (cell % columns) as u32];
        let direction = if first_column == 0 { Direction::Directed } else { Direction::Undirected };
        let weight = self.notation().of_numbered_edge(ends, value)?;
        self.draft.push(ends, weight, Some(direction))
    }

    /// In Pajek's drawings, a minus sign makes a line dotted. It is taken so only on a line whose curve is drawn too.
    fn without_line_style<'w>(&mut self, value: &'w str, mut rest: SplitWhitespace<'_>) -> &'w str {
        let is_curve = |word| ["a1", "a2", "h1", "h2", "k1", "k2"].contains(&word);
        if !(value.starts_with('-') && self.options.negative.is_none() && rest.any(is_curve)) {
            return value;
        }
        self.draft.remarks.note(format!(
            "a minus sign on a line with a drawn curve means a dotted line, and was dropped from \
             the weight; {NEGATIVE} repel keeps the sign, and {NEGATIVE} drop leaves such lines \
             out"
        ));
        &value[1..]
    }

    /// For reading a weight, which makes the network a weighted one.
    fn notation(&mut self) -> Notation {
        self.draft.weight_column.get_or_insert_with(|| "value".to_owned());
        Notation::new(self.options)
    }
}

/// Whether the `word` after the two ends of a line is its weight, and not the start of its drawing attributes or times.
fn is_value(word: &str) -> bool {
    let is_drawing = || DRAWING_ATTRIBUTES.split(' ').any(|name| name.eq_ignore_ascii_case(word));
    word.starts_with(|first: char| first.is_ascii_digit())
        || !(word.starts_with('[') || is_drawing())
}

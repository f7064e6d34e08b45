//! Pajek networks: `*Vertices`, then `*Arcs`, `*Edges`, their list forms and `*Matrix`.

mod vertices;

use hashbrown::HashMap;

use super::ReadOptions;
use super::draft::Draft;
use super::error::{Quoted, ReadErrorKind, Result, malformed};
use super::layers::Layers;
use super::text::Text;
use super::weight::Notation;
use crate::network::Direction;
use vertices::Vertices;

/// The words that start the drawing attributes of a line.
const DRAWING_ATTRIBUTES: &[&str] = &[
    "a", "a1", "a2", "ap", "c", "font", "fos", "h1", "h2", "k1", "k2", "l", "la", "lc", "lp",
    "lphi", "lr", "p", "s", "w",
];

pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut reader = Reader {
        options,
        section: Section::Preamble,
        vertices: None,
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
        malformed(
            "there is no *Vertices, so this is not a Pajek network; pass another --input-format",
        )
    })?;
    vertices.name(&mut draft, options)?;
    match draft.layers.len() {
        0 | 1 => draft.layers = Layers::default(),
        count => draft.remarks.note(format!(
            "the file has {count} relations, which were read as layers of one graph; --layer-factor NAME=0 leaves out one that should not pull nodes together"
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
    Matrix {
        line: u64,
        cells_read: u64,
    },
    /// A partition, vector or the like in a project file.
    Skipped,
}

struct Reader<'a> {
    options: &'a ReadOptions,
    section: Section,
    vertices: Option<Vertices>,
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
            "vertices" if is_skipping => Section::Skipped,
            "network" | "vertices" if self.vertices.is_some() => {
                return Err(ReadErrorKind::Unsupported
                    .because("the file holds a second network; save each in a file of its own"));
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
            "matrix" => Section::Matrix { line, cells_read: 0 },
            other @ ("partition" | "vector" | "permutation" | "cluster" | "hierarchy") => {
                self.draft.remarks.note(format!("*{other} sections were skipped"));
                Section::Skipped
            }
            _ => {
                return Err(ReadErrorKind::Unsupported.because(format!(
                    "the Pajek section {} is not read; use *Arcs, *Edges, *Links, *Arcslist, *Edgeslist or *Matrix",
                    Quoted(keyword)
                )));
            }
        };
        Ok(())
    }

    fn end_section(&self) -> Result<()> {
        if let (Section::Matrix { line, cells_read }, Some(vertices)) =
            (self.section, &self.vertices)
        {
            let (rows, columns, _) = vertices.matrix_shape();
            if cells_read != rows * columns {
                return Err(malformed(format!(
                    "the matrix has {cells_read} values, not {rows} rows of {columns}; correct it or *Vertices"
                ))
                .at(line));
            }
        }
        Ok(())
    }

    fn read_line(&mut self, text: &str, line: u64) -> Result<()> {
        let vertices = match self.section {
            Section::Skipped => return Ok(()),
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
            Section::Skipped | Section::Preamble | Section::Vertices => {
                vertices.describe(text, line)
            }
            Section::Pairs(direction) => {
                let [source, target] = [words.next(), words.next()];
                let ends = [vertices.find(source, line)?, vertices.find(target, line)?];
                let names = [source, target].map(Option::unwrap_or_default);
                let weight = match self.value_of_pair(words) {
                    Some(value) => self.notation().of_edge(names, value)?,
                    None => 1.0,
                };
                self.draft.push(ends, weight, direction)
            }
            Section::Lists(direction) => {
                let source = vertices.find(words.next(), line)?;
                words.try_for_each(|word| {
                    self.draft.push(
                        [source, vertices.find(Some(word), line)?],
                        1.0,
                        Some(direction),
                    )
                })
            }
            Section::Matrix { line, mut cells_read } => {
                let (rows, columns, first_column) = vertices.matrix_shape();
                let direction =
                    if first_column == 0 { Direction::Directed } else { Direction::Undirected };
                for value in words {
                    // Surplus cells are only counted, for the error at the end of the section.
                    if cells_read < rows * columns
                        && Notation::new(self.options).parse(value) != Ok(0.0)
                    {
                        let ends = [
                            (cells_read / columns) as u32,
                            first_column + (cells_read % columns) as u32,
                        ];
                        let weight = match self.options.unweighted {
                            true => 1.0,
                            false => self.notation().of_numbered_edge(ends, value)?,
                        };
                        self.draft.push(ends, weight, Some(direction))?;
                    }
                    cells_read += 1;
                }
                self.section = Section::Matrix { line, cells_read };
                Ok(())
            }
        }?;
        let (edges, mut number) = (self.draft.edges.ends.len(), itoa::Buffer::new());
        let name = self
            .relation_names
            .get(&relation)
            .map_or_else(|| number.format(relation), String::as_str);
        self.draft.layers.fill(edges, name);
        Ok(())
    }

    /// The weight in the `words` that follow the two ends of a line.
    fn value_of_pair<'w>(&mut self, mut words: impl Iterator<Item = &'w str>) -> Option<&'w str> {
        let is_drawing =
            |word: &str| DRAWING_ATTRIBUTES.iter().any(|name| name.eq_ignore_ascii_case(word));
        let is_value =
            |word: &&str| !self.options.unweighted && !is_drawing(word) && !word.starts_with('[');
        let value = words.next().filter(is_value)?;
        if let Some(magnitude) = value.strip_prefix('-')
            && self.options.negative.is_none()
            && words.next().is_some_and(is_drawing)
        {
            self.draft.remarks.note("a minus sign on a line with drawing attributes means a dotted line, and was dropped from the weight; --negative repel keeps the sign, and --negative drop leaves such lines out");
            return Some(magnitude);
        }
        Some(value)
    }

    /// For reading a weight, which makes the network a weighted one.
    fn notation(&mut self) -> Notation {
        self.draft.weight_column.get_or_insert_with(|| "value".to_owned());
        Notation::new(self.options)
    }
}

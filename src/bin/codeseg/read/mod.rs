//! The files that go with a graph: communities, such as an earlier result or a ground truth, levels and sizes.

mod labels;
mod levels;
mod lines;
mod sizes;
mod table;
mod xml;

use std::collections::HashSet;
use std::fs::File;
use std::io::stdin;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use clap::ValueEnum;
use codeseg::CommunityId;
use codeseg::io::{ReadOptions, decode_text, note_on_accents};

use labels::Labels;
pub use levels::Levels;
pub use sizes::Sizes;

/// The advice for a file whose names match nothing.
pub const EXPECTED: &str = "expected the same names, as one community a line, as a node and its \
                            label on each line, or as CSV with the header id,community";

const NO_NAMES: &str = "each line seems to hold a label and no node; put the node's name before it";

/// What each line of a file of communities holds.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Layout {
    /// The members of one community
    Lines,
    /// A node, and the label of its community
    Labels,
}

/// A layout if the user has chosen one, and the flag for that.
pub type Choice = (Option<Layout>, &'static str);

/// A name, and the number of a community that holds it.
type Membership = (String, usize);

/// What is wrong with a file, and where.
struct Flaw {
    line: usize,
    message: &'static str,
}

impl Flaw {
    fn in_file(self, file_name: &str) -> anyhow::Error {
        anyhow!("{file_name}:{}: {}", self.line, self.message)
    }
}

pub struct Communities {
    file_name: String,
    memberships: Vec<Membership>,
    labels: Labels,
    /// Whether the lines were guessed to be communities of two, though they may each be a node and its label.
    pub could_be_labels: bool,
    /// What was assumed or skipped, each with the file's name.
    pub notes: Vec<String>,
}

impl Communities {
    /// Of `options`, only the encoding applies, and whether nodes go by their ids.
    pub fn read(path: &Path, choice: Choice, options: &ReadOptions) -> Result<Self> {
        let (text, notes) = text_of(path, options)?;
        Self::parse(name_of(path), &text, choice, options, notes)
    }

    pub fn parse(
        file_name: String,
        text: &str,
        choice: Choice,
        options: &ReadOptions,
        mut notes: Vec<String>,
    ) -> Result<Self> {
        let mut labels = Labels::default();
        let memberships = if xml::is_graph(text) {
            xml::read(text, &file_name, options, &mut labels)?
        } else {
            memberships(text, choice, &mut labels, &mut notes)
                .map_err(|flaw| flaw.in_file(&file_name))?
        };
        if let missing @ 1.. = labels.missing {
            notes.push(format!("nodes with NA or no label are in no community ({missing} in all)"));
        }
        notes.extend(note_on_accents(&labels.in_order()));
        let are_pairs = memberships.chunk_by(|one, next| one.1 == next.1).all(|it| it.len() == 2);
        let could_be_labels = choice.0.is_none() && labels.is_empty() && are_pairs;
        let notes = notes.iter().map(|note| format!("{file_name}: {note}")).collect();
        Ok(Self { file_name, memberships, labels, could_be_labels, notes })
    }

    /// The number that the file gives each community: its label, or else its place among the lines. `None` if the
    /// labels are not all different whole numbers.
    pub fn numbers(&self) -> Option<Vec<CommunityId>> {
        if self.labels.is_empty() {
            Some(self.numbers_from_zero())
        } else {
            self.labels.as_numbers()
        }
    }

    /// Numbers the communities in the order in which they appear.
    pub fn numbers_from_zero(&self) -> Vec<CommunityId> {
        (0..self.sets().len()).map(CommunityId::new).collect()
    }

    pub fn file_name(&self) -> &str {
        &self.file_name
    }

    /// Each name with the number of its community, a name's home first.
    pub fn memberships(&self) -> impl Iterator<Item = (&str, usize)> {
        self.memberships.iter().map(|(name, community)| (name.as_str(), *community))
    }

    /// The distinct names of each community.
    pub fn sets(&self) -> Vec<Vec<&str>> {
        let count = self.memberships().map(|(_, community)| community + 1).max();
        let mut sets = vec![Vec::new(); count.unwrap_or(0)];
        for (name, community) in self.memberships() {
            sets[community].push(name);
        }
        for set in &mut sets {
            set.sort_unstable();
            set.dedup();
        }
        sets
    }
}

fn memberships(
    text: &str,
    (layout, flag): Choice,
    labels: &mut Labels,
    notes: &mut Vec<String>,
) -> Result<Vec<Membership>, Flaw> {
    let header = table::Header::find(text).filter(|_| layout != Some(Layout::Lines));
    let memberships = if let Some(header) = header {
        header.read_rows(labels)?
    } else {
        let rows = match table::without_header(text) {
            Some(rows) if !text.starts_with('{') => rows,
            _ => lines::split(text)?,
        };
        match layout.map_or_else(|| guess_layout(&rows, flag, notes), Ok)? {
            Layout::Labels => labels::read(&rows, labels),
            Layout::Lines => {
                let members = |(community, row): (usize, Vec<String>)| {
                    row.into_iter().map(move |name| (name, community))
                };
                rows.into_iter().enumerate().flat_map(members).collect()
            }
        }
    };
    Ok(memberships)
}

fn guess_layout(rows: &[Vec<String>], flag: &str, notes: &mut Vec<String>) -> Result<Layout, Flaw> {
    if labels::is_likely(rows) {
        let header = if labels::has_header(rows) { " below a header" } else { "" };
        notes.push(format!(
            "each line{header} was read as a node and its label; {flag} lines makes each a \
             community"
        ));
        return Ok(Layout::Labels);
    }
    let first_names: HashSet<_> = rows.iter().map(|row| &row[0]).collect();
    if 2 * first_names.len() <= rows.len() {
        // Pajek starts its list of labels with `*Vertices n`.
        if rows.len() > 2 && rows[1..].iter().all(|row| row.len() == 1) {
            return Err(Flaw { line: 1, message: NO_NAMES });
        }
        if rows.len() > 1 && rows.iter().all(|row| row.len() == 2) {
            notes.push(
                "each line was read as a community of two; if it holds a label and then a node, \
                 head the columns community and id"
                    .to_owned(),
            );
        }
    }
    Ok(Layout::Lines)
}

/// The decoded text of a file, and the notes on its encoding.
fn text_of(path: &Path, options: &ReadOptions) -> Result<(String, Vec<String>)> {
    let name = name_of(path);
    if is_standard_stream(path) {
        return Ok(decode_text(stdin(), &name, options)?);
    }
    let file = File::open(path).with_context(|| format!("cannot read {name}"))?;
    Ok(decode_text(file, &name, options)?)
}

pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call an input.
pub fn name_of(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".into() } else { path.display().to_string() }
}

pub fn ensure_one_standard_input<'a>(
    inputs: impl IntoIterator<Item = Option<&'a Path>>,
) -> Result<()> {
    let uses = inputs.into_iter().flatten().filter(|path| is_standard_stream(path));
    ensure!(
        uses.count() <= 1,
        "only one input can be - (standard input); give a file for the other"
    );
    Ok(())
}

/// The number of the line that starts at `offset`.
fn line_at(text: &str, offset: usize) -> usize {
    lines_of(text).take_while(|&(start, _)| start < offset).count() + 1
}

/// Each line with the offset of its start. Lines end with LF, CRLF or a bare CR.
fn lines_of(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = text.get(start..).filter(|rest| !rest.is_empty())?;
        let (line, ending) = rest.split_at(rest.find(['\n', '\r']).unwrap_or(rest.len()));
        let item = (start, line);
        start += line.len() + if ending.starts_with("\r\n") { 2 } else { 1 };
        Some(item)
    })
}

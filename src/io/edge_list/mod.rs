//! Edge lists and CSV. The first rows settle the layout; then the file is streamed in blocks,
//! which are parsed in parallel and numbered in order.
//!
//! The steps form a line: the table, its `ends`, its other `columns`, the `layout`, and `parse`.

mod columns;
mod doubts;
mod ends;
mod layered;
mod layout;
mod numbering;
mod parse;
mod preamble;
mod suspicion;
mod transpose;

use std::iter;

pub(super) use preamble::Kind as KonectKind;

use super::ReadOptions;
use super::draft::Draft;
use super::error::{ReadError, Result};
use super::limits::check_node_count;
use super::table::{Sample, whole_rows};
use super::text::{Block, Text};
use crate::machine::{map_parts_after, threads_for};
use layout::Layout;
use numbering::Numbering;
use parse::{Findings, Parsed};

/// How many blocks are parsed at once.
const BATCH_BLOCKS: usize = 16;

pub(super) fn read(sample: &Sample, text: &mut Text<'_>, options: &ReadOptions) -> Result<Draft> {
    if options.transposed {
        let csv = transpose::to_csv(sample, text, options)?;
        let options = ReadOptions {
            transposed: false,
            delimiter: Some(','),
            encoding: None,
            ..options.clone()
        };
        let mut bytes = csv.as_bytes();
        let mut text = Text::new(&mut bytes, &options)?;
        let mut draft = Sample::take(&mut text)
            .and_then(|sample| read(&sample, &mut text, &options))
            .map_err(ReadError::transposed)?;
        draft.remarks.detail("rows and columns swapped");
        return Ok(draft);
    }
    let mut draft = Draft::default();
    let layout = Layout::infer(sample, options, &mut draft)?;
    let mut collector = Collector::new(&layout, draft);
    let (mut blocks, mut parsed) = (next_blocks(text, &layout), Vec::new());
    while !(blocks.is_empty() && parsed.is_empty()) {
        let collect = || parsed.iter().try_for_each(|block| collector.add(block));
        (blocks, parsed) = advance(text, blocks, &layout, collect)?;
    }
    collector.finish(&layout, options)
}

/// A failure comes last, and waits its turn, so that the first fault in the file is the one reported.
fn next_blocks(text: &mut Text<'_>, layout: &Layout) -> Vec<Result<Block>> {
    let mut blocks: Vec<Result<Block>> = Vec::new();
    while blocks.len() < BATCH_BLOCKS
        && blocks.last().is_none_or(Result::is_ok)
        && let Some(block) = text.block(|text| whole_rows(text, layout.dialect)).transpose()
    {
        blocks.push(block);
    }
    blocks
}

/// Parses `blocks`, while the next ones are read and `collect` deals with the ones before.
fn advance(
    text: &mut Text<'_>,
    blocks: Vec<Result<Block>>,
    layout: &Layout,
    collect: impl FnOnce() -> Result<()> + Send,
) -> Result<(Vec<Result<Block>>, Vec<Parsed>)> {
    const BYTES_PER_LINK: usize = 8;
    let bytes: usize = blocks.iter().flatten().map(|block| block.text.len()).sum();
    let (mut next, has_failed) = (Vec::new(), blocks.last().is_some_and(Result::is_err));
    let read = || next = if has_failed { Vec::new() } else { next_blocks(text, layout) };
    // Collecting is the longest job, so it comes first.
    let jobs: Vec<_> =
        iter::once(Job::Collect(collect)).chain(blocks.into_iter().map(Job::Parse)).collect();
    let workers = &mut vec![(); threads_for(bytes / BYTES_PER_LINK)];
    let outcomes = map_parts_after(read, workers, jobs.into_iter(), |(), job| match job {
        Job::Collect(collect) => collect().err().map(Err),
        Job::Parse(block) => Some(block.and_then(|block| Parsed::new(&block, layout))),
    });
    Ok((next, outcomes.into_iter().flatten().collect::<Result<_>>()?))
}

enum Job<F> {
    Collect(F),
    Parse(Result<Block>),
}

/// Joins parsed blocks into one graph.
struct Collector {
    draft: Draft,
    sources: Numbering,
    /// Only a bipartite file has names of its own for its targets.
    targets: Option<Numbering>,
    findings: Findings,
}

impl Collector {
    fn new(layout: &Layout, draft: Draft) -> Self {
        Self {
            draft,
            sources: Numbering::new(if layout.is_bipartite { "left:" } else { "" }),
            targets: layout.is_bipartite.then(|| Numbering::new("right:")),
            findings: Findings::default(),
        }
    }

    fn add(&mut self, block: &Parsed) -> Result<()> {
        /// A table entry takes about this many edges to arrive from memory.
        const AHEAD: usize = 16;
        let (names, mut ends) = (&mut self.draft.names, Vec::with_capacity(block.ends.len()));
        for (edge, &[source, target]) in block.ends.iter().enumerate() {
            let later = block.ends.get(edge + AHEAD).unwrap_or(&block.ends[edge]);
            self.sources.prefetch(later[0]);
            let source = self.sources.number(source, &block.words, names);
            let targets = self.targets.as_mut().unwrap_or(&mut self.sources);
            targets.prefetch(later[1]);
            ends.push([source, targets.number(target, &block.words, names)]);
        }
        for (edges, layer) in (self.draft.edges.ends.len() + 1..).zip(block.layers.iter()) {
            self.draft.layers.fill(edges, layer);
        }
        self.draft.extend(&ends, &block.weights, &block.directions)?;
        self.findings.add(&block.findings);
        check_node_count(self.draft.names.len() as u64).map(drop)
    }

    fn finish(self, layout: &Layout, options: &ReadOptions) -> Result<Draft> {
        let Self { mut draft, findings, .. } = self;
        if layout.header.is_none() && options.header.is_none() {
            doubts::about_counts(&mut draft)?;
        }
        if findings.has_words {
            doubts::about_names(&draft.names, &mut draft.remarks);
        }
        let edges = draft.edges.ends.len();
        if findings.weighted > 0 || (edges == 0 && layout.header.is_some()) {
            draft.weight_column.clone_from(&layout.weight_name);
        }
        draft.account_for_weights(
            edges - findings.weighted,
            findings.spare_key.as_deref(),
            options,
        )?;
        if let Some(line) = findings.first_marked_row {
            draft.remarks.note(format!(
                "line {line} starts with # or %, but was read as an edge; put a space after the mark of a comment"
            ));
        }
        if let Some(line) = findings.first_commented_row {
            draft.remarks.note(format!(
                "line {line} looks like an edge but was skipped as a comment; quote names that start with # or %"
            ));
        }
        Ok(draft)
    }
}

//! Edge lists and CSV. The first rows settle the layout; then the file is streamed in blocks,
//! which are parsed in parallel and numbered in order.
//!
//! The steps form a line: the table, its `ends`, its other `columns`, the `layout`, and `parse`.

mod columns;
mod ends;
mod id_spaces;
mod layered;
mod layout;
mod numbering;
mod parse;
mod preamble;
mod suspicion;

use std::iter;

pub(super) use columns::Columns;
pub(super) use ends::likely_ends;
pub(super) use parse::Parsed;
pub(super) use preamble::Kind as KonectKind;

use super::limits::check_node_count;
use super::table::{Table, whole_rows};
use super::text::Block;
use super::{Draft, Result, Text};
use crate::machine::{map_parts_after, threads_for};
use layout::Layout;
use numbering::Numbering;
use parse::Findings;

/// What the names of sources and of targets start with, where those are two sets of nodes.
const SIDE_PREFIXES: [&str; 2] = ["left:", "right:"];

/// How many blocks are parsed at once.
const BATCH_BLOCKS: usize = 16;

pub(super) fn read(text: &mut Text<'_>, table: &Table<'_>, mut draft: Draft) -> Result<Draft> {
    let layout = Layout::infer(table, &mut draft)?;
    let mut collector = Collector::new(&layout, draft);
    let mut blocks = next_blocks(text, &layout);
    let mut parsed = Vec::new();
    while !(blocks.is_empty() && parsed.is_empty()) {
        let collect = || parsed.iter().try_for_each(|block| collector.add(block));
        (blocks, parsed) = advance(text, blocks, &layout, collect)?;
    }
    let mut draft = collector.finish(&layout)?;
    id_spaces::keep_apart(&layout, &mut draft)?;
    Ok(draft)
}

/// A failure comes last, and waits its turn, so that the first fault in the file is the one reported.
fn next_blocks(text: &mut Text<'_>, layout: &Layout<'_>) -> Vec<Result<Block>> {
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
    layout: &Layout<'_>,
    collect: impl FnOnce() -> Result<()> + Send,
) -> Result<(Vec<Result<Block>>, Vec<Parsed>)> {
    const BYTES_PER_LINK: usize = 8;
    let bytes: usize = blocks.iter().flatten().map(|block| block.text.len()).sum();
    let mut next = Vec::new();
    let has_failed = blocks.last().is_some_and(Result::is_err);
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
    fn new(layout: &Layout<'_>, draft: Draft) -> Self {
        Self {
            draft,
            sources: Numbering::new(if layout.is_bipartite { SIDE_PREFIXES[0] } else { "" }),
            targets: layout.is_bipartite.then(|| Numbering::new(SIDE_PREFIXES[1])),
            findings: Findings::default(),
        }
    }

    fn add(&mut self, block: &Parsed) -> Result<()> {
        /// A table entry takes about this many edges to arrive from memory.
        const AHEAD: usize = 16;
        let names = &mut self.draft.names;
        let mut ends = Vec::with_capacity(block.ends.len());
        for (edge, &[source, target]) in block.ends.iter().enumerate() {
            let later = block.ends.get(edge + AHEAD).unwrap_or(&block.ends[edge]);
            self.sources.prefetch(later[0]);
            let source = self.sources.number(source, &block.words, names);
            let targets = self.targets.as_mut().unwrap_or(&mut self.sources);
            targets.prefetch(later[1]);
            ends.push([source, targets.number(target, &block.words, names)]);
        }
        for (edge, layer) in (self.draft.edges.ends.len()..).zip(block.layers.iter()) {
            self.draft.layers.set(edge, layer);
        }
        self.draft.extend(&ends, block)?;
        self.findings.add(&block.findings);
        check_node_count(self.draft.names.len() as u64).map(drop)
    }

    fn finish(self, layout: &Layout<'_>) -> Result<Draft> {
        let Self { mut draft, findings, .. } = self;
        draft.columns = Some(layout.columns);
        let edges = draft.edges.ends.len();
        if findings.weighted > 0 || (edges == 0 && layout.table.header.is_some()) {
            draft.weight_column = layout.weight_name();
        }
        let missing = edges - findings.weighted;
        let spare = findings.spare_key.as_deref();
        draft.account_for_weights(missing, spare, layout.table.options)?;
        for (oddity, line) in findings.first_lines {
            draft.remarks.note(format!("line {line} {oddity}"));
        }
        Ok(draft)
    }
}

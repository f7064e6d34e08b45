//! Edge lists and CSV. The first rows settle the layout; then the file is streamed in blocks,
//! which are parsed in parallel and numbered in order.

mod columns;
mod delimiter;
mod doubts;
mod header;
mod layout;
mod lookalike;
mod numbering;
mod parse;
mod rows;
mod sample;

use std::iter;

use super::ReadOptions;
use super::draft::Draft;
use super::error::Result;
use super::limits::check_node_count;
use super::text::{Block, Text};
use layout::Layout;
use numbering::Numbering;
use parse::Parsed;
use sample::Sample;

use crate::machine::{map_parts_after, threads_for};

/// How many blocks are parsed at once.
const BATCH_BLOCKS: usize = 16;

pub(super) fn read(text: &mut Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut draft = Draft::default();
    let layout = Layout::infer(&Sample::take(text)?, options, &mut draft)?;
    let mut collector = Collector::new(&layout, draft);
    let (mut blocks, mut parsed) = (next_blocks(text, &layout), Vec::new());
    while !(blocks.is_empty() && parsed.is_empty()) {
        let collect = || parsed.iter().try_for_each(|block| collector.add(block));
        (blocks, parsed) = advance(text, blocks, &layout, collect)?;
    }
    Ok(collector.finish(&layout))
}

/// A failure comes last, and waits its turn, so that the first fault in the file is the one reported.
fn next_blocks(text: &mut Text<'_>, layout: &Layout) -> Vec<Result<Block>> {
    let mut blocks: Vec<Result<Block>> = Vec::new();
    while blocks.len() < BATCH_BLOCKS
        && blocks.last().is_none_or(Result::is_ok)
        && let Some(block) = text.block(|text| rows::whole_rows(text, layout.delimiter)).transpose()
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
    first_commented_row: Option<u64>,
}

impl Collector {
    fn new(layout: &Layout, draft: Draft) -> Self {
        Self {
            draft,
            sources: Numbering::new(if layout.is_bipartite { "left:" } else { "" }),
            targets: layout.is_bipartite.then(|| Numbering::new("right:")),
            first_commented_row: None,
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
        self.draft.extend(&ends, &block.weights, &block.directions);
        self.first_commented_row = self.first_commented_row.or(block.first_commented_row);
        check_node_count(self.draft.names.len() as u64).map(drop)
    }

    fn finish(mut self, layout: &Layout) -> Draft {
        if layout.header.is_none() {
            self.draft.notes.extend(doubts::counts(&self.draft));
        }
        // The first attribute dict with a weight may come after the sample.
        if layout.weight_key.is_some() && !self.draft.edges.weights.is_empty() {
            self.draft.weight_column.get_or_insert_with(|| "weight".to_owned());
        }
        if let Some(line) = self.first_commented_row {
            self.draft.note(format!(
                "line {line} looks like an edge but was skipped as a comment; quote names that start with # or %"
            ));
        }
        self.draft
    }
}

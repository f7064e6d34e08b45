//! One check of the finished graph, whatever its format, for signs that the file meant something else.
//!
//! A file that gives a graph has a sound reading, so a sign gets only a note. Were it an error, one new row
//! could stop a script that has read the file for years.

mod columns;
mod first_row;
mod names;
mod shape;

use fixedbitset::FixedBitSet;

pub use names::note_on_accents;

use super::edge_list::Columns;
use super::table::{Table, headings};
use super::{Draft, Names, Result};

/// A finished graph, with the start of the table that it was read from.
struct Reading<'a> {
    edges: &'a [[u32; 2]],
    /// Empty while every weight is 1.
    weights: &'a [f64],
    names: &'a Names,
    table: &'a Table<'a>,
    columns: Columns,
    /// Whether the columns of the ends were guessed. The caller, KONECT's opening comment or a column of layers
    /// can each fix them instead.
    are_ends_guessed: bool,
    /// Whether the header has names that mean the two ends.
    are_ends_named: bool,
}

/// `table` is the start of the file, if it has rows whose meaning had to be worked out.
pub(super) fn check(draft: &mut Draft, table: Option<&Table<'_>>) -> Result<()> {
    let Draft { edges, names, remarks, .. } = draft;
    names::check(names, draft.columns.is_some(), remarks);
    let Some(table) = table else { return Ok(()) };
    let Some(columns) = draft.columns else {
        return table.raise(columns::scores_in_sif(table), remarks);
    };
    let is_placed =
        table.options.places_ends() || draft.direction.is_some() || columns.layer.is_some();
    let named_ends = table.header.as_ref().and_then(|it| headings::any_pair(it, &table.rows));
    let reading = Reading {
        edges: &edges.ends,
        weights: &edges.weights,
        names,
        table,
        columns,
        are_ends_guessed: !is_placed,
        are_ends_named: named_ends == Some(columns.ends),
    };
    let signs = [
        Reading::no_edges,
        Reading::values_as_nodes,
        Reading::layers_as_nodes,
        Reading::table_of_nodes,
        Reading::header_as_edge,
        Reading::second_header_as_edge,
        Reading::edge_as_header,
        Reading::counts_as_edge,
        Reading::two_sets_as_one,
        Reading::zeros_as_edges,
        Reading::foes_as_friends,
    ];
    for sign in signs {
        table.raise(sign(&reading), remarks)?;
    }
    Ok(())
}

impl Reading<'_> {
    /// The nodes that are the source of some edge, and those that are a target.
    fn sides(&self) -> [FixedBitSet; 2] {
        let mut sides = [(); 2].map(|()| FixedBitSet::with_capacity(self.names.len()));
        for &[source, target] in self.edges {
            sides[0].insert(source as usize);
            sides[1].insert(target as usize);
        }
        sides
    }

    /// The names of `nodes` from the least up, if they are all whole numbers.
    fn numbers(&self, nodes: &FixedBitSet) -> Option<Vec<usize>> {
        let numbers = nodes.ones().map(|node| self.names.name(node as u32).parse().ok());
        let mut numbers: Vec<_> = numbers.collect::<Option<_>>()?;
        numbers.sort_unstable();
        Some(numbers)
    }

    /// How many edges are a component of their own.
    fn lone_edges(&self) -> usize {
        let mut degrees = vec![0usize; self.names.len()];
        for &node in self.edges.as_flattened() {
            degrees[node as usize] += 1;
        }
        self.edges.iter().filter(|ends| ends.map(|node| degrees[node as usize]) == [1, 1]).count()
    }

    /// What a message calls the two columns.
    fn labels(&self) -> String {
        format!("columns {}", self.columns.ends.map(|at| self.table.label(at)).join(" and "))
    }
}

/// Whether a name starts with a capital, whether it has a small letter, and whether it has a digit.
fn form(name: &str) -> [bool; 3] {
    let has = |kind: fn(char) -> bool| name.contains(kind);
    [name.starts_with(char::is_uppercase), has(char::is_lowercase), has(char::is_numeric)]
}

//! Tells apart the formats that are plain rows, each of which would pass for an edge list.

mod lists;
mod matrices;

use super::adjacency_matrix::Margins;
use super::edge_list::KonectKind;
use super::error::{Quoted, ReadError, ReadErrorKind, Result, malformed};
use super::remarks::Remarks;
use super::table::headings::names_both_ends;
use super::table::{self, Row, Sample, Table, preview};
use super::{Format, ReadOptions, foreign, recognise};
use lists::{is_adjacency_list, is_lgl, is_metis, is_sif, is_transposed};
use matrices::{is_bare_matrix, is_incidence_matrix, is_labelled_matrix};

pub(super) fn format(sample: &Sample, name: &str, options: &ReadOptions) -> Result<Format> {
    if options.places_ends() || KonectKind::of(&sample.preamble).is_some() {
        return Ok(Format::EdgeList);
    }
    if is_metis(sample).is_some() {
        return Ok(Format::Metis);
    }
    let dialect = table::dialect(sample, options, &mut Remarks::default())?;
    let (rows, table) = (sample.rows(dialect), Table::new(sample, dialect, options));
    let margins = Margins::of(&rows, options);
    if is_labelled_matrix(&margins, sample.is_whole) {
        return Ok(Format::AdjacencyMatrix);
    }
    if table.header.as_ref().is_some_and(|header| names_both_ends(header, options)) {
        return Ok(Format::EdgeList);
    }
    let is_ragged =
        table.header.is_none() && table.rows.iter().any(|row| row.width() < table.width());
    match &*recognise::extension(name) {
        "sif" if is_sif(sample, &table) => return Ok(Format::Sif),
        "graph" if is_ragged && is_adjacency_list(&table) => return Ok(Format::Metis),
        _ => {}
    }
    if let Some((cell, line)) = matrices::misfit(&rows) {
        let message = format!(
            "the file looks like an adjacency matrix, but {} does not fit; give it the same names along the first row and down the first column, and else only numbers",
            Quoted(cell)
        );
        Err(malformed(message).at(line))
    } else if is_lgl(sample) {
        Err(foreign::refusal("an LGL graph"))
    } else if is_bare_matrix(&margins, sample.is_whole) {
        Err(question("an adjacency matrix", &rows, "--input-format matrix"))
    } else if is_incidence_matrix(&margins) {
        Err(question(
            "an incidence matrix, whose rows and columns are two sets of nodes",
            &rows,
            "--input-format matrix",
        ))
    } else if is_transposed(&rows) && sample.is_whole {
        Err(question("a row of sources above a row of targets", &rows, "--transpose"))
    } else if is_ragged && is_adjacency_list(&table) {
        Err(foreign::unsupported(
            "an adjacency list",
            "give each edge a row of its own (if it has one, give --source-column and --target-column)",
        ))
    } else {
        Ok(Format::EdgeList)
    }
}

fn question(what: &str, rows: &[Row<'_>], flag: &str) -> ReadError {
    ReadErrorKind::Ambiguous.because(format!(
        "the file looks like {what}: {}; pass {flag} to read it so (if each row is an edge, give --source-column and --target-column instead)",
        preview(rows)
    ))
}

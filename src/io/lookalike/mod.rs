//! Tells apart the formats that are plain rows, each of which would pass for an edge list.

mod lists;
mod matrices;

use super::adjacency_matrix::Margins;
use super::edge_list::KonectKind;
use super::flags::{SOURCE_COLUMN, TARGET_COLUMN};
use super::remedy::Setting;
use super::table::headings::names_both_ends;
use super::table::{Doubt, Table};
use super::{Format, Quoted, Remarks, Result, foreign, malformed, recognise};
use lists::{is_adjacency_list, is_lgl, is_metis, is_nominations, is_sif, is_transposed};
use matrices::{is_bare_matrix, is_incidence_matrix, is_labelled_matrix};

pub(super) fn format(table: &Table<'_>, name: &str) -> Result<Format> {
    let sample = table.sample;
    let options = table.options;
    if options.places_ends() || KonectKind::of(&sample.preamble).is_some() {
        return Ok(Format::EdgeList);
    }
    if is_metis(sample) {
        return Ok(Format::Metis);
    }
    let rows = sample.rows(table.plain_dialect());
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
        "sif" if is_sif(table) => return Ok(Format::Sif),
        "graph" if is_ragged && is_adjacency_list(table) => return Ok(Format::Metis),
        _ => {}
    }
    if let Some((cell, line)) = matrices::misfit(&rows) {
        let cell = Quoted(cell);
        return Err(malformed(format!(
            "the file looks like an adjacency matrix, but {cell} does not fit; give it the same \
             names along the first row and down the first column, and else only numbers"
        ))
        .at(line));
    } else if is_lgl(sample) {
        return Err(foreign::refusal("an LGL graph"));
    }
    let (what, setting) = if is_bare_matrix(&margins, sample.is_whole) {
        ("an adjacency matrix", Setting::Format(Format::AdjacencyMatrix))
    } else if is_incidence_matrix(&margins) {
        (
            "an incidence matrix, whose rows and columns are two sets of nodes",
            Setting::Format(Format::AdjacencyMatrix),
        )
    } else if sample.is_whole && is_transposed(&rows) {
        ("a row of sources above a row of targets", Setting::Transposed)
    } else if (is_ragged && is_adjacency_list(table)) || is_nominations(&rows) {
        let advice = format!(
            "give each edge a row of its own (if it has one, name its ends with {SOURCE_COLUMN} \
             and {TARGET_COLUMN})"
        );
        return Err(foreign::unsupported(
            "an adjacency list, with a node and all its neighbours in each row",
            &advice,
        ));
    } else {
        return Ok(Format::EdgeList);
    };
    let doubt = Doubt::question(format!("the file looks like {what}"))
        .advising(setting.remedy("to read it so"))
        .advising(Setting::Ends([0, 1]).remedy("if each row is an edge"));
    // Of the tables that look alike, only an edge list has a column of layers.
    table.raise(options.layer_column.is_none().then_some(doubt), &mut Remarks::default())?;
    Ok(Format::EdgeList)
}

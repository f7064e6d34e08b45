//! Reads graph files: edge lists and CSV, adjacency matrices, Matrix Market, METIS, GML, GraphML,
//! GEXF, node-link JSON, Pajek and SIF, plain, compressed with gzip, or alone in a zip archive.
//!
//! The format, encoding, delimiter and columns are worked out from the file, and [`ReadOptions`]
//! overrides them. [`GraphFile::summary`] says how a file was read, and [`GraphFile::notes`] what
//! the user may want otherwise. Where the usual reading makes no sense, the error asks for another.
//!
//! ```
//! use codeseg::io::{GraphFile, ReadOptions};
//! use codeseg::petgraph::Undirected;
//!
//! let csv = "From;To;Weight\nAda;Grace Hopper;0,5\nAda;007;2\n";
//! let file = GraphFile::read(csv.as_bytes(), "friends.csv", &ReadOptions::new())?;
//! assert_eq!(file.weight_column(), Some("Weight"));
//!
//! let graph = file.to_graph::<Undirected>();
//! assert!(graph.node_weights().eq(["Ada", "Grace Hopper", "007"]));
//! assert!(graph.edge_weights().eq(&[0.5, 2.0]));
//! # Ok::<(), codeseg::io::ReadError>(())
//! ```

mod adjacency_matrix;
mod archive;
mod attributes;
mod declared;
mod decode;
mod draft;
mod edge_list;
mod error;
mod flags;
mod foreign;
mod format;
mod gexf;
mod gml;
mod graph_file;
mod graphml;
mod gzip;
mod keys;
mod layers;
mod limits;
mod lookalike;
mod matrix_market;
mod metis;
mod misreading;
mod names;
mod node_link;
mod options;
mod pajek;
mod recognise;
mod remarks;
mod remedy;
mod sif;
mod table;
mod text;
mod transpose;
mod trial;
mod weight;
mod xml;

use std::io::Read;

pub use error::{ReadError, ReadErrorKind};
pub use format::Format;
#[doc(hidden)]
pub use graph_file::NodeAttribute;
pub use graph_file::{GraphFile, NamedNetwork};
#[doc(hidden)]
pub use misreading::note_on_accents;
pub use names::{Names, NamesIter};
pub use options::{DecimalMark, Header, ReadOptions};
pub use remedy::Remedy;
#[doc(hidden)]
pub use table::{HeaderPlace, find_headers, is_missing};

use draft::Draft;
use error::{Quoted, Result, malformed};
use flags::{DELIMITER, HEADER, NO_HEADER};
use remarks::Remarks;
use remedy::Setting;
use table::{Sample, Table};
use text::Text;
use trial::Trial;

fn read(input: &mut dyn Read, name: &str, options: &ReadOptions) -> Result<GraphFile> {
    let (head, mut input) = decode::peek(Box::new(input))?;
    if head.starts_with(b"PK\x03\x04") {
        archive::read(&mut input, options)
    } else {
        read_text(&mut input, name, options)
    }
}

fn read_text(input: &mut dyn Read, name: &str, options: &ReadOptions) -> Result<GraphFile> {
    let mut text = Text::new(input, options)?;
    let head = text.head().map(|head| head[..text::whole_lines(head)].to_owned())?;
    // Weights that are to be ignored must still be read, if their signs count.
    let reads_signs = options.unweighted && options.negative.is_some();
    let reading =
        &ReadOptions { unweighted: options.unweighted && !reads_signs, ..options.clone() };
    let (format, mut draft) = read_draft(&mut text, name, reading).map_err(|error| {
        let error = Trial { head, name, options: reading }.advise(error);
        match options.negative {
            Some(choice) if reads_signs => {
                error.replacing(Setting::Unweighted, Setting::NotNegative(choice))
            }
            _ => error,
        }
    })?;
    if (options.delimiter.is_some() || options.header.is_some())
        && !matches!(format, Format::EdgeList | Format::AdjacencyMatrix)
    {
        let flags = format!("{DELIMITER}, {HEADER} and {NO_HEADER}");
        draft.remarks.note(format!("{flags} have no effect on the format {format}"));
    }
    text.remark(&mut draft.remarks);
    draft.finish(format, options)
}

/// Reads text that is decoded already.
fn read_sample(text: &str, name: &str, options: &ReadOptions) -> Result<(Format, Draft)> {
    let options = options.clone().encoding("utf-8");
    read_draft(&mut Text::new(&mut text.as_bytes(), &options)?, name, &options)
}

fn read_draft(text: &mut Text<'_>, name: &str, options: &ReadOptions) -> Result<(Format, Draft)> {
    use Format::*;
    let known = if options.format.is_some() {
        options.format
    } else {
        recognise::format(text.head()?, name)?
    };
    let is_blank = text.is_blank()?;
    let mut blank = Draft::default();
    let has_rows = matches!(known, None | Some(EdgeList | AdjacencyMatrix | Sif));
    let sample = if has_rows { Sample::take(text)? } else { Sample::default() };
    let table = Table::new(&sample, options, &mut blank.remarks)?;
    let format = known.map_or_else(|| lookalike::format(&table, name), Ok)?;
    options.check_for(format)?;
    let mut draft = match format {
        _ if is_blank => blank,
        EdgeList if options.transposed => return transpose::read(text, &table),
        EdgeList => edge_list::read(text, &table, blank)?,
        AdjacencyMatrix => adjacency_matrix::read(text, &table, blank)?,
        Sif => sif::read(&sample, text)?,
        Metis => metis::read(text, options)?,
        MatrixMarket => matrix_market::read(text, options)?,
        Gml => gml::read(text, options)?,
        GraphMl => graphml::read(text, options)?,
        Gexf => gexf::read(text, options)?,
        NodeLink => node_link::read(text, options)?,
        Pajek => pajek::read(text, options)?,
    };
    misreading::check(&mut draft, matches!(format, EdgeList | Sif).then_some(&table))?;
    Ok((format, draft))
}

/// The text of a file that goes with a graph, and the notes on its encoding. This lets the
/// `codeseg` program decode all its inputs alike, and is not part of the crate's interface.
#[doc(hidden)]
pub fn decode_text(
    mut input: impl Read,
    name: &str,
    options: &ReadOptions,
) -> Result<(String, Vec<String>)> {
    let mut remarks = Remarks::default();
    let text =
        text::whole(&mut input, options, &mut remarks).map_err(|error| error.in_file(name))?;
    Ok((text, remarks.notes))
}

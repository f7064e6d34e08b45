//! Reads graph files: edge lists and CSV, adjacency matrices, Matrix Market, METIS, GML, GraphML,
//! GEXF, node-link JSON, Pajek and SIF, plain or compressed with gzip.
//!
//! The format, encoding, delimiter and columns are worked out from the file, and [`ReadOptions`]
//! overrides them. [`GraphFile::summary`] says how a file was read, and [`GraphFile::notes`] what
//! the user may want otherwise. Where two readings are plausible, the error asks which.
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
mod attributes;
mod declared;
mod decode;
mod draft;
mod edge_list;
mod error;
mod foreign;
mod format;
mod gexf;
mod gml;
mod graph_file;
mod graphml;
mod layers;
mod limits;
mod lookalike;
mod matrix_market;
mod metis;
mod names;
mod node_link;
mod options;
mod pajek;
mod recognise;
mod remarks;
mod sif;
mod table;
mod text;
mod weight;
mod xml;

use std::io::Read;

pub use error::{ReadError, ReadErrorKind};
pub use format::Format;
pub use graph_file::{GraphFile, NamedNetwork};
pub use names::{Names, NamesIter};
pub use options::{DecimalMark, Header, ReadOptions};

use draft::Draft;
use error::Result;
use remarks::Remarks;
use table::Sample;
use text::Text;

fn read(input: &mut dyn Read, name: &str, options: &ReadOptions) -> Result<GraphFile> {
    let mut text = Text::new(input, options)?;
    let format = match options.format {
        Some(format) => Some(format),
        None => recognise::format(text.head()?, name)?,
    };
    // Weights that are to be ignored must still be read, if their signs count.
    let unweighted = options.unweighted && options.negative.is_none();
    let (format, mut draft) =
        read_as(format, &mut text, name, &ReadOptions { unweighted, ..options.clone() }).map_err(
            |error| match options.unweighted {
                true if options.repels_negative() => {
                    error.advising("pass --unweighted", "leave out --negative repel")
                }
                true => error.advising("pass --unweighted", "leave out --negative drop"),
                false => error,
            },
        )?;
    if (options.delimiter.is_some() || options.header.is_some())
        && !matches!(format, Format::EdgeList | Format::AdjacencyMatrix)
    {
        draft.remarks.note(format!(
            "--delimiter, --header and --no-header have no effect on the format {format}"
        ));
    }
    text.remark(&mut draft.remarks);
    draft.finish(format, options)
}

fn read_as(
    format: Option<Format>,
    text: &mut Text<'_>,
    name: &str,
    options: &ReadOptions,
) -> Result<(Format, Draft)> {
    let (is_blank, mut sample) = (text.is_blank()?, None);
    let format = match format {
        Some(format) => format,
        None => match lookalike::format(sample.insert(Sample::take(text)?), name, options) {
            // Of the tables that look alike, only an edge list has a column of layers.
            Err(doubt)
                if doubt.kind() == ReadErrorKind::Ambiguous && options.layer_column.is_some() =>
            {
                Format::EdgeList
            }
            format => format?,
        },
    };
    options.check_for(format)?;
    let sample = |text: &mut Text<'_>| sample.map_or_else(|| Sample::take(text), Ok);
    let draft = match format {
        _ if is_blank => Ok(Draft::default()),
        Format::EdgeList => edge_list::read(&sample(text)?, text, options),
        Format::AdjacencyMatrix => adjacency_matrix::read(&sample(text)?, text, options),
        Format::Sif => sif::read(&sample(text)?, text),
        Format::Metis => metis::read(text, options),
        Format::MatrixMarket => matrix_market::read(text, options),
        Format::Gml => gml::read(text, options),
        Format::GraphMl => graphml::read(text, options),
        Format::Gexf => gexf::read(text, options),
        Format::NodeLink => node_link::read(text, options),
        Format::Pajek => pajek::read(text, options),
    }?;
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

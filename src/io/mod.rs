//! Reads graph files: edge lists and CSV, Matrix Market, GML, GraphML and Pajek, plain or
//! compressed with gzip.
//!
//! The format, encoding, delimiter and columns are worked out from the file, and [`ReadOptions`]
//! overrides them. What had to be assumed is listed in [`GraphFile::notes`].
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

mod declared;
mod decode;
mod draft;
mod edge_list;
mod error;
mod format;
mod gml;
mod graph_file;
mod graphml;
mod limits;
mod matrix_market;
mod names;
mod options;
mod pajek;
mod recognise;
mod text;
mod weight;

pub use error::{ReadError, ReadErrorKind};
pub use format::Format;
pub use graph_file::{GraphFile, NamedNetwork};
pub use names::{Names, NamesIter};
pub use options::{DecimalMark, Header, ReadOptions};

fn read(
    input: &mut dyn std::io::Read,
    name: &str,
    options: &ReadOptions,
) -> error::Result<GraphFile> {
    let mut text = text::Text::new(input, options)?;
    let format = match options.format {
        Some(format) => format,
        None => recognise::format(text.head()?, name)?,
    };
    options.check_for(format)?;
    let mut draft = match format {
        _ if text.is_blank()? => Ok(draft::Draft::default()),
        Format::EdgeList => edge_list::read(&mut text, options),
        Format::MatrixMarket => matrix_market::read(&mut text, options),
        Format::Gml => gml::read(&mut text, options),
        Format::GraphMl => graphml::read(&mut text, options),
        Format::Pajek => pajek::read(&mut text, options),
    }?;
    draft.notes.extend(text.note());
    Ok(draft.finish(format, options))
}

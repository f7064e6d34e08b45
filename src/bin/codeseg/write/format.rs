//! What the name of an output file says of its format.

use std::path::Path;

use clap::error::ErrorKind;

/// The extensions of binary files that other programs expect in a format of their own.
const BINARY: &str = "parquet pq xlsx xls xlsm ods feather arrow ipc orc avro pkl pickle gpickle npy npz h5 hdf5 h5ad \
                      mat rds rda rdata dta sav sqlite sqlite3 db duckdb gephi cys graphmlz zip tar tgz bz2 xz zst 7z \
                      lz4 pdf png jpg jpeg gif doc docx";
/// The extensions of text files that other programs expect in a format of their own.
const TEXT: &str = "gml net paj clu mtx sif xgmml gdf cyjs cx cx2 tlp dl metis jsonl ndjson geojson yaml yml toml xml \
                    html htm svg tex csv json dot gv graphml gexf";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Format {
    Lines,
    Csv,
    Json,
    Dot,
    Graphml,
    Gexf,
}

impl Format {
    /// Any extension that names no format at all gets lines.
    pub fn of_path(path: &Path) -> Result<Self, clap::Error> {
        let advice =
            "use .csv, .json, .graphml, .gexf, .dot or .txt, or name the format with --format";
        match &*extension(path) {
            "csv" => Ok(Self::Csv),
            "json" => Ok(Self::Json),
            "dot" | "gv" => Ok(Self::Dot),
            "graphml" => Ok(Self::Graphml),
            "gexf" => Ok(Self::Gexf),
            _ => check_extension(path, "--output", |_| false, advice).map(|()| Self::Lines),
        }
    }

    pub fn shows_edges(self) -> bool {
        matches!(self, Self::Dot | Self::Graphml | Self::Gexf)
    }
}

/// The extension of `path` in lower case. Of `out.csv.gz`, it is `csv`.
fn extension(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    name.rsplit_once('.').map_or("", |(_, extension)| extension).to_owned()
}

/// The byte between the cells of a table that is written to `path`.
pub fn delimiter_for(path: &Path) -> u8 {
    if extension(path) == "tsv" { b'\t' } else { b',' }
}

/// Refuses a `path` for `flag` whose extension names a binary format, or a format of text that is not `allowed`.
pub fn check_extension(
    path: &Path,
    flag: &str,
    allowed: fn(&str) -> bool,
    advice: &str,
) -> Result<(), clap::Error> {
    let extension = extension(path);
    let is_among = |extensions: &str| extensions.split_whitespace().any(|known| known == extension);
    if !is_among(BINARY) && (allowed(&extension) || !is_among(TEXT)) {
        return Ok(());
    }
    let message =
        format!("{flag} {}: the format .{extension} is not written; {advice}\n", path.display());
    Err(clap::Error::raw(ErrorKind::ValueValidation, message))
}

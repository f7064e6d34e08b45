//! The formats that are known but not read, so that none is taken for an edge list.

use super::error::{ReadError, ReadErrorKind, Result};

const UNPACK: &str = "unpack it first, or compress the graph file alone with gzip";
pub(super) const SAVE_AS_CSV: &str = "save the edges as CSV";
pub(super) const CONVERT: &str = "convert it to GraphML, GML or an edge list";

/// Offset, signature, what the file then is, and what to do.
const BINARY_SIGNATURES: &[(usize, &[u8], &str, &str)] = &[
    (0, b"PK\x03\x04", "an xlsx spreadsheet or a zip archive", "unpack it, or save it as CSV"),
    (0, b"\xd0\xcf\x11\xe0", "an xls spreadsheet", SAVE_AS_CSV),
    (0, b"PAR1\x15", "a Parquet table", SAVE_AS_CSV),
    (0, b"\x93NUMPY", "a NumPy array", SAVE_AS_CSV),
    (0, b"\x80\x04\x95", "a Python pickle", SAVE_AS_CSV),
    (0, b"\x80\x05\x95", "a Python pickle", SAVE_AS_CSV),
    (0, b"\x89HDF", "HDF5", SAVE_AS_CSV),
    (0, b"MATLAB 5.0 MAT", "a MATLAB workspace", SAVE_AS_CSV),
    (0, b"SQLite format 3\0", "an SQLite database", SAVE_AS_CSV),
    (0, b"RDX3\nX\n", "an R workspace", SAVE_AS_CSV),
    (0, b"X\n\0\0", "an R object", SAVE_AS_CSV),
    (0, b"version https://git-lfs", "a Git LFS pointer", "fetch the file that it points to"),
    (0, b"%PDF-", "a PDF document", SAVE_AS_CSV),
    (0, b"\xff\xfe\0\0", "UTF-32 text", "save it as UTF-8"),
    (0, b"\0\0\xfe\xff", "UTF-32 text", "save it as UTF-8"),
    (0, b"\x1f\x8b", "compressed twice with gzip", UNPACK),
    (4, b"1AY&SY", "compressed with bzip2", UNPACK),
    (0, b"\xfd7zXZ\0", "compressed with xz", UNPACK),
    (0, b"\x28\xb5\x2f\xfd", "compressed with zstd", UNPACK),
    (0, b"7z\xbc\xaf", "a 7z archive", UNPACK),
    (257, b"ustar\0", "a tar archive", UNPACK),
    (257, b"ustar  \0", "a tar archive", UNPACK),
];

pub(super) fn refuse_binary(head: &[u8]) -> Result<()> {
    let has = |at: usize, signature| head.get(at..).is_some_and(|rest| rest.starts_with(signature));
    let found = BINARY_SIGNATURES.iter().find(|&&(at, signature, ..)| has(at, signature));
    found.map_or(Ok(()), |(.., what, advice)| Err(unsupported(what, advice)))
}

pub(super) fn refusal(what: &str) -> ReadError {
    unsupported(what, CONVERT)
}

/// The format that only such files have as their extension.
pub(super) fn by_extension(extension: &str) -> Option<&'static str> {
    Some(match extension {
        "dot" | "gv" => "Graphviz DOT",
        "adjlist" => "an adjacency list",
        "lgl" => "an LGL graph",
        "tgf" => "a Trivial Graph Format graph",
        "g6" | "s6" | "d6" => "graph6 or a relative",
        "hgr" => "an hMETIS hypergraph",
        "ttl" | "n3" => "RDF in Turtle",
        "yaml" | "yml" => "YAML",
        "nwk" | "newick" => "a Newick tree",
        _ => return None,
    })
}

pub(super) fn unsupported(what: &str, advice: &str) -> ReadError {
    ReadErrorKind::Unsupported.because(format!("the file is {what}, which is not read; {advice}"))
}

/// The format that `content`, a file without its opening comments, starts like.
pub(super) fn by_content(content: &str) -> Option<&'static str> {
    let first_line = content.lines().next().unwrap_or_default();
    let starts_with = |keyword| strip_keyword(content, keyword);
    let is_dimacs_problem = |line: &str| {
        let words: Vec<_> = line.split_whitespace().take(5).collect();
        matches!(
            words[..],
            ["p", "edge" | "edges" | "col" | "sp" | "max" | "min" | "tw" | "ds" | "cep", _, _]
        )
    };
    let after_comments = content.lines().find(|line| line.split(' ').next() != Some("c"));
    let formats = [
        (is_dot(content), "Graphviz DOT"),
        (first_line.starts_with("nodedef>"), "GDF"),
        (first_line.starts_with("LEDA.GRAPH"), "a LEDA graph"),
        (first_line.starts_with("(tlp "), "Tulip TLP"),
        (first_line.trim_start().starts_with("(mclheader"), "a matrix in MCL's own format"),
        (starts_with("*node").or(starts_with("*tie")).is_some(), "Netdraw VNA"),
        (first_line.starts_with("@prefix "), "RDF in Turtle"),
        (starts_with("dl").is_some_and(is_dl_header), "UCINET DL"),
        (after_comments.is_some_and(is_dimacs_problem), "a DIMACS graph"),
    ];
    formats.into_iter().find_map(|(fits, name)| fits.then_some(name))
}

/// `[strict] (graph | digraph) [name] {`
fn is_dot(content: &str) -> bool {
    let content = strip_keyword(content, "strict").unwrap_or(content);
    let rest = strip_keyword(content, "graph").or_else(|| strip_keyword(content, "digraph"));
    let Some((name, body)) = rest.and_then(|rest| rest.split_once('{')) else {
        return false;
    };
    let name = name.trim_end();
    let is_name = name.starts_with('"') || name.chars().all(|c| c.is_alphanumeric() || c == '_');
    // NetworkX writes an edge between "graph" and "x" as `graph x {}` or `graph x {'weight': 1}`.
    let is_attribute_dict = body.starts_with('\'')
        || body.strip_prefix('}').is_some_and(|rest| !rest.trim().is_empty());
    is_name && !is_attribute_dict
}

/// What follows `DL`: `n = 5`, `nr 3` or `format = edgelist1`.
fn is_dl_header(rest: &str) -> bool {
    let rest = rest.trim_start_matches([',', ' ']);
    let value = ["n", "nr", "nm", "format"].iter().find_map(|key| strip_keyword(rest, key));
    let opens_data = |line| strip_keyword(line, "data").is_some_and(|it| it.starts_with(':'));
    value.is_some_and(|value| value.starts_with('=') || value.lines().take(9).any(opens_data))
}

/// What follows `keyword`, if `text` starts with it as a whole word in any letter case.
pub(super) fn strip_keyword<'a>(text: &'a str, keyword: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(keyword.len())?;
    let is_whole = !rest.starts_with(|next: char| next.is_alphanumeric() || next == '_');
    (is_whole && start.eq_ignore_ascii_case(keyword)).then(|| rest.trim_start())
}

pub(super) fn second_graph() -> ReadError {
    ReadErrorKind::Unsupported
        .because("the file holds a second graph; save each in a file of its own")
}

//! Zip archives that hold one graph.

use std::io::{Cursor, Read};

use zip::{CompressionMethod, ZipArchive};

use super::error::{Quoted, ReadError, ReadErrorKind, Result, list};
use super::foreign::{SAVE_AS_CSV, unsupported};
use super::{GraphFile, ReadOptions};

/// Words in the names of the documents that are usually packed beside a graph.
const DOCUMENT_WORDS: &str = "readme license licence description notes info about meta metadata gprops html md pdf png \
     jpg bib";
const NODE_WORDS: &str = "nodes vertices";
const EDGE_WORDS: &str = "edges edgelist links arcs gml graphml gexf mtx net";
const LABEL_WORDS: &str = "labels names classes groups communities attributes features";

/// What a file's name says of its content. A later variant is likelier to be the graph.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Content {
    /// A document, or a table of nodes.
    Companion,
    /// Most likely something about the nodes, though a graph may be called `groups.csv` too.
    Labels,
    /// A name such as `links_between_nodes.csv`.
    NodesAndEdges,
    Other,
}

/// Reads the one graph in a zip archive. An archive's index is at its end, so the whole archive is
/// held in memory, still compressed.
pub(super) fn read(input: &mut dyn Read, options: &ReadOptions) -> Result<GraphFile> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes).map_err(ReadError::from_io)?;
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let names = archive.file_names().map(|name| name.map(String::from).map_err(unreadable));
    let mut files = names.collect::<Result<Vec<_>>>()?;
    if files.iter().any(|name| name == "[Content_Types].xml" || name == "mimetype") {
        return Err(unsupported("an xlsx or ods spreadsheet, or a like document", SAVE_AS_CSV));
    }
    files.retain(|path| !is_folder_or_hidden(path));
    let path = files.remove(graph_among(&files)?);
    check_packing(&mut archive, &path)?;

    let mut file = archive.by_name(&path).map_err(unreadable)?;
    let name = Quoted(&path);
    let mut graph = super::read_text(&mut file, &path, options)
        .map_err(|error| error.reworded(|cause| format!("in {name}, {cause}")))?;
    graph.remarks.detail(format!("{name} from a zip archive"));
    if !files.is_empty() {
        graph.remarks.note(format!("the archive's other files were skipped: {}", listed(&files)));
    }
    Ok(graph)
}

/// macOS adds a hidden twin of each file. A lone dot, as in `./g.txt`, hides nothing.
fn is_folder_or_hidden(path: &str) -> bool {
    let is_hidden = |part: &str| part.starts_with('.') && part != "." && part != "..";
    path.ends_with('/') || path.split('/').any(is_hidden)
}

/// The position of the only file, or else of the one that is likeliest to be the graph.
fn graph_among(files: &[String]) -> Result<usize> {
    let contents: Vec<_> = files.iter().map(|path| content(path, files)).collect();
    let best = contents.iter().copied().max();
    let likeliest: Vec<_> = (0..files.len()).filter(|&at| Some(contents[at]) == best).collect();
    let message = match likeliest[..] {
        [only] => return Ok(only),
        [] => "the zip archive holds no file, or only hidden ones".to_owned(),
        _ => format!(
            "the zip archive holds no single graph file, but these: {}; unpack it, and give the one to read",
            listed(files)
        ),
    };
    Err(ReadErrorKind::Unsupported.because(message))
}

fn content(path: &str, files: &[String]) -> Content {
    let name = path.rsplit('/').next().unwrap_or(path).to_lowercase();
    let words: Vec<_> = name.split(|it: char| !it.is_alphabetic()).collect();
    let has = |known: &str| known.split(' ').any(|word| words.contains(&word));
    // `g.txt` describes `g.gml`.
    let describes = |stem: &str| files.len() == 2 && files.contains(&format!("{stem}.gml"));
    if has(DOCUMENT_WORDS) || path.strip_suffix(".txt").is_some_and(describes) {
        Content::Companion
    } else if has(NODE_WORDS) {
        if has(EDGE_WORDS) { Content::NodesAndEdges } else { Content::Companion }
    } else if has(LABEL_WORDS) {
        Content::Labels
    } else {
        Content::Other
    }
}

fn check_packing(archive: &mut ZipArchive<Cursor<Vec<u8>>>, path: &str) -> Result<()> {
    let Some(index) = archive.index_for_name(path) else { return Ok(()) };
    let file = archive.by_index_raw(index).map_err(unreadable)?;
    if file.encrypted() {
        let advice = format!("unpack {} with the password first", Quoted(path));
        return Err(unsupported("a zip archive that is locked with a password", &advice));
    }
    if ![CompressionMethod::STORE, CompressionMethod::DEFLATE].contains(&file.compression()) {
        let what = "a zip archive that is compressed with bzip2, LZMA or another rare method";
        return Err(unsupported(what, &format!("unpack {} first", Quoted(path))));
    }
    Ok(())
}

fn listed(paths: &[String]) -> String {
    list(paths.iter().map(|path| Quoted(path).to_string()))
}

fn unreadable(error: zip::result::ZipError) -> ReadError {
    let what = format!("a zip archive or an xlsx spreadsheet with a fault ({error})");
    unsupported(&what, "unpack the archive, or save the sheet as CSV")
}

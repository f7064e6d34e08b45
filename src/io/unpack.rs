//! Compressed files: gzip, and zip archives that hold one graph.

use std::io::{self, BufRead, Cursor, Read};

use flate2::bufread::GzDecoder;
use zip::ZipArchive;

use super::error::{Quoted, ReadError, ReadErrorKind, Result, list};
use super::foreign::{SAVE_AS_CSV, unsupported};
use super::{GraphFile, ReadOptions};

/// Words in the names of the files that are usually packed beside a graph.
const COMPANIONS: &str = "readme license licence description notes info about meta metadata nodes vertices gprops html md pdf png jpg bib";

/// The members of a gzip file, one after the other. Zeros after a member are padding, as they are to `gzip`.
pub(super) struct Gzip<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Gzip<R> {
    pub(super) fn new(input: R) -> Self {
        Self(Some(GzDecoder::new(input)))
    }
}

impl<R: BufRead> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            while member.get_mut().fill_buf()?.first() == Some(&0) {
                member.get_mut().consume(1);
            }
            let has_more = !member.get_mut().fill_buf()?.is_empty();
            self.0 = self.0.take().filter(|_| has_more).map(|it| GzDecoder::new(it.into_inner()));
        }
        Ok(0)
    }
}

/// Reads the one graph in a zip archive. Its index is at its end, so the archive is held in memory, still compressed.
pub(super) fn read_zip(input: &mut dyn Read, options: &ReadOptions) -> Result<GraphFile> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes).map_err(ReadError::from_io)?;
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let names = archive.file_names().map(|name| name.map(String::from).map_err(unreadable));
    let mut files = names.collect::<Result<Vec<_>>>()?;
    if files.iter().any(|name| name == "[Content_Types].xml" || name == "mimetype") {
        return Err(unsupported("an xlsx or ods spreadsheet, or a like document", SAVE_AS_CSV));
    }
    // macOS adds a hidden twin of each file, and a folder's name ends with a slash.
    files.retain(|path| !(path.ends_with('/') || path.starts_with('.') || path.contains("/.")));
    let (others, graphs): (Vec<_>, Vec<_>) = files.iter().partition(|it| is_companion(it, &files));
    let listed = |paths: &[&String]| list(paths.iter().map(|path| Quoted(path).to_string()));
    let [path] = graphs[..] else {
        let all = listed(&[graphs, others].concat());
        return Err(ReadErrorKind::Unsupported.because(format!("the zip archive holds no single graph file, but these: {all}; unpack it, and give the one to read")));
    };
    let (mut file, name) = (archive.by_name(path).map_err(unreadable)?, Quoted(path));
    let mut graph = super::read_text(&mut file, path, options)
        .map_err(|error| error.reworded(|cause| format!("in {name}, {cause}")))?;
    graph.remarks.detail(format!("{name} from a zip archive"));
    if !others.is_empty() {
        graph.remarks.note(format!("the archive's other files were skipped: {}", listed(&others)));
    }
    Ok(graph)
}

/// Whether the name of one of several `files` says that it only goes with a graph. `g.txt` describes `g.gml`.
fn is_companion(path: &str, files: &[String]) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path).to_lowercase();
    let is_known = |word: &str| COMPANIONS.split(' ').any(|known| known == word);
    let describes = |stem: &str| files.len() == 2 && files.contains(&format!("{stem}.gml"));
    files.len() > 1
        && (name.split(|it: char| !it.is_alphabetic()).any(is_known)
            || path.strip_suffix(".txt").is_some_and(describes))
}

fn unreadable(error: zip::result::ZipError) -> ReadError {
    let what = format!("a zip archive or an xlsx spreadsheet with a fault ({error})");
    unsupported(&what, "unpack the archive, or save the sheet as CSV")
}

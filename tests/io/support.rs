use std::io::Write;

use codeseg::io::{GraphFile, Header, ReadError, ReadErrorKind, ReadOptions};
use flate2::Compression;
use flate2::write::GzEncoder;

#[track_caller]
pub fn read(content: impl AsRef<[u8]>) -> GraphFile {
    read_with(content, ReadOptions::new())
}

#[track_caller]
pub fn read_with(content: impl AsRef<[u8]>, options: ReadOptions) -> GraphFile {
    GraphFile::read(content.as_ref(), "input", &options).unwrap()
}

#[track_caller]
pub fn refusal(content: impl AsRef<[u8]>) -> ReadError {
    refusal_with(content, ReadOptions::new())
}

#[track_caller]
pub fn refusal_with(content: impl AsRef<[u8]>, options: ReadOptions) -> ReadError {
    match GraphFile::read(content.as_ref(), "input", &options) {
        Ok(file) => panic!("read as {:.300}", edges(&file)),
        Err(error) => error,
    }
}

/// The edges as in `a-b, b-c 0.5`, with `>` if they are directed.
pub fn edges(file: &GraphFile) -> String {
    let link = if file.is_directed() { '>' } else { '-' };
    let name = |node| file.names().get(node).unwrap();
    let edges = file.edges().map(|(source, target, weight)| {
        let weight = if weight == 1.0 { String::new() } else { format!(" {weight}") };
        format!("{}{link}{}{weight}", name(source), name(target))
    });
    edges.collect::<Vec<_>>().join(", ")
}

pub fn names(file: &GraphFile) -> Vec<&str> {
    file.names().iter().collect()
}

/// Each content reads as `expected`, with nothing to remark on.
#[track_caller]
pub fn assert_all_read(contents: &[&str], expected: &str) {
    for content in contents {
        let file = read(content);
        assert_eq!(edges(&file), expected, "{content:?}");
        assert!(file.notes().is_empty(), "{content:?}: {:?}", file.notes());
    }
}

#[track_caller]
pub fn assert_noted(content: impl AsRef<[u8]>, expected: &str, note: &str) {
    let file = read(content);
    assert_eq!(edges(&file), expected);
    assert!(file.notes().iter().any(|text| text.contains(note)), "{:?}", file.notes());
}

/// The file is refused with a question that shows its first rows, and the flags that the question
/// proposes give `expected`.
#[track_caller]
pub fn assert_asks(content: &str, doubt: &str, expected: &str) {
    let error = refusal(content);
    let message = error.to_string();
    assert_eq!(error.kind(), ReadErrorKind::Ambiguous, "{message}");
    assert!(message.contains(doubt) && message.contains("the first rows are"), "{message}");
    assert_eq!(edges(&read_with(content, advised(&error))), expected, "{message}");
    assert_eq!(error.remedies()[0].apply(ReadOptions::new()), advised(&error), "{message}");
}

/// The file is read with a note on `doubt`, and the flags that the note proposes give `expected`.
#[track_caller]
pub fn assert_doubts(content: &str, doubt: &str, expected: &str) {
    let note = note_on(content, doubt);
    assert_eq!(edges(&read_with(content, advised(&note))), expected, "{note}");
}

#[track_caller]
pub fn note_on(content: &str, doubt: &str) -> String {
    let file = read(content);
    let note = file.notes().iter().find(|note| note.contains(doubt));
    note.unwrap_or_else(|| panic!("nothing on {doubt} in {:?}", file.notes())).clone()
}

/// The flags that an error or a note suggests first.
#[track_caller]
pub fn advised(message: &impl ToString) -> ReadOptions {
    let message = message.to_string();
    let (_, advice) =
        message.rsplit_once("; pass ").unwrap_or_else(|| panic!("no advice: {message}"));
    let (mut words, mut options) = (advice.split(' '), ReadOptions::new());
    loop {
        options = match words.next().unwrap() {
            "--source-column" => options.source_column(words.next().unwrap()),
            "--target-column" => options.target_column(words.next().unwrap()),
            "--weight-column" => options.weight_column(words.next().unwrap()),
            "--layer-column" => options.layer_column(words.next().unwrap()),
            "--input-format" => options.format(words.next().unwrap().parse().unwrap()),
            "--transpose" => options.transposed(),
            "--header" => options.header(Header::Present),
            "--bipartite" => options.bipartite(),
            "--skip-empty-ends" => options.skip_empty_ends(),
            word if word.starts_with("--") => panic!("{word} is not expected in {message}"),
            _ => return options,
        };
    }
}

#[track_caller]
pub fn read_named(name: &str, content: &str) -> Result<GraphFile, ReadError> {
    GraphFile::read(content.as_bytes(), name, &ReadOptions::new())
}

#[track_caller]
pub fn assert_refused(content: impl AsRef<[u8]>, kind: ReadErrorKind, line: u64, words: &str) {
    let error = refusal(content);
    assert_eq!((error.kind(), error.line()), (kind, Some(line)), "{error}");
    assert!(error.to_string().contains(words), "{error}");
}

pub fn gzip(content: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(content.as_ref()).unwrap();
    encoder.finish().unwrap()
}

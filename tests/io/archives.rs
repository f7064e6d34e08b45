//! Zip archives.

use std::io::{Cursor, Write};

use codeseg::io::ReadErrorKind::{Io, Malformed, TooLarge, Unsupported};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::support::*;

fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn the_one_graph_is_read_by_its_own_name() {
    let file = read(zip(&[("data/", ""), ("data/g.sif", "a pp b\n"), ("__MACOSX/._g.sif", "\0")]));
    assert_eq!((edges(&file).as_str(), file.notes()), ("a-b", &[][..]));
    assert!(file.summary().contains("\"data/g.sif\" from a zip archive"), "{}", file.summary());
}

#[test]
fn files_that_go_with_a_graph_are_skipped_with_a_note() {
    assert_noted(zip(&[("README", "A graph"), ("g.edges", "a b\n")]), "a-b", "\"README\"");
    assert_noted(zip(&[("edges.csv", "a,b\n"), ("nodes.csv", "a,1\n")]), "a-b", "\"nodes.csv\"");
    let gml = "graph [ node [ id 1 ] edge [ source 1 target 1 ] ]";
    assert_noted(zip(&[("g.gml", gml), ("g.txt", "About it")]), "1-1", "\"g.txt\"");
}

#[test]
fn several_graphs_are_listed_and_a_spreadsheet_is_named() {
    for (files, words) in [
        ([("a.txt", "1 2\n"), ("b.csv", "1,2\n")], "\"a.txt\", \"b.csv\""),
        ([("[Content_Types].xml", "<a/>"), ("xl/workbook.xml", "<a/>")], "spreadsheet"),
    ] {
        let error = refusal(zip(&files));
        assert!(error.kind() == Unsupported && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn faults_and_limits_hold_within_an_archive() {
    assert_refused(zip(&[("g.txt", "1 2\n3\n")]), Malformed, 2, "in \"g.txt\"");
    assert_refused(zip(&[("g.txt", &"a".repeat(17 << 20))]), TooLarge, 1, "limit");
    let mut archive = zip(&[("g.txt", &"1 2\n2 3\n".repeat(50))]);
    assert_eq!(refusal(&archive[..archive.len() - 9]).kind(), Unsupported);
    // The checksum in the index, which is the last record but one.
    let index = archive.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
    archive[index + 16] ^= 1;
    assert_eq!(refusal(&archive).kind(), Io);
}

#[test]
fn a_leading_dot_folder_hides_nothing() {
    assert_eq!(
        edges(&read(zip(&[("./", ""), ("./g.txt", "a b\n"), ("./.hidden", "c d\n")]))),
        "a-b"
    );
}

#[test]
fn the_links_win_over_the_labels_even_if_their_name_speaks_of_nodes() {
    let files = [("labels.csv", "a,x\n"), ("links_between_nodes.csv", "a,b\n")];
    assert_noted(zip(&files), "a-b", "\"labels.csv\"");
    let files = [("nodes_with_links.csv", "a,x\n"), ("edges.csv", "a,b\n")];
    assert_noted(zip(&files), "a-b", "\"nodes_with_links.csv\"");
}

#[test]
fn a_password_or_a_rare_method_is_refused_in_plain_words() {
    // These bytes of the index hold the flag for encryption, and the method, of which 12 is bzip2.
    for (offset, value, words) in [(8, 1, "password"), (10, 12, "bzip2")] {
        let mut archive = zip(&[("g.txt", "1 2\n")]);
        let index = archive.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
        archive[index + offset] = value;
        let message = refusal(&archive).to_string();
        assert!(message.contains(words) && message.contains("unpack \"g.txt\""), "{message}");
    }
}

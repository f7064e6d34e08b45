//! Files past a limit are refused, and endless ones before their end.

use std::io::{self, Read};

use codeseg::io::ReadErrorKind::TooLarge;
use codeseg::io::{GraphFile, ReadOptions};

use crate::support::*;

#[test]
fn a_declared_size_is_not_taken_on_trust() {
    for (nodes, words) in [(1_000_000_000_000u64, "limit"), (2_000_000_000, "never mentioned")] {
        assert_refused(format!("*Vertices {nodes}\n*Edges\n1 2\n"), TooLarge, 1, words);
        let banner = "%%MatrixMarket matrix coordinate pattern general";
        assert_refused(format!("{banner}\n{nodes} {nodes} 1\n1 2\n"), TooLarge, 2, words);
    }
}

#[test]
fn an_endless_piece_is_refused() {
    for (start, filler) in [
        ("", b'a'),
        ("1 2\n# ", b'a'),
        ("from,to\na,b\n\"", b'\n'),
        ("*Vertices 1\n1 ", b'a'),
        ("graph [ label \"", b'\n'),
        ("<graphml><graph id='", b'a'),
        ("<graphml><!--", b'\n'),
        ("<gexf><graph mode='", b'a'),
        ("{\"nodes\": [\"", b'a'),
    ] {
        let endless = start.as_bytes().chain(io::repeat(filler));
        let error = GraphFile::read(endless, "input", &ReadOptions::new()).unwrap_err();
        assert_eq!(error.kind(), TooLarge, "{start:?}: {error}");
    }
}

#[test]
fn nesting_is_limited() {
    let gml = |depth| format!("graph [ {}{}", "a [ ".repeat(depth - 1), "] ".repeat(depth));
    assert_eq!(read(gml(256)).node_count(), 0);
    assert_refused(gml(257), TooLarge, 1, "256");
    assert_refused(format!("<graphml>{}", "<a>".repeat(100_000)), TooLarge, 1, "256");
}

#[test]
fn columns_are_limited() {
    assert_refused(format!("a,b\nb,c\n{}\n", "x,".repeat(100_001)), TooLarge, 3, "fields");
}

//! What is not read is refused by name, and nothing else is.

use codeseg::io::ReadErrorKind::Unsupported;
use codeseg::io::{Format, ReadOptions};

use crate::support::*;

#[track_caller]
fn assert_named(name: &str, contents: &[&str]) {
    for content in contents {
        let error = refusal(content);
        assert_eq!(error.kind(), Unsupported, "{error}");
        assert!(error.to_string().contains(name), "{content:?}: {error}");
    }
}

#[test]
fn other_formats_are_refused() {
    let dot = [
        "digraph { a -> b }",
        "/* c */ strict graph G\n{\na -- b\n}",
        "digraph G {\ngraph [ rankdir=LR ]\n}",
    ];
    assert_named("DOT", &dot);
    assert_named("XGMML", &["<?xml version='1.0'?>\n<graph label='g'><node id='1'/></graph>"]);
    assert_named("LGL", &["# x\ny 2\nz\n# y\nz 3\n"]);
    assert_named("adjacency list", &["1 2 3 4\n2 3\n3 4\n4\n", "a,b,c\nb,a\nc,a,d\nd,c\n"]);
    assert_named(
        "UCINET",
        &["DL\nN=2\nDATA:\n0 1\n1 0\n", "dl n 2\nformat edgelist1\ndata:\n1 2\n"],
    );
    assert_named("xlsx", &["PK\x03\x04\x14\0"]);
    assert_named("JSON", &["{\"nodes\": []}", "[[1, 2],\n[2, 3]]", "{\"nodes\": 3, \"edges\": 2}"]);
    assert_named("HTML", &["<!DOCTYPE html>\n<html lang=en>"]);
    assert_named("DIMACS", &["c note\np edge 2 1\ne 1 2\n"]);
}

#[test]
fn edge_lists_that_merely_look_like_them_are_read() {
    for content in [
        "0 1\n1 0\n",
        "4 3\n2 3\n1 3\n1 2\n",
        "1 2 3\n2 3 4\n3 4 5\n",
        "1 2 3\n2 1 4\n3 4 1\n",
        "0 1 1\n1 2 1\n2 0 1\n",
        "1 2 1 7 7\n2 3 1 7 7\n3 4 1 7 8\n4 5 1 7 8\n5 1 1 7 9\n",
        "graph theory\ndigraph graph\n",
        "graph x {}\nx y {}\n",
    ] {
        assert_eq!(read(content).edge_count(), content.lines().count(), "{content:?}");
    }
}

#[test]
fn a_stated_format_overrides_a_likeness() {
    let file = read_with("3 3\n2 3\n1 3\n1 2\n", ReadOptions::new().format(Format::EdgeList));
    assert_eq!(edges(&file), "3-3, 2-3, 1-3, 1-2");
}

#[test]
fn the_name_decides_where_the_content_does_not() {
    for name in ["g.net", "g.graph", "g.csv", "g.sif"] {
        assert_eq!(read_named(name, "1 2\n").unwrap().format(), Format::EdgeList);
    }
    for (name, words) in [("g.MTX.gz", "banner"), ("g.tgf", "Trivial"), ("g.adjlist", "adjacency")]
    {
        assert!(read_named(name, "1 2\n").unwrap_err().to_string().contains(words), "{name}");
    }
    assert_eq!(read_named("g.gml", "*Vertices 1\n").unwrap().format(), Format::Pajek);
}

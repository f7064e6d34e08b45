use codeseg::io::ReadErrorKind::Malformed;
use codeseg::io::{Format, ReadOptions};

use crate::support::*;

#[test]
fn each_edge_is_listed_twice_and_read_once() {
    assert_all_read(
        &["% path\n4 2\n2\n% middle\n1 3\n2\n\n", "3 2 110 2\n1 7 7 2\n1 7 7 1 3\n1 7 7 2\n"],
        "1-2, 2-3",
    );
    assert_all_read(&["3 2 001\n2 5\n1 5 3 0.5\n2 0.5\n"], "1-2 5, 2-3 0.5");
    assert_eq!(names(&read("3 1\n\n3\n2\n")), ["1", "2", "3"]);
    assert_eq!(edges(&read_with("2 1\n2\n1\n", ReadOptions::new().directed())), "1>2, 2>1");
}

#[test]
fn a_ring_is_told_from_an_edge_list() {
    let line = |at| format!("{} {}\n", (at + 2999) % 3000 + 1, (at + 1) % 3000 + 1);
    let file = read(format!("3000 3000\n{}", (0..3000).map(line).collect::<String>()));
    assert_eq!((file.format(), file.edge_count()), (Format::Metis, 3000));
}

#[test]
fn faults_are_placed() {
    for (content, line, words) in [
        ("3 2\n2\n1 3\n", 3, "node 2 lists node 3"),
        ("3 2\n2\n1\n2\n", 4, "node 3 lists node 2"),
        ("2 1 1\n2 5\n1 6\n", 2, "same weight"),
        ("2 1 1\n2\n", 2, "no weight"),
        ("2 5\n2\n1\n", 1, "5 edges are declared but 1"),
        ("2 1\n2\n1\n1\n", 4, "more lines"),
        ("2 1\n3\n", 2, "from 1 to 2"),
        ("2 1 7\n", 1, "first line of a METIS"),
    ] {
        let error = read_named("g.metis", content).unwrap_err();
        assert_eq!((error.kind(), error.line()), (Malformed, Some(line)), "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn text_after_the_counts_is_ignored_and_no_weights_of_nodes_means_one() {
    assert_all_read(&["3 2 a path\n2\n1 3\n2\n", "3 2 010 0\n5 2\n5 1 3\n5 2\n"], "1-2, 2-3");
}

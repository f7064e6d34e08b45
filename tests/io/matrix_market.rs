use codeseg::io::ReadErrorKind::{InvalidWeight, Malformed};
use codeseg::io::ReadOptions;

use crate::support::*;

fn matrix(kind: &str, body: &str) -> String {
    format!("%%MatrixMarket matrix {kind}\n% a comment\n\n{body}")
}

#[test]
fn a_general_matrix_is_directed_and_keeps_isolated_nodes() {
    let file = read(matrix("Coordinate REAL general", "4 4 2\n3 1 2.5e-1\n 2  2  1\n"));
    assert_eq!(edges(&file), "3>1 0.25, 2>2");
    assert_eq!(names(&file), ["1", "2", "3", "4"]);
}

#[test]
fn a_symmetric_entry_is_an_edge_or_two_arcs() {
    let content = matrix("coordinate pattern symmetric", "2 2 2\n2 1\n2 2\n");
    assert_all_read(&[&content], "2-1, 2-2");
    assert_eq!(edges(&read_with(content, ReadOptions::new().directed())), "2>1, 2>2, 1>2");
}

#[test]
fn an_array_is_stored_by_column() {
    assert_all_read(&[&matrix("array integer general", "2 2\n0\n3\n4\n0\n")], "2>1 3, 1>2 4");
    let lower = matrix("array real symmetric", "3 3\n0\n2\n0\n0\n3\n4\n");
    assert_all_read(&[&lower], "2-1 2, 3-2 3, 3-3 4");
}

#[test]
fn a_rectangular_matrix_is_bipartite() {
    let content = matrix("coordinate pattern general", "1 2 1\n1 1\n");
    assert_noted(content, "row:1-column:1", "not square");
}

#[test]
fn values_that_are_no_weights_leave_the_pattern() {
    for (kind, body, line) in [
        ("coordinate real symmetric", "3 3 1\n3 2 inf\n", 5),
        ("coordinate complex hermitian", "3 3 1\n3 2 0 1\n", 1),
        ("array real skew-symmetric", "3 3\n0\n0\n-2\n", 1),
    ] {
        assert_refused(matrix(kind, body), InvalidWeight, line, "--unweighted");
        assert_eq!(edges(&read_with(matrix(kind, body), ReadOptions::new().unweighted())), "3-2");
    }
}

#[test]
fn entries_must_agree_with_the_header() {
    for (body, line, words) in [
        ("2 2 2\n1 2\n", 4, "2 entries are declared but 1"),
        ("2 2 1\n1 2\n2 1\n", 6, "more entries"),
        ("2 2 1\n0 1\n", 5, "from 1 to 2"),
        ("2 2 1\n1 3\n", 5, "from 1 to 2"),
        ("2 2 1\n1 2 5\n", 5, "banner"),
        ("2 2\n", 4, "size line"),
    ] {
        assert_refused(matrix("coordinate pattern general", body), Malformed, line, words);
    }
}

#[test]
fn fortran_has_its_own_exponent() {
    assert_all_read(
        &[&matrix("coordinate real general", "2 2 2\n1 2 2.5D-01\n2 1 3d0\n")],
        "1>2 0.25, 2>1 3",
    );
}

use codeseg::io::{Format, ReadOptions};

use crate::support::*;

#[test]
fn a_line_has_a_node_a_relation_and_any_number_of_targets() {
    let file = read_named("g.sif", "x binds y z\nw\n\ny binds x\n").unwrap();
    assert_eq!((edges(&file).as_str(), names(&file)), ("x-y, x-z, y-x", vec!["x", "y", "z", "w"]));
    assert_eq!((file.format(), file.notes()), (Format::Sif, &[][..]));
}

#[test]
fn with_tabs_names_may_hold_spaces() {
    let file = read_named("g.sif", "gene A\tpp\tgene B\ngene C\n").unwrap();
    assert_eq!(names(&file), ["gene A", "gene B", "gene C"]);
}

#[test]
fn an_interaction_counts_once_for_each_relation() {
    let file = read_named("g.sif", "x 1 y\nx 1 y\nx -1 y\n").unwrap();
    assert_eq!(edges(&file), "x-y, x-y");
    assert!(file.notes()[0].contains("repeat") && file.notes()[1].contains("2 relations"));
}

#[test]
fn an_edge_list_stays_one_under_that_name() {
    for (content, expected) in
        [("x y 2\ny z 3\n", "x-y 2, y-z 3"), ("source\ttype\ttarget\nx\tpp\ty\n", "x-y")]
    {
        assert_eq!(edges(&read_named("g.sif", content).unwrap()), expected);
    }
}

#[test]
fn a_relation_needs_a_target() {
    let error = read_named("g.sif", "x pp y\ny pp z\nz pp\n").unwrap_err();
    assert_eq!(error.line(), Some(3), "{error}");
}

#[test]
fn targets_may_be_numbers() {
    let file = read_named("g.sif", "ann likes 7\nbo likes 7\nbo hates 8\ncy likes 9\n").unwrap();
    assert_eq!(edges(&file), "ann-7, bo-7, bo-8, cy-9");
}

#[test]
fn a_score_after_each_target_is_asked_about() {
    let content = "x pp y 900\ny pp z 750\n";
    let error = read_named("g.sif", content).unwrap_err();
    assert_eq!(edges(&read_with(content, advised(&error))), "x-y 900, y-z 750");
    assert_eq!(read_with(content, ReadOptions::new().format(Format::Sif)).edge_count(), 4);
}

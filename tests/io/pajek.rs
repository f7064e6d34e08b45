use codeseg::io::ReadErrorKind::{InvalidWeight, Malformed};

use crate::support::*;

#[test]
fn every_section_form_is_read() {
    let undirected = [
        "*Vertices 3\n*Arcs\n*Edges\n1 2\n1 3 1 c Red\n",
        "% note\n*Network n\n*vertices 3\n*edgeslist\n1 2 3\n",
        "*Vertices 3 1\n*Matrix\n1 1\n",
        "*Vertices 3\n*Edges :1 \"kin\"\n1 2\n1: 1 3 l \"x\"\n",
        "*Vertices 3\n*Links 2\n1 2\n1 3\n",
        "*Vertices\n10 1\n20 2\n30 3\n*Edges\n10 20\n10 30\n",
        "*Vertices 3\n0 1\n1 2\n2 3\n*Edges\n0 1\n0 2\n",
        "*Edges\n1 2\n1 3\n",
    ];
    assert_all_read(&undirected, "1-2, 1-3");
    let directed = [
        "*Vertices 3\n*Arcs\n1 2\n1 3\n*Edges\n",
        "*Vertices 3\n*Arcslist\n1 2 3\n",
        "*Vertices 3\n*Matrix\n0 1 1\n0 0 0\n0 0 0\n",
    ];
    assert_all_read(&directed, "1>2, 1>3");
}

#[test]
fn labels_name_the_vertices_that_have_one() {
    let file = read("*Vertices 5\n2 \"a b\" 0.1 0.2\n1 c ic Red\n3 \"d\"e\"\n4 c\n");
    assert_eq!(names(&file), ["c#1", "a b", "d\"e", "c#4", "5"]);
}

#[test]
fn edges_among_arcs_run_both_ways() {
    assert_noted("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3 4\n", "1>2, 2>3 4, 3>2 4", "mixes");
}

#[test]
fn a_minus_sign_is_a_line_style_only_on_a_drawn_curve() {
    assert_noted("*Vertices 2\n*Arcs\n1 2 -2 c Red k1 0.5\n", "1>2 2", "dotted");
    assert_refused("*Vertices 2\n*Arcs\n1 2 -2 c Red\n", InvalidWeight, 3, "--negative drop");
}

#[test]
fn a_project_file_gives_its_first_network() {
    let project = "*Network n\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n1\n";
    assert_noted(project, "1-2", "skipped");
    let second = "*Network m\n*Vertices 3\n*Arcs\n1 3\n*Other\n";
    assert_noted(format!("{project}{second}"), "1-2", "the one on line 9");
    assert_noted(format!("*Partition p\n*Vertices 2\n1\n1\n{project}"), "1-2", "skipped");
}

#[test]
fn faults_are_placed() {
    assert_refused("*Vertices 2\n*Edges\n1 3\n", Malformed, 3, "from 1 to 2");
    assert_refused("*Vertices 2\n1 a\n1 2\n", Malformed, 3, "twice");
    assert_refused("*Vertices 2\n1 \"a\n", Malformed, 2, "quote");
    assert_refused(
        "*Vertices 2\n*Matrix\n0 1 1\n",
        Malformed,
        2,
        "4 values of a matrix are declared but 3",
    );
}

#[test]
fn a_title_and_a_second_relation_are_noted() {
    assert_noted("Friends, 1999\nby year\n*Vertices 2\n*Edges\n1 2\n", "1-2", "title");
    for second in ["*Edges :2 \"foes\"\n2 3", "2: 2 3"] {
        let content = format!("*Vertices 3\n*Edges :1 \"friends\"\n1 2\n{second}\n");
        assert_noted(content, "1-2, 2-3", "2 relations");
    }
}

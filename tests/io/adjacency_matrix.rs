use codeseg::io::ReadErrorKind::{InvalidWeight, Malformed};
use codeseg::io::{Format, ReadOptions};

use crate::support::*;

#[test]
fn a_symmetric_matrix_has_each_edge_once() {
    let contents = [
        ",x,y,z\nx,0,4,0.5\ny,4,0,0\nz,0.5,0,0\n",
        "Ties\nname;x;y;z\nx;;4;0,5\ny;4;;\nz;0,5;;\n",
        "x y z\nx NA 4 .5\ny 4 NA 0\nz .5 0 NA\n",
        "\tx\ty\tz\nx\t-\t4\t.5\ny\t\t-\t0\nz\t\t\t-\n",
    ];
    assert_all_read(&contents, "x-y 4, x-z 0.5");
    let arcs = read_with(contents[0], ReadOptions::new().directed());
    assert_eq!(edges(&arcs), "x>y 4, x>z 0.5, y>x 4, z>x 0.5");
}

#[test]
fn columns_are_matched_to_rows_by_name() {
    assert_all_read(&[",z,x,y\nx,0,0,1\ny,0,1,0\nz,0,0,0\n"], "x-y");
    assert_all_read(&[",0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,0\n"], "0-1, 0-2");
    assert_all_read(&["\"\",\"X7\",\"a.b\"\n\"7\",0,1\n\"a b\",1,0\n"], "7-a b");
}

#[test]
fn any_other_matrix_has_arcs_from_row_to_column() {
    assert_noted(",x,y,z\nx,0,2,0\ny,3,0,0\nz,0,1,0\n", "x>y 2, y>x 3, z>y", "not symmetric");
    assert_noted(",x,y\nx,1,0.5\ny,0.5,1\n", "x-x, x-y 0.5, y-y", "diagonal");
}

#[test]
fn a_matrix_without_both_margins_is_asked_about() {
    for (content, expected) in [
        ("0 1 1\n1 0 0\n1 0 0\n", "1-2, 1-3"),
        ("1 1 0\n0 1 1\n0 0 0\n", "1>1, 1>2, 2>2, 2>3"),
        ("0,2,3,0\n2,0,0,1\n3,0,0,4\n0,1,4,0\n", "1-2 2, 1-3 3, 2-4, 3-4 4"),
        ("0 6 7 8 9\n6 0 0 0 0\n7 0 0 0 0\n8 0 0 0 0\n9 0 0 0 0\n", "1-2 6, 1-3 7, 1-4 8, 1-5 9"),
        ("a,b,c\n0,1,1\n1,0,0\n1,0,0\n", "a-b, a-c"),
        ("a,0,1,1\nb,1,0,0\nc,1,0,0\n", "a-b, a-c"),
        ("0,1,2\n0,1,1\n1,0,0\n1,0,0\n", "0-1, 0-2"),
    ] {
        assert_asks(content, "adjacency matrix", expected);
    }
    let wide = format!("{}\n", "3 ".repeat(1200)).repeat(1200);
    assert!(refusal(wide).to_string().contains("adjacency matrix"));
}

#[test]
fn an_incidence_matrix_is_asked_about() {
    let expected = "row:ann-column:e1, row:ann-column:e3, row:bo-column:e2";
    assert_asks("who,e1,e2,e3\nann,1,0,1\nbo,0,1,0\n", "incidence matrix", expected);
}

#[test]
fn faults_are_placed() {
    assert_refused(",x,y\nx,0,1\ny,-1,0\n", InvalidWeight, 3, "--negative drop");
    let matrix = ",w,x,y,z\nw,0,1,0,0\nx,1,0,0,0\ny,0,0,0,1\nz,0,0,1,0\n";
    assert_refused(matrix.replace("y,0,0", "y,#REF!,0"), Malformed, 4, "\"#REF!\" does not fit");
    assert_refused(matrix.replace("z\n", "z,sum\n"), Malformed, 1, "\"sum\" does not fit");
    let error = refusal_with(
        ",x,y\nx,0,1\ny,1,0,1,1\n",
        ReadOptions::new().format(Format::AdjacencyMatrix),
    );
    assert_eq!((error.kind(), error.line()), (Malformed, Some(3)), "{error}");
}

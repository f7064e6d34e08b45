//! Tables whose first two columns may not be the ends of their edges.

use codeseg::io::ReadOptions;

use crate::support::*;

const RING: &str = "41-42, 42-43, 43-41, 43-44";

/// The edges of `RING`, each as `row` writes it from its number and ends.
fn ring(row: impl Fn(u64, u8, u8) -> String) -> String {
    let ends = [(41, 42), (42, 43), (43, 41), (43, 44)];
    (0..).zip(ends).map(|(number, (u, v))| row(number, u, v) + "\n").collect()
}

#[test]
fn a_time_or_a_row_number_before_the_ends_is_asked_about() {
    assert_asks(&ring(|n, u, v| format!("{}\t{u}\t{v}", 1_300_000_000 + n)), "times", RING);
    assert_asks(&ring(|n, u, v| format!("{} {u} {v} 3B 3B", 140 + 20 * n)), "times", RING);
    assert_asks(&ring(|n, u, v| format!("2024-03-0{},{u},{v}", 9 - n)), "times", RING);
    assert_asks(&ring(|n, u, v| format!("{n},{u},{v}")), "row numbers", RING);
    assert_asks(&ring(|n, u, v| format!("0.{} {u} {v}", 5 - n)), "weights", RING);
    for header in ["when_ts,one,other", "id,buyer,seller"] {
        let rows = ring(|n, u, v| format!("{},{u},{v}", n + 1));
        assert_asks(&format!("{header}\n{rows}"), "looks like", RING);
    }
}

#[test]
fn a_relation_among_the_columns_is_asked_about_with_or_without_weights() {
    let triples = "Ann Li,pays,Bo Wu\nBo Wu,pays,Cy Xu\nCy Xu,owes,Ann Li\n";
    assert_asks(triples, "relations", "Ann Li-Bo Wu, Bo Wu-Cy Xu, Cy Xu-Ann Li");
    assert!(
        refusal_with(triples, ReadOptions::new().unweighted()).to_string().contains("relation")
    );
    assert_asks(&ring(|_, u, v| format!("{u} -> {v}")), "relations", RING);
    assert_asks("gene,target,source\na,b,db\nb,c,db\nc,a,lab\n", "\"source\"", "a-b, b-c, c-a");
}

#[test]
fn two_long_rows_are_asked_about() {
    assert_asks("41 42 43 43 44\n42 43 41 44 41\n", "row of sources", &format!("{RING}, 44-41"));
    let named = "from,a,a,b\nto,b,c,c\nweight,2,3,4\n";
    assert_eq!(edges(&read_with(named, ReadOptions::new().transposed())), "a-b 2, a-c 3, b-c 4");
}

#[test]
fn what_is_plain_from_names_or_values_is_read() {
    let contents = [
        ring(|n, u, v| format!("{u},{v},{}", ["kin", "work"][n as usize % 2])),
        format!("t,i,j\n{}", ring(|n, u, v| format!("{},{u},{v}", 20 * n))),
        format!("person,friend,since\n{}", ring(|_, u, v| format!("{u},{v},school"))),
    ];
    assert_all_read(&contents.each_ref().map(String::as_str), RING);
    assert_all_read(
        &["0,1\nx,y\ny,z\n", "subject object\nx y\ny z\n".replace(' ', "\t").as_str()],
        "x-y, y-z",
    );
}

#[test]
fn two_sets_of_nodes_and_their_weights_raise_no_question() {
    assert_all_read(
        &["ann 101 5\nann 102 3\nbob 101 4\ncy 103 5\n"],
        "ann-101 5, ann-102 3, bob-101 4, cy-103 5",
    );
    assert_all_read(&["7 1 2\n7 2 2\n8 1 3\n9 3 1\n"], "7-1 2, 7-2 2, 8-1 3, 9-3");
    assert_noted("1 2 9\n2 3 8\n3 4 7\n", "1-2 9, 2-3 8, 3-4 7", "row numbers");
}

#[test]
fn the_summary_tells_what_was_taken_skipped_and_assumed() {
    let file = read(b"Calls\n\nday;from;to;count\n1;a;Zo\xeb;\n2;a;b;4\n");
    let expected = "edge list, undirected, weights from \"count\"; ends in columns \"from\" and \"to\"; \
                    column \"day\" skipped; edges from line 4; weight 1 assumed for 1 of the edges; \
                    Windows-1252 assumed; direction assumed";
    assert_eq!(file.summary(), expected);
}

#[test]
fn ignoring_negative_weights_gets_a_note() {
    let file = read_with("a b 1\nb c -1\n", ReadOptions::new().unweighted());
    assert!(file.notes()[0].contains("--negative drop"), "{:?}", file.notes());
}

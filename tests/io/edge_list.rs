//! Edge lists without a header.

use codeseg::io::ReadErrorKind::{Ambiguous, InvalidWeight, Malformed};
use codeseg::io::{DecimalMark, Format, Header, ReadOptions};
use proptest::prelude::*;

use crate::support::*;

#[test]
fn every_delimiter_and_line_end_gives_the_same_edges() {
    let contents = [
        "1 2\n2 3\n",
        "1 2\n2 3",
        "1\t2\r\n2\t3\r\n",
        "1,2\r2,3\r",
        "1;2;\n;;\n2;3;\n",
        "1|2\n2|3\n",
        "1, 2\n2, 3\n",
        "1 2 \n2 3\t\n",
        "  1   2\n\n \n2\t3\n\x1a",
        "#u v\n% more\n1 2 # why\n# between\n2 3\n",
        "\"1\",\"2\"\n\"2\",\"3\"\n",
        "1\t2;\n2\t3;\n",
        "(1, 2)\n(2, 3)\n",
        ",1,2\n,2,3\n",
        "sep=:\n1:2\n2:3\n",
    ];
    assert_all_read(&contents, "1-2, 2-3");
}

#[test]
fn names_are_kept_as_typed_in_order_of_appearance() {
    let file = read("9 007\n7 7.0\n-7 12345678901\n007 9\n");
    assert_eq!(names(&file), ["9", "007", "7", "7.0", "-7", "12345678901"]);
}

#[test]
fn names_may_hold_spaces_and_delimiters() {
    let rooms = [
        "Room 1,Room 2\nRoom 2,Room 3\n",
        "Room 1\tRoom 2\nRoom 2\tRoom 3\n",
        "\"Room 1\" \"Room 2\"\n\"Room 2\" \"Room 3\"\n",
    ];
    assert_all_read(&rooms, "Room 1-Room 2, Room 2-Room 3");
    assert_all_read(&["Li, A;Wu, B\nWu, B;Xu, C\n"], "Li, A-Wu, B, Wu, B-Xu, C");
    assert_all_read(&["<http://a> <http://b>\n"], "<http://a>-<http://b>");
    assert_noted("(0,1) (0,2)\n(0,2) (1,2)\n", "(0,1)-(0,2), (0,2)-(1,2)", "--delimiter");
}

#[test]
fn loops_repeats_and_zero_weights_are_kept() {
    let file = read("a a 1\na b 0\nb c 1\nc b 2\n");
    assert_eq!((file.edge_count(), file.loop_count()), (4, 1));
    assert_eq!(file.into_network().unwrap().network.repeat_count(), 1);
}

#[test]
fn an_empty_file_is_an_empty_graph() {
    assert_all_read(&["", "\n \n", "\u{feff}", "# nothing here yet\n", "source,target\n"], "");
    assert_eq!(read_with("", ReadOptions::new().format(Format::Gml)).node_count(), 0);
}

#[test]
fn weights_are_read_in_every_notation() {
    let contents = [
        "1 2 0.5\n2 3 1234\n",
        "1 2 {'Weight': 0.5}\n2 3 {\"WEIGHT\": 1234}\n",
        "1,2,{'kind': 'x', 'weight': 0.5}\n2,3,{'weight': 1234, 'kind': 'y'}\n",
        "from,to,data\n1,2,\"{'weight': 0.5}\"\n2,3,\"{'weight': 1234}\"\n",
        "1 2 np.float32(0.5)\n2 3 np.int64(1234)\n",
        "1 2 5e-1\n2 3 +1.234E3\n",
        "1 2 0,5\n2 3 1234\n",
        "1;2;0,5\n2;3;1.234\n",
        "1,2,\"0,5\"\n2,3,1 234\n",
        "1\t2\t.5\n2\t3\t1,234\n",
        "1 2 {'weight': 0.5}\n2 3 {'c': 'x y', 'weight': np.float64(1234.0)}\n",
    ];
    assert_all_read(&contents, "1-2 0.5, 2-3 1234");
}

#[test]
fn a_decimal_comma_is_not_taken_for_the_delimiter() {
    assert_all_read(&["a|b|1,5\nb|c|2,25\n", "a;b;1,5\nb;c;2,25\n"], "a-b 1.5, b-c 2.25");
    assert_all_read(&["a|1,b|2\nb|2,c|3\n"], "a|1-b|2, b|2-c|3");
}

#[test]
fn an_ambiguous_comma_needs_an_option() {
    let content = "a\tb\t1,234\n";
    assert_refused(content, Ambiguous, 1, "--decimal");
    let marked = |mark| edges(&read_with(content, ReadOptions::new().decimal_mark(mark)));
    assert_eq!(marked(DecimalMark::Comma), "a-b 1.234");
    assert_eq!(marked(DecimalMark::Point), "a-b 1234");
}

#[test]
fn a_bad_weight_is_refused_unless_weights_are_ignored() {
    for weight in ["nan", "inf", "1e999", "heavy"] {
        let content = format!("1 2 1\n2 3 {weight}\n");
        assert_refused(&content, InvalidWeight, 2, "--unweighted");
        let file = read_with(&content, ReadOptions::new().unweighted());
        assert_eq!((edges(&file).as_str(), file.weight_column()), ("1-2, 2-3", None));
    }
}

#[test]
fn a_missing_weight_is_one() {
    for content in [
        "7 8\n8 9 0.5\n",
        "7,8,\n8,9,0.5\n",
        "from to weight\n7 8\n8 9 0.5\n",
        "7 8 {}\n8 9 {'weight': 0.5}\n",
        "% sym positive\n7 8\n8 9 0.5 1500000000\n",
    ] {
        assert_noted(content, "7-8, 8-9 0.5", "the weight 1 (1 in all)");
    }
    let late = read(format!("{}8 9 0.5\n", "7 8\n".repeat(200_000)));
    assert_eq!(late.edges().map(|(.., weight)| weight).sum::<f64>(), 200_000.5);
    assert!(late.notes()[0].contains("200000 in all"), "{:?}", late.notes());
}

#[test]
fn a_row_of_counts_gets_a_note() {
    let ring: String = (0..60).map(|edge| format!("{} {}\n", edge % 30, (edge + 1) % 30)).collect();
    let content = format!("30 60\n{ring}");
    assert!(note_on(&content, "counts of nodes").contains("--header to skip it"));
    let with = |header| read_with(&content, ReadOptions::new().header(header)).edge_count();
    assert_eq!([with(Header::Present), with(Header::Absent)], [60, 61]);
}

#[test]
fn a_broken_row_is_refused_with_its_line() {
    assert_refused("1 2\r\n\r\n3\r\n", Malformed, 3, "input:3: \"3\" is one field");
    assert_refused("Paris Rome\nRome New York\nRome Paris\n", Malformed, 2, "3 fields");
    assert_refused("1 2 8 9\n2 3 8\n2 4 8 9\n", Malformed, 2, "3 fields");
    assert_refused("a,b,1\nb,c,1,5\nb,d,2\n", Malformed, 2, "4 fields");
    assert_refused("a,b\n,c\nb,c\n", Malformed, 2, "empty");
    assert_refused("a,b\nb,c\n\"c,d\nd,e\n", Malformed, 3, "quote");
}

#[test]
fn the_first_fault_of_a_long_file_is_the_one_reported() {
    let rows = "100 200\n".repeat(600_000);
    assert_refused(format!("{rows}x\n{rows}y\n\0"), Malformed, 600_001, "\"x\"");
}

#[test]
fn konect_gives_the_direction_and_snap_only_a_note() {
    assert_all_read(&["% asym unweighted\n% 1 2 2\n1 2 \n"], "1>2");
    assert_all_read(&["% sym posweighted\n1 2 3\n"], "1-2 3");
    assert_noted("% bip unweighted\n1 1\n", "left:1-right:1", "bipartite");
    assert_noted("# Directed graph: g.txt\n# FromNodeId\tToNodeId\n1\t2\n", "1-2", "--directed");
    assert_eq!(edges(&read_with("% asym\n1 2\n", ReadOptions::new().undirected())), "1-2");
    assert_eq!(edges(&read_with("1 2\n", ReadOptions::new().directed())), "1>2");
}

#[test]
fn doubtful_readings_are_noted() {
    assert_noted("3 4\n1 2\n2 3\n1 3\n3 1\n", "3-4, 1-2, 2-3, 1-3, 3-1", "counts");
    assert_noted("4 4 3\n1 2 5\n2 3 5\n3 4 5\n", "4-4 3, 1-2 5, 2-3 5, 3-4 5", "counts");
    assert_noted("1 2 1082040961\n", "1-2", "times");
    assert_noted("1 2 3 4\n", "1-2 3", "after the third");
    assert_noted("#rust #go\nc d\n", "c-d", "line 1 looks like an edge");
    assert_noted("5,6.0\n6,7.0\n", "5-6.0, 6-7.0", r#""6" and "6.0""#);
    assert_noted("a,NA\nb,a\n", "a-NA, b-a", "\"NA\" was read as a node");
    assert_noted("a b {'cost': 4}\n", "a-b", "\"cost\" was not taken");
    assert_noted("3\n1 2\n2 3\n", "1-2, 2-3", "title");
    assert_noted("#rust #go\n", "", "line 1 looks like an edge");
    assert_noted("The karate club\n1 2\n2 3\n", "1-2, 2-3", "title");
    assert_noted("Karate club\t\n\t\n1\t2\n2\t3\n", "1-2, 2-3", "title");
    assert_eq!(read(format!("Karate club\n{}", "1 2\n".repeat(20))).node_count(), 2);
    assert_noted("Karate\n1,2\n2,3\n", "1-2, 2-3", "title");
}

#[test]
fn an_integer_keeps_its_node_as_the_lookup_table_grows_past_it() {
    let filler: String = (0..200_000).map(|node| format!("{node} {node}\n")).collect();
    let file = read(format!("5000000 1\n{filler}5000001 5000000\n"));
    assert_eq!(file.node_count(), 200_002);
    assert_eq!(file.edges().last().unwrap().1.index(), 0);
}

proptest! {
    #![proptest_config(crate::seed::cases(256))]

    /// Small ids make chance likenesses to METIS and matrices as common as they can be.
    #[test]
    fn integer_edge_lists_are_read_as_they_stand(
        rows in prop::collection::vec((0..7u8, 1..7u8, 2..5u8), 1..9),
        is_weighted: bool,
    ) {
        // Rising sources could be row numbers or times, which get a question.
        prop_assume!(rows.len() < 3 || !rows.is_sorted_by_key(|row| row.0));
        let (mut content, mut expected) = (String::new(), Vec::new());
        for (source, step, weight) in rows {
            let target = (source + step) % 7;
            let field = if is_weighted { format!(" {weight}") } else { String::new() };
            content += &format!("{source} {target}{field}\n");
            expected.push(format!("{source}-{target}{field}"));
        }
        prop_assert_eq!(edges(&read(&content)), expected.join(", "));
    }
}

#[test]
fn mutual_among_relations_is_no_direction() {
    assert_eq!(edges(&read("source,target,type\na,b,friend\nb,c,mutual\n")), "a-b, b-c");
}

#[test]
fn a_fault_in_a_transposed_file_is_placed_by_column() {
    let error = refusal_with("0 1 2 3\n1 2 3 0\n1 1 1 -1\n", ReadOptions::new().transposed());
    assert!(error.line().is_none() && error.to_string().contains("in column 4,"), "{error}");
}

#[test]
fn advice_is_never_a_flag_that_was_given() {
    let options = ReadOptions::new().unweighted().drop_negative();
    let error = refusal_with("source,target,weight\na,b,1\nb,c,NA\n", options).to_string();
    assert!(
        error.contains("leave out --negative drop") && !error.contains("--unweighted"),
        "{error}"
    );
}

#[test]
fn a_delimiter_that_a_format_ignores_gets_a_note() {
    let file = read_with("graph [ node [ id 1 ] ]", ReadOptions::new().delimiter(','));
    assert!(file.notes().iter().any(|note| note.contains("no effect")));
}

#[test]
fn a_row_may_go_on_once_the_ends_are_named() {
    let content = "1\t2\tsaid\n2\t3\tsaid\t#x\t#y\n";
    let file = read_with(content, advised(&refusal(content)));
    assert_eq!(edges(&file), "1-2, 2-3");
    assert!(
        file.notes().iter().any(|note| note.starts_with("line 2 has more")),
        "{:?}",
        file.notes()
    );
}

#[test]
fn a_comment_that_names_the_columns_is_not_taken_for_an_edge() {
    assert_all_read(&["#gene\tpartner\tscore\na\tb\t2\n", "#one1 one2 z\na b 2\n"], "a-b 2");
    assert_all_read(&["# \"weight\",\"target\",\"source\"\n2,b,a\n"], "a-b 2");
}

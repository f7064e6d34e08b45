//! Tables that can be read, but whose graph shows that they meant something else.

use codeseg::io::ReadErrorKind::{Ambiguous, Unsupported};
use codeseg::io::ReadOptions;

use crate::support::*;

/// Two triangles and a bridge.
const PAIRS: [(usize, usize); 7] = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)];
const TOWNS: [&str; 6] = ["ayr", "bude", "cork", "deal", "ely", "frome"];
const ROADS: &str = "ayr-bude, bude-cork, cork-ayr, cork-deal, deal-ely, ely-frome, frome-deal";

/// A row for each road, with what `rest` makes of the numbers of its ends.
fn roads(header: &str, rest: impl Fn(usize, usize) -> String) -> String {
    let rows = PAIRS.map(|(u, v)| format!("{},{}{}\n", TOWNS[u], TOWNS[v], rest(u, v)));
    format!("{header}{}", rows.concat())
}

#[test]
fn years_and_properties_under_paired_headings_are_no_nodes() {
    let years = |u, v| format!(",{},{}", 1950 + u, 1980 + v);
    assert_asks(&roads("town,twin,from,to\n", years), "a span of time", ROADS);
    let days = |u, v| format!(",2020-01-0{},2021-01-0{}", u + 1, v + 1);
    assert_asks(&roads("town,twin,from,to\n", days), "a span of time", ROADS);
    let regions = |u: usize, v: usize| format!(",r{},r{}", u / 3, v / 3);
    assert_asks(&roads("town,twin,region1,region2\n", regions), "about the nodes", ROADS);
    let scores = |u: usize, v: usize| format!(",{},{}", 10 * u + v, 100 + 10 * u + v);
    assert_asks(&roads("town,twin,score1,score2\n", scores), "look like values", ROADS);
}

#[test]
fn ends_that_follow_something_about_them_are_read() {
    let rows = PAIRS.map(|(u, v)| format!("r{},r{},{},{}\n", u / 3, v / 3, TOWNS[u], TOWNS[v]));
    assert_all_read(&[&format!("region1,region2,from,to\n{}", rows.concat())], ROADS);
    assert_all_read(&["from,to\n1990,1991\n1991,1992\n"], "1990-1991, 1991-1992");
}

#[test]
fn a_layer_before_or_between_the_ends_is_no_node() {
    let expected = "1-2 9, 2-3 9, 3-1 9, 3-4 9, 4-5 9, 5-6 9, 6-4 9";
    let rows = |row: fn(usize, usize, usize) -> String| {
        PAIRS.map(|(u, v)| row(1 + u / 3, u + 1, v + 1)).concat()
    };
    assert_asks(&rows(|layer, u, v| format!("{layer} {u} {v} 9\n")), "layers", expected);
    let unweighted = rows(|layer, u, v| format!("{u} {layer} {v} {layer}\n"));
    assert_noted(unweighted, &expected.replace(" 9", ""), "node layer node layer");
}

#[test]
fn a_table_of_nodes_is_asked_about() {
    let table = |header: &str, row: fn(usize, &str) -> String| {
        TOWNS.iter().enumerate().fold(header.to_owned(), |text, (id, town)| text + &row(id, town))
    };
    for content in [
        table("Id,Label\n", |id, town| format!("{id},{town}\n")),
        table("", |id, town| format!("{id}\t{town}\n")),
        table("name,county\n", |id, town| format!("{town},c{}\n", id / 2)),
        table("id,group\n", |id, _| format!("{id},{}\n", id % 2)),
        table("id,label,size\n", |id, town| format!("{id},{town},{}\n", 10 * id)),
        table("town,county,kind\n", |id, town| format!("{town},{},port\n", id / 2)),
    ] {
        let error = refusal(&content);
        assert!(
            error.kind() == Ambiguous && error.to_string().contains("table of nodes"),
            "{error}"
        );
    }
}

#[test]
fn pairs_and_stars_that_are_meant_so_are_read() {
    assert_noted("1 2\n3 4\n5 6\n7 8\n", "1-2, 3-4, 5-6, 7-8", "table of nodes");
    assert_all_read(&["source,target\n1,2\n3,4\n5,6\n7,8\n"], "1-2, 3-4, 5-6, 7-8");
    assert_all_read(
        &["1 0\n2 0\n3 0\n4 0\n", "id,boss\n1,0\n2,0\n3,0\n4,0\n"],
        "1-0, 2-0, 3-0, 4-0",
    );
}

#[test]
fn a_header_in_unknown_words_is_asked_about() {
    for header in ["Quelle,Ziel\n", "partenza,arrivo\n"] {
        assert_asks(&roads(header, |_, _| String::new()), "was read as an edge", ROADS);
    }
    let spaced = roads("Quelle,Ziel\n", |_, _| String::new()).replace(',', " ");
    assert_asks(&spaced, "was read as an edge", ROADS);
    assert_all_read(
        &[&spaced.replace("Quelle Ziel", "hull goole")],
        &format!("hull-goole, {ROADS}"),
    );
}

#[test]
fn two_kinds_of_node_with_the_same_numbers_are_asked_about() {
    let expected = "left:1-right:1, left:1-right:2, left:2-right:2, left:3-right:1";
    for header in ["actor_id,film_id", "actor,film"] {
        assert_asks(&format!("{header}\n1,1\n1,2\n2,2\n3,1\n"), "two kinds of node", expected);
    }
    for header in ["user_id,friend_id", "author,coauthor", "from_id,to_id"] {
        assert_all_read(&[&format!("{header}\n1,1\n1,2\n2,2\n3,1\n")], "1-1, 1-2, 2-2, 3-1");
    }
    assert_noted("buyer_id,seller_id\n1,2\n2,7\n3,1\n", "1-2, 2-7, 3-1", "--bipartite");
    assert_all_read(&["buyer_id,seller_id\n1,2\n2,3\n3,1\n"], "1-2, 2-3, 3-1");
}

#[test]
fn a_list_of_all_pairs_with_zeros_is_asked_about() {
    let class = |first: u8| {
        let pairs = (first..first + 4).flat_map(move |u| (u + 1..first + 4).map(move |v| (u, v)));
        pairs.map(|(u, v)| format!("{u},{v},{}\n", u8::from(v == u + 1))).collect::<String>()
    };
    let content = format!("ego,alter,likes\n{}{}", class(1), class(5));
    assert!(refusal(&content).to_string().contains("pass --weight-column 3 if 0 means no edge"));
    let file = read_with(&content, advised(&refusal(&content)));
    assert_eq!(file.edges().filter(|&(.., weight)| weight > 0.0).count(), 6);
    let flags = content.replace(",0\n", ",FALSE\n").replace(",1\n", ",TRUE\n");
    assert_eq!(edges(&read_with(&flags, advised(&refusal(&flags)))), edges(&file));
    assert_eq!(read_with(&content, ReadOptions::new().unweighted()).edge_count(), 12);
    assert_noted(roads("from,to,toll\n", |u, _| format!(",{}", u / 5)), ROADS, "was not taken");
}

#[test]
fn text_that_gives_no_edge_is_refused() {
    assert!(refusal("links = [(source, target)], from, to\n").to_string().contains("no row holds"));
    let python = "[{'source': 'a', 'target': 'b'}]";
    assert!(refusal(python).to_string().contains("single quotes"));
}

#[test]
fn a_survey_with_several_picks_in_a_row_is_refused_by_name() {
    for content in
        ["id,pal1,pal2,pal3\n1,2,3,4\n2,1,3,4\n3,4,1,2\n", "who,pal1,pal2\nx,y,z\ny,x,\nz,x,y\n"]
    {
        let error = refusal(content);
        assert!(
            error.kind() == Unsupported && error.to_string().contains("adjacency list"),
            "{error}"
        );
    }
    assert_all_read(&["id,node1,node2\n1,1,2\n2,2,3\n"], "1-2, 2-3");
}

#[test]
fn advice_skips_every_column_of_times() {
    let rows = PAIRS.map(|(u, v)| format!("{u}.5,{v}.75,{},{}\n", TOWNS[u], TOWNS[v])).concat();
    assert_asks(&format!("left_at_time,back_at_time,here,there\n{rows}"), "times", ROADS);
}

#[test]
fn advice_includes_the_flags_that_the_next_error_would_ask_for() {
    let error = refusal("0 1 -1\n1 0 1\n-1 1 0\n");
    assert!(error.to_string().contains("--input-format matrix --negative repel "), "{error}");
    let error = refusal("time,x,y,weight\n1,a,b,NA\n2,b,c,1\n");
    assert!(error.to_string().contains("--target-column 3 --unweighted if"), "{error}");
    assert_asks("time,x,y\n1,a,b\n2,b,\n3,b,c\n", "times", "a-b, b-c");
}

#[test]
fn advice_that_fails_is_not_given() {
    assert!(refusal("from,to\na,\n").to_string().ends_with("or name the --delimiter"));
    let banner = "%%MatrixMarket matrix coordinate pattern symmetric\n";
    assert!(!refusal(format!("{banner}7\n")).to_string().contains("edgelist"));
    let error = refusal(format!("{banner}%3 3 2\n2 1\n3 2\n"));
    assert_eq!(edges(&read_with(format!("{banner}2 1\n3 2\n"), advised(&error))), "2-1, 3-2");
}

#[test]
fn advice_is_tried_on_the_start_of_a_long_file() {
    let rows = (0..100_000).map(|n| format!("{},n{},n{}\n", 1_500_000_000 + n, n % 97, n % 89 + 1));
    let content: String = rows.collect();
    assert_eq!(read_with(&content, advised(&refusal(&content))).node_count(), 97);
}

#[test]
fn a_stray_no_break_space_is_a_space_or_gets_a_note() {
    let contents = ["a\u{a0} b\nb \u{a0}c\n", "a\u{a0}b\nb\u{a0}c\n", "a,b\u{200b}\n\u{a0}b,c\n"];
    assert_all_read(&contents, "a-b, b-c");
    assert_noted(
        "St\u{a0}Ives,Looe\nLooe,St Ives\n",
        "St\u{a0}Ives-Looe, Looe-St Ives",
        "no-break",
    );
}

#[test]
fn names_that_only_look_the_same_get_a_note() {
    assert_noted("é,b\nb,e\u{301}\n", "é-b, b-e\u{301}", "accents");
    assert_noted(r#"[{"from": "a", "to": "a "}]"#, "a-a ", "two nodes");
    assert_eq!(edges(&read_named("g.sif", "a\u{a0}pp\u{a0}b\nb pp c\n").unwrap()), "a-b, b-c");
}

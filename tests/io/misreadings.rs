//! Tables that can be read, but whose graph shows that they meant something else.

use codeseg::io::ReadErrorKind::{Ambiguous, Unsupported};
use codeseg::io::{ReadOptions, Remedy};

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
    assert_doubts(&roads("town,twin,from,to\n", years), "a span of time", ROADS);
    let days = |u, v| format!(",2020-01-0{},2021-01-0{}", u + 1, v + 1);
    assert_doubts(&roads("town,twin,from,to\n", days), "a span of time", ROADS);
    let regions = |u: usize, v: usize| format!(",r{},r{}", u / 3, v / 3);
    assert_doubts(&roads("town,twin,region1,region2\n", regions), "about the nodes", ROADS);
    let scores = |u: usize, v: usize| format!(",{},{}", 10 * u + v, 100 + 10 * u + v);
    assert_doubts(&roads("town,twin,score1,score2\n", scores), "look like values", ROADS);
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
    assert_doubts(&rows(|layer, u, v| format!("{layer} {u} {v} 9\n")), "layers", expected);
    let unweighted = rows(|layer, u, v| format!("{u} {layer} {v} {layer}\n"));
    assert_noted(unweighted, &expected.replace(" 9", ""), "node layer node layer");
}

#[test]
fn a_table_of_nodes_gets_a_note() {
    let table = |header: &str, row: fn(usize, &str) -> String| {
        TOWNS.iter().enumerate().fold(header.to_owned(), |text, (id, town)| text + &row(id, town))
    };
    for content in [
        table("Id,Label\n", |id, town| format!("{id},{town}\n")),
        table("", |id, town| format!("{id}\t{town}\n")),
        table("name,county\n", |id, town| format!("{town},c{}\n", id / 2)),
        table("id,group\n", |id, _| format!("{id},{}\n", id % 2)),
    ] {
        assert!(note_on(&content, "table of nodes").contains("--source-column"));
    }
    for content in [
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
fn a_header_in_unknown_words_gets_a_note() {
    for header in ["Quelle,Ziel\n", "partenza,arrivo\n"] {
        assert_doubts(&roads(header, |_, _| String::new()), "was read as an edge", ROADS);
    }
    let spaced = roads("Quelle,Ziel\n", |_, _| String::new()).replace(',', " ");
    assert_doubts(&spaced, "was read as an edge", ROADS);
    assert_all_read(
        &[&spaced.replace("Quelle Ziel", "hull goole")],
        &format!("hull-goole, {ROADS}"),
    );
}

#[test]
fn two_kinds_of_node_with_the_same_numbers_get_a_note() {
    let expected = "left:1-right:1, left:1-right:2, left:2-right:2, left:3-right:1";
    for header in ["actor_id,film_id", "actor,film"] {
        assert_doubts(&format!("{header}\n1,1\n1,2\n2,2\n3,1\n"), "two kinds of node", expected);
    }
    for header in ["user_id,friend_id", "author,coauthor", "from_id,to_id"] {
        assert_all_read(&[&format!("{header}\n1,1\n1,2\n2,2\n3,1\n")], "1-1, 1-2, 2-2, 3-1");
    }
    assert_noted("buyer_id,seller_id\n1,2\n2,7\n3,1\n", "1-2, 2-7, 3-1", "--bipartite");
    assert_all_read(&["buyer_id,seller_id\n1,2\n2,3\n3,1\n"], "1-2, 2-3, 3-1");
}

#[test]
fn a_list_of_all_pairs_with_zeros_gets_a_note() {
    let class = |first: u8| {
        let pairs = (first..first + 4).flat_map(move |u| (u + 1..first + 4).map(move |v| (u, v)));
        pairs.map(|(u, v)| format!("{u},{v},{}\n", u8::from(v == u + 1))).collect::<String>()
    };
    let content = format!("ego,alter,likes\n{}{}", class(1), class(5));
    let doubt = "pass --weight-column 3 if 0 means no edge";
    let file = read_with(&content, advised(&note_on(&content, doubt)));
    assert_eq!(file.edges().filter(|&(.., weight)| weight > 0.0).count(), 6);
    let flags = content.replace(",0\n", ",FALSE\n").replace(",1\n", ",TRUE\n");
    assert_eq!(edges(&read_with(&flags, advised(&note_on(&flags, doubt)))), edges(&file));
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

#[test]
fn a_doubt_about_a_sound_table_never_stops_the_reading() {
    assert_noted("doc_id,similar_id\n1,1\n1,2\n2,3\n3,9\n", "1-1, 1-2, 2-3, 3-9", "--bipartite");
    assert_noted("id,copy_of\n4,1\n5,1\n6,2\n7,3\n", "4-1, 5-1, 6-2, 7-3", "table of nodes");
    assert_noted("from,to,late\na,b,0\nb,c,1\na,c,0\n", "a-b, b-c, a-c", "--weight-column 3");
    let lone_pair = roads("hull,goole\n", |_, _| String::new());
    assert_noted(lone_pair, &format!("hull-goole, {ROADS}"), "--header");
}

#[test]
fn two_spaces_of_ids_are_kept_apart_where_they_share_a_number() {
    let table = |spaces: [&str; 2], rows| {
        format!(":START_ID({})|:END_ID({})\n{rows}", spaces[0], spaces[1])
    };
    let apart = "left:7-right:8, left:8-right:7, left:8-right:9";
    assert_noted(table(["Fan", "Band"], "7|8\n8|7\n8|9\n"), apart, "two spaces of ids");
    assert_all_read(&[&table(["Fan", "Fan"], "7|8\n8|7\n8|9\n")], "7-8, 8-7, 8-9");
    assert_all_read(&[&table(["Fan", "Band"], "1|8\n2|8\n2|9\n")], "1-8, 2-8, 2-9");
}

#[test]
fn a_second_header_or_a_row_of_units_gets_a_note_that_names_it() {
    let expected = "init-term, 1-2, 2-3, 3-1";
    assert_noted("from,to\ninit,term\n1,2\n2,3\n3,1\n", expected, "line 2 was read as an edge");
    let units = roads("from,to,length\nname,name,km\n", |u, _| format!(",{}", u + 1));
    assert_noted(units, &format!("name-name, {ROADS}"), "row of units");
    assert_all_read(&["from,to\nroot,leaf\n1,2\n2,3\n3,root\n"], "root-leaf, 1-2, 2-3, 3-root");
}

#[test]
fn years_as_weights_get_a_note() {
    assert_noted("a,b,2018\nb,c,2020\n", "a-b 2018, b-c 2020", "looks like years");
    assert_all_read(&["a,b,2018\nb,c,20\n"], "a-b 2018, b-c 20");
}

#[test]
fn neither_an_amount_nor_a_second_name_of_the_targets_is_offered_as_an_end() {
    let table = |header: &str, row: fn(usize) -> String| {
        (0..40).map(row).fold(header.to_owned(), |all, row| all + &row)
    };
    let line = |n| format!("{},{},{}\n", 9000 + n / 3, 1 + n * 7 % 19, 1 + n * 5 % 17);
    for header in ["cartID,itemID,boxes\n", "cart,item,quantity\n"] {
        assert!(edges(&read(table(header, line))).starts_with("9000-1, 9000-8"), "{header}");
    }
    let hits = table("drug,protein,gene,score\n", |n| format!("drug{},P{n},G{n},0.5\n", n / 10));
    assert!(
        edges(&read_with(&hits, advised(&refusal(&hits)))).starts_with("drug0-P0 0.5, drug0-P1")
    );
}

#[test]
fn a_matrix_whose_margins_nearly_agree_is_refused_by_the_name_that_differs() {
    let rows =
        "a,1,NA,NA,NA,NA\nb,NA,1,NA,NA,NA\nc,NA,NA,1,NA,NA\nd,NA,NA,NA,1,NA\ne,NA,NA,NA,NA,1\n";
    assert!(refusal(format!(",b,c,d,e,f\n{rows}")).to_string().contains("\"f\" does not fit"));
}

#[test]
fn the_matrix_format_of_mcl_is_refused_by_name() {
    let content =
        "(mclheader\nmcltype matrix\ndimensions 2x2\n)\n(mclmatrix\nbegin\n0 1 $\n1 0 $\n)\n";
    assert!(refusal(content).to_string().contains("MCL"));
}

#[test]
fn ordinary_headers_are_found_above_names() {
    for header in ["id,friend\n", "doc_id,similar_id\n", "id,duplicate_of\n", "pkgId,dependsOn\n"] {
        let table = roads(header, |_, _| String::new());
        assert_all_read(&[&table], ROADS);
        assert_noted(table.replace(',', " "), ROADS, "--no-header");
    }
    assert_all_read(&[&roads("home,away,date\n", |u, _| format!(",2020-01-0{}", u + 1))], ROADS);
    assert_all_read(&[&roads("home,away,type\n", |u, _| format!(",k{}", u % 2))], ROADS);
    assert_eq!(
        edges(&read("user_id,cart_id\nitem_id,shop_id\n")),
        "user_id-cart_id, item_id-shop_id"
    );
}

#[test]
fn a_few_rows_that_share_no_names_are_read_by_their_header() {
    assert_eq!(edges(&read("id,parent_id,weight\n1,9,3\n2,9,6\n4,9,7\n")), "1-9 3, 2-9 6, 4-9 7");
    assert_eq!(edges(&read("winner,loser,type\n5,8,cup\n5,14,cup\n7,8,tie\n")), "5-8, 5-14, 7-8");
}

#[test]
fn each_remedy_of_an_error_gives_the_reading_that_it_names() {
    let readings = |content: &str, options: ReadOptions| -> Vec<String> {
        let error = refusal_with(content, options.clone());
        let read = |remedy: &Remedy| edges(&read_with(content, remedy.apply(options.clone())));
        error.remedies().iter().map(read).collect()
    };
    assert_eq!(readings("a b -2\nb c 3\n", ReadOptions::new()), ["a-b -2, b-c 3", "b-c 3"]);
    assert_eq!(readings("a b 1,234\n", ReadOptions::new()), ["a-b 1.234", "a-b 1234"]);
    let signs_only = ReadOptions::new().unweighted().repel_negative();
    assert_eq!(readings("from,to,weight\na,b,high\n", signs_only), ["a-b"]);
    assert!(refusal("1 2\n3\n").remedies().is_empty());
}

use codeseg::io::ReadErrorKind::{InvalidWeight, Malformed};
use codeseg::io::ReadOptions;

use crate::support::*;

#[test]
fn each_writer_has_its_own_keys() {
    let contents = [
        r#"{"directed": false, "graph": {"nodes": 2}, "nodes": [{"id": "a", "x": NaN, "y": -Infinity},
            {"id": "b", "z": -1}], "links": [{"source": "a", "target": "b", "weight": 2}]}"#,
        r#"{"edges": [{"source": 9, "target": 0, "value": "2"}],
            "nodes": [{"id": 9, "label": "a"}, {"id": 0, "name": "b"}]}"#,
        r#"{"nodes": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}], "edges": [{"from": 1, "to": 2, "value": 2}]}"#,
        r#"{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}],
            "edges": [{"data": {"source": "a", "target": "b", "weight": 2.0}}]}}"#,
        r#"{"nodes": [{"key": "a"}, {"key": "b"}], "edges": [{"source": "a", "target": "b", "attributes": {"weight": 2}}]}"#,
        r#"{"links": [{"source": {"id": "a", "x": 1}, "target": {"id": "b"}, "value": 2}]}"#,
        r#"{"elements": [{"data": {"source": "a", "target": "b", "weight": 2}}, {"data": {"id": "a"}}, {"data": {"id": "b"}}]}"#,
        r#"{"nodes": [{"key": "a", "attributes": {"id": "b"}}, {"key": "b"}], "edges": [{"source": "a", "target": "b", "value": 2}]}"#,
        r#"[{"src": "a", "dst": "b", "weight": 2}]"#,
        r#"{"links": [{"node2": "b", "node1": "a", "weight": 2}]}"#,
    ];
    assert_all_read(&contents, "a-b 2");
}

#[test]
fn ids_may_be_any_value() {
    let file = read(
        r#"{"nodes": [{"id": [0, 1]}, {"id": "NaN \" I"}, {"id": 1.5}], "links": [[1.5, [0, 1]]]}"#,
    );
    assert_eq!(
        (names(&file), edges(&file).as_str()),
        (vec!["[0,1]", "NaN \" I", "1.5"], "1.5-[0,1]")
    );
}

#[test]
fn numbers_that_are_no_ids_are_positions() {
    let links = r#""links": [{"source": 0, "target": 2}]"#;
    for (nodes, expected) in [
        (r#"{"name": "a"}, {"name": "b"}, {"name": "c"}"#, "a-c"),
        (r#"{"id": 7}, {"id": 0}, {"id": 9}"#, "7-9"),
        (r#"{"id": "2"}, {"id": "0"}, {"id": "1"}"#, "2-1"),
    ] {
        assert_noted(format!(r#"{{"nodes": [{nodes}], {links}}}"#), expected, "positions");
    }
    assert_all_read(
        &[&format!(r#"{{"nodes": [{{"id": 2}}, {{"id": 0}}, {{"id": 1}}], {links}}}"#)],
        "0-2",
    );
}

#[test]
fn faults_are_placed() {
    for (link, kind, words) in [
        (r#"{"source": "b", "target": "c"}"#, Malformed, "no node has that id"),
        (r#"{"source": "a"}"#, Malformed, "lacks a source or a target"),
        (r#"{"source": "a", "target": "a", "weight": NaN}"#, InvalidWeight, "not finite"),
        (r#"{"source": "a",}"#, Malformed, "JSON cannot be read"),
    ] {
        assert_refused(format!("{{\"nodes\": [\"a\"],\n\"links\": [\n{link}]}}"), kind, 3, words);
    }
}

#[test]
fn cytoscape_ends_are_ids_even_as_numbers() {
    let nodes = r#"[{"data": {"id": "2"}}, {"data": {"id": "0"}}, {"data": {"id": "1"}}]"#;
    let edges = r#"[{"data": {"source": 2, "target": 1}}]"#;
    assert_all_read(
        &[&format!(r#"{{"elements": {{"nodes": {nodes}, "edges": {edges}}}}}"#)],
        "2-1",
    );
}

#[test]
fn graphology_gives_the_direction_among_its_options() {
    let graph = |kind: &str, more: &str| {
        read(format!(
            r#"{{"options": {{"type": "{kind}"}}, "edges": [{{"source": "a", "target": "b"}}{more}]}}"#
        ))
    };
    assert!(graph("directed", "").is_directed() && !graph("undirected", "").is_directed());
    let mixed = graph("mixed", r#", {"source": "b", "target": "c", "undirected": true}"#);
    assert_eq!((mixed.is_directed(), mixed.edge_count()), (true, 3));
}

#[test]
fn each_line_may_be_a_record() {
    let lines = "{\"from\": 1, \"to\": 2}\n\n{\"from\": 2, \"to\": 3, \"x\": {}}\n";
    assert_all_read(&[lines], "1-2, 2-3");
    assert_refused(format!("{lines}{{\"from\": 2}}\n"), Malformed, 4, "lacks");
}

#[test]
fn the_keys_of_the_ends_may_be_named() {
    assert_noted(r#"[{"p": 1, "q": 2, "kind": "x"}]"#, "1-2", "from \"p\" to \"q\"");
    let content = r#"[{"payer": "a", "shop": "b"}]"#;
    assert_refused(content, Malformed, 1, "\"payer, shop\"");
    let options = ReadOptions::new().source_column("shop").target_column("payer");
    assert_eq!(edges(&read_with(content, options)), "b-a");
}

#[test]
fn an_end_that_is_not_declared_is_added_unless_nodes_go_by_position() {
    let content = r#"{"nodes": [{"id": 0}, {"id": 1}], "links": [{"source": 1, "target": 2}]}"#;
    assert_noted(content, "1-2", "does not declare");
    assert_refused(content.replace("id", "x"), Malformed, 1, "no node has that id");
}

#[test]
fn lists_under_network_are_read_unless_others_stand_beside_it() {
    let items = r#""items": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}, {"id": 3}]"#;
    let links = r#""links": [{"source_id": 1, "target_id": 2, "strength": 4}]"#;
    let file = read(format!(r#"{{"config": {{}}, "network": {{{items}, {links}}}}}"#));
    assert_eq!((edges(&file).as_str(), file.node_count()), ("a-b 4", 3));
    assert_all_read(&[r#"{"network": {"nodes": 2, "links": 1}, "links": [["a", "b"]]}"#], "a-b");
}

#[test]
fn a_value_that_is_never_a_number_is_no_weight() {
    let links = |second: &str| {
        format!(
            r#"[{{"from": 1, "to": 2, "value": "cites"}}, {{"from": 2, "to": 3, "value": {second}}}]"#
        )
    };
    assert_noted(links(r#""extends""#), "1-2, 2-3", "holds no numbers");
    assert!(refusal(links("2")).to_string().contains("is not a number"));
}

use codeseg::io::ReadErrorKind::{InvalidWeight, Malformed, Unsupported};

use crate::support::*;

const WEIGHT: &str = "<key id='d0' for='edge' attr.name='Weight'><default>2</default></key>";
const LABEL: &str = "<key id='d1' for='node' attr.name='label'/>";

/// A graph with the nodes `a` and `b`, and `body` on line 3.
fn document(keys: &str, body: &str) -> String {
    format!(
        "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>{keys}\n\
         <graph edgedefault='undirected'><node id='a'/><node id='b'/>\n{body}\n</graph></graphml>"
    )
}

#[test]
fn a_key_default_fills_in_missing_weights() {
    let body = "<edge source='a' target='b'/><edge source='b' target='a'><data key='d0'> 0.5 </data></edge>";
    assert_all_read(&[&document(WEIGHT, body)], "a-b 2, b-a 0.5");
}

#[test]
fn a_node_key_is_no_edge_weight() {
    let content = document(&WEIGHT.replace("edge", "node"), "<edge source='a' target='b'/>");
    assert_eq!(read(content).weight_column(), None);
}

#[test]
fn an_edge_may_override_the_direction() {
    let body = "<edge source='a' target='a' directed='true'/><edge source='a' target='b'/>";
    assert_noted(document("", body), "a>a, a>b, b>a", "mixes");
    let directed = document("", "<edge source='a' target='b'/>").replace("undirected", "directed");
    assert_all_read(&[&directed], "a>b");
}

#[test]
fn labels_come_from_data_or_from_yed() {
    let body = "<node id='c'><data key='d1'>x &amp; <![CDATA[<y>]]>&#233;</data></node>\
                <node id='d'><data key='g'><y:Shape><y:NodeLabel>z</y:NodeLabel></y:Shape></data></node>\
                <node id='e&quot;'/><node id='f'><data key='d1'>z</data></node>";
    assert_eq!(names(&read(document(LABEL, body))), ["a", "b", "x & <y>é", "z#d", "e\"", "z#f"]);
}

#[test]
fn nested_graphs_are_flattened() {
    let body = "<edge source='a' target='c:d'/><node id='c'><graph><node id='c:d'/></graph></node>";
    assert_noted(document("", body), "a-c:d", "flattened");
}

#[test]
fn declared_entities_are_neither_fetched_nor_expanded() {
    for entity in ["SYSTEM 'other.txt'", "'&e;&e;'"] {
        let content =
            |body| format!("<!DOCTYPE graphml [<!ENTITY e {entity}>]>{}", document(LABEL, body));
        assert_refused(
            content("<node id='c'><data key='d1'>&e;</data></node>"),
            Unsupported,
            3,
            "entity",
        );
        assert_refused(content("<node id='&e;'/>"), Malformed, 3, "entity");
    }
}

#[test]
fn faults_are_placed() {
    for (body, kind, words) in [
        ("<edge source='c' target='d'/>", Malformed, "no node has that id"),
        ("<edge source='a'/>", Malformed, "no target"),
        ("<node id='c'></edge>", Malformed, "XML"),
        (
            "<edge source='a' target='b'><data key='d0'>-1</data></edge>",
            InvalidWeight,
            "--negative drop",
        ),
        ("<hyperedge/>", Unsupported, "hyperedges"),
        ("</graph><graph>", Unsupported, "second graph"),
    ] {
        assert_refused(document(WEIGHT, body), kind, 3, words);
    }
    assert_eq!(refusal("<graphml><graph><node id='a'/>").kind(), Malformed);
}

#[test]
fn keys_may_follow_their_data() {
    let body = "<node id='c'><data key='d1'>Cy</data></node><edge source='a' target='b'/>\
                <edge source='a' target='c'><data key='d0'>5</data></edge>";
    let late = document("", body).replace("</graphml>", &format!("{WEIGHT}{LABEL}</graphml>"));
    assert_all_read(&[&late], "a-b 2, a-Cy 5");
}

#[test]
fn a_key_for_all_hides_nothing_where_it_is_not_used() {
    let keys = "<key id='l' attr.name='label'/><key id='n' for='node' attr.name='name'/>\
                <key id='w' for='all' attr.name='weight'/><key id='v' for='edge' attr.name='value'/>";
    let body = "<node id='c'><data key='n'>Cy</data><data key='w'>9</data></node>\
                <edge source='a' target='c'><data key='l'>kin</data><data key='v'>4</data></edge>";
    assert_all_read(&[&document(keys, body)], "a-Cy 4");
}

#[test]
fn text_is_no_weight_if_its_key_says_that_it_is_text() {
    let key = "<key id='v' for='edge' attr.name='value' attr.type='string'/>";
    let edge = |text| {
        document(key, &format!("<edge source='a' target='b'><data key='v'>{text}</data></edge>"))
    };
    assert_all_read(&[&edge("kin")], "a-b");
    assert_all_read(&[&edge("2")], "a-b 2");
    assert_refused(edge("kin").replace("string", "int"), InvalidWeight, 3, "not a number");
}

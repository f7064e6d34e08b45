use codeseg::io::ReadErrorKind::{Malformed, Unsupported};
use codeseg::io::ReadOptions;

use crate::support::*;

/// A graph with the nodes `Ann` and `b`, and `edges` on line 3.
fn document(start: &str, edges: &str) -> String {
    format!(
        "<?xml version='1.0'?><gexf xmlns='http://gexf.net/1.3'><meta><creator>x</creator></meta>\n\
         {start}<nodes><node id='a' label='Ann'><viz:size value='9'/></node><node id='b'/></nodes>\n\
         <edges>{edges}</edges></graph></gexf>"
    )
}

#[test]
fn edges_are_undirected_and_weigh_one_unless_they_say_otherwise() {
    let edges = "<edge id='0' source='a' target='b'/><edge source='b' target='a' weight='2.5'/>";
    let undirected =
        ["<graph>", "<graph defaultedgetype='mutual'>"].map(|start| document(start, edges));
    assert_all_read(&[&undirected[0], &undirected[1]], "Ann-b, b-Ann 2.5");
    assert_all_read(&[&document("<graph defaultedgetype='directed'>", edges)], "Ann>b, b>Ann 2.5");
    let mixed = edges.replace("id='0'", "type='directed'");
    assert_noted(document("<graph>", &mixed), "Ann>b, b>Ann 2.5, Ann>b 2.5", "mixes");
}

#[test]
fn an_attribute_is_found_by_its_title() {
    let start = "<graph><attributes class='edge'>\
                 <attribute id='0' title='calls'><default>7</default></attribute></attributes>";
    let content = document(
        start,
        "<edge source='a' target='b'><attvalues><attvalue for='0' value='3'/></attvalues></edge>\
         <edge source='b' target='b'/>",
    );
    assert_noted(&content, "Ann-b, b-b", "\"calls\" was not taken");
    assert_eq!(
        edges(&read_with(&content, ReadOptions::new().weight_column("calls"))),
        "Ann-b 3, b-b 7"
    );
    assert_all_read(&[&content.replace("calls", "Weight")], "Ann-b 3, b-b 7");
}

#[test]
fn time_and_nesting_are_flattened() {
    let values =
        "<attvalue for='weight' value='2' end='1'/><attvalue for='weight' value='5' start='1'/>";
    let edge = format!("<edge source='a' target='b'><attvalues>{values}</attvalues></edge>");
    assert_noted(document("<graph mode='dynamic'>", &edge), "Ann-b 7", "added up");
    let with_static = edge.replace("target='b'", "target='b' weight='1'");
    assert_all_read(&[&document("<graph>", &with_static)], "Ann-b 7");
    let nested = document("<graph>", "<edge source='a' target='c'/>")
        .replace("<node id='b'/>", "<node id='b'><nodes><node id='c'/></nodes></node>");
    assert_noted(nested, "Ann-c", "flattened");
}

#[test]
fn faults_are_placed() {
    for (edges, kind, words) in [
        ("<edge source='c' target='d'/>", Malformed, "no node has that id"),
        ("<edge source='a'/>", Malformed, "no target"),
        ("</edges></graph><graph><edges>", Unsupported, "second graph"),
    ] {
        assert_refused(document("<graph>", edges), kind, 3, words);
    }
}

#[test]
fn the_type_of_an_edge_may_be_old_or_unknown() {
    let typed = |kind| document("<graph>", &format!("<edge source='a' target='b' type='{kind}'/>"));
    assert_all_read(&[&typed("dir")], "Ann>b");
    assert_noted(typed("bent"), "Ann-b", "\"bent\" on line 3");
}

#[test]
fn a_node_may_be_declared_twice_or_not_at_all() {
    let content = document("<graph>", "<edge source='a' target='b'/>");
    assert_noted(content.replace("</nodes>", "<node id='a'/></nodes>"), "Ann-b", "one id");
    assert_noted(content.replace("target='b'", "target='c'"), "Ann-c", "does not declare");
}

#[test]
fn a_value_does_not_fill_in_for_a_missing_weight() {
    let edge = |weight| {
        format!(
            "<edge source='a' target='b' {weight}><attvalues><attvalue for='value' value='-8'/></attvalues></edge>"
        )
    };
    let content = document("<graph>", &[edge(""), edge("weight='3'"), edge("")].concat());
    assert_all_read(&[&content], "Ann-b, Ann-b 3, Ann-b");
}

//! Files whose edges have layers.

use codeseg::Options;
use codeseg::io::{GraphFile, ReadErrorKind, ReadOptions};

use crate::support::{edges, read, read_with, refusal_with};

fn layers_in(column: &str) -> ReadOptions {
    ReadOptions::new().layer_column(column)
}

/// Each node's weighted degree in the network.
fn degrees(file: GraphFile) -> Vec<f64> {
    let network = file.into_network().unwrap().network;
    let alone = network.partition(&Options::new().max_size(1)).unwrap();
    alone.iter().map(|node| node.volume()).collect()
}

#[test]
fn every_format_with_attributes_scales_its_layers() {
    let rows = [(1, 2, 1, "x"), (2, 3, 3, "x"), (3, 4, 500, "y"), (4, 1, 500, "y")];
    let each = |line: fn(u32, u32, u32, &str) -> String| {
        rows.map(|(u, v, w, l)| line(u, v, w, l)).concat()
    };
    let nodes = |node: fn(u32) -> String| [1, 2, 3, 4].map(node).concat();
    let xml_nodes = nodes(|id| format!("<node id='{id}'/>"));
    for (column, content) in [
        ("4", each(|u, v, w, l| format!("{u} {v} {w} {l}\n"))),
        ("3", each(|u, v, w, l| format!("{u}\t{v}\t{l}\t{w}\n"))),
        ("1", each(|u, v, w, l| format!("{l} {u} {v} {w}\n"))),
        ("2", each(|u, v, w, l| format!("{u} {l} {v} {l} {w}\n"))),
        (
            "kind",
            "kind,from,to,weight\n".to_owned() + &each(|u, v, w, l| format!("{l},{u},{v},{w}\n")),
        ),
        ("kind", each(|u, v, w, l| format!("{u} {v} {{'weight': {w}, 'kind': '{l}'}}\n"))),
        (
            "kind",
            format!(
                "graph [ {} {} ]",
                nodes(|id| format!("node [ id {id} ] ")),
                each(|u, v, w, l| format!(
                    "edge [ source {u} target {v} weight {w} kind \"{l}\" ] "
                ))
            ),
        ),
        (
            "kind",
            format!(
                "<graphml><graph edgedefault='undirected'>{xml_nodes}{}</graph></graphml>",
                each(|u, v, w, l| format!(
                    "<edge source='{u}' target='{v}'><data key='weight'>{w}</data><data key='kind'>{l}</data></edge>"
                ))
            ),
        ),
        (
            "kind",
            format!(
                "<gexf><graph><nodes>{xml_nodes}</nodes><edges>{}</edges></graph></gexf>",
                each(|u, v, w, l| format!(
                    "<edge source='{u}' target='{v}' weight='{w}' kind='{l}'/>"
                ))
            ),
        ),
    ] {
        let file = read_with(&content, layers_in(column).layer_factor("y", 3.0));
        assert_eq!(edges(&file), "1-2, 2-3 3, 3-4 500, 4-1 500", "{content}");
        assert!(
            file.summary().contains(r#"layers "x" (2 edges, 25.0%), "y" (2 edges, 75.0%)"#),
            "{}",
            file.summary()
        );
        assert_eq!(degrees(file), [1.75, 1.0, 2.25, 3.0], "{content}");
    }
}

#[test]
fn the_relations_of_pajek_are_layers() {
    let content = "*Vertices 3\n*Edges :1 \"likes\"\n1 2 10\n*Arcs\n2: 2 3 500\n";
    let file = read_with(content, ReadOptions::new().layer_factor("likes", 2.0));
    assert!(
        file.summary().contains(r#""likes" (2 edges, 66.7%), "2" (1 edge, 33.3%)"#),
        "{}",
        file.summary()
    );
    assert_eq!(degrees(file), [1.0; 3]);
    assert!(!read("*Vertices 2\n*Edges :1 \"likes\"\n1 2 10\n").summary().contains("layers"));
}

#[test]
fn a_layer_after_each_end_is_recognised() {
    let file = read("1 1 2 1 2\n2 1 3 1 2\n3 1 1 1 2\n3 2 4 2 90\n4 2 5 2 90\n1 1 1 2 2\n");
    assert_eq!(edges(&file), "1-2 2, 2-3 2, 3-1 2, 3-4 90, 4-5 90, 1-1 2");
    assert!(
        file.notes()[0].contains("node layer node layer weight")
            && file.summary().contains("layers")
    );
    let plain = read("1 2 5 7 1\n2 3 4 8 1\n3 1 5 2 1\n3 4 2 9 1\n4 5 1 7 1\n");
    assert_eq!(edges(&plain), "1-2 5, 2-3 4, 3-1 5, 3-4 2, 4-5");
}

#[test]
fn so_it_is_if_the_first_rows_are_all_of_one_kind() {
    let rows = |row: fn(u32) -> String| (2..1200).map(row).collect::<String>() + "1 2 2 2 5\n";
    for content in
        [rows(|node| format!("{node} 1 {node} 2 5\n")), rows(|node| format!("1 1 {node} 1 5\n"))]
    {
        for options in [ReadOptions::new(), layers_in("2")] {
            let file = read_with(&content, options);
            assert!(edges(&file).ends_with("1-2 5") && file.summary().contains("layers"));
        }
    }
}

#[test]
fn an_attribute_after_each_end_is_no_layer() {
    let rows = "a,X,b,X,9\nb,X,c,X,9\nc,X,a,X,9\nd,X,e,X,9\ng,Y,a,X,1\n";
    let has_layers = |header: &str, options| {
        read_with(format!("{header}{rows}"), options).summary().contains("layers")
    };
    assert!(!has_layers("source,source_dept,target,target_dept,weight\n", ReadOptions::new()));
    assert!(has_layers("source,source_layer,target,target_layer,weight\n", ReadOptions::new()));
    assert!(!has_layers("", ReadOptions::new().source_column("1").target_column("3")));
}

#[test]
fn layers_follow_their_edges_when_negative_ones_go() {
    let file = read_with("a b -1 x\na c -1 z\nb c 2 y\nc a 8 x\n", layers_in("4").drop_negative());
    assert_eq!(degrees(file), [1.0, 1.0, 2.0]);
}

#[test]
fn bad_layers_are_errors_that_name_the_place() {
    use ReadErrorKind::{InvalidOption, InvalidWeight, Malformed};
    let table = "from,to,weight,kind\na,b,1,x\nb,c,0,y\n";
    let factor = |layer, factor| layers_in("kind").layer_factor(layer, factor);
    for (content, options, kind, words) in [
        (table, layers_in("kind"), InvalidWeight, r#"layer "y" has weights that sum to 0"#),
        (table, factor("z", 1.0), InvalidOption, r#""z", which no edge has; choose from "x", "y""#),
        (table, factor("x", f64::NAN), InvalidOption, r#""x" has the factor NaN"#),
        (table, ReadOptions::new().layer_factor("x", 2.0), InvalidOption, "read without layers"),
        (table, layers_in("sort"), InvalidOption, "give --layer-column one of"),
        (",a,b\na,0,1\nb,1,0\n", layers_in("1"), InvalidOption, "--layer-column does not apply"),
        (table, layers_in("from"), InvalidOption, "chosen twice"),
        (
            "from,to,kind\na,b,x\nb,c,\n",
            layers_in("kind"),
            Malformed,
            r#"input:3: the edge from "b" to "c" has no layer"#,
        ),
        (
            "graph [ node [ id 1 ] edge [ source 1 target 1 ] ]",
            layers_in("kind"),
            Malformed,
            "has no layer",
        ),
        (
            "*Vertices 2\n*Edges\n1 2\n",
            layers_in("3"),
            InvalidOption,
            "--layer-column does not apply",
        ),
    ] {
        let error = refusal_with(content, options);
        assert!(error.kind() == kind && error.to_string().contains(words), "{error}");
    }
}

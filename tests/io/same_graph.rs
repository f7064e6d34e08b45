//! One graph in every format gives the same nodes and edges, in the same order.

use codeseg::io::{Format, ReadOptions};
use codeseg::petgraph::Directed;

use crate::support::*;

const EDGES: [(u8, u8, f64); 5] =
    [(1, 2, 0.5), (2, 3, 1.0), (3, 1, 2.0), (3, 4, 1e-3), (4, 4, 7.0)];

fn every_format() -> [(Format, String); 8] {
    let rows = |row: fn(u8, u8, f64) -> String| EDGES.map(|(u, v, w)| row(u, v, w)).concat();
    let plain = rows(|u, v, w| format!("{u} {v} {w}\n"));
    let csv = rows(|u, v, w| format!("{v},{u},Directed,{w}\n"));
    let gml = rows(|u, v, w| format!("edge [ source {u} target {v} weight {w} ]\n"));
    let xml =
        rows(|u, v, w| format!("<edge source='{u}' target='{v}'><data key='w'>{w}</data></edge>"));
    let gml_nodes = [1, 2, 3, 4].map(|id| format!("node [ id {id} ]\n")).concat();
    let xml_nodes = [1, 2, 3, 4].map(|id| format!("<node id='{id}'/>")).concat();
    let gexf = rows(|u, v, w| format!("<edge source='{u}' target='{v}' weight='{w}'/>"));
    let links = rows(|u, v, w| format!(",{{\"source\": {u}, \"target\": {v}, \"weight\": {w}}}\n"));
    let key = "<key id='w' for='edge' attr.name='weight'/>";
    [
        (Format::EdgeList, format!("% asym posweighted\n{plain}")),
        (Format::EdgeList, format!("Target,Source,Type,Weight\n{csv}")),
        (
            Format::MatrixMarket,
            format!("%%MatrixMarket matrix coordinate real general\n4 4 5\n{plain}"),
        ),
        (
            Format::Gexf,
            format!(
                "<gexf><graph defaultedgetype='directed'><nodes>{xml_nodes}</nodes><edges>{gexf}</edges></graph></gexf>"
            ),
        ),
        (
            Format::NodeLink,
            format!(
                "{{\"directed\": true, \"nodes\": [1, 2, 3, 4], \"links\": [{}]}}",
                &links[1..]
            ),
        ),
        (Format::Pajek, format!("*Vertices 4\n*Arcs\n{plain}")),
        (Format::Gml, format!("graph [ directed 1\n{gml_nodes}{gml}]")),
        (
            Format::GraphMl,
            format!(
                "<graphml>{key}<graph edgedefault='directed'>{xml_nodes}{xml}</graph></graphml>"
            ),
        ),
    ]
}

#[test]
fn every_format_gives_the_same_graph_however_it_is_saved() {
    for (format, text) in every_format() {
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [gzip(&text), text.replace('\n', "\r").into(), text.into(), utf16] {
            let file = read(bytes);
            assert_eq!(file.format(), format);
            assert_eq!(edges(&file), "1>2 0.5, 2>3, 3>1 2, 3>4 0.001, 4>4 7", "{format}");
            let graph = file.to_graph::<Directed>();
            assert!(graph.node_weights().eq(["1", "2", "3", "4"]), "{format}");
            assert!(graph.edge_weights().eq(&EDGES.map(|(.., weight)| weight)), "{format}");
        }
    }
}

#[test]
fn every_format_drops_negative_edges_on_request_and_keeps_their_nodes() {
    for (format, text) in every_format() {
        let text = text.replace("0.001", "-3").replace("0.5", "-0.5");
        let advice = refusal(&text).to_string();
        assert!(advice.contains("--negative drop") && !advice.contains("--unweighted"), "{advice}");
        let file = read_with(&text, ReadOptions::new().drop_negative());
        assert_eq!(
            (edges(&file).as_str(), file.node_count()),
            ("2>3, 3>1 2, 4>4 7", 4),
            "{format}"
        );
        assert!(file.notes()[0].contains("2 in all"), "{format}: {:?}", file.notes());
        let plain = read_with(&text, ReadOptions::new().drop_negative().unweighted());
        assert_eq!((edges(&plain).as_str(), plain.weight_column()), ("2>3, 3>1, 4>4", None));
    }
}

#[test]
fn every_format_keeps_negative_edges_as_foes_on_request() {
    for (format, text) in every_format() {
        let text = text.replace("0.001", "-3").replace("0.5", "-0.5");
        assert!(refusal(&text).to_string().contains("--negative repel"));
        let file = read_with(&text, ReadOptions::new().repel_negative());
        assert_eq!(edges(&file), "1>2 -0.5, 2>3, 3>1 2, 3>4 -3, 4>4 7", "{format}");
        let signs = read_with(&text, ReadOptions::new().repel_negative().unweighted());
        assert_eq!(edges(&signs), "1>2 -1, 2>3, 3>1, 3>4 -1, 4>4", "{format}");
    }
}

#[test]
fn every_format_with_labels_keeps_its_ids_on_request() {
    for content in [
        "graph [ node [ id 1 label \"Ann\" ] ]",
        "<graphml><graph><node id='1'><data key='label'>Ann</data></node></graph></graphml>",
        "<gexf><graph><nodes><node id='1' label='Ann'/></nodes></graph></gexf>",
        r#"{"nodes": [{"id": 1, "name": "Ann"}], "links": []}"#,
        "*Vertices 1\n1 Ann\n",
    ] {
        assert_eq!(names(&read(content)), ["Ann"]);
        assert!(read(content).summary().contains("named by label"));
        assert_eq!(names(&read_with(content, ReadOptions::new().keep_ids())), ["1"]);
    }
}

#[test]
fn a_format_parses_from_what_it_displays_as() {
    let others = [Format::Sif, Format::Metis, Format::AdjacencyMatrix];
    for format in every_format().map(|(format, _)| format).into_iter().chain(others) {
        assert_eq!(format.to_string().parse::<Format>().unwrap(), format);
    }
}

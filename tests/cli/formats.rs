//! The output formats, and the way back from them.

use serde_json::{Value, json};

use crate::sandbox::{AWKWARD_NAMES, Sandbox, TRIANGLES_FOUND};

#[test]
fn the_extension_chooses_the_format_unless_the_flag_does() {
    let sandbox = Sandbox::new();
    for (name, start) in
        [("a.CSV", "id,community\na,0\n"), ("a.json", "{"), ("a.gv", "graph "), ("a.tsv", "a\tb")]
    {
        sandbox.succeed(&format!("detect triangles.txt -o {name}"));
        assert!(sandbox.read(name).starts_with(start), "{name}");
    }
    sandbox.succeed("detect triangles.txt -o a.json --format lines");
    assert_eq!(sandbox.read("a.json"), TRIANGLES_FOUND);
}

#[test]
fn json_holds_every_name_as_it_is() {
    let sandbox = Sandbox::new();
    sandbox.write_cliques(AWKWARD_NAMES.chunks(3));
    sandbox.succeed("detect names.graphml -o found.json");
    let found = sandbox.json("found.json");
    assert_eq!(found["format_version"], 1);
    for (id, members) in AWKWARD_NAMES.chunks(3).enumerate() {
        assert_eq!(found["communities"][id], json!({ "id": id, "members": members }));
    }
}

#[test]
fn every_name_survives_lines_and_csv() {
    let sandbox = Sandbox::new();
    let header_like: [&[&str]; 3] =
        [&["id", "community"], &["node,cluster"], &["name", "group", "home"]];
    for size in [1, 3] {
        sandbox.write_cliques(header_like.into_iter().chain(AWKWARD_NAMES.chunks(size)));
        for file in ["found.txt", "found.csv"] {
            sandbox.succeed(&format!("detect names.graphml -o {file}"));
            let again = format!("detect names.graphml --start {file} -o again-{file}");
            sandbox.succeed(&again);
            assert_eq!(sandbox.read(file), sandbox.read(&format!("again-{file}")));
            // A name that came back changed would be missing from the graph, and cause a warning.
            let scored = sandbox.succeed(&format!("score {file} found.txt --edges names.graphml"));
            assert_eq!(scored.stderr, "");
            assert!(scored.stdout.starts_with("f1            1.000000\n"));
        }
    }
}

#[test]
fn lines_without_a_tab_between_them_keep_their_spaces() {
    let sandbox = Sandbox::new();
    sandbox.write_cliques(["Zoë 王", "a b", "c"].chunks(1));
    sandbox.succeed("detect names.graphml -o found.txt");
    assert_eq!(sandbox.read("found.txt"), "\"Zoë 王\"\n\"a b\"\nc\n");
    assert_eq!(sandbox.succeed("score found.txt found.txt --edges names.graphml").stderr, "");
}

#[test]
fn names_stay_text_in_each_format() {
    let sandbox = Sandbox::new();
    sandbox.write_cliques(AWKWARD_NAMES.chunks(3));
    let expected: [(&str, &[&str]); 3] = [
        ("lines", &["\"#first\"\t=1+1\t</script><b>\n", "\na\"b\tZoë 王\t", "\"two\\nlines\"\n"]),
        ("csv", &["\n'=1+1,", "\n''=guarded,", "\n'@cell,", "\n'-x,", "\n-5,", "\n\"a\"\"b\","]),
        (
            "dot",
            &[r#"label="a\"b","#, r#"label="back\\","#, r#"label="x&amp;lt;y","#, "  0 -- 1;\n"],
        ),
    ];
    for (format, pieces) in expected {
        let output = sandbox.succeed(&format!("detect names.graphml --format {format}")).stdout;
        for piece in pieces {
            assert!(output.contains(piece), "no {piece:?} in {output}");
        }
    }
}

#[test]
fn dot_keeps_direction_and_weights() {
    let sandbox = Sandbox::new();
    sandbox.write("graph.txt", "a b 2.5\nb a 1\n");
    let dot = sandbox.succeed("detect graph.txt --directed --format dot").stdout;
    assert!(dot.starts_with("digraph "));
    assert!(dot.ends_with("  0 -> 1 [weight=2.5];\n  1 -> 0;\n}\n"), "{dot}");
}

#[test]
fn csv_and_json_agree_on_memberships_and_levels() {
    let sandbox = Sandbox::new();
    sandbox.write_ring(6);
    for file in ["found.csv", "found.json"] {
        sandbox.succeed(&format!("detect ring.txt --level 0 --overlap --gamma 0 -o {file}"));
    }
    let (table, document) = (sandbox.read("found.csv"), sandbox.json("found.json"));
    assert!(table.starts_with("id,community,strength,home,level_0,level_1"));
    assert!(table.contains(",false,"));

    let communities = document["communities"].as_array().unwrap();
    let members = |community: &Value| community["members"].as_array().unwrap().clone();
    assert_eq!(table.lines().count() - 1, communities.iter().flat_map(members).count());
    for row in table.lines().skip(1) {
        let cells: Vec<_> = row.split(',').collect();
        let number = |column: usize| cells[column].parse::<usize>().unwrap();
        let community = &communities[number(1)];
        let position = members(community).iter().position(|name| name == cells[0]).unwrap();
        assert_eq!(community["strengths"][position], cells[2].parse::<f64>().unwrap());
        assert_eq!(community["homes"][position], number(4));
        assert_eq!(cells[3] == "true", number(1) == number(4));
        assert_eq!(document["levels"][0]["parents"][number(4)], number(5));
    }
}

#[test]
fn graphml_has_valid_ids_and_every_name_reads_back() {
    let sandbox = Sandbox::new();
    let names = ["a b", "a_x0020_b", "R&D", " padded ", " ", "Zoë", "😀"];
    let links = names.map(|name| serde_json::json!({"source": name, "target": "hub"}));
    sandbox.write("g.json", serde_json::json!({ "links": links }).to_string());
    sandbox.succeed("detect g.json -o out.graphml");
    let written = sandbox.read("out.graphml");
    let ids = written.split("<node id=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
    let expected = "a_x0020_b_ hub a_x0020_b R_x0026_D _x0020_padded_x0020_ _x0020_ Zoë _x1F600_";
    assert_eq!(ids.collect::<Vec<_>>().join(" "), expected);
    let csv = |input: &str| sandbox.succeed(&format!("detect {input} --format csv")).stdout;
    assert_eq!(csv("out.graphml"), csv("g.json"));
    let run = sandbox.succeed("detect g.json --keep-ids --pins out.graphml");
    assert!(!run.stderr.contains("lacks"), "{}", run.stderr);
}

#[test]
fn gexf_gives_each_layer_its_own_kind_of_edge() {
    let sandbox = Sandbox::new();
    sandbox.write("g.csv", "from,to,tie\na,b,work\na,b,R&D\n");
    let gexf = sandbox.succeed("detect g.csv --layer-column tie --format gexf").stdout;
    assert!(gexf.contains(r#" kind="work""#) && gexf.contains(r#" kind="R&amp;D""#), "{gexf}");
}

#[test]
fn a_name_with_a_zero_byte_reads_back_from_csv() {
    let sandbox = Sandbox::new();
    sandbox.write("g.json", r#"[{"from": "\u0000z", "to": "b"}, {"from": "b", "to": "c"}]"#);
    sandbox.succeed("detect g.json -o out.csv");
    let run = sandbox.succeed("detect g.json --pins out.csv");
    assert!(!run.stderr.contains("lacks"), "{}", run.stderr);
    sandbox.succeed("score out.csv out.csv");
}

#[test]
fn a_label_in_two_forms_of_unicode_gets_a_note() {
    let sandbox = Sandbox::new();
    sandbox.write("g.txt", "a b\nb c\n");
    sandbox.write("pins.csv", "name,group\na,équipe\nb,e\u{301}quipe\n");
    sandbox.succeed("detect g.txt --pins pins.csv").says("accents are written in two ways");
}
